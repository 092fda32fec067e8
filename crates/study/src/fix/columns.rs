//! The fixes that change what a column is read as.

use gridrel_core::edit::find_column;
use gridrel_core::input::header::with_header_unit;
use gridrel_core::text::spelling::likeness;
use gridrel_sorting::Sorting;

use super::Fix;
use crate::diagnostic::{Diagnostic, Topic};
use crate::input::header::{Match, Matcher, Meaning};
use crate::spec::{Field, Kind, TableSpec};
use crate::table::{Column, Table};
use crate::text::{Arg, Msg};
use crate::{Study, analyses, msg};

/// More buttons than this are no help; the column's own menu has every choice.
const MAX_CANDIDATES: usize = 5;
/// How many rows are looked at, to see what a column holds.
const SAMPLED_ROWS: usize = 50;

/// The table that a diagnostic points into.
pub struct Columns<'a> {
    analysis: &'static str,
    spec: &'static TableSpec,
    table: &'a Table,
    diagnostic: &'a Diagnostic,
}

impl<'a> Columns<'a> {
    pub fn of(study: &'a Study, diagnostic: &'a Diagnostic) -> Option<Self> {
        let analysis = analyses::find(&study.analysis)?;
        let name = diagnostic.place.table.as_deref()?;
        Some(Self {
            analysis: analysis.key,
            spec: analysis.table(name)?,
            table: study.table(name)?,
            diagnostic,
        })
    }

    pub fn fixes(&self) -> Option<Vec<Fix>> {
        let named = self.diagnostic.place.column.as_deref();
        let of_key = || find_column(self.table, self.spec, named?);
        match self.diagnostic.topic() {
            Topic::DoubtfulColumn => {
                let column = self.headed(named?)?;
                let keys = ["key", "a", "b"].map(|argument| self.diagnostic.names(argument));
                let mut fixes = self.uses(column, &keys.concat());
                if keys[0] == [Column::UNIT] {
                    fixes.push(self.read_as(column, Column::UNIT.into(), msg!("fix-use-as-unit")));
                }
                fixes.push(self.ignore(column));
                Some(fixes)
            }
            Topic::RepeatedColumn => self.either_of_two(self.headed(named?)?),
            Topic::HeadlessColumn => {
                let column = self.diagnostic.count("number")?.checked_sub(1)?;
                (column < self.table.columns.len()).then(|| vec![self.ignore(column)])
            }
            Topic::MissingColumn => Some(self.stand_ins(self.field(named?)?)),
            Topic::MistakenColumn => Some(vec![self.ignore(of_key()?)]),
            Topic::DoubtfulOutcome => Some(self.uses(of_key()?, &["failed", "censored"])),
            Topic::ContraryUnit => {
                let Arg::Msg(unit) = self.diagnostic.argument("named")? else {
                    return None;
                };
                let label = msg!("fix-unit", unit = unit.clone());
                Some(vec![self.use_as(of_key()?, self.field(named?)?, label)])
            }
            Topic::AssumedUnit => Some(self.in_units(of_key()?, named?, f64::INFINITY)),
            Topic::ImplausibleValue => {
                let column = of_key()?;
                let meaning = *self.matches()[column].meaning()?;
                let Arg::Msg(Msg::Number(value, _)) = self.diagnostic.argument("value")? else {
                    return None;
                };
                let max_factor = meaning.factor() * meaning.field.plausible / value;
                Some(self.in_units(column, named?, max_factor))
            }
            _ => match self.diagnostic.message.key() {
                "feature-dependent" | "life-group-count" | "not-a-category" | "one-group"
                | "too-many-factors" => {
                    let column = of_key().or_else(|| self.headed(named?))?;
                    Some(vec![self.ignore(column)])
                }
                _ => None,
            },
        }
    }

    fn matches(&self) -> Vec<Match> {
        Matcher::new(self.spec).columns(&self.table.columns)
    }

    /// Of columns with the same header, it is a later one that draws a message.
    fn headed(&self, header: &str) -> Option<usize> {
        self.table.columns.iter().rposition(|column| {
            column.header == header && column.read_as.as_deref() != Some(Column::IGNORED)
        })
    }

    fn field(&self, key: &str) -> Option<&'static Field> {
        self.spec.columns.iter().copied().find(|it| it.key == key)
    }

    fn label(&self, field: &Field) -> Msg {
        Msg::field(self.analysis, field.key)
    }

    fn read_as(&self, column: usize, read_as: String, label: Msg) -> Fix {
        Fix::ReadColumn {
            table: self.spec.key.into(),
            column,
            read_as,
            label,
        }
    }

    fn use_as(&self, column: usize, field: &Field, label: Msg) -> Fix {
        let header = &self.table.columns[column].header;
        self.read_as(
            column,
            with_header_unit(self.spec, header, field.key),
            label,
        )
    }

    fn uses(&self, column: usize, keys: &[&str]) -> Vec<Fix> {
        let fix = |field| self.use_as(column, field, msg!("fix-use-as", field = self.label(field)));
        keys.iter()
            .filter_map(|key| self.field(key))
            .map(fix)
            .collect()
    }

    fn ignore(&self, column: usize) -> Fix {
        Fix::IgnoreColumn {
            table: self.spec.key.into(),
            column,
            header: self.table.columns[column].header.clone(),
        }
    }

    fn either_of_two(&self, column: usize) -> Option<Vec<Fix>> {
        let mut fixes = vec![self.ignore(column)];
        if let Match::Repeated { first, .. } = self.matches().get(column)?
            && self.table.columns[*first].header != self.table.columns[column].header
        {
            fixes.push(self.ignore(*first));
        }
        Some(fixes)
    }

    /// The unused columns whose cells could be the field's, the best named first.
    fn stand_ins(&self, field: &'static Field) -> Vec<Fix> {
        let matches = self.matches();
        let header = |column: usize| self.table.columns[column].header.as_str();
        let mut columns: Vec<(f64, usize)> = (0..matches.len())
            .filter(|&column| matches[column].meaning().is_none() && self.could_be(column, field))
            .map(|column| (likeness(header(column), field.key), column))
            .collect();
        columns.order_by(|a, b| b.0.total_cmp(&a.0));
        let fix = |&(_, column): &(f64, usize)| {
            let name = match header(column).trim() {
                "" => (column + 1).to_string(),
                header => header.into(),
            };
            let label = msg!("fix-use-column", header = name, field = self.label(field));
            self.use_as(column, field, label)
        };
        columns.iter().take(MAX_CANDIDATES).map(fix).collect()
    }

    fn could_be(&self, column: usize, field: &'static Field) -> bool {
        let rows = self.table.rows.iter().take(SAMPLED_ROWS);
        let mut cells = rows.map(|row| row.cell(column).trim());
        cells.any(|cell| match field.kind {
            Kind::Number(_) => cell.starts_with(|it: char| it.is_ascii_digit() || it == '.'),
            Kind::Date => cell.contains(|it: char| it.is_ascii_digit()),
            Kind::YesNo | Kind::Choice(_) => crate::input::read_choice(field, cell).is_some(),
            Kind::Name | Kind::Month => !cell.is_empty(),
        })
    }

    /// The column in the commonest of its field's units that are no larger than `max_factor`.
    fn in_units(&self, column: usize, key: &str, max_factor: f64) -> Vec<Fix> {
        let fix = |meaning: Meaning| {
            let unit = meaning.unit?.key;
            let label = msg!("fix-unit", unit = Msg::of("unit", unit));
            // The bare key would leave the unit to the header.
            Some(self.read_as(column, format!("{key}:{unit}"), label))
        };
        Meaning::all(self.spec)
            .filter(|meaning| meaning.field.key == key && meaning.factor() <= max_factor)
            .filter_map(fix)
            .take(MAX_CANDIDATES)
            .collect()
    }
}
