//! A self-contained report that prints on A4. It has no script, and loads nothing.

use gridrel_core::drawing::Drawing;
use gridrel_core::report::{Report, ResultTable};
use gridrel_core::spec::{Analysis, TableSpec};
use gridrel_core::table::{Column, Table};
use gridrel_core::text::{Lang, Msg, clip, escape};
use gridrel_core::{Outcome, Study, VERSION, msg};

use super::{labelled, settings_used, title};
use crate::diagram::{Feeders, Overlay, Painting, Proposals, Scene, Shading};

const WIDTH_PX: u32 = 760;
/// Of a study with many feeders, no more than this are drawn.
const MAX_DIAGRAMS: usize = 6;
const MAX_ROWS: usize = 300;
/// A wider table would run off the paper.
const MAX_COLUMNS: usize = 16;
/// A table with more columns is set in smaller type.
const MAX_NARROW_COLUMNS: usize = 9;
const CONTENT_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

pub fn write(analysis: &Analysis, study: &Study, outcome: &Outcome, lang: Lang) -> String {
    let mut page = Page {
        html: String::new(),
        analysis: analysis.key,
        lang,
    };
    page.tag("h1", &title(study, lang));
    page.aside(&msg!(
        "report-subtitle",
        analysis = Msg::of("analysis", analysis.key),
        version = VERSION
    ));
    if let Some(report) = &outcome.report {
        page.answer(report);
    }
    page.list(
        &msg!("heading-messages"),
        outcome
            .diagnostics
            .iter()
            .map(|diagnostic| labelled(diagnostic, analysis, lang)),
    );
    if let Some(report) = &outcome.report {
        page.results(report, &Overlay::of(analysis, study, report));
        page.list(
            &msg!("heading-assumptions"),
            report
                .assumptions
                .iter()
                .map(|assumption| lang.text(assumption)),
        );
        page.list(
            &msg!("heading-formulas"),
            report.formulas.iter().map(|formula| lang.text(formula)),
        );
    }
    page.tag("h2", &lang.text(&msg!("heading-inputs")));
    page.tag("h3", &lang.text(&msg!("heading-settings")));
    page.table(
        TableKind::Plain,
        &[],
        settings_used(analysis, study, lang)
            .into_iter()
            .map(|(label, value)| vec![label, value]),
    );
    for table in study.tables.iter().filter(|table| !table.is_blank()) {
        page.input(analysis.table(&table.name), table);
    }
    format!(
        "<!doctype html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\">\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{CONTENT_POLICY}\">\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
         <title>{}</title><style>\n{}</style></head><body>\n{}</body></html>\n",
        lang.code(),
        escape(&title(study, lang)),
        include_str!("report.css"),
        page.html,
    )
}

/// The whole diagram with its legend.
pub fn whole_diagram(drawing: &Drawing, width: u32, lang: Lang) -> String {
    let scene = Scene::whole(drawing, &Proposals::default());
    painted(&scene, Shading::default(), width, lang)
}

/// The report's whole diagram, if it has one, with its plan marked.
pub fn report_diagram(report: &Report, width: u32, lang: Lang) -> Option<String> {
    overlaid_diagram(report, &Overlay::default(), width, lang)
}

/// [`report_diagram`], with the true routes and the scale of a map.
pub fn overlaid_diagram(
    report: &Report,
    overlay: &Overlay,
    width: u32,
    lang: Lang,
) -> Option<String> {
    let scene = Scene::overlaid(
        report.drawing.as_ref()?,
        &Proposals::of(report),
        overlay,
        None,
    );
    Some(painted(&scene, Shading::default(), width, lang))
}

fn painted(scene: &Scene, shading: Shading, width: u32, lang: Lang) -> String {
    let mut painting = Painting::new(scene, scene.camera_on_paper(width as f32), lang);
    painting.shading = shading;
    painting.svg()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TableKind {
    Plain,
    /// No headings, and a label and a number in each row.
    Figures,
}

struct Heading {
    text: String,
    is_numeric: bool,
}

struct Page {
    html: String,
    analysis: &'static str,
    lang: Lang,
}

impl Page {
    /// `tag` may carry attributes.
    fn tag(&mut self, tag: &str, text: &str) {
        let name = tag.split(' ').next().unwrap_or(tag);
        self.html += &format!("<{tag}>{}</{name}>", escape(text));
    }

    fn aside(&mut self, message: &Msg) {
        self.tag("p class=\"aside\"", &self.lang.text(message));
    }

    fn list(&mut self, heading: &Msg, items: impl ExactSizeIterator<Item = String>) {
        if items.len() > 0 {
            self.tag("h2", &self.lang.text(heading));
            self.html += "<ul>";
            for item in items {
                self.tag("li", &item);
            }
            self.html += "</ul>\n";
        }
    }

    fn table(
        &mut self,
        kind: TableKind,
        headings: &[Heading],
        rows: impl ExactSizeIterator<Item = Vec<String>>,
    ) {
        let cell = |tag: &str, column: usize| {
            let is_numeric = match kind {
                TableKind::Figures => column == 1,
                TableKind::Plain => headings.get(column).is_some_and(|it| it.is_numeric),
            };
            if is_numeric {
                format!("{tag} class=\"number\"")
            } else {
                tag.into()
            }
        };
        let class = match kind {
            TableKind::Figures => "figures",
            TableKind::Plain if headings.len() > MAX_NARROW_COLUMNS => "wide",
            TableKind::Plain => "",
        };
        let count = rows.len();
        self.html += &format!("<table class=\"{class}\"><thead><tr>");
        for (column, heading) in headings.iter().enumerate() {
            self.tag(&cell("th", column), &clip(&heading.text, 60));
        }
        self.html += "</tr></thead>\n";
        for row in rows.take(MAX_ROWS) {
            self.html += "<tr>";
            for (column, text) in row.iter().enumerate() {
                self.tag(&cell("td", column), &clip(text, 120));
            }
            self.html += "</tr>\n";
        }
        self.html += "</table>\n";
        if count > MAX_ROWS {
            self.aside(&msg!("more-rows-in-workbook", count = count - MAX_ROWS));
        }
    }

    fn answer(&mut self, report: &Report) {
        let lang = self.lang;
        let analysis = self.analysis;
        for (index, sentence) in report.summary.iter().enumerate() {
            let tag = if index == 0 {
                r#"p class="answer""#
            } else {
                "p"
            };
            self.tag(tag, &lang.text(sentence));
        }
        let figures = report.listed_figures().map(|figure| {
            vec![
                figure.label(analysis, lang).with_unit(),
                figure.cell().text(lang),
            ]
        });
        self.table(TableKind::Figures, &[], figures);
        for view in &report.views {
            let value = view
                .options
                .iter()
                .find(|(value, _)| *value == view.current)
                .map(|(_, label)| label.clone());
            self.aside(&msg!(
                "labelled",
                label = Msg::field(analysis, &view.setting),
                value = value.unwrap_or(Msg::verbatim(""))
            ));
        }
    }

    fn results(&mut self, report: &Report, overlay: &Overlay) {
        let lang = self.lang;
        self.tag("h2", &lang.text(&msg!("heading-results")));
        let feeders = Feeders::of(report);
        if let Some(drawing) = report.drawing.as_ref().filter(|_| !feeders.fit_together()) {
            self.feeder_diagrams(drawing, &Proposals::of(report), overlay, &feeders);
        } else if let Some(svg) = overlaid_diagram(report, overlay, WIDTH_PX, lang) {
            self.figure(&svg);
        }
        if let Some(drawing) = report.drawing.as_ref().filter(|_| overlay.has_routes()) {
            let scene = Scene::overlaid(drawing, &Proposals::default(), overlay, None);
            // A chosen fault has colours of its own.
            if drawing.fault.is_none() && Shading::offered(&scene).contains(&Shading::Faults) {
                self.tag("h3", &lang.text(&msg!("heading-fault-map")));
                self.figure(&painted(&scene, Shading::Faults, WIDTH_PX, lang));
            }
        }
        for chart in &report.charts {
            self.figure(&chart.svg(lang, WIDTH_PX));
        }
        for table in &report.tables {
            self.result(table);
        }
    }

    fn figure(&mut self, svg: &str) {
        self.html += &format!("<figure>{svg}</figure>\n");
    }

    /// Draws the worst feeders one by one. Those that a plan changes come first.
    fn feeder_diagrams(
        &mut self,
        whole: &Drawing,
        proposals: &Proposals,
        overlay: &Overlay,
        feeders: &Feeders,
    ) {
        let total = feeders.ranked().len();
        let changed = proposals.parts();
        let changed: Vec<usize> = changed.flat_map(|it| feeders.holding(whole, it)).collect();
        let mut ranks: Vec<usize> = (0..total).collect();
        ranks.sort_by_cached_key(|rank| !changed.contains(rank));
        for &rank in ranks.iter().take(MAX_DIAGRAMS) {
            let heading = msg!("feeder-heading", feeder = &feeders.ranked()[rank].name);
            self.tag("h3", &self.lang.text(&heading));
            let scene = Scene::overlaid(whole, proposals, overlay, Some((feeders, rank)));
            self.figure(&painted(&scene, Shading::default(), WIDTH_PX, self.lang));
        }
        if total > MAX_DIAGRAMS {
            self.aside(&msg!("feeders-drawn", drawn = MAX_DIAGRAMS, total = total));
        }
    }

    fn result(&mut self, table: &ResultTable) {
        let lang = self.lang;
        let analysis = self.analysis;
        self.tag(
            "h3",
            &lang.scoped_label("result", analysis, &table.key).name,
        );
        if table.columns.len() > MAX_COLUMNS {
            return self.aside(&msg!("too-wide-to-print"));
        }
        let headings: Vec<_> = table
            .columns
            .iter()
            .map(|column| Heading {
                text: column.heading(analysis, lang),
                is_numeric: column.is_numeric(),
            })
            .collect();
        self.table(
            TableKind::Plain,
            &headings,
            (0..table.rows).map(|row| table.row(row).map(|cell| cell.text(lang)).collect()),
        );
    }

    fn input(&mut self, spec: Option<&TableSpec>, table: &Table) {
        let label = self.lang.scoped_label("input", self.analysis, &table.name);
        self.tag("h3", &label.name);
        let is_key = |header: &str| {
            spec.is_some_and(|spec| spec.columns.iter().any(|field| field.key == header))
        };
        let heading = |column: &Column| {
            let header = &column.header;
            let text = match &column.read_as {
                Some(read_as) => format!("{header} → {read_as}"),
                None if is_key(header) => self.lang.label(self.analysis, header).with_unit(),
                None => header.clone(),
            };
            Heading {
                text,
                is_numeric: false,
            }
        };
        let headings: Vec<_> = table
            .columns
            .iter()
            .take(MAX_COLUMNS)
            .map(heading)
            .collect();
        self.table(
            TableKind::Plain,
            &headings,
            table
                .rows
                .iter()
                .map(|row| row.padded(headings.len()).map(String::from).collect()),
        );
        if table.columns.len() > MAX_COLUMNS {
            self.aside(&msg!("too-wide-to-print"));
        }
    }
}
