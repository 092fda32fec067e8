//! A message that names a setting in its last bracket has a button, and one that asks for a table
//! or a column leads there.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use gridrel_study::analyses::{self, ANALYSES};
use gridrel_study::diagnostic::{Diagnostic, Place, Severity, Topic};
use gridrel_study::fix::{self, Fix};
use gridrel_study::import::{Source, example, import};
use gridrel_study::text::{Arg, CATALOGUES, Lang, Msg};
use gridrel_study::{Study, msg, run};

use crate::common::{in_repository, study};

/// The `KEY=VALUE` pairs of each bracket in the text.
fn pairs(text: &str) -> Vec<(&str, &str)> {
    let brackets = text.split("(--set ").skip(1);
    let insides = brackets.filter_map(|rest| Some(rest.rsplit_once(')')?.0));
    let pairs = insides.flat_map(|inside| inside.split(" --set "));
    pairs.map(|pair| pair.split_once('=').unwrap()).collect()
}

fn is_left_open(value: &str) -> bool {
    ["N", "NAME", "NODE", "…"].contains(&value)
}

/// A complete bracket has a button that gives its settings valid values. Any other leads to them.
#[track_caller]
fn assert_has_button(study: &Study, diagnostic: &Diagnostic) {
    let text = diagnostic.text(Lang::En);
    let pairs = pairs(&text);
    let open = pairs.iter().filter(|(_, value)| is_left_open(value));
    let leads = fix::leads(study, diagnostic);
    for (key, _) in open.clone() {
        assert!(
            leads.iter().any(|it| it.place == Place::setting(key)),
            "{text}"
        );
    }
    if open.count() > 0 {
        return;
    }
    let is_mended_by = |fix: &Fix| {
        let mut mended = study.clone();
        fix.apply(&mut mended);
        let is_refused = |key: &str| {
            let faults = [Topic::BadValue, Topic::UnknownChoice, Topic::UnknownSetting];
            let mut diagnostics = run(&mended).diagnostics.into_iter();
            diagnostics.any(|it| it.place == Place::setting(key) && faults.contains(&it.topic()))
        };
        let is_set = |(key, _): &(&str, &str)| mended.setting(key).is_some() && !is_refused(key);
        let is_worded = |lang: &Lang| !lang.text(&fix.label()).contains(Lang::MISSING);
        mended != *study && pairs.iter().all(is_set) && Lang::ALL.iter().all(is_worded)
    };
    let fixes = fix::offered(study, diagnostic);
    assert!(fixes.iter().any(is_mended_by), "{text}: {fixes:?}");
}

/// The studies of `tests/bad` that can be read, each with what it is told.
fn bad_studies() -> &'static [(Study, Vec<Diagnostic>)] {
    static STUDIES: OnceLock<Vec<(Study, Vec<Diagnostic>)>> = OnceLock::new();
    STUDIES.get_or_init(run_bad_studies)
}

fn run_bad_studies() -> Vec<(Study, Vec<Diagnostic>)> {
    let mut studies = Vec::new();
    for analysis in ANALYSES {
        let path = in_repository(&format!("tests/bad/{}.txt", analysis.key));
        let cases = format!("\n{}", std::fs::read_to_string(path).unwrap()).replace('\r', "");
        for case in cases.split("\n## ").skip(1) {
            let mut parts = case.split("\n# ");
            let settings = parts.next().unwrap().split_whitespace();
            let files = parts.map(|part| part.split_once('\n').unwrap());
            let sources: Vec<_> = files.map(|(name, text)| Source::new(name, text)).collect();
            let mut imported = import(analysis, &sources);
            for (key, value) in settings.filter_map(|pair| pair.split_once('=')) {
                imported.study.set(key, value);
            }
            if !imported.is_refused() {
                let diagnostics = run(&imported.study).diagnostics;
                studies.push((imported.study, diagnostics));
            }
        }
    }
    studies
}

#[test]
fn every_bracket_that_a_bad_input_draws_has_a_button_and_every_button_has_words() {
    let mut bracketed = BTreeSet::new();
    let mut led = BTreeSet::new();
    for (study, diagnostics) in bad_studies().iter().cloned() {
        for diagnostic in diagnostics {
            if diagnostic.text(Lang::En).contains("(--set ") {
                assert_has_button(&study, &diagnostic);
                bracketed.insert(diagnostic.code());
            }
            let fixes = fix::offered(&study, &diagnostic).into_iter();
            let mut labels: Vec<Msg> = fixes.map(|it| it.label_for(&study.analysis)).collect();
            for lead in fix::leads(&study, &diagnostic) {
                labels.push(lead.label);
                led.insert(diagnostic.code());
            }
            for (label, lang) in labels
                .iter()
                .flat_map(|it| Lang::ALL.map(|lang| (it, lang)))
            {
                assert!(!lang.text(label).contains(Lang::MISSING), "{label:?}");
            }
        }
    }
    assert!(bracketed.len() >= 5, "{bracketed:?}");
    assert!(led.len() >= 12, "{led:?}");
}

/// Each message of a catalogue, on one line, with its key.
fn messages(catalogue: &str) -> Vec<(String, String)> {
    let joined = catalogue.replace('\r', "").replace("\n ", " ");
    let entries = joined.lines().filter_map(|line| line.split_once(" ="));
    entries
        .map(|(key, text)| (key.into(), text.into()))
        .collect()
}

#[test]
fn every_bracket_in_the_catalogue_names_real_settings_and_valid_values() {
    let of_command = std::fs::read_to_string(in_repository("crates/core/messages/en/command.ftl"));
    let mut checked = 0;
    for (key, source) in messages(&CATALOGUES[0].replace(&of_command.unwrap(), "")) {
        let Some((_, bracket)) = source.rsplit_once("(--set ") else {
            continue;
        };
        let variables = source.split('$').skip(1).map(|rest| {
            let mut words = rest.split(|it: char| !it.is_alphanumeric() && it != '_');
            (words.next().unwrap().to_string(), Arg::Count(2.0))
        });
        let args = variables.collect();
        let message = Msg::Keyed { key, args };
        let text = Lang::En.text(&message);
        let pairs = pairs(&text);
        // The test above tries values and keys that come from a study.
        if pairs.is_empty() || bracket.starts_with('{') {
            continue;
        }
        let analysis = ANALYSES.iter().find(|analysis| {
            let is_known = |key: &str| analysis.all_settings().any(|it| it.key == key);
            pairs.iter().all(|(key, _)| is_known(key))
        });
        let analysis = analysis.unwrap_or_else(|| panic!("no such setting: {text}"));
        if !bracket.contains('$') {
            let diagnostic = Diagnostic::new(Severity::Warning, Place::NOWHERE, message);
            assert_has_button(&Study::new(analysis.key), &diagnostic);
            checked += 1;
        }
    }
    assert!(checked >= 8, "only {checked} brackets were found");
}

#[test]
fn the_messages_that_buttons_are_made_for_exist() {
    let known = messages(CATALOGUES[0]);
    for file in ["advice", "columns", "lead"] {
        let path = in_repository(&format!("crates/study/src/fix/{file}.rs"));
        let code = std::fs::read_to_string(path).unwrap();
        let quoted = code.split('"').skip(1).step_by(2);
        for key in quoted.filter(|it| it.contains('-') && !it.contains('{')) {
            assert!(known.iter().any(|(it, _)| it == key), "{key}");
        }
    }
}

#[test]
fn a_bracket_in_the_users_own_text_is_no_button() {
    let feeder = analyses::find("feeder").unwrap();
    let message = msg!("stray-coordinates", name = "A (--set travel_h=9)");
    let diagnostic = Diagnostic::new(Severity::Note, Place::NOWHERE, message);
    let study = example(feeder, &feeder.examples[0]);
    assert_eq!(fix::offered(&study, &diagnostic), []);
}

#[test]
fn plain_advice_is_followed_by_its_button() {
    let mut followed = BTreeSet::new();
    let codes = [
        "budget_too_small",
        "ens_needs_load",
        "few_years",
        "price_of_existing_tie",
        "repeated_outage",
        "success_of_first_device",
        "type_without_rebuild",
    ];
    for (mut study, diagnostics) in bad_studies().iter().cloned() {
        for diagnostic in diagnostics.iter().filter(|it| codes.contains(&&*it.code())) {
            fix::offered(&study, diagnostic)[0].apply(&mut study);
            assert!(
                !run(&study).diagnostics.contains(diagnostic),
                "{diagnostic:?}"
            );
            followed.insert(diagnostic.code());
        }
    }
    assert_eq!(Vec::from_iter(followed), codes);
}

#[test]
fn the_example_of_damage_is_in_the_users_language_and_gives_the_same_cost() {
    let sections = "from,to,length_km,customers,load_kw,sector\nS,A,2,10,50,житлові";
    let [english, ukrainian] = Lang::ALL.map(|lang| {
        let mut study = study("feeder", &[("sections", sections)]);
        Fix::ExampleDamage.apply_in(lang, &mut study);
        study
    });
    let cost = |study: &Study| {
        run(study)
            .report
            .unwrap()
            .figure("damage_per_year")
            .unwrap()
    };
    assert_eq!(cost(&english), cost(&ukrainian));
    let rows = &ukrainian.table("damage").unwrap().rows;
    let text: String = rows.iter().flat_map(|row| row.cells()).collect();
    assert!(
        !text.contains(|it: char| it.is_ascii_alphabetic()),
        "{text}"
    );
    assert_eq!(rows[0].cell(2), "0,001");
}
