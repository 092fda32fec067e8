//! The record of what a result was calculated from.

use gridrel_core::input::header::Matcher;
use gridrel_core::input::with_decimal_commas;
use gridrel_core::spec::{Kind, TableSpec};
use gridrel_core::table::{Row, Table};
use gridrel_core::text::Msg;
use gridrel_core::{Study, msg};

use super::page::{Grid, Heading, MAX_COLUMNS, Page};
use crate::export::settings_used;

impl Page<'_> {
    pub fn inputs(
        &mut self,
        study: &Study,
        applies: &dyn Fn(&str) -> bool,
        long_tables: &mut Self,
    ) {
        self.heading("h2", &msg!("heading-inputs"));
        let settings = settings_used(self.analysis, study, self.lang, applies);
        self.pairs(&msg!("heading-settings"), settings);
        self.within("div class=\"blocks\"", |page| {
            for table in study.tables.iter().filter(|table| !table.is_blank()) {
                let grid = page.input(page.analysis.table(&table.name), table, study);
                page.table_or_defer(&grid, long_tables);
            }
        });
    }

    fn input(&self, spec: Option<&TableSpec>, table: &Table, study: &Study) -> Grid {
        let (lang, analysis) = (self.lang, self.analysis.key);
        let is_filled = |&column: &usize| {
            let mut rows = table.rows.iter();
            rows.any(|row| !row.cell(column).trim().is_empty())
        };
        let mut columns: Vec<usize> = (0..table.columns.len()).filter(is_filled).collect();
        let is_too_wide = columns.len() > MAX_COLUMNS;
        columns.truncate(MAX_COLUMNS);
        let matches = spec.map(|spec| Matcher::new(spec).columns(&table.columns));
        let meaning_of = |place: usize| matches.as_ref()?.get(place)?.meaning();
        let heading = |&place: &usize| {
            let column = &table.columns[place];
            let meaning = meaning_of(place);
            let field = meaning.map(|meaning| meaning.field);
            let label = |key: &str| lang.priced_label(analysis, key, study.currency().as_ref());
            let text = match (meaning, &column.read_as) {
                (Some(it), None) if it.field.key == column.header => {
                    label(it.field.key).with_unit()
                }
                (Some(it), Some(_)) => {
                    let mut label = label(it.field.key);
                    if let Some(unit) = it.unit {
                        label.unit = Some(lang.scoped_label("unit", analysis, unit.key).name);
                    }
                    format!("{} → {}", column.header, label.with_unit())
                }
                (None, Some(_)) => self.say(&msg!("report-unused", header = &column.header)),
                (_, None) => column.header.clone(),
            };
            Heading {
                text,
                is_numeric: field.is_some_and(|it| matches!(it.kind, Kind::Number(_))),
            }
        };
        // The keys of our own words are given in the reader's language, and the rest as typed.
        let cell = |row: &Row, place: usize| {
            let typed = row.cell(place);
            let is_word = match meaning_of(place).map(|it| it.field.kind) {
                Some(Kind::Choice(choices)) => choices.iter().any(|it| it.key == typed),
                Some(Kind::YesNo) => ["yes", "no"].contains(&typed),
                _ => false,
            };
            if is_word {
                self.say(&Msg::word(typed))
            } else {
                typed.into()
            }
        };
        let has_commas = spec.filter(|_| lang.decimal_mark() == ',');
        let localised = has_commas.and_then(|spec| with_decimal_commas(spec, table));
        let rows = localised.as_ref().unwrap_or(table).rows.iter();
        let mut grid = Grid::new(
            lang.scoped_label("input", analysis, &table.name).name,
            columns.iter().map(heading).collect(),
            rows.map(|row| columns.iter().map(|&it| cell(row, it)).collect()),
        );
        grid.is_too_wide = is_too_wide;
        grid
    }
}
