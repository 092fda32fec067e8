//! The page that is signed: who and when, the answer, before and after, the picture and the works.

use gridrel_core::chart::{Chart, Plot};
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::Msg;
use gridrel_core::{Study, VERSION, msg};

use super::Byline;
use super::diagrams::WIDTH_PX;
use super::page::Page;
use crate::diagram::Overlay;

/// A table with more rows is left to the later pages.
const MAX_FRONT_ROWS: usize = 12;
/// Before the key of a figure, it gives the same figure for the network as built.
const BEFORE: &str = "before_";

/// What the first page has taken from the report.
#[derive(Default)]
pub struct Shown {
    pub charts: usize,
    pub table: Option<String>,
}

impl Page<'_> {
    pub fn head(&mut self, title: &str, byline: &Byline) {
        self.tag("h1", title);
        let analysis = Msg::of("analysis", self.analysis.key);
        self.aside(&if self.say(&analysis) == title {
            msg!("made-with", version = VERSION)
        } else {
            msg!("report-subtitle", analysis = analysis, version = VERSION)
        });
        let fields = [
            (msg!("report-author"), byline.author.as_str()),
            (msg!("report-date"), &byline.date),
            (msg!("report-signature"), ""),
            (msg!("report-approved"), ""),
        ];
        let fields = fields.map(|(label, value)| (self.say(&label), value.into()));
        self.definitions("byline", fields.into());
    }

    pub fn answer(&mut self, report: &Report) {
        let mut sentences = report.summary.iter().map(|sentence| self.say(sentence));
        let first = sentences.next().unwrap_or_default();
        let rest = Vec::from_iter(sentences).join(" ");
        self.html += "\n";
        self.tag("p class=\"answer\"", &first);
        self.tag("p", &rest);
    }

    pub fn front(&mut self, study: &Study, report: &Report, overlay: &Overlay) -> Shown {
        let mut shown = Shown::default();
        self.headline_figures(report);
        self.views(report);
        if let Some(drawing) = &report.drawing {
            let is_comparison = |it: &&ResultTable| (2..=MAX_FRONT_ROWS).contains(&it.rows);
            let layouts = report.table("layouts").filter(is_comparison);
            if let Some(table) = layouts {
                self.table(&self.result(report, table));
                shown.table = Some(table.key.clone());
            }
            self.first_diagram(report, overlay);
            match report.table("works") {
                Some(works) => self.planned_works(report, works, drawing),
                None => self.works_of_layout(study, drawing),
            }
            return shown;
        }
        // A network's picture does not answer the question, so a chart follows it.
        let is_network = |it: &&_| matches!(it, Plot::Scheme(_));
        let plots = report.listed_charts().map(|chart| &chart.plot);
        shown.charts = 1 + plots.take(1).filter(is_network).count();
        let charts: Vec<&Chart> = report.listed_charts().take(shown.charts).collect();
        for chart in charts.iter().take(1) {
            self.figure("network", &chart.svg(self.lang, WIDTH_PX));
        }
        let first = report.tables.first();
        if let Some(table) = first.filter(|it| (1..=MAX_FRONT_ROWS).contains(&it.rows)) {
            self.table(&self.result(report, table));
            shown.table = Some(table.key.clone());
        }
        for chart in charts.iter().skip(1) {
            self.figure("network", &chart.svg(self.lang, WIDTH_PX));
        }
        shown
    }

    /// Each with its value before the plan, where there is one.
    fn headline_figures(&mut self, report: &Report) {
        let lang = self.lang;
        let pair = |figure: &Figure| {
            let label = report.figure_label(figure, self.analysis.key, lang);
            let mut value = figure.cell().text(lang);
            let before = report.figure(&format!("{BEFORE}{}", figure.key));
            if let Some((before, format)) = before.zip(figure.format) {
                value = format!("{} → {value}", lang.number(before, format));
            }
            (label.with_unit(), value)
        };
        let headlines = report.figures.iter().filter(|figure| figure.headline);
        self.definitions("figures", headlines.map(pair).collect());
        if report.figures.iter().any(|it| it.key.starts_with(BEFORE)) {
            self.aside(&msg!("report-before-after"));
        }
    }

    /// Which part of the result the figures and the picture are of, unless it is the first.
    fn views(&mut self, report: &Report) {
        for view in &report.views {
            let mut options = view.options.iter().skip(1);
            if let Some((_, value)) = options.find(|(value, _)| *value == view.current) {
                let label = Msg::field(self.analysis.key, &view.setting);
                self.aside(&msg!("labelled", label = label, value = value.clone()));
            }
        }
    }
}
