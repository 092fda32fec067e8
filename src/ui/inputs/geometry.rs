//! Where the grid's cells are, in pixels. `style/inputs.css` has the same heights.

use std::ops::Range;

use gridrel_study::chart::theme::text_width;
use gridrel_study::table::Table;

use crate::logic::cells::Position;

pub const LINE: i32 = 26;
/// The headers, and under them what each was taken for.
pub const HEAD: i32 = 2 * LINE;

/// Column widths are measured on this many rows, so that a large table takes no longer.
const SAMPLED_ROWS: usize = 40;
/// Lines drawn above and below the visible ones, for smooth scrolling.
const SPARE_LINES: usize = 4;
const COLUMN_BLOCK: usize = 16;

#[derive(Clone, PartialEq)]
pub struct Geometry {
    /// The left edge of each column, the spare one too, and then the right edge of that.
    edges: Vec<i32>,
    last_line: usize,
    /// For each column, whether its header and its meaning say the same, and so share one cell.
    merged: Vec<bool>,
}

impl Geometry {
    /// `titles` are shown in place of some headers, and `meanings` are the labels under them.
    pub fn new(table: &Table, titles: &[Option<String>], meanings: &[String]) -> Self {
        let last = Position::last(table);
        let mut widths = Vec::new();
        let mut merged = Vec::new();
        for column in 0..=last.column {
            let title = titles.get(column).and_then(Option::as_deref);
            let header = title.unwrap_or(Position { line: 0, column }.text(table));
            let meaning = meanings.get(column).map_or("", String::as_str);
            merged.push(title == Some(meaning));
            widths.push(if merged[column] {
                width_in_two_lines(header) * 9 / 8
            } else {
                (text_width(header) * 9 / 8 + 4).max(text_width(meaning) * 9 / 10 + 14)
            });
        }
        for row in table.rows.iter().take(SAMPLED_ROWS) {
            for (width, cell) in widths.iter_mut().zip(row.cells()) {
                *width = text_width(cell).max(*width);
            }
        }
        let numbers = 16 + 7 * table.row_number(table.rows.len()).to_string().len().max(2) as i32;
        let mut edges = vec![numbers];
        for width in widths {
            edges.push(edges[edges.len() - 1] + (width + 12).clamp(52, 210));
        }
        Self {
            edges,
            last_line: last.line,
            merged,
        }
    }

    pub fn is_merged(&self, column: usize) -> bool {
        self.merged.get(column) == Some(&true)
    }

    pub fn size(&self) -> [i32; 2] {
        [self.edges[self.edges.len() - 1], top(self.last_line) + LINE]
    }

    /// The width of the column of row numbers.
    pub fn margin(&self) -> i32 {
        self.edges[0]
    }

    /// A column's left edge and its width.
    pub fn span(&self, column: usize) -> (i32, i32) {
        let column = column.min(self.edges.len() - 2);
        (
            self.edges[column],
            self.edges[column + 1] - self.edges[column],
        )
    }

    fn column_at(&self, x: i32) -> usize {
        self.edges
            .partition_point(|&edge| edge <= x)
            .saturating_sub(1)
            .min(self.edges.len() - 2)
    }

    fn line_at(&self, y: i32) -> usize {
        (((y - HEAD).max(0) / LINE) as usize + 1).min(self.last_line)
    }

    /// `at` is measured from the corner of the visible area. The headers do not scroll.
    pub fn position_at(&self, at: [i32; 2], scroll: [i32; 2]) -> Position {
        let line = if at[1] < HEAD {
            0
        } else {
            self.line_at(at[1] + scroll[1])
        };
        Position {
            line,
            column: self.column_at(at[0].max(self.margin()) + scroll[0]),
        }
    }

    /// The lines and the columns to draw. Columns come in blocks, so that the headers are seldom
    /// drawn again.
    pub fn in_view(&self, scroll: [i32; 2], size: [i32; 2]) -> (Range<usize>, Range<usize>) {
        let first = self
            .line_at(scroll[1] + HEAD)
            .saturating_sub(SPARE_LINES)
            .max(1);
        let last = (self.line_at(scroll[1] + size[1]) + SPARE_LINES).min(self.last_line);
        let block_start = |x: i32| self.column_at(x) / COLUMN_BLOCK * COLUMN_BLOCK;
        let left = block_start(scroll[0]);
        let right = block_start(scroll[0] + size[0]) + COLUMN_BLOCK;
        (first..last + 1, left..right.min(self.edges.len() - 1))
    }

    /// The CSS that puts an element in a column.
    pub fn column_style(&self, column: usize) -> String {
        let (left, width) = self.span(column);
        format!("left:{left}px;width:{width}px")
    }

    /// The least scrolling that shows the cell.
    pub fn scroll_to(&self, position: Position, scroll: [i32; 2], size: [i32; 2]) -> [i32; 2] {
        let (left, width) = self.span(position.column);
        let top = top(position.line);
        [
            scroll[0]
                .max(left + width - size[0])
                .min(left - self.margin()),
            scroll[1].max(top + LINE - size[1]).min(top - HEAD).max(0),
        ]
    }
}

fn width_in_two_lines(text: &str) -> i32 {
    let broken = |(at, _)| text_width(&text[..at]).max(text_width(&text[at + 1..]));
    let widths = text.match_indices(' ').map(broken);
    widths.fold(text_width(text), i32::min)
}

pub fn top(line: usize) -> i32 {
    line.checked_sub(1)
        .map_or(0, |row| HEAD + LINE * row as i32)
}
