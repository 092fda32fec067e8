//! What people read holds no flag and no raw key, and in Ukrainian no English.

use std::collections::BTreeSet;

use gridrel_study::Study;
use gridrel_study::analyses::ANALYSES;
use gridrel_study::export::{html, plain};
use gridrel_study::import::example_in;
use gridrel_study::text::{CATALOGUES, Lang};

use crate::common::{in_repository, visible_text};
use crate::diagnostics::bad_cases;

/// Names of programs, formats and keys of the keyboard, and the functions in formulas. A word in
/// capitals, such as SAIDI or XLSX, is taken for a name too.
const NAMES: &str = "gridrel Excel OpenDSS pandapower GeoJSON Shapefile Ctrl Shift Enter Esc Tab \
                     Delete exp min max log det tan cos AICc zip prj Google Earth";
/// Messages that quote what must be typed in a file or in another program.
const QUOTING: [&str; 6] = [
    "dss-",
    "pandapower-",
    "kml-network-link",
    "gis-swapped-",
    "settings-need-headers",
    "not-a-link",
];

/// The flags, the keys and the English words in a text, but for those that the user wrote.
fn faults(text: &str, lang: Lang, by_user: &str) -> BTreeSet<String> {
    let mut keys = BTreeSet::new();
    for analysis in ANALYSES {
        let columns = analysis.tables.iter().flat_map(|it| it.columns.iter());
        keys.extend(
            columns
                .copied()
                .chain(analysis.all_settings())
                .map(|it| it.key),
        );
    }
    let is_key = |word: &str| {
        let stem = word.split('_').next().unwrap();
        let is_snake =
            word.contains('_') && stem.len() > 1 && stem.chars().all(|it| it.is_ascii_lowercase());
        is_snake || (keys.contains(word) && word.len() > 2 && text.contains(&format!("({word})")))
    };
    let is_english = |word: &str| {
        let mut runs = word.split(|it: char| !it.is_ascii_alphabetic());
        let has_letters = runs.any(|run| run.len() > 2 && run.contains(char::is_lowercase));
        lang == Lang::Uk && has_letters && !NAMES.split(' ').any(|it| it == word)
    };
    let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    let words = words.filter(|word| (is_key(word) || is_english(word)) && !by_user.contains(word));
    let flags = text.split_whitespace().filter(|word| word.contains("--"));
    words.chain(flags).map(String::from).collect()
}

fn without_flag_brackets(text: &str) -> String {
    let mut pieces = text.split("(--");
    let first = pieces.next().unwrap();
    let rest = pieces.map(|it| it.split_once(')').map_or("", |(_, after)| after));
    [first].into_iter().chain(rest).collect()
}

#[test]
fn the_check_finds_each_kind_of_fault() {
    let text = "Закон (model) для load_kw: auto, SAIDI, L1, oak, λ_1 (--set a=b).";
    let found = |lang| Vec::from_iter(faults(text, lang, "oak"));
    assert_eq!(found(Lang::En), ["(--set", "load_kw", "model"]);
    assert_eq!(
        found(Lang::Uk),
        ["(--set", "auto", "load_kw", "model", "set"]
    );
}

#[test]
fn no_message_holds_a_key_or_a_foreign_word() {
    let mut found = Vec::new();
    for (lang, catalogue) in Lang::ALL.into_iter().zip(CATALOGUES) {
        let path = format!("crates/core/messages/{}/command.ftl", lang.code());
        let of_command = std::fs::read_to_string(in_repository(&path)).unwrap();
        let mut key = "";
        let catalogue = without_flag_brackets(&catalogue.replace(&of_command, ""));
        for mut line in catalogue.lines().filter(|line| !line.starts_with('#')) {
            if let Some((name, text)) = line.split_once(" =")
                && !name.trim_start_matches([' ', '.']).contains(' ')
            {
                key = if name.starts_with(' ') { key } else { name };
                line = text;
            }
            // What follows a brace is a variable or another message.
            let pieces = line
                .split("{ ")
                .enumerate()
                .map(|(index, piece)| match index {
                    0 => piece,
                    _ => piece.split_once(' ').map_or("", |(_, after)| after),
                });
            let is_variant = |word: &&str| word.trim_start_matches('*').starts_with('[');
            let words = pieces.flat_map(|piece| piece.split(' '));
            let words: Vec<&str> = words.filter(|it| !is_variant(it)).collect();
            if !QUOTING.iter().any(|it| key.starts_with(it)) {
                let faults = faults(&words.join(" "), lang, "").into_iter();
                found.extend(faults.map(|word| format!("{} {key}: {word}", lang.code())));
            }
        }
    }
    assert_eq!(found, [""; 0]);
}

#[test]
fn no_report_of_an_example_does() {
    let mut found = Vec::new();
    for analysis in ANALYSES {
        for (which, lang) in (analysis.examples.iter()).flat_map(|it| Lang::ALL.map(|l| (it, l))) {
            let study = example_in(lang, analysis, which);
            let outcome = gridrel_study::run(&study);
            let mut text = visible_text(&html::write(analysis, &study, &outcome, lang));
            let mut by_user = String::new();
            if lang == Lang::Uk {
                let report = outcome.report.as_ref().unwrap();
                let mut terminal = plain::report(analysis.key, report, lang);
                for diagnostic in &outcome.diagnostics {
                    terminal += &format!("\n{}", plain::diagnostic_of(analysis, diagnostic, lang));
                }
                text += &without_flag_brackets(&terminal).replace("--json і --out", "");
            } else {
                let rows = study.tables.iter().flat_map(|table| &table.rows);
                by_user = Vec::from_iter(rows.flat_map(|row| row.cells())).join(" ");
            }
            let place = format!("{} {} {}", analysis.key, which.key, lang.code());
            let faults = faults(&text, lang, &by_user).into_iter();
            found.extend(faults.map(|word| format!("{place}: {word}")));
        }
    }
    assert_eq!(found, [""; 0]);
}

/// A case's headers are keys, so a message may quote those, but not name them on its own.
#[test]
fn no_report_of_bad_input_does() {
    let mut found = Vec::new();
    for analysis in ANALYSES {
        for case in bad_cases(analysis.key) {
            let outcome = case.outcome();
            for lang in Lang::ALL {
                let study = Study::new(analysis.key);
                let text = visible_text(&html::write(analysis, &study, &outcome, lang));
                // A tie without a name gets one like "A-outside", by which layouts refer to it.
                let text = text.replace("-outside", "");
                let is_quoted = |word: &str| {
                    let marks = [("“", "”"), ("«", "»")];
                    marks
                        .iter()
                        .any(|(a, b)| text.contains(&format!("{a}{word}{b}")))
                };
                let is_users = |word: &str| {
                    case.text.contains(word) && (!word.contains('_') || is_quoted(word))
                };
                let faults = faults(&text, lang, "").into_iter();
                let place = format!("{} {} {}", analysis.key, case.title, lang.code());
                found.extend(
                    faults
                        .filter(|it| !is_users(it))
                        .map(|it| format!("{place}: {it}")),
                );
            }
        }
    }
    assert_eq!(found, [""; 0]);
}
