//! Keeps the other tables and the settings in step when sections, ties or nodes are renamed or go.

use gridrel_core::edit::same_name;
use gridrel_core::input::Names;
use gridrel_core::spec::{Field, TableSpec};

use super::Editor;
use super::grid::Grid;
use crate::feeder::spec::*;
use crate::rates::RATES;

type Columns = [(&'static TableSpec, &'static Field)];

const NAMING_NODES: &Columns = &[
    (&SECTIONS, &FROM),
    (&SECTIONS, &TO),
    (&TIES, &FROM),
    (&TIES, &TO),
    (&LOADS, &NODE),
    (&COORDINATES, &NODE),
];
/// A feeder goes by the id of its first section, unless it has a name.
const NAMING_IDS: &Columns = &[
    (&LAYOUTS, &ELEMENT),
    (&RATES, &ID),
    (&ROUTES, &ID),
    (&RECORDED, &RECORDED_FEEDER),
];

/// The names in a table's columns.
pub fn names_in(grid: &Grid, fields: &[&Field]) -> Names<'static> {
    let mut names = Names::default();
    for row in grid.rows() {
        for field in fields {
            names.add(grid.cell(row, field).to_string());
        }
    }
    names
}

impl Editor<'_> {
    /// Of the rows of `sections`, and of those of `ties`.
    pub(super) fn ids(&self) -> [Vec<String>; 2] {
        [&SECTIONS, &TIES].map(|spec| {
            let grid = self.grid(spec);
            grid.rows().map(|row| grid.id(row)).collect()
        })
    }

    /// After an edit that moved no row, whatever named one of the `old` ids names its row's new one.
    pub(super) fn follow_ids(&mut self, old: [Vec<String>; 2]) {
        for (old, new) in old.iter().zip(self.ids()) {
            for (old, new) in old.iter().zip(&new).filter(|(old, new)| old != new) {
                self.replace(NAMING_IDS, old, new);
                if (self.study.setting(FAULT.key)).is_some_and(|it| same_name(it, old)) {
                    self.study.set(FAULT.key, new);
                }
            }
        }
    }

    pub(super) fn replace_node(&mut self, old: &str, new: &str) {
        self.replace(NAMING_NODES, old, new);
    }

    fn replace(&mut self, columns: &Columns, old: &str, new: &str) {
        for &(spec, field) in columns {
            self.change(spec, |grid| {
                for row in grid.rows_with(field, old) {
                    grid.set(row, field, new);
                }
            });
        }
    }

    /// Removes every row that names one of the nodes.
    pub(super) fn remove_nodes(&mut self, nodes: &Names) {
        self.remove(NAMING_NODES, nodes);
    }

    /// Removes every row that is about one of the sections, ties or feeders.
    pub(super) fn forget(&mut self, ids: &Names) {
        self.change_layouts(|layouts| {
            layouts.remove(|grid, row| ids.find(grid.cell(row, &ELEMENT)).is_some());
        });
        self.remove(NAMING_IDS, ids);
        if (self.study.setting(FAULT.key)).is_some_and(|it| ids.find(it).is_some()) {
            self.study.set(FAULT.key, "");
        }
    }

    fn remove(&mut self, columns: &Columns, names: &Names) {
        for &(spec, field) in columns {
            self.change(spec, |grid| {
                grid.remove(|grid, row| names.find(grid.cell(row, field)).is_some());
            });
        }
    }
}
