//! What the rows of a result table stand for on the diagram.

use gridrel_study::diagram::{Drawing, DrawnSection, Part};
use gridrel_study::report::{Cell, ResultTable};

use super::navigation::PartId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Feeder,
    Section,
    Node,
    Zone,
    Tie,
    /// A section or a tie.
    Element,
}

/// The names by which a table's rows refer to the diagram.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub kind: RowKind,
    /// The column that has the names.
    pub column: usize,
    table: &'a ResultTable,
}

impl<'a> Rows<'a> {
    /// `None` for a table that is not about parts of the network.
    pub fn of(table: &'a ResultTable) -> Option<Self> {
        let (kind, key) = match table.key.as_str() {
            "feeders" => (RowKind::Feeder, "feeder"),
            "sections" | "outlets" => (RowKind::Section, "id"),
            "load_points" | "fault" => (RowKind::Node, "node"),
            "zones" => (RowKind::Zone, "zone"),
            "ties" => (RowKind::Tie, "id"),
            _ => (RowKind::Element, "element"),
        };
        let column = table.columns.iter().position(|column| column.key == key)?;
        Some(Self {
            kind,
            column,
            table,
        })
    }

    pub fn name(self, row: usize) -> &'a str {
        let cell = (row < self.table.rows).then(|| self.table.columns[self.column].cell(row));
        match cell {
            Some(Cell::Name(name)) => name,
            _ => "",
        }
    }

    /// What a click on the row selects. For a zone, that is its first section.
    pub fn part(self, drawing: &Drawing, row: usize) -> Option<PartId> {
        let name = self.name(row);
        let find = |test: &dyn Fn(&DrawnSection) -> bool| {
            let section = drawing.sections.iter().find(|section| test(section))?;
            Some(PartId::Section(section.id.clone()))
        };
        let tie = || Some(PartId::Tie(name.into())).filter(|it| it.find_in(drawing).is_some());
        match self.kind {
            RowKind::Feeder => None,
            RowKind::Section => find(&|it| it.id == name),
            RowKind::Node => find(&|it| it.node == name || it.source.as_deref() == Some(name)),
            // A zone behind a device at a far end may have no section of its own.
            RowKind::Zone => find(&|it| it.zone == row)
                .or_else(|| find(&|it| name.starts_with(&it.id) && name.ends_with(&it.node))),
            RowKind::Tie => tie(),
            RowKind::Element => find(&|it| it.id == name).or_else(tie),
        }
    }

    /// The first row that is about the part.
    pub fn row_of(self, drawing: &Drawing, part: Part) -> Option<usize> {
        let name = match (self.kind, part) {
            (RowKind::Zone, Part::Section(index)) => return Some(drawing.sections[index].zone),
            (RowKind::Section | RowKind::Element, Part::Section(index)) => {
                &drawing.sections[index].id
            }
            (RowKind::Node, Part::Section(index)) => &drawing.sections[index].node,
            (RowKind::Tie | RowKind::Element, Part::Tie(index)) => &drawing.ties[index].id,
            _ => return None,
        };
        self.row_named(name)
    }

    pub fn row_named(self, name: &str) -> Option<usize> {
        (0..self.table.rows).find(|&row| self.name(row) == name)
    }
}
