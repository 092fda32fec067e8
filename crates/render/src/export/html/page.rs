//! The markup of a report: headings, lists and tables.

use gridrel_core::msg;
use gridrel_core::spec::Analysis;
use gridrel_core::text::{Lang, Msg, clip, escape};

const MAX_ROWS: usize = 300;
/// A table with more rows goes to the end.
const MAX_SHORT_ROWS: usize = 40;
/// A wider table would run off the paper.
pub const MAX_COLUMNS: usize = 16;
/// A table with more columns is set in smaller type.
const MAX_NARROW_COLUMNS: usize = 9;
/// A long table is cut into pieces of so many rows, which stand side by side where they fit.
const PIECE_ROWS: usize = 34;
/// A longer cell may take several lines.
const MAX_UNBROKEN: usize = 28;

pub struct Heading {
    pub text: String,
    pub is_numeric: bool,
}

/// A table as it is printed.
pub struct Grid {
    title: String,
    headings: Vec<Heading>,
    rows: Vec<Vec<String>>,
    /// How many rows there are, printed or not.
    count: usize,
    pub is_too_wide: bool,
    pub has_total: bool,
}

impl Grid {
    pub fn new(
        title: String,
        headings: Vec<Heading>,
        rows: impl ExactSizeIterator<Item = Vec<String>>,
    ) -> Self {
        Self {
            title,
            headings,
            count: rows.len(),
            rows: rows.take(MAX_ROWS).collect(),
            is_too_wide: false,
            has_total: false,
        }
    }

    pub fn is_long(&self) -> bool {
        self.count > MAX_SHORT_ROWS
    }
}

pub struct Page<'a> {
    pub html: String,
    pub analysis: &'a Analysis,
    pub lang: Lang,
}

impl<'a> Page<'a> {
    pub fn new(analysis: &'a Analysis, lang: Lang) -> Self {
        Self {
            html: String::new(),
            analysis,
            lang,
        }
    }

    pub fn say(&self, message: &Msg) -> String {
        self.lang.text_without_flags(message)
    }

    /// `tag` may carry attributes.
    pub fn tag(&mut self, tag: &str, text: &str) {
        self.within(tag, |page| page.html += &escape(text));
    }

    /// The same, for more than text.
    pub fn within(&mut self, tag: &str, fill: impl FnOnce(&mut Self)) {
        let name = tag.split(' ').next().unwrap_or(tag);
        self.html += &format!("<{tag}>");
        fill(self);
        self.html += &format!("</{name}>");
    }

    pub fn heading(&mut self, tag: &str, message: &Msg) {
        self.html += "\n";
        self.tag(tag, &self.say(message));
    }

    pub fn aside(&mut self, message: &Msg) {
        self.tag("p class=\"aside\"", &self.say(message));
    }

    pub fn list(&mut self, class: &str, items: Vec<String>) {
        if !items.is_empty() {
            self.within(&format!("ul class=\"{class}\""), |page| {
                items.iter().for_each(|item| page.tag("li", item));
            });
        }
    }

    /// Labels and their values, in several columns.
    pub fn pairs(&mut self, title: &Msg, pairs: Vec<(String, String)>) {
        if !pairs.is_empty() {
            self.heading("h3", title);
            self.definitions("pairs", pairs);
        }
    }

    pub fn definitions(&mut self, class: &str, pairs: Vec<(String, String)>) {
        self.within(&format!("dl class=\"{class}\""), |page| {
            for (label, value) in pairs {
                page.within("div", |page| {
                    page.tag("dt", &label);
                    page.tag("dd", &clip(&value, 300));
                });
            }
        });
    }

    pub fn figure(&mut self, class: &str, svg: &str) {
        self.html += &format!("<figure class=\"{class}\">{svg}</figure>\n");
    }

    pub fn table(&mut self, grid: &Grid) {
        let class = if grid.is_long() { "long" } else { "block" };
        self.within(&format!("section class=\"{class}\""), |page| {
            page.tag("h3", &grid.title);
            let piece = if grid.is_long() {
                PIECE_ROWS
            } else {
                MAX_SHORT_ROWS
            };
            for rows in grid.rows.chunks(piece) {
                page.cells(grid, rows);
            }
            if grid.is_too_wide {
                page.aside(&msg!("too-wide-to-print"));
            }
            if grid.count > MAX_ROWS {
                let count = grid.count - MAX_ROWS;
                page.aside(&msg!("more-rows-in-workbook", count = count));
            }
        });
        self.html += "\n";
    }

    /// Here if it is short, and else among the long ones.
    pub fn table_or_defer(&mut self, grid: &Grid, long_tables: &mut Self) {
        let page = if grid.is_long() { long_tables } else { self };
        page.table(grid);
    }

    fn cells(&mut self, grid: &Grid, rows: &[Vec<String>]) {
        let cell = |tag: &str, column: usize| match grid.headings.get(column) {
            Some(heading) if heading.is_numeric => format!("{tag} class=\"number\""),
            _ => tag.into(),
        };
        let class = if grid.headings.len() > MAX_NARROW_COLUMNS {
            "wide"
        } else if grid.has_total {
            "totalled"
        } else {
            ""
        };
        self.html += &format!("<table class=\"{class}\">");
        self.html += "<thead><tr>";
        for (column, heading) in grid.headings.iter().enumerate() {
            self.tag(&cell("th", column), &clip(&heading.text, 100));
        }
        self.html += "</tr></thead>\n";
        for row in rows {
            self.html += "<tr>";
            for (column, text) in row.iter().enumerate() {
                if text.chars().count() > MAX_UNBROKEN {
                    self.tag("td class=\"text\"", &clip(text, 500));
                } else {
                    self.tag(&cell("td", column), text);
                }
            }
            self.html += "</tr>\n";
        }
        self.html += "</table>";
    }
}
