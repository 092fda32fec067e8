//! Results as they are handed on. In every form, a user's text stays text.

pub mod delimited;
pub mod gis;
pub mod html;
pub mod json;
pub mod plain;
pub mod reference;
pub mod xlsx;

use gridrel_core::diagnostic::Diagnostic;
use gridrel_core::input::read_choice;
use gridrel_core::spec::{Analysis, Field, Kind, VIEW_GROUP};
use gridrel_core::text::{Lang, Msg, human};
use gridrel_core::{Study, msg};

/// The study's name or, where it has none, its analysis's.
pub fn title(study: &Study, lang: Lang) -> String {
    if study.name.trim().is_empty() {
        lang.text(&Msg::of("analysis", &study.analysis))
    } else {
        study.name.clone()
    }
}

/// The study's name as a file's, on any system.
pub fn file_stem(study: &Study) -> String {
    let is_safe =
        |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_' | '(' | ')');
    let words: Vec<&str> = study
        .name
        .split(|letter| !is_safe(letter))
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        study.analysis.clone()
    } else {
        words.join("-").chars().take(80).collect()
    }
}

/// A setting's default, as the user would write it.
pub fn default_text(field: &Field, lang: Lang) -> Option<String> {
    field.default.map(|default| match field.kind {
        Kind::Number(_) => default.replace('.', &lang.decimal_mark().to_string()),
        Kind::Choice(_) | Kind::YesNo => lang.text(&Msg::word(default)),
        _ => default.into(),
    })
}

/// A setting's value in the page's words, where it is a number, one of its choices, or a list of
/// the analysis's fixed words. Anything else is the user's own text.
fn value_text(field: &'static Field, typed: &str, lang: Lang) -> String {
    let word = |key: &str| {
        let text = lang.text(&Msg::word(key.trim()));
        (!text.contains(Lang::MISSING)).then_some(text)
    };
    let shown = match field.kind {
        Kind::Choice(_) | Kind::YesNo => read_choice(field, typed).and_then(word),
        Kind::Number(_) => Some(typed.replace('.', &lang.decimal_mark().to_string()))
            .filter(|_| typed.parse::<f64>().is_ok() && !could_be_thousands(typed)),
        _ if field.key == Study::CURRENCY => Some(lang.text(&human::currency(typed))),
        _ if field.default.is_some() => {
            let words: Option<Vec<String>> = typed.split(',').map(word).collect();
            words.map(|words| words.join(", "))
        }
        _ => None,
    };
    shown.unwrap_or_else(|| typed.into())
}

fn could_be_thousands(typed: &str) -> bool {
    let parts = typed.split_once('.');
    parts.is_some_and(|(whole, rest)| rest.len() == 3 && !whole.starts_with('0'))
}

/// Each setting that has a value, with its label: the record of what a result was calculated with.
/// A rare one is listed only when it is set, and one that only chooses a view never.
fn settings_used(
    analysis: &Analysis,
    study: &Study,
    lang: Lang,
    applies: &dyn Fn(&str) -> bool,
) -> Vec<(String, String)> {
    let currency = study.currency();
    let used = |field: &&'static Field| {
        let text = |typed: &str| value_text(field, typed, lang);
        let by_default = || {
            let value = text(field.default.filter(|_| !field.rare)?);
            Some(lang.text(&msg!("by-default", value = value)))
        };
        let value = study.setting(field.key).map(text).or_else(by_default)?;
        let label = lang.priced_label(analysis.key, field.key, currency.as_ref());
        Some((label.with_unit(), value))
    };
    let groups = analysis.settings.iter().filter(|it| it.key != VIEW_GROUP);
    let fields = groups.flat_map(|it| it.fields);
    fields
        .filter(|it| applies(it.key))
        .filter_map(used)
        .collect()
}

/// For a reader who knows the page's words, and not the keys.
fn labelled(diagnostic: &Diagnostic, analysis: &Analysis, lang: Lang) -> String {
    let severity = lang.text(&Msg::of("severity", diagnostic.severity.key()));
    format!("{severity}: {}", placed(diagnostic, analysis, lang))
}

/// The same without its severity.
fn placed(diagnostic: &Diagnostic, analysis: &Analysis, lang: Lang) -> String {
    let text = diagnostic.text_without_flags(lang);
    match diagnostic.place.label(analysis, lang) {
        Some(place) => format!("{place}: {text}"),
        None => text,
    }
}
