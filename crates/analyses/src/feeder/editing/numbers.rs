//! Numbers typed on the diagram: the cell that each goes to, and its notation there.

use gridrel_core::input::number::{Numeral, numeral_and_suffix};
use gridrel_core::spec::{Field, Kind, TableSpec};
use gridrel_core::table::DecimalMark;
use gridrel_core::text::{Lang, Msg};
use gridrel_core::{Study, msg};
use gridrel_sorting::Sorting;

use super::Editor;
use super::devices::gone;
use super::grid::Grid;
use super::tongue::Tongue;
use crate::feeder::spec::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    Length,
    /// This and the load are those of a section's far node.
    Customers,
    Load,
    /// Of a tie.
    Capacity,
}

/// The cell that holds a quantity, or is to. Its text is in the unit of its column.
#[derive(Clone)]
#[non_exhaustive]
pub struct Entry {
    pub table: &'static TableSpec,
    pub field: &'static Field,
    pub text: String,
    /// The quantity is the sum of several cells, so no one number can be typed for it.
    pub is_sum: bool,
    row: usize,
}

fn entry_at(grid: &Grid, row: usize, field: &'static Field) -> Entry {
    Entry {
        table: grid.spec,
        field,
        text: grid.cell(row, field).into(),
        is_sum: false,
        row,
    }
}

/// `id` is of a section or a tie, and `node` is the section's far one.
pub fn entry(study: &Study, quantity: Quantity, id: &str, node: &str) -> Option<Entry> {
    let grid = |spec| Grid::of(study, spec, Lang::En);
    if quantity == Quantity::Capacity {
        let ties = grid(&TIES);
        if let Some(row) = ties.find(id) {
            return Some(entry_at(&ties, row, &CAPACITY_KW));
        }
    }
    let sections = grid(&SECTIONS);
    let own = sections.find(id)?;
    let fields: &[&'static Field] = match quantity {
        Quantity::Length => return Some(entry_at(&sections, own, &LENGTH_KM)),
        Quantity::Capacity => return Some(entry_at(&sections, own, &TIE_CAPACITY_KW)),
        Quantity::Customers => &[&CUSTOMERS],
        Quantity::Load => &LOAD_COLUMNS,
    };
    let loads = grid(&LOADS);
    let at_node = loads.rows_with(&NODE, node);
    let filled = |(grid, row): (&Grid, usize)| {
        let mut entries = fields.iter().map(|field| entry_at(grid, row, field));
        entries.find(|entry| !entry.text.is_empty())
    };
    let rows = at_node.iter().map(|&row| (&loads, row));
    let mut given: Vec<Entry> = rows.chain([(&sections, own)]).filter_map(filled).collect();
    given.order_by_key(|entry| entry.text == "0");
    if let Some(first) = given.first() {
        return Some(Entry {
            is_sum: given.get(1).is_some_and(|entry| entry.text != "0"),
            ..first.clone()
        });
    }
    let row = at_node.first().copied().unwrap_or(loads.next_row());
    Some(match fields.iter().find(|field| is_used(&loads, field)) {
        Some(field) => entry_at(&loads, row, field),
        None => entry_at(&sections, own, fields[0]),
    })
}

fn is_used(grid: &Grid, field: &Field) -> bool {
    grid.rows().any(|row| !grid.cell(row, field).is_empty())
}

impl Editor<'_> {
    /// `typed` is in the unit of the quantity's [`entry`].
    pub fn set_number(
        &mut self,
        quantity: Quantity,
        id: &str,
        node: &str,
        typed: &str,
    ) -> Result<(), Msg> {
        let entry = entry(self.study, quantity, id, node).ok_or(gone(id))?;
        let (row, field, typed) = (entry.row, entry.field, typed.trim());
        if entry.is_sum {
            return Err(msg!("draw-sum"));
        }
        if typed == entry.text {
            return Ok(());
        }
        let mut grid = self.grid(entry.table);
        let is_load_row = entry.table.key == LOADS.key;
        let text = match typed {
            // A table of loads gives customers in all its rows, or in none.
            "" if is_load_row && quantity == Quantity::Customers => "0".into(),
            "" if !field.required => String::new(),
            _ => self.as_cell(&grid, field, typed)?,
        };
        if is_load_row && grid.cell(row, &NODE).is_empty() {
            if is_used(&grid, &CUSTOMERS) {
                grid.set(row, &CUSTOMERS, "0");
            }
            grid.set(row, &NODE, node);
            copy_units(&mut grid, row.saturating_sub(1), row, &LOAD_KW);
        }
        grid.set(row, field, &text);
        grid.save(self.study);
        Ok(())
    }

    fn as_cell(&self, grid: &Grid, field: &Field, typed: &str) -> Result<String, Msg> {
        let is_whole = matches!(field.kind, Kind::Number(range) if range.whole);
        let is_decimal = |mark| {
            let is_own = self.lang.decimal_mark() == ',' || mark_of(grid) == mark;
            !is_whole && (mark == DecimalMark::Point || is_own)
        };
        let is_allowed = |&(value, suffix): &(f64, &str)| {
            matches!(field.kind, Kind::Number(range) if (range.least..=range.most).contains(&value))
                && (!is_whole || (value.fract() == 0.0 && suffix.is_empty()))
        };
        match value_in(typed, is_decimal).filter(is_allowed) {
            Some((value, suffix)) => Ok(written(grid, value, suffix)),
            None if is_whole => Err(msg!("draw-not-whole", text = typed)),
            None => Err(msg!("draw-not-number", text = typed)),
        }
    }
}

/// Gives a new row the unit of another, where a column gives units row by row. Says if one does.
pub(super) fn copy_units(grid: &mut Grid, from: usize, to: usize, field: &Field) -> bool {
    let columns = grid.unit_columns(field);
    for &column in &columns {
        let unit = grid.table.rows[from].cell(column).to_string();
        grid.table_mut().set_cell(to, column, &unit);
    }
    !columns.is_empty()
}

/// The number, and what follows it. `is_decimal` settles the mark in one like `1,234`.
fn value_in(text: &str, is_decimal: impl Fn(DecimalMark) -> bool) -> Option<(f64, &str)> {
    let (numeral, suffix) = numeral_and_suffix(text);
    let value = match numeral? {
        Numeral::Unclear { value, mark } if !is_decimal(mark) => (1000.0 * value).round(),
        Numeral::Bare(value) | Numeral::Telling { value, .. } | Numeral::Unclear { value, .. } => {
            value
        }
    };
    Some((value, suffix))
}

/// The mark of the table's numbers. Only a table with none yet goes by its language, because a
/// comma would change how a number like `1,234` in it is read.
fn mark_of(grid: &Grid) -> DecimalMark {
    if let Some(mark) = grid.table.decimal {
        return mark;
    }
    let fields = grid.spec.columns.iter();
    let mut has_unclear = false;
    for field in fields.filter(|it| matches!(it.kind, Kind::Number(_)) && grid.column(it).is_some())
    {
        for row in grid.rows() {
            match numeral_and_suffix(grid.cell(row, field)).0 {
                Some(Numeral::Telling { decimal, .. }) => return decimal,
                Some(Numeral::Unclear { .. }) => has_unclear = true,
                _ => {}
            }
        }
    }
    if has_unclear || grid.tongue == Tongue::English {
        DecimalMark::Point
    } else {
        DecimalMark::Comma
    }
}

pub(super) fn written(grid: &Grid, value: f64, suffix: &str) -> String {
    let mut digits = value.to_string();
    // A fourth decimal shows that 1.234 is not a thousand and more.
    if matches!(numeral_and_suffix(&digits).0, Some(Numeral::Unclear { .. })) {
        digits.push('0');
    }
    if digits.contains('.') && mark_of(grid) == DecimalMark::Comma {
        digits = digits.replace('.', ",");
    }
    format!("{digits} {suffix}").trim_end().into()
}

pub(super) fn halve(grid: &mut Grid, row: usize, field: &Field) {
    let cell = value_in(grid.cell(row, field), |mark| mark == mark_of(grid));
    if let Some(half) = cell.map(|(value, suffix)| written(grid, value / 2.0, suffix)) {
        grid.set(row, field, &half);
    }
}
