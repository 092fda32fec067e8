//! Writes names where they cover neither a line nor one another, and leaves out those with no room.

use gridrel_core::chart::theme::{INK, MAIN, MUTED, PAPER, fitted, hex, text_width};
use gridrel_core::drawing::{Point, between, distance};
use gridrel_core::text::escape;

const CELL_PX: f32 = 4.0;
const FONT_PX: f32 = 10.5;
const SIGN_FONT_PX: f32 = 11.5;
/// Where a label is tried, after the side that is asked for.
const SIDES: [Point; 8] = [
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.8, -0.9],
    [0.8, 0.9],
    [-0.8, -0.9],
    [-0.8, 0.9],
];

#[derive(Clone, Copy)]
pub(super) enum Look {
    Plain,
    Link,
}

pub(super) struct Labels {
    size: Point,
    /// The picture as a grid of cells, row by row.
    taken: Vec<bool>,
    columns: usize,
    pub markup: String,
}

/// Of length 1, unless the points are the same.
pub(super) fn direction(from: Point, to: Point) -> Point {
    [0, 1].map(|axis| (to[axis] - from[axis]) / distance(from, to).max(1e-3))
}

impl Labels {
    pub fn new(size: Point) -> Self {
        let [columns, rows] = size.map(|side| (side / CELL_PX).min(4000.0) as usize + 1);
        Self {
            size,
            taken: vec![false; columns * rows],
            columns,
            markup: String::new(),
        }
    }

    /// The cells of the picture that a box touches. `half` is half of its width and height.
    fn cells(&self, centre: Point, half: Point) -> impl Iterator<Item = usize> + use<> {
        let columns = self.columns;
        let span = |axis: usize, count: usize| {
            let first = (centre[axis] - half[axis]) / CELL_PX;
            let end = (centre[axis] + half[axis]) / CELL_PX + 1.0;
            first as usize..count.min(end as usize)
        };
        let across = span(0, columns);
        span(1, self.taken.len() / columns)
            .flat_map(move |row| across.clone().map(move |column| row * columns + column))
    }

    pub fn take(&mut self, centre: Point, half: Point) {
        for cell in self.cells(centre, half) {
            self.taken[cell] = true;
        }
    }

    pub fn avoid_line(&mut self, from: Point, to: Point) {
        let steps = (distance(from, to) / CELL_PX).clamp(1.0, 2000.0) as u16;
        for step in 0..=steps {
            self.take(
                between(from, to, f32::from(step) / f32::from(steps)),
                [0.0; 2],
            );
        }
    }

    pub fn avoid_symbol(&mut self, at: Point, radius: f32) {
        self.take(at, [radius; 2]);
    }

    /// The centre of a free box, `gap` from the point: straight `ahead` if possible.
    fn room(&self, at: Point, ahead: Point, half: Point, gap: f32) -> Option<Point> {
        let sides = std::iter::once(ahead).chain(SIDES);
        let is_free = |centre: &Point| {
            (0..2).all(|axis| (half[axis]..=self.size[axis] - half[axis]).contains(&centre[axis]))
                && !self.cells(*centre, half).any(|cell| self.taken[cell])
        };
        sides
            .map(|side| [0, 1].map(|axis| at[axis] + side[axis] * (half[axis] + gap)))
            .find(is_free)
    }

    /// Writes a node's name at the first of the `gaps` from it that has room.
    pub fn write(&mut self, name: &str, at: Point, ahead: Point, gaps: &[f32]) {
        let name = fitted(name, 110);
        let half = [text_width(&name) as f32 * FONT_PX / 24.0 - 1.0, 4.0];
        if let Some(centre) = gaps.iter().find_map(|&gap| self.room(at, ahead, half, gap)) {
            self.take(centre, [half[0] + 3.0, half[1]]);
            self.markup += &text(&name, centre, FONT_PX, &hex(MUTED), "");
        }
    }

    /// A label on a plate. One that `is_needed` is written even where it must cover something.
    pub fn sign(
        &mut self,
        lines: &[&str],
        at: Point,
        ahead: Point,
        look: Look,
        is_needed: bool,
    ) -> Option<String> {
        let lines: Vec<_> = lines.iter().map(|line| fitted(line, 170)).collect();
        let widest = lines.iter().map(|line| text_width(line)).max()?;
        let half = [
            widest as f32 * SIGN_FONT_PX / 24.0 + 2.0,
            7.0 * lines.len() as f32,
        ];
        let mut gaps = [14.0, 20.0, 28.0].into_iter();
        let centre = match gaps.find_map(|gap| self.room(at, ahead, half, gap)) {
            Some(centre) => centre,
            None if is_needed => [0, 1].map(|axis| {
                let wanted = at[axis] + ahead[axis] * (half[axis] + 14.0);
                wanted.min(self.size[axis] - half[axis]).max(half[axis])
            }),
            None => return None,
        };
        self.take(centre, half);
        let (colour, extra) = match look {
            Look::Plain => (INK, ""),
            Look::Link => (MAIN, r#" text-decoration="underline""#),
        };
        let [left, top] = [0, 1].map(|axis| centre[axis] - half[axis]);
        let [width, height] = half.map(|side| 2.0 * side);
        let mut markup = format!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height}" fill="{}"/>"#,
            hex(PAPER)
        );
        for (row, line) in lines.iter().enumerate() {
            let middle = [centre[0], top + 7.0 + 14.0 * row as f32];
            markup += &text(line, middle, SIGN_FONT_PX, &hex(colour), extra);
        }
        Some(markup)
    }
}

fn text(name: &str, [x, y]: Point, font_px: f32, colour: &str, extra: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"middle\" font-size=\"{font_px}\" \
         fill=\"{colour}\"{extra}>{}</text>",
        y + 3.6,
        escape(name)
    )
}
