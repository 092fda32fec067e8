//! A self-contained report that prints on A4. It has no script, and loads nothing.
//!
//! The first page is the one to sign. The details follow it, and the long tables come last.

mod diagrams;
mod front;
mod inputs;
mod page;
mod results;
mod works;

use gridrel_core::diagnostic::{Diagnostic, Severity};
use gridrel_core::report::Report;
use gridrel_core::spec::Analysis;
use gridrel_core::text::{Lang, clip, escape};
use gridrel_core::{Outcome, Study, msg};

pub use self::diagrams::{overlaid_diagram, report_diagram, whole_diagram};
use self::page::Page;
use super::{labelled, placed, title};
use crate::diagram::Overlay;

const CONTENT_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// Who made a report, and when. What is empty is left as a line to fill in by hand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Byline {
    pub author: String,
    pub date: String,
}

impl Byline {
    pub fn new(author: &str, date: &str) -> Self {
        Self {
            author: author.trim().into(),
            date: date.trim().into(),
        }
    }
}

/// `applies` tells, by its key, whether a setting bears on this study.
pub fn write(
    byline: &Byline,
    analysis: &Analysis,
    study: &Study,
    outcome: &Outcome,
    lang: Lang,
    applies: &dyn Fn(&str) -> bool,
) -> String {
    let title = title(study, lang);
    let report = outcome.report.as_ref().map(without_fault);
    // Whoever signs for the cheapest plan must know what it was not compared with.
    let is_aside = |it: &&Diagnostic| {
        it.severity == Severity::Note && it.message.key() != "other-measures-untried"
    };
    let (notes, warnings): (Vec<_>, Vec<_>) = outcome.diagnostics.iter().partition(is_aside);
    let warnings = warnings.iter().map(|it| labelled(it, analysis, lang));
    let notes = notes.iter().map(|it| placed(it, analysis, lang));
    let mut page = Page::new(analysis, lang);
    page.head(&title, byline);
    if let Some(report) = &report {
        page.answer(report);
    }
    page.list("warnings", warnings.collect());
    let mut long_tables = Page::new(analysis, lang);
    if let Some(report) = &report {
        let overlay = Overlay::of(analysis, study, report);
        let shown = page.front(study, report, &overlay);
        page.details(report, &overlay, &shown, &mut long_tables);
    }
    page.basis(report.as_ref(), notes.collect());
    page.inputs(study, applies, &mut long_tables);
    if !long_tables.html.is_empty() {
        page.heading("h2", &msg!("heading-long-tables"));
        page.html += &long_tables.html;
    }
    format!(
        "<!doctype html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\">\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{CONTENT_POLICY}\">\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
         <title>{}</title><style>\n{}{}</style></head><body>\n{}</body></html>\n",
        lang.code(),
        escape(&title),
        include_str!("report.css"),
        footer(&title, byline, lang),
        page.html,
    )
}

/// A fault that was being previewed is no part of the result that is signed.
fn without_fault(report: &Report) -> Report {
    let mut report = report.clone();
    if let Some(drawing) = &mut report.drawing {
        drawing.fault = None;
        report.tables.retain(|table| table.key != "fault");
        report.views.retain(|view| view.setting != "fault");
        let summary = &mut report.summary;
        summary.retain(|it| !["fault-left-by-limit", "fault-likeliest-case"].contains(&it.key()));
    }
    report
}

/// The style that puts the title, the date and the page's number under each printed page.
fn footer(title: &str, byline: &Byline, lang: Lang) -> String {
    let left = css_string(&format!(
        "{}\u{2003}{}",
        clip(title, 80),
        clip(&byline.date, 30)
    ));
    let [page, of] = [msg!("report-page"), msg!("report-page-of")].map(|it| lang.text(&it));
    format!(
        "@page {{ @bottom-left {{ content: {left}; }} @bottom-right {{ \
         content: \"{page} \" counter(page) \" {of} \" counter(pages); }} }}\n"
    )
}

/// Nothing in it can end the string or the style.
fn css_string(text: &str) -> String {
    let safe = |letter: char| match letter {
        _ if letter.is_alphanumeric() => letter.to_string(),
        _ => format!("\\{:06x}", u32::from(letter)),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(safe)))
}
