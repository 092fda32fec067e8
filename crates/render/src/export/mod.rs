//! Results as they are handed on. In every form, a user's text stays text.

pub mod delimited;
pub mod gis;
pub mod html;
pub mod json;
pub mod plain;
pub mod reference;
pub mod xlsx;

use gridrel_core::diagnostic::Diagnostic;
use gridrel_core::spec::{Analysis, Field, Kind};
use gridrel_core::text::{Lang, Msg};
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

/// Each setting that has a value, with its label: the record of what a result was calculated with.
/// A rare one is listed only when it is set.
fn settings_used(analysis: &Analysis, study: &Study, lang: Lang) -> Vec<(String, String)> {
    let used = |field: &Field| {
        let by_default = || {
            let value = default_text(field, lang).filter(|_| !field.rare)?;
            Some(lang.text(&msg!("by-default", value = value)))
        };
        let value = study
            .setting(field.key)
            .map(String::from)
            .or_else(by_default)?;
        Some((lang.label(analysis.key, field.key).with_unit(), value))
    };
    analysis.all_settings().filter_map(used).collect()
}

/// For a reader who knows the page's words, and not the keys.
fn labelled(diagnostic: &Diagnostic, analysis: &Analysis, lang: Lang) -> String {
    let severity = lang.text(&Msg::of("severity", diagnostic.severity.key()));
    let parts = [
        Some(severity),
        diagnostic.place.label(analysis, lang),
        Some(diagnostic.text_without_flags(lang)),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(": ")
}
