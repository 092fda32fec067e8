//! Which declared column a header means, and in which unit.

use std::cell::OnceCell;

pub use super::header_unit::with_header_unit;
use super::spellings::{Header, Spellings};
use super::time_columns::settle_times;
pub use super::time_columns::time_pairs;
pub use super::unit_column::{UnitColumn, is_unit_open, unit_columns};
use crate::spec::{Field, TableSpec};
use crate::table::Column;
use crate::text::spelling::{likeness, squash};
use crate::units::{self, Unit};

/// Longer than any header that could match; it also bounds the search.
const LONGEST_HEADER: usize = 160;

#[derive(Clone, Copy, Debug)]
pub struct Meaning {
    pub field: &'static Field,
    /// `None` where the header names none.
    pub unit: Option<&'static Unit>,
    /// The header is the column's own key.
    pub exact: bool,
}

impl Meaning {
    pub fn factor(&self) -> f64 {
        self.unit.map_or(1.0, |unit| unit.factor)
    }

    /// A header that means exactly this, for [`Column::read_as`].
    pub fn header(&self) -> String {
        match self.unit.filter(|unit| unit.factor != 1.0) {
            Some(unit) => format!("{}:{}", self.field.key, unit.key),
            None => self.field.key.into(),
        }
    }

    /// Every way in which a column of the table can be read.
    pub fn all(spec: &TableSpec) -> impl Iterator<Item = Self> + use<> {
        spec.columns.iter().flat_map(|&field| {
            let others = field.units.iter().skip(1).map(Some);
            std::iter::once(field.units.first())
                .chain(others)
                .map(move |unit| Self {
                    field,
                    unit,
                    exact: true,
                })
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Match {
    Known(Meaning),
    /// It could be either of two columns, as a failure rate without a unit could.
    Unclear([&'static Field; 2]),
    /// An earlier or better-named column already is this field.
    Repeated {
        field: &'static Field,
        first: usize,
    },
    /// A column of the user's own, read as this kind of field.
    Other(&'static Field),
    Unknown,
    Ignored,
}

impl Match {
    pub fn field(&self) -> Option<&'static Field> {
        if let Self::Other(field) = *self {
            Some(field)
        } else {
            self.meaning().map(|meaning| meaning.field)
        }
    }

    pub fn meaning(&self) -> Option<&Meaning> {
        if let Self::Known(meaning) = self {
            Some(meaning)
        } else {
            None
        }
    }
}

/// A table's declarations, ready to be compared with many headers.
pub struct Matcher {
    fields: &'static [&'static Field],
    /// Slow to make, and not needed for headers that are keys.
    spellings: OnceCell<Vec<Spellings>>,
    /// The forms of [`Meaning::header`].
    exact: Vec<(String, Meaning)>,
    others: Option<&'static Field>,
}

impl Matcher {
    pub fn new(spec: &TableSpec) -> Self {
        Self {
            fields: spec.columns,
            spellings: OnceCell::new(),
            others: spec.others,
            exact: Meaning::all(spec)
                .map(|meaning| (squash(&meaning.header()), meaning))
                .collect(),
        }
    }

    fn spellings(&self) -> &[Spellings] {
        self.spellings.get_or_init(|| {
            self.fields
                .iter()
                .map(|field| Spellings::new(field))
                .collect()
        })
    }

    /// `KEY` or `KEY:UNIT`.
    fn by_key(&self, header: &Header) -> Option<Meaning> {
        if let Some((_, meaning)) = self.exact.iter().find(|(it, _)| *it == header.squashed) {
            return Some(*meaning);
        }
        let (key, unit) = header.text.split_once(':')?;
        let field = self.fields.iter().find(|field| field.key == key.trim())?;
        Some(Meaning {
            field,
            unit: Some(units::named(unit, field.units)?),
            exact: true,
        })
    }

    pub fn header(&self, header: &str) -> Match {
        if header.len() > 2 * LONGEST_HEADER || header.trim().is_empty() {
            return Match::Unknown;
        }
        let header = Header::new(header);
        if let Some(meaning) = self.by_key(&header) {
            return Match::Known(meaning);
        }
        let mut meanings = self
            .spellings()
            .iter()
            .filter_map(|field| field.parse(&header));
        match (meanings.next(), meanings.next()) {
            (Some(first), Some(second)) => Match::Unclear([first.field, second.field]),
            (Some(only), None) => Match::Known(only),
            _ => self.others.map_or(Match::Unknown, Match::Other),
        }
    }

    /// Each field goes to one column: one that the user chose, else one named by its key, else the
    /// first.
    pub fn columns(&self, columns: &[Column]) -> Vec<Match> {
        let mut matches: Vec<Match> = (columns.iter())
            .map(|column| match column.read_as.as_deref() {
                Some(Column::IGNORED | Column::UNUSED) => Match::Ignored,
                read_as => self.header(read_as.unwrap_or(&column.header)),
            })
            .collect();
        settle_times(self.fields, columns, &mut matches);
        for field in self.fields {
            let claim = |index: usize| {
                let meaning = matches[index]
                    .meaning()
                    .filter(|meaning| meaning.field.key == field.key)?;
                Some((columns[index].read_as.is_none(), !meaning.exact, index))
            };
            let mut claims: Vec<_> = (0..columns.len()).filter_map(claim).collect();
            claims.sort();
            for &(_, _, index) in claims.iter().skip(1) {
                let is_own = self.others.filter(|_| {
                    matches[index]
                        .meaning()
                        .is_some_and(|meaning| !meaning.exact && meaning.unit.is_none())
                });
                matches[index] = is_own.map_or(
                    Match::Repeated {
                        field,
                        first: claims[0].2,
                    },
                    Match::Other,
                );
            }
        }
        matches
    }

    /// The field that an unknown header may have been meant for: a slip, or a unit that we do not
    /// know.
    pub fn resembled(&self, header: &str) -> impl Iterator<Item = &'static Field> {
        let header = squash(&crate::text::clip(header, LONGEST_HEADER));
        let resembles = move |spellings: &&Spellings| {
            let long = spellings
                .aliases
                .iter()
                .filter(|alias| alias.chars().count() >= 4);
            likeness(&header, spellings.field.key) >= 0.75
                || long
                    .clone()
                    .any(|alias| header.contains(alias.as_str()) || likeness(&header, alias) >= 0.8)
        };
        self.spellings()
            .iter()
            .filter(resembles)
            .map(|spellings| spellings.field)
    }
}
