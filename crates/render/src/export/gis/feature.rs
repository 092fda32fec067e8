//! What both formats are written from.

use gridrel_core::Study;
use gridrel_core::drawing::Drawing;
use gridrel_core::input::Names;
use gridrel_core::map::{Geography, Position};
use gridrel_core::report::{Cell, Report};
use gridrel_core::spec::Analysis;

/// In the order of writing, which is that of drawing: the last lies on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LayerKind {
    Lines,
    Ties,
    Loads,
    Devices,
    Sources,
    Works,
}

impl LayerKind {
    pub fn key(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::Ties => "ties",
            Self::Loads => "loads",
            Self::Devices => "devices",
            Self::Sources => "sources",
            Self::Works => "works",
        }
    }
}

pub struct Feature<'a> {
    pub layer: LayerKind,
    pub name: &'a str,
    /// A point, a line, or nothing where its place is not known.
    pub route: Vec<Position>,
    pub properties: Vec<(&'static str, Cell<'a>)>,
    /// For a line, its place among the drawing's sections. An open one has none.
    pub section: Option<usize>,
}

impl<'a> Feature<'a> {
    pub fn get(&self, key: &str) -> Cell<'a> {
        let found = self.properties.iter().find(|(own, _)| *own == key);
        found.map_or(Cell::Empty, |(_, cell)| *cell)
    }

    /// Empty for a cell that holds no name or word.
    pub fn text(&self, key: &str) -> &'a str {
        match self.get(key) {
            Cell::Name(text) | Cell::Word(text) => text,
            _ => "",
        }
    }
}

/// Each feature with the properties to write. The first of a layer has its empty ones too, so that
/// the layer keeps all its columns, in their order.
pub fn with_properties<'f, 'a>(
    features: &'f [Feature<'a>],
) -> impl Iterator<Item = (&'f Feature<'a>, Vec<(&'static str, Cell<'a>)>)> {
    features.iter().enumerate().map(|(index, feature)| {
        let is_first = index == 0 || features[index - 1].layer != feature.layer;
        let all = feature.properties.iter().copied();
        let kept = all.filter(|(_, cell)| is_first || !matches!(cell, Cell::Empty));
        (feature, kept.collect())
    })
}

/// As a table's cell: with every digit, and in no language.
pub fn plain(cell: Cell) -> String {
    match cell {
        Cell::Empty => String::new(),
        Cell::Number(number, _) => number.to_string(),
        Cell::Name(text) | Cell::Word(text) => text.into(),
        Cell::Flag(flag) => if flag { "yes" } else { "no" }.into(),
    }
}

/// A study with its result, and its nodes by name.
pub struct Network<'a> {
    pub analysis: &'a Analysis,
    pub study: &'a Study,
    pub report: &'a Report,
    pub drawing: &'a Drawing,
    pub geography: &'a Geography,
    pub nodes: Names<'a>,
    positions: Vec<Option<Position>>,
}

impl<'a> Network<'a> {
    pub fn new(
        analysis: &'a Analysis,
        study: &'a Study,
        report: &'a Report,
        drawing: &'a Drawing,
        geography: &'a Geography,
    ) -> Self {
        let mut nodes = Names::default();
        let mut positions = Vec::new();
        for (index, section) in drawing.sections.iter().enumerate() {
            let route = &geography.sections[index];
            let [supply, far] = geography.ends[index];
            let ends = [
                (section.source.as_ref(), supply.or(route.first().copied())),
                (Some(&section.node), far.or(route.last().copied())),
            ];
            for (name, position) in ends {
                if name.is_some_and(|name| nodes.add(name.as_str()).0 == positions.len()) {
                    positions.push(position);
                }
            }
        }
        Self {
            analysis,
            study,
            report,
            drawing,
            geography,
            nodes,
            positions,
        }
    }

    /// As a route of one point, or of none.
    pub fn point(&self, node: &str) -> Vec<Position> {
        Vec::from_iter(self.nodes.find(node).and_then(|it| self.positions[it]))
    }

    pub fn supply_node(&self, section: usize) -> &'a str {
        let sections = &self.drawing.sections;
        let parent = sections[section].parent.map(|it| &sections[it].node);
        let node = parent.or(sections[section].source.as_ref());
        node.map_or("", String::as_str)
    }

    pub fn result(&self, table: &str, column: &str, row: usize) -> Cell<'a> {
        let table = self.report.table(table).filter(|table| row < table.rows);
        let column = table.and_then(|table| table.column(column));
        column.map_or(Cell::Empty, |column| column.cell(row))
    }
}
