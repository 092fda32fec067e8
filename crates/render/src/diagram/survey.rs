//! A map of lines that are not a feeder yet: their pieces, their loops and the points left over.

use gridrel_core::chart::theme::{INK, MAIN, PAPER, hex};
use gridrel_core::drawing::{Point, distance};
use gridrel_core::map::{CoordinateUnit, Position, Projection};
use gridrel_core::msg;
use gridrel_core::text::{Lang, escape};

use super::Camera;
use super::camera::{corners, nearest_on};
use super::layers::{Layers, MAX_SYMBOLS, outline_of, path};
use super::overlay::thin;
use super::picture::document;
use super::scale_bar::scale_bar;

/// None is red, which is for loops.
const PIECES: [&str; 6] = [
    "#3D8FD1", "#E0A100", "#009E73", "#7B6FD0", "#8C6D4F", "#CC79A7",
];
const ALERT: &str = "#E03131";
/// How near a click must be to a line, and to its end to be taken for that end.
const REACH_PX: f32 = 30.0;
const END_REACH_PX: f32 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Landmark {
    Source,
    Unattached,
}

#[derive(Clone, Debug, PartialEq)]
struct Line {
    points: Vec<Point>,
    piece: usize,
    is_in_loop: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Survey {
    projection: Projection,
    lines: Vec<Line>,
    marks: Vec<(Landmark, Point, String)>,
}

impl Survey {
    /// Each line comes with its piece, and with whether it is in a loop. `None` if no line has a
    /// length.
    pub fn new(lines: &[(&[Position], usize, bool)], unit: Option<CoordinateUnit>) -> Option<Self> {
        let legs = lines.iter().flat_map(|(route, ..)| {
            let ends = [route.first(), route.last()];
            // A ring's ends are one point.
            let other = route.get(1).filter(|_| ends[0] == ends[1]).or(ends[1]);
            Some([Some(*ends[0]?), Some(*other?)])
        });
        let projection = Projection::fit(&Vec::from_iter(legs), unit)?;
        let line = |&(route, piece, is_in_loop): &(&[Position], usize, bool)| Line {
            points: route.iter().map(|&it| projection.apply(it)).collect(),
            piece,
            is_in_loop,
        };
        let lines = lines.iter().filter(|(route, ..)| route.len() > 1);
        Some(Self {
            projection,
            lines: lines.map(line).collect(),
            marks: Vec::new(),
        })
    }

    pub fn mark(&mut self, kind: Landmark, at: Position, name: &str) {
        self.marks
            .push((kind, self.projection.apply(at), name.into()));
    }

    /// Shows all the lines, and the marks that are not so far off as to make a speck of them.
    pub fn camera(&self, size: Point) -> Camera {
        let [low, high] = corners(self.lines.iter().flat_map(|it| it.points.iter().copied()));
        let is_near = |at: &Point| distance(*at, low) < 2.0 * distance(low, high);
        let marks = self.marks.iter().map(|(_, at, _)| *at).filter(is_near);
        Camera::of_map(corners(marks.chain([low, high])), size)
    }

    pub fn point(&self, position: Position) -> Point {
        self.projection.apply(position)
    }

    /// The position in the middle of the view.
    pub fn middle(&self, camera: &Camera) -> Position {
        self.projection
            .undo(camera.point_at(camera.size.map(|side| side / 2.0)))
    }

    /// `whole` with the zoom of a camera that may have shown another survey of the same lines.
    pub fn resume(&self, whole: Camera, old: Camera, middle: Position) -> Camera {
        whole.zoomed_like(old, self.point(middle))
    }

    /// The nearest point of any line, and that line's piece.
    fn nearest(&self, point: Point) -> Option<(Point, usize)> {
        let legs = self.lines.iter().flat_map(|line| {
            let legs = line.points.windows(2);
            legs.map(|leg| (nearest_on(point, [leg[0], leg[1]]), line.piece))
        });
        legs.min_by(|a, b| distance(a.0, point).total_cmp(&distance(b.0, point)))
    }

    pub fn piece_at(&self, position: Position) -> Option<usize> {
        let (_, piece) = self.nearest(self.projection.apply(position))?;
        Some(piece)
    }

    /// The point of a line that is nearest to the middle of the view, to zoom about.
    pub fn central_point(&self, camera: &Camera) -> Option<Point> {
        let (point, _) = self.nearest(self.point(self.middle(camera)))?;
        Some(point)
    }

    /// Those of one piece's lines, or of all.
    fn ends(&self, piece: Option<usize>) -> impl Iterator<Item = Point> {
        let ends = |line: &Line| [line.points[0], line.points[line.points.len() - 1]];
        let is_wanted = move |line: &&Line| piece.is_none_or(|it| it == line.piece);
        self.lines.iter().filter(is_wanted).flat_map(ends)
    }

    /// What a click means: the end of a line if one is close by, or else a point on a line.
    pub fn position_at(&self, camera: &Camera, pixel: Point) -> Option<Position> {
        let point = camera.point_at(pixel);
        let away = |other: &Point| distance(*other, point) * camera.least_scale();
        let (nearest, piece) = self.nearest(point)?;
        let end = self
            .ends(Some(piece))
            .min_by(|a, b| away(a).total_cmp(&away(b)));
        let on_line = || Some(nearest).filter(|it| away(it) <= REACH_PX);
        let found = end.filter(|it| away(it) <= END_REACH_PX).or_else(on_line);
        found.map(|point| self.projection.undo(point))
    }

    /// The next end of a line in a direction, for the arrow keys. Those that are too close to tell
    /// apart at this zoom are passed over.
    pub fn step(&self, camera: &Camera, from: Option<Position>, [x, y]: Point) -> Option<Position> {
        let Some(from) = from.map(|it| self.point(it)) else {
            return self.ends(None).next().map(|end| self.projection.undo(end));
        };
        let cost = |end: &Point| {
            let [right, down] = [0, 1].map(|axis| (end[axis] - from[axis]) * camera.least_scale());
            let ahead = right * x + down * y;
            let cost = ahead + 3.0 * (right * y - down * x).abs();
            (ahead > 0.5).then_some(if ahead < END_REACH_PX {
                1e6 - ahead
            } else {
                cost
            })
        };
        let ends = self.ends(None).filter_map(|end| Some((end, cost(&end)?)));
        let best = ends.min_by(|a, b| a.1.total_cmp(&b.1));
        Some(self.projection.undo(best.map_or(from, |(end, _)| end)))
    }

    pub fn svg(&self, camera: &Camera, cursor: Option<Position>, lang: Lang) -> String {
        let on_screen = camera.projection();
        let mut layers = Layers::new(camera.size, 1.0);
        let mut route = Vec::new();
        let mut loops = String::new();
        for line in &self.lines {
            thin(&mut route, line.points.iter().copied().map(&on_screen));
            if camera.sees(corners(route.iter().copied())) {
                layers.add_line((PIECES[line.piece % PIECES.len()], 2.2), &route);
                if line.is_in_loop {
                    loops += &outline_of(&route);
                }
            }
        }
        let [ink, main, paper] = [INK, MAIN, PAPER].map(hex);
        if !loops.is_empty() {
            layers.signs += &path(&loops, (ALERT, 3.6), r#" data-loop="""#);
        }
        let marks = self
            .marks
            .iter()
            .map(|(kind, at, name)| (kind, on_screen(*at), name));
        let marks = marks.filter(|(_, at, _)| camera.sees([*at; 2]));
        for (kind, [x, y], name) in marks.take(MAX_SYMBOLS) {
            let (key, shape, fill, stroke) = match kind {
                Landmark::Source => ("source", "m-6-6h12v12h-12z", &*ink, &*paper),
                Landmark::Unattached => ("unattached", "m-4-4l8 8m0-8l-8 8", "none", ALERT),
            };
            layers.signs += &format!(
                "<path data-mark=\"{key}\" d=\"M{x:.1} {y:.1}{shape}\" fill=\"{fill}\" \
                 stroke=\"{stroke}\" stroke-width=\"2\"><title>{}</title></path>",
                escape(name)
            );
        }
        if let Some([x, y]) = cursor.map(|it| on_screen(self.point(it))) {
            layers.signs += &format!(
                "<circle data-cursor=\"\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"11\" fill=\"none\" \
                 stroke=\"{main}\" stroke-width=\"2.5\"/>"
            );
        }
        if let Some(metres) = self.projection.metres() {
            layers.signs += &scale_bar(camera, metres, lang, &mut layers.labels);
        }
        let title = lang.text(&msg!("survey-title"));
        document(camera.size, &title, &layers.markup(1.0))
    }
}
