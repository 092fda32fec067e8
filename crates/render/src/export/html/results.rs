//! The results that the first page has no room for, and what they rest on.

use gridrel_core::chart::Plot;
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultColumn, ResultTable};
use gridrel_core::text::Msg;
use gridrel_sorting::Sorting;

use super::diagrams::WIDTH_PX;
use super::front::Shown;
use super::page::{Grid, Heading, MAX_COLUMNS, Page};
use crate::diagram::Overlay;

/// Two such charts stand side by side.
const HALF_WIDTH_PX: u32 = 480;
const THIRD_WIDTH_PX: u32 = 345;

/// Whether a table says nothing that the report has not said elsewhere.
fn is_repeated(table: &ResultTable, report: &Report) -> bool {
    match table.key.as_str() {
        "layouts" | "feeders" => report.drawing.is_some() && table.rows == 1,
        // The diagram shows the same.
        "path_matrix" => true,
        "devices" => report.table("works").is_some(),
        _ => false,
    }
}

impl Page<'_> {
    pub fn details(
        &mut self,
        report: &Report,
        overlay: &Overlay,
        shown: &Shown,
        long_tables: &mut Self,
    ) {
        self.heading("h2", &msg!("heading-details"));
        self.minor_figures(report);
        self.other_diagrams(report, overlay);
        self.within("div class=\"blocks\"", |page| {
            let charts = report.listed_charts().skip(shown.charts);
            let are_three = charts.clone().count() == 3;
            for chart in charts {
                let (class, width) = match chart.plot {
                    Plot::Ranking(_) | Plot::Lines(_) if are_three => ("third", THIRD_WIDTH_PX),
                    Plot::Ranking(_) | Plot::Lines(_) => ("half", HALF_WIDTH_PX),
                    Plot::Heat(_) | Plot::Graph(_) | Plot::Scheme(_) => ("network", WIDTH_PX),
                };
                page.figure(class, &chart.svg(page.lang, width));
            }
            let is_wanted = |table: &&ResultTable| {
                table.rows > 0
                    && shown.table.as_ref() != Some(&table.key)
                    && !is_repeated(table, report)
            };
            let mut tables: Vec<_> = report.tables.iter().filter(is_wanted).collect();
            // Tables of a like height then stand side by side.
            tables.order_by_key(|table| table.rows);
            for table in tables {
                page.table_or_defer(&page.result(report, table), long_tables);
            }
        });
    }

    fn minor_figures(&mut self, report: &Report) {
        let figures = report.listed_figures();
        let pairs = figures
            .filter(|figure| !figure.headline && figure.value.is_some())
            .map(|figure| {
                let label = report.figure_label(figure, self.analysis.key, self.lang);
                (label.with_unit(), figure.cell().text(self.lang))
            })
            .collect();
        self.pairs(&msg!("heading-other-figures"), pairs);
    }

    pub fn result(&self, report: &Report, table: &ResultTable) -> Grid {
        let (lang, analysis) = (self.lang, self.analysis.key);
        let filled = table.columns.iter().filter(|column| !column.is_empty());
        let mut columns: Vec<&ResultColumn> = filled.collect();
        let is_too_wide = columns.len() > MAX_COLUMNS;
        columns.truncate(MAX_COLUMNS);
        let heading = |column: &&ResultColumn| Heading {
            text: report.heading(column, analysis, lang),
            is_numeric: column.is_numeric(),
        };
        let cells = |row: usize| columns.iter().map(|it| it.cell(row).text(lang)).collect();
        let mut grid = Grid::new(
            lang.scoped_label("result", analysis, &table.key).name,
            columns.iter().map(heading).collect(),
            (0..table.rows).map(cells),
        );
        grid.is_too_wide = is_too_wide;
        grid
    }

    /// The notes, the assumptions and the formulas.
    pub fn basis(&mut self, report: Option<&Report>, notes: Vec<String>) {
        let texts = |of: fn(&Report) -> &[Msg]| -> Vec<String> {
            let messages = report.into_iter().flat_map(of);
            messages.map(|message| self.say(message)).collect()
        };
        let lists = [
            (msg!("heading-assumptions"), texts(|it| &it.assumptions)),
            (msg!("heading-notes"), notes),
            (msg!("heading-formulas"), texts(|it| &it.formulas)),
        ];
        self.within("div class=\"basis\"", |page| {
            for (heading, items) in lists.into_iter().filter(|(_, it)| !it.is_empty()) {
                page.heading("h3", &heading);
                page.list("", items);
            }
        });
    }
}
