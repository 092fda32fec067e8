//! What remains of a study when some of its feeders are left out.

use std::sync::Arc;

use gridrel_core::Study;
use gridrel_core::edit::{columns, find_column};
use gridrel_core::input::{Names, read_choice};
use gridrel_core::layouts::{MANUAL, REMOTE};
use gridrel_core::spec::{Field, TableSpec};
use gridrel_core::table::{Row, Table};

use super::parts::{Line, Parts, cells};
use crate::feeder::spec::*;

/// `is_skipped` is by part.
pub fn without(study: &Study, parts: &Parts, is_skipped: &[bool]) -> Study {
    let is_gone = |line: &Line| line.part.is_some_and(|part| is_skipped[part]);
    let mut is_fed = vec![false; parts.nodes.len()];
    let mut was_fed = vec![false; parts.nodes.len()];
    for line in parts.lines.iter().filter(|line| line.part.is_some()) {
        for node in line.ends {
            was_fed[node] = true;
            is_fed[node] |= !is_gone(line);
        }
    }
    let mut rest = Rest {
        study,
        rest: study.clone(),
        nodes: Names::default(),
        elements: Names::default(),
    };
    let mut blank = Vec::new();
    let mut bordering = Vec::new();
    for line in &parts.lines {
        let lost = line.ends.map(|node| was_fed[node] && !is_fed[node]);
        let is_cut = line.part.is_none() && lost.contains(&true);
        if is_cut && line.ends.iter().any(|&node| is_fed[node]) {
            bordering.push((line.row, lost[1]));
        } else if is_cut || is_gone(line) {
            blank.push(line.row);
            rest.elements.add(line.id.as_str());
            for node in line.ends.into_iter().filter(|&node| !is_fed[node]) {
                rest.nodes.add(parts.nodes.get(node));
            }
        }
    }
    rest.blank(&SECTIONS, blank);
    rest.lead_open_rows_outside(&bordering);
    rest.lead_ties_outside();
    for spec in [&LOADS, &COORDINATES] {
        rest.blank(spec, rest.rows_naming(spec, &NODE, &rest.nodes));
    }
    rest.blank(&ROUTES, rest.rows_naming(&ROUTES, &ID, &rest.elements));
    let mut feeders = Names::default();
    for (part, _) in parts.parts.iter().zip(is_skipped).filter(|(_, it)| **it) {
        for name in part.answers_to() {
            feeders.add(name);
        }
    }
    rest.blank(
        &RECORDED,
        rest.rows_naming(&RECORDED, &RECORDED_FEEDER, &feeders),
    );
    let changes = rest.rows_naming(&LAYOUTS, &ELEMENT, &rest.elements);
    rest.clear(&LAYOUTS, &changes, &[&ELEMENT, &CHANGE, &REBUILD_TYPE]);
    if parts.named_sources.iter().any(|&node| !is_fed[node]) {
        let sources = parts.named_sources.iter().filter(|&&node| is_fed[node]);
        let sources: Vec<&str> = sources.map(|&node| parts.nodes.get(node)).collect();
        rest.rest.set(SOURCES.key, &sources.join("; "));
    }
    if study
        .setting(FAULT.key)
        .is_some_and(|id| rest.elements.find(id).is_some())
    {
        rest.rest.set(FAULT.key, "");
    }
    rest.rest
}

struct Rest<'a> {
    study: &'a Study,
    rest: Study,
    /// Those that are gone.
    nodes: Names<'a>,
    elements: Names<'a>,
}

impl Rest<'_> {
    fn table_mut(&mut self, spec: &TableSpec) -> Option<&mut Table> {
        let mut tables = self.rest.tables.iter_mut();
        tables.find(|it| it.name == spec.key).map(Arc::make_mut)
    }

    fn rows_naming(&self, spec: &TableSpec, field: &Field, names: &Names) -> Vec<usize> {
        let table = self.study.table(spec.key);
        let cells = table
            .map(|table| cells(table, spec, field))
            .unwrap_or_default();
        (0..cells.len())
            .filter(|&row| names.find(cells[row]).is_some())
            .collect()
    }

    fn blank(&mut self, spec: &TableSpec, rows: Vec<usize>) {
        if let Some(table) = self.table_mut(spec) {
            for row in rows {
                table.rows[row] = Row::default();
            }
        }
    }

    fn clear(&mut self, spec: &TableSpec, rows: &[usize], fields: &[&Field]) {
        let Some(table) = self.table_mut(spec) else {
            return;
        };
        for field in fields {
            if let Some(column) = find_column(table, spec, field.key) {
                for &row in rows {
                    table.set_cell(row, column, "");
                }
            }
        }
    }

    /// Each row comes with whether it is its `to` that is gone, where the row's own load is.
    fn lead_open_rows_outside(&mut self, rows: &[(usize, bool)]) {
        let Some(typed) = self.study.table(SECTIONS.key).filter(|_| !rows.is_empty()) else {
            return;
        };
        let unloaded: Vec<usize> = rows.iter().filter(|it| it.1).map(|it| it.0).collect();
        let loads = [
            &CUSTOMERS, &LOAD_KW, &LOAD_KVA, &LOAD_MVA, &PEAK_KW, &SECTOR,
        ];
        self.clear(&SECTIONS, &unloaded, &loads);
        let devices = [&DEVICE, &FAR_DEVICE].map(|field| cells(typed, &SECTIONS, field));
        let (table, [column]) = columns(&mut self.rest, &SECTIONS, [&TIE_CONTROL]);
        for &(row, _) in rows {
            let is_remote = |it: &Vec<&str>| read_choice(&DEVICE, it[row]) == Some(REMOTE.key);
            let control = if devices.iter().any(is_remote) {
                REMOTE
            } else {
                MANUAL
            };
            if table.rows[row].cell(column).trim().is_empty() {
                table.set_cell(row, column, control.key);
            }
        }
    }

    /// A tie keeps its name, which layouts may use.
    fn lead_ties_outside(&mut self) {
        let Some(typed) = self.study.table(TIES.key) else {
            return;
        };
        let [ids, froms, tos] = [&ID, &FROM, &TO].map(|field| cells(typed, &TIES, field));
        let is_gone = |node: &str| self.nodes.find(node).is_some();
        let cut = (0..ids.len()).filter(|&row| is_gone(froms[row]) || is_gone(tos[row]));
        let cut: Vec<usize> = cut.collect();
        if cut.is_empty() {
            return;
        }
        let (table, places) = columns(&mut self.rest, &TIES, [&ID, &FROM, &TO]);
        for row in cut {
            let id = match (ids[row], tos[row]) {
                ("", "") => format!("{}-outside", froms[row]),
                ("", to) => format!("{}-{to}", froms[row]),
                (id, _) => id.into(),
            };
            let mut ends = [froms[row], tos[row]].into_iter();
            if let Some(kept) = ends.find(|&node| !node.is_empty() && !is_gone(node)) {
                for (column, cell) in places.into_iter().zip([&id, kept, ""]) {
                    table.set_cell(row, column, cell);
                }
            } else {
                table.rows[row] = Row::default();
                self.elements.add(id);
            }
        }
    }
}
