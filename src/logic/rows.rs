//! What the rows of an input table stand for: parts of the diagram, or layouts.

use std::collections::HashSet;

use gridrel_study::analyses::feeder::{LOADS, SECTIONS, TIES, edit};
use gridrel_study::diagram::Drawing;
use gridrel_study::input::header::Matcher;
use gridrel_study::spec::TableSpec;
use gridrel_study::table::Table;
use gridrel_study::text::spelling::fold;

use super::navigation::PartId;

/// An input table, and the drawing that was made from it.
pub struct DrawnRows<'a> {
    pub spec: &'a TableSpec,
    pub table: &'a Table,
    pub drawing: &'a Drawing,
}

impl DrawnRows<'_> {
    pub fn are_in(spec: &TableSpec) -> bool {
        [SECTIONS.key, LOADS.key, TIES.key].contains(&spec.key)
    }

    /// A load stands for the section that ends at its node.
    pub fn part_in(&self, row: usize) -> Option<PartId> {
        let mut sections = self.drawing.sections.iter();
        let section = if self.spec.key == LOADS.key {
            let node = fold(self.table.rows.get(row)?.cell(self.node_column()?));
            sections.find(|it| fold(&it.node) == node)
        } else {
            sections.find(|it| self.spec.key == SECTIONS.key && it.table_index == row)
        };
        if let Some(section) = section {
            return Some(PartId::Section(section.id.clone()));
        }
        let mut ties = self.drawing.ties.iter();
        let tie = ties.find(|it| self.row_of_tie(it.table_index) == Some(row))?;
        Some(PartId::Tie(tie.id.clone()))
    }

    pub fn row_of(&self, part: &PartId) -> Option<usize> {
        let id = match part {
            PartId::Section(id) => id,
            PartId::Tie(id) => {
                let tie = self.drawing.ties.iter().find(|it| it.id == *id)?;
                return self.row_of_tie(tie.table_index);
            }
        };
        let section = self.drawing.sections.iter().find(|it| it.id == *id)?;
        if self.spec.key == SECTIONS.key {
            return Some(section.table_index);
        }
        let column = self.node_column()?;
        let node = fold(&section.node);
        let mut rows = self.table.rows.iter();
        rows.position(|row| fold(row.cell(column)) == node)
    }

    /// A tie is a row of `ties`, or an open row of `sections`.
    fn row_of_tie(&self, table_index: usize) -> Option<usize> {
        let (spec, row, _) = edit::capacity_cell(table_index);
        (spec.key == self.spec.key).then_some(row)
    }

    fn node_column(&self) -> Option<usize> {
        column_of(self.spec, self.table, "node")
    }
}

fn column_of(spec: &TableSpec, table: &Table, key: &str) -> Option<usize> {
    let matches = Matcher::new(spec).columns(&table.columns);
    let mut fields = matches.iter().map(|it| it.field());
    fields.position(|field| field.is_some_and(|it| it.key == key))
}

/// The number of a table's rows, or of the layouts that its rows make.
pub fn count_on_tab(spec: &TableSpec, table: &Table) -> usize {
    if spec.key == "layouts"
        && let Some(column) = column_of(spec, table, "layout")
    {
        let names = table.rows.iter().map(|row| fold(row.cell(column)));
        let names: HashSet<String> = names.filter(|name| !name.is_empty()).collect();
        return names.len();
    }
    table.rows.len()
}
