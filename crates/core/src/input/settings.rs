//! A study's settings as checked values, with the defaults filled in.

use super::cell::{CellReader, Value};
use super::notation::{Evidence, Notation};
use super::sheet::warn_if_implausible;
use crate::diagnostic::{Log, Place};
use crate::msg;
use crate::spec::{Analysis, Field};
use crate::study::Study;
use crate::text::{
    Family,
    spelling::{nearest, squash},
};

pub struct Settings<'a>(Vec<Setting<'a>>);

struct Setting<'a> {
    key: &'static str,
    value: Value<'a>,
    given: bool,
}

impl<'a> Settings<'a> {
    /// A setting that is refused reads as its default, so that checking can go on.
    pub(crate) fn read(analysis: &Analysis, study: &'a Study, log: &mut Log) -> Self {
        let keys = || analysis.all_settings().map(|field| field.key);
        for key in study
            .settings
            .keys()
            .filter(|key| !keys().any(|known| known == *key))
        {
            let message = match nearest(key, keys()) {
                Some(nearest) => msg!(
                    "unknown-setting-near",
                    key = key,
                    nearest = Family::Field.named(nearest)
                ),
                None => msg!("unknown-setting", key = key),
            };
            log.error(Place::setting(key), message);
        }
        let mut evidence = Evidence::default();
        for field in analysis.all_settings() {
            evidence.see(field.kind, study.setting(field.key).unwrap_or("").trim())
        }
        let read = |field: &'static Field| {
            let here = || Place::setting(field.key);
            let text = study.setting(field.key).unwrap_or("");
            let notation = Notation {
                evidence,
                ..Notation::default()
            };
            let typed = match CellReader::new(field, 1.0, notation).read(text) {
                Ok(value) => value,
                Err(error) => {
                    log.error(here(), error.message(text));
                    Value::Empty
                }
            };
            warn_if_implausible(field, typed, here, log);
            let given = typed != Value::Empty;
            let value = if given { typed } else { default_of(field) };
            Setting {
                key: field.key,
                value,
                given,
            }
        };
        Self(analysis.all_settings().map(read).collect())
    }

    /// The declared key that `typed` is, whatever its case and spacing, or else `typed` itself.
    pub fn key_for(analysis: &Analysis, typed: &str) -> String {
        let known = analysis
            .all_settings()
            .find(|field| squash(field.key) == squash(typed));
        known.map_or(typed.trim(), |field| field.key).into()
    }

    fn value(&self, field: &Field) -> Value<'a> {
        self.0
            .iter()
            .find(|setting| setting.key == field.key)
            .map_or(Value::Empty, |setting| setting.value)
    }

    pub fn is_given(&self, field: &Field) -> bool {
        self.0
            .iter()
            .any(|setting| setting.key == field.key && setting.given)
    }

    /// For a setting with no default.
    pub fn optional(&self, field: &Field) -> Option<f64> {
        self.value(field).number()
    }

    pub fn number(&self, field: &Field) -> f64 {
        debug_assert!(field.default.is_some(), "{} has no default", field.key);
        self.optional(field).unwrap_or(0.0)
    }

    pub fn name(&self, field: &Field) -> Option<&'a str> {
        self.value(field).name()
    }

    pub fn choice(&self, field: &Field) -> &'static str {
        self.value(field).choice().unwrap_or("")
    }

    pub fn flag(&self, field: &Field) -> bool {
        self.value(field) == Value::Flag(true)
    }
}

fn default_of(field: &'static Field) -> Value<'static> {
    let mut reader = CellReader::new(field, 1.0, Notation::default());
    reader.read(field.default.unwrap_or("")).unwrap_or_default()
}
