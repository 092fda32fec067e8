//! Every sentence that draws a conclusion or gives advice is said where it is true, and not where it
//! is false. Those sentences stand under `## Conclusions` in each analysis's catalogue, and each
//! analysis has a file here that calls [`check`].

mod calibration;
mod condition;
mod factors;
mod feeder;
mod forecast;
mod full_model;
mod life;
mod markov;
mod outages;
mod placement;
mod plan;
mod reconstruction;
mod risk;
mod scheme;
mod thermal;
mod viewing;

use std::collections::BTreeSet;

use gridrel_study::report::Values;
use gridrel_study::text::{Arg, Lang, Msg};
use gridrel_study::{Outcome, Study, fix, run};

use crate::common::in_repository;

/// A message's key, a study of which it is true, and a near one of which it is false.
pub type Claim<'a> = (&'a str, &'a Outcome, &'a Outcome);

/// Checks the claims, and that they are all of the catalogue's conclusions.
#[track_caller]
pub fn check(catalogue: &str, claims: &[Claim]) {
    for &(key, is_true, is_false) in claims {
        assert!(says(is_true, key), "{key} is true, and is not said");
        assert!(
            is_false.report.is_some(),
            "{key}: {:?}",
            is_false.diagnostics
        );
        assert!(!says(is_false, key), "{key} is false, and is said");
    }
    let tested: BTreeSet<String> = claims.iter().map(|claim| claim.0.into()).collect();
    assert_eq!(tested, conclusions(catalogue));
}

/// Whether the summary, a diagnostic, an assumption or a table's word has the message.
pub fn says(outcome: &Outcome, key: &str) -> bool {
    let mut diagnostics = outcome.diagnostics.iter().map(|it| &it.message);
    let in_report = outcome.report.as_ref().is_some_and(|report| {
        let mut sentences = report.summary.iter().chain(&report.assumptions);
        let mut columns = report.tables.iter().flat_map(|table| &table.columns);
        sentences.any(|sentence| has_key(sentence, key))
            || columns.any(|column| match &column.values {
                Values::Words(words) => words.iter().any(|word| Msg::word(word).key() == key),
                _ => false,
            })
    });
    in_report || diagnostics.any(|message| has_key(message, key))
}

/// Presses the button of the first warning with that code.
pub fn follow(study: &mut Study, code: &str) -> Outcome {
    let diagnostics = run(study).diagnostics;
    let warning = diagnostics.iter().find(|it| it.code() == code).unwrap();
    let fixes = fix::offered(study, warning);
    assert_eq!(fixes.len(), 1);
    for lang in Lang::ALL {
        assert!(!lang.text(&fixes[0].label()).contains(Lang::MISSING));
    }
    fixes[0].apply(study);
    run(study)
}

fn has_key(message: &Msg, wanted: &str) -> bool {
    match message {
        Msg::Keyed { key, args } => {
            let in_arg =
                |(_, arg): &(String, Arg)| matches!(arg, Arg::Msg(inner) if has_key(inner, wanted));
            key == wanted || args.iter().any(in_arg)
        }
        Msg::Located { whole, .. } => has_key(whole, wanted),
        Msg::List { items, .. } => items.iter().any(|item| has_key(item, wanted)),
        _ => false,
    }
}

/// The keys from `## Conclusions` to the next such heading.
fn conclusions(catalogue: &str) -> BTreeSet<String> {
    let path = in_repository(&format!("crates/core/messages/en/{catalogue}.ftl"));
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text
        .lines()
        .skip_while(|line| *line != "## Conclusions")
        .skip(1);
    let entries = lines
        .take_while(|line| !line.starts_with("## "))
        .filter(|line| line.starts_with(char::is_alphabetic));
    entries
        .filter_map(|line| Some(line.split_once(" =")?.0.into()))
        .collect()
}
