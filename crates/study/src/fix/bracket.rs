//! The settings that a message names in its last bracket, such as `(--set model=auto)`.
//!
//! The page strips that bracket, and shows a button in its place.

use super::Fix;
use crate::diagnostic::Diagnostic;
use crate::input::read_choice;
use crate::spec::{Analysis, Field, Kind};
use crate::text::{Format, Lang, Msg};
use crate::{Study, msg};

const FLAG: &str = "--set ";

/// Each setting in the bracket, with its value unless that is left to the user, as in `N` or `…`.
pub fn settings(
    analysis: &Analysis,
    diagnostic: &Diagnostic,
) -> Vec<(&'static Field, Option<String>)> {
    let text = Lang::En.text(&diagnostic.message);
    let opening = format!("({FLAG}");
    let bracket = text.rsplit_once(&opening).map(|(_, rest)| rest);
    let Some((bracket, _)) = bracket.and_then(|rest| rest.rsplit_once(')')) else {
        return Vec::new();
    };
    // A bracket that is not stripped is in a name or a cell of the user's.
    if (Lang::En.text_without_flags(&diagnostic.message)).contains(&opening) {
        return Vec::new();
    }
    let setting = |pair: &str| {
        let (key, value) = pair.split_once('=')?;
        let field = analysis.all_settings().find(|field| field.key == key)?;
        Some((field, complete(field, value.trim().trim_matches('"'))))
    };
    bracket.split(FLAG).filter_map(setting).collect()
}

fn complete(field: &'static Field, value: &str) -> Option<String> {
    match field.kind {
        Kind::Number(_) => {
            let number: f64 = value.replace(',', "").parse().ok()?;
            Some(number.to_string())
        }
        Kind::Choice(_) | Kind::YesNo => read_choice(field, value).map(String::from),
        _ => {
            let is_open = ["", "N", "NAME", "NODE"].contains(&value) || value.contains('…');
            (!is_open).then(|| value.into())
        }
    }
}

/// One button for the whole bracket, if it gives every value and would change something.
pub fn fix(analysis: &Analysis, study: &Study, diagnostic: &Diagnostic) -> Option<Fix> {
    let mut values = Vec::new();
    for (field, value) in settings(analysis, diagnostic) {
        values.push((field, value?));
    }
    values.retain(|(field, value)| study.setting(field.key) != Some(value));
    // A message may word its own button, as `fix-KEY`.
    let own = Msg::of("fix", diagnostic.message.key());
    let own = is_worded(&own).then_some(own);
    match &values[..] {
        [] => None,
        [(field, value)] => Some(Fix::Set {
            key: field.key.into(),
            value: value.clone(),
            label: own.unwrap_or_else(|| label(analysis, field, value)),
        }),
        [(field, value), others @ ..] => {
            let first = label(analysis, field, value);
            let add = |earlier: Msg, (field, value): &(&Field, String)| {
                let name = Msg::field(analysis.key, field.key);
                let value = shown(field, value);
                msg!(
                    "fix-set-too",
                    earlier = earlier,
                    field = name,
                    value = value
                )
            };
            let pair = |(field, value): &(&Field, String)| (field.key.into(), value.clone());
            Some(Fix::SetAll {
                label: own.unwrap_or_else(|| others.iter().fold(first, add)),
                values: values.iter().map(pair).collect(),
            })
        }
    }
}

pub fn label(analysis: &Analysis, field: &Field, value: &str) -> Msg {
    let name = Msg::field(analysis.key, field.key);
    msg!("fix-set", field = name, value = shown(field, value))
}

pub fn is_worded(message: &Msg) -> bool {
    !Lang::En.text(message).contains(Lang::MISSING)
}

/// A value as the page shows it: a number, fixed words, or else a name.
fn shown(field: &Field, value: &str) -> Msg {
    if let (Kind::Number(_), Ok(number)) = (field.kind, value.parse::<f64>()) {
        // Only a large whole number is grouped, since a smaller one may be a year.
        let is_large = number >= 10_000.0 && number.fract() == 0.0;
        return Msg::Number(
            number,
            if is_large {
                Format::Plain
            } else {
                Format::Exact
            },
        );
    }
    let words: Vec<Msg> = value.split(',').map(|it| Msg::word(it.trim())).collect();
    let name = if words.iter().all(is_worded) {
        Msg::list(words)
    } else {
        Msg::verbatim(value)
    };
    msg!("fix-quoted", name = name)
}
