use std::collections::BTreeSet;

use gridrel_study::analyses::ANALYSES;
use gridrel_study::diagnostic::Severity;
use gridrel_study::export::{html, xlsx};
use gridrel_study::import::{Source, example, example_in};
use gridrel_study::run;
use gridrel_study::spec::{Field, Kind};
use gridrel_study::text::Lang;

use crate::common::{assert_close, codes, outcome, report};

#[test]
fn every_example_gives_a_whole_report_with_the_same_figures_in_each_language() {
    for (analysis, which) in ANALYSES
        .iter()
        .flat_map(|analysis| analysis.examples.iter().map(move |which| (analysis, which)))
    {
        let figures = Lang::ALL.map(|lang| {
            let study = example_in(lang, analysis, which);
            let outcome = run(&study);
            let page = html::write(analysis, &study, &outcome, lang);
            let fault = [Lang::MISSING.to_string().as_str(), "NaN", ">inf"]
                .into_iter()
                .find_map(|sign| page.find(sign));
            assert_eq!(
                fault.map(|at| page[at..].chars().take(50).collect::<String>()),
                None,
                "{} {}",
                analysis.key,
                which.key
            );
            assert!(
                page.contains("<svg"),
                "{} {} has no chart",
                analysis.key,
                which.key
            );
            (codes(&outcome), report(outcome).figures)
        });
        assert_eq!(figures[0], figures[1], "{} {}", analysis.key, which.key);
    }
}

#[test]
fn the_example_that_an_analysis_opens_with_draws_no_warning() {
    for analysis in ANALYSES {
        let diagnostics = run(&example(analysis, &analysis.examples[0])).diagnostics;
        assert!(
            diagnostics
                .iter()
                .all(|diagnostic| diagnostic.severity == Severity::Note),
            "{diagnostics:?}"
        );
    }
}

#[test]
fn every_example_comes_back_from_its_workbook() {
    for (analysis, which) in ANALYSES
        .iter()
        .flat_map(|analysis| analysis.examples.iter().map(move |which| (analysis, which)))
    {
        let study = example(analysis, which);
        let first = run(&study);
        let workbook = Source::new(
            "study.xlsx",
            xlsx::write(analysis, &study, &first, Lang::Uk).unwrap(),
        );
        let again = report(outcome(analysis.key, &[workbook], ""));
        for (key, value) in report(first)
            .figures
            .into_iter()
            .filter_map(|figure| Some((figure.key, figure.value?)))
        {
            assert_close(again.figure(&key), value, 1e-12);
        }
    }
}

/// Short codes such as `L1`, `QS2` or `a`, and the ids of the RBTS test system, are no English.
fn has_english(text: &str) -> bool {
    let is_code = |word: &str| {
        let is_short = word.len() <= 2 && word.bytes().all(|it| it.is_ascii_uppercase());
        word.len() <= 1 || is_short || ["hv", "tg"].contains(&word)
    };
    !text
        .split(|it: char| !it.is_ascii_alphabetic())
        .all(is_code)
}

#[test]
fn a_ukrainian_example_has_no_english_and_no_decimal_point() {
    let mut faults = BTreeSet::new();
    for analysis in ANALYSES {
        for which in analysis.examples {
            let study = example_in(Lang::Uk, analysis, which);
            let mut check = |field: Option<&Field>, text: &str| {
                let is_number = field.is_some_and(|it| matches!(it.kind, Kind::Number(_)));
                if has_english(text) || (is_number && text.contains('.')) {
                    faults.insert(format!("{} {}: {text}", analysis.key, which.key));
                }
            };
            for table in &study.tables {
                let spec = analysis.table(&table.name).unwrap();
                for (index, column) in table.columns.iter().enumerate() {
                    // A key is shown by its label.
                    let field = spec.columns.iter().find(|it| it.key == column.header);
                    if field.is_none() {
                        check(None, &column.header);
                    }
                    for row in &table.rows {
                        check(field.copied().or(spec.others), row.cell(index));
                    }
                }
            }
            for field in analysis.all_settings() {
                // These are shown as lists and tick boxes, by their words.
                let is_chosen = matches!(field.kind, Kind::Choice(_) | Kind::YesNo);
                if !is_chosen && field.key != "measures" {
                    check(Some(field), study.setting(field.key).unwrap_or(""));
                }
            }
        }
    }
    assert_eq!(faults, BTreeSet::new());
}
