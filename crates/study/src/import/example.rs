//! The built-in examples, with their made-up names, words and numbers in the user's language.
//!
//! A header that is a column's key stays so, since every language shows it by its label.

use std::sync::Arc;

use crate::Study;
use crate::export::delimited::localised;
use crate::input::read_choice;
use crate::spec::{Analysis, Example, Field, Kind, TableSpec};
use crate::table::{Row, Table};
use crate::text::{Lang, Msg};

/// One name on each line: English, a tab, Ukrainian. An entry also translates the start of a name
/// in which a number follows it, and of any name if it ends in a dash.
const GLOSSARY: &str = include_str!("../../../../examples/names.uk.tsv");

pub fn example(analysis: &'static Analysis, example: &Example) -> Study {
    gridrel_import::example(analysis, example)
}

pub fn example_in(lang: Lang, analysis: &'static Analysis, which: &Example) -> Study {
    let mut study = example(analysis, which);
    if lang == Lang::En {
        return study;
    }
    let glossary = Glossary::new();
    for table in study.tables.iter_mut().map(Arc::make_mut) {
        if let Some(spec) = analysis.table(&table.name) {
            glossary.translate_table(spec, table);
        }
    }
    for field in analysis.all_settings() {
        if let Some(value) = study.settings.get_mut(field.key) {
            *value = match field.kind {
                Kind::Name => glossary.names(value),
                _ => setting_in(lang, field, value),
            };
        }
    }
    study
}

/// A value that gridrel itself gives to a setting, with the language's decimal mark.
pub fn setting_in(lang: Lang, field: &Field, value: &str) -> String {
    match (field.kind, value.split_once('.')) {
        (Kind::Number(_), Some((whole, fraction))) if lang.decimal_mark() == ',' => {
            // A fourth decimal shows that 1,234 is not a thousand and more.
            let is_unclear = fraction.len() == 3 && whole != "0";
            format!("{whole},{fraction}{}", if is_unclear { "0" } else { "" })
        }
        _ => value.into(),
    }
}

/// The name that the examples use for something in that language.
pub(crate) fn name_in(lang: Lang, name: &str) -> String {
    match lang {
        Lang::En => name.into(),
        Lang::Uk => Glossary::new().name(name).unwrap_or_else(|| name.into()),
    }
}

struct Glossary(Vec<(&'static str, &'static str)>);

impl Glossary {
    fn new() -> Self {
        let lines = GLOSSARY.lines();
        Self(lines.filter_map(|line| line.split_once('\t')).collect())
    }

    fn translate_table(&self, spec: &TableSpec, table: &mut Table) {
        let mut fields = Vec::new();
        for column in &mut table.columns {
            let field = spec.columns.iter().find(|it| it.key == column.header);
            if field.is_none() {
                column.header = self.names(&column.header);
            }
            fields.push(field.copied());
        }
        for row in &mut table.rows {
            let cells = row.cells().zip(&fields);
            *row = Row::new(cells.map(|(cell, &field)| self.cell(field, cell)));
        }
        *table = localised(spec, table, Lang::Uk).into_owned();
    }

    /// A fixed word is written as the results show it, wherever that can be read back.
    fn cell(&self, field: Option<&'static Field>, cell: &str) -> String {
        let word = |field: &'static Field| {
            let key = read_choice(field, cell).filter(|key| key.replace('_', " ") == cell)?;
            let word = Lang::Uk.text(&Msg::word(key));
            (read_choice(field, &word) == Some(key)).then_some(word)
        };
        let is_of_words = |it: &&Field| matches!(it.kind, Kind::Choice(_) | Kind::YesNo);
        let word = field.filter(is_of_words).and_then(word);
        word.unwrap_or_else(|| self.names(cell))
    }

    /// One name, or a list of names that the glossary all has. Any other text stays as it is.
    fn names(&self, text: &str) -> String {
        let list = || {
            let names: Option<Vec<_>> = text.split(", ").map(|it| self.name(it)).collect();
            names.map(|names| names.join(", "))
        };
        let whole = self.0.iter().find(|(english, _)| *english == text);
        let whole = whole.map(|(_, ukrainian)| ukrainian.to_string());
        whole.or_else(list).unwrap_or_else(|| text.into())
    }

    fn name(&self, name: &str) -> Option<String> {
        self.0.iter().find_map(|(english, ukrainian)| {
            let rest = name.strip_prefix(english)?;
            let is_numbered = rest.starts_with(|it: char| it.is_ascii_digit());
            let fits = rest.is_empty() || is_numbered || english.ends_with('-');
            fits.then(|| format!("{ukrainian}{rest}"))
        })
    }
}
