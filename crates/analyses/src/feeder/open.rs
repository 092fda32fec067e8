//! Opens and closes lines of a study, in the `status` column of its `sections`.

use gridrel_core::edit::{columns, find_column, same_name, set_cell};
use gridrel_core::spec::TableSpec;
use gridrel_core::table::{Row, Table};
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::nearest_name;
use gridrel_core::{Study, msg};

use super::spec::*;
use super::status::{Status, Statuses};

/// Makes a line a tie. A name that is a tie's already changes nothing.
pub fn open(study: &mut Study, element: &str) -> Result<(), Msg> {
    let element = element.trim();
    let Some(lines) = Links::of(study, &SECTIONS) else {
        return Err(msg!("nothing-to-open", name = element));
    };
    let rows = lines.named(element);
    let statuses = Statuses::new();
    let status = find_column(lines.table, &SECTIONS, STATUS.key);
    let is_open = |row: usize| {
        status.is_some_and(|it| statuses.of(lines.table.rows[row].cell(it)) == Status::Open)
    };
    // Of two lines side by side, it is the later one that closes the loop.
    if let Some(&row) = rows.iter().rfind(|&&row| !is_open(row)) {
        open_row(study, row);
        return Ok(());
    }
    let is_tie = || Links::of(study, &TIES).is_some_and(|ties| !ties.named(element).is_empty());
    if !rows.is_empty() || is_tie() {
        return Ok(());
    }
    let ids: Vec<String> = lines.rows().map(|(_, row)| lines.id(row)).collect();
    let known = || ids.iter().map(String::as_str);
    let hint = match nearest_name(without_class(element), known()) {
        Some(nearest) => msg!("hint-nearest", nearest = nearest),
        None => msg!("hint-known", names = Msg::names(known().take(5))),
    };
    Err(msg!("unknown-section", name = element, hint = hint))
}

/// Makes a row of `sections` a tie. A remark in its status is kept, in brackets.
pub fn open_row(study: &mut Study, row: usize) {
    let statuses = Statuses::new();
    let (table, [column]) = columns(study, &SECTIONS, [&STATUS]);
    let typed = table.rows.get(row).map_or("", |it| it.cell(column).trim());
    let word = statuses.word_for(Status::Open, table, column);
    let cell = if typed.is_empty() || statuses.of(typed) == Status::Closed {
        word
    } else {
        format!("{word} ({typed})")
    };
    table.set_cell(row, column, &cell);
}

/// Puts a row of `sections` back in service.
pub fn close(study: &mut Study, table_index: usize) {
    let (table, [column]) = columns(study, &SECTIONS, [&STATUS]);
    let word = Statuses::new().word_for(Status::Closed, table, column);
    table.set_cell(table_index, column, &word);
}

/// Says that an open row of `sections` leads to a neighbouring feeder.
pub fn tie_to_neighbour(study: &mut Study, table_index: usize) {
    let manual = gridrel_core::layouts::MANUAL.key;
    set_cell(study, &SECTIONS, table_index, &TIE_CONTROL, manual);
}

/// "c" for "Line.c", as OpenDSS names it.
fn without_class(name: &str) -> &str {
    const CLASSES: [&str; 4] = ["line", "switch", "transformer", "reactor"];
    match name.split_once('.') {
        Some((class, rest)) if CLASSES.iter().any(|it| same_name(it, class)) => rest,
        _ => name,
    }
}

/// A table whose rows join two nodes, as typed.
struct Links<'a> {
    table: &'a Table,
    id: Option<usize>,
    ends: [usize; 2],
}

impl<'a> Links<'a> {
    fn of(study: &'a Study, spec: &TableSpec) -> Option<Self> {
        let table = study.table(spec.key)?;
        let find = |key| find_column(table, spec, key);
        Some(Self {
            table,
            id: find(ID.key),
            ends: [find(FROM.key)?, find(TO.key)?],
        })
    }

    fn rows(&self) -> impl Iterator<Item = (usize, &'a Row)> {
        let rows = self.table.rows.iter().enumerate();
        rows.filter(|(_, row)| !row.is_blank())
    }

    fn id(&self, row: &Row) -> String {
        match self.id.map(|column| row.cell(column).trim()) {
            Some(id) if id.chars().any(char::is_alphanumeric) => id.into(),
            _ => by_ends(row, self.ends),
        }
    }

    /// The rows that have the name, in the strictest sense in which any has it.
    fn named(&self, name: &str) -> Vec<usize> {
        let [from, to] = self.ends;
        let senses: [&dyn Fn(&Row) -> bool; 5] = [
            &|row| same_name(&self.id(row), name),
            &|row| same_name(&self.id(row), without_class(name)),
            &|row| same_name(without_class(&self.id(row)), name),
            &|row| same_name(&by_ends(row, [from, to]), name),
            &|row| same_name(&by_ends(row, [to, from]), name),
        ];
        let mut found = senses.into_iter().map(|has_name| {
            let rows = self.rows().filter(|(_, row)| has_name(row));
            rows.map(|(index, _)| index).collect::<Vec<_>>()
        });
        found.find(|rows| !rows.is_empty()).unwrap_or_default()
    }
}

fn by_ends(row: &Row, ends: [usize; 2]) -> String {
    ends.map(|column| row.cell(column).trim()).join("-")
}
