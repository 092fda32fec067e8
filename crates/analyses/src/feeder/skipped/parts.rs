//! Sorts the rows of `sections`, as typed, into feeders, however wrong they are.
//!
//! A *part* is what stays joined when the sources and the open rows are taken away. It is one
//! feeder, or a piece with no source, or several feeders that a loop joins. Those stay together,
//! since only the user knows where the loop is open.

use gridrel_core::Study;
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::edit::find_column;
use gridrel_core::input::{Names, Sheet, read_choice};
use gridrel_core::layouts::BREAKER;
use gridrel_core::spec::{Field, TableSpec};
use gridrel_core::table::Table;
use gridrel_models::feeder::topology::Graph;

use crate::feeder::spec::*;
use crate::feeder::status::{Status, Statuses};

/// The cells of a column, by row. They are empty where the table lacks the column.
pub fn cells<'a>(table: &'a Table, spec: &TableSpec, field: &Field) -> Vec<&'a str> {
    let column = find_column(table, spec, field.key);
    let cells = table
        .rows
        .iter()
        .map(|row| column.map_or("", |it| row.cell(it).trim()));
    cells
        .map(|cell| {
            if cell.contains(char::is_alphanumeric) {
                cell
            } else {
                ""
            }
        })
        .collect()
}

pub struct Line {
    /// Its place among the table's rows.
    pub row: usize,
    pub id: String,
    /// An end that is missing is a node of its own.
    pub ends: [usize; 2],
    /// `None` for an open row.
    pub part: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Part<'a> {
    /// From the `feeder` column.
    labels: Vec<&'a str>,
    /// The ids of the rows that leave a source or, where none does, of the first row.
    heads: Vec<String>,
}

impl Part<'_> {
    /// As the results would call its feeders.
    pub fn names(&self) -> Vec<&str> {
        let heads = self.heads.iter().map(String::as_str);
        let heads = heads.filter(|_| self.labels.len() < self.heads.len());
        self.labels.iter().copied().chain(heads).collect()
    }

    pub fn answers_to(&self) -> impl Iterator<Item = &str> {
        let heads = self.heads.iter().map(String::as_str);
        self.labels.iter().copied().chain(heads)
    }
}

pub struct Parts<'a> {
    pub nodes: Names<'a>,
    pub lines: Vec<Line>,
    pub parts: Vec<Part<'a>>,
    /// By node: its part. A source has none, and nor has the loose end of an open row.
    pub part_of_node: Vec<Option<usize>>,
    /// The nodes that the setting names as sources.
    pub named_sources: Vec<usize>,
}

impl<'a> Parts<'a> {
    pub fn of(study: &'a Study) -> Option<Self> {
        let table = study.table(SECTIONS.key)?;
        find_column(table, &SECTIONS, FROM.key).and(find_column(table, &SECTIONS, TO.key))?;
        let column = |field| cells(table, &SECTIONS, field);
        let [ids, froms, tos, labels, devices] =
            [&ID, &FROM, &TO, &FEEDER_NAME, &DEVICE].map(column);
        let rows = Sheet::data_rows(&SECTIONS, table, &mut Log::default());
        let mut nodes = Names::default();
        let mut lines = Vec::new();
        for &row in &rows {
            let ends = [froms[row], tos[row]];
            let id = if ids[row].is_empty() {
                ends.join("-")
            } else {
                ids[row].into()
            };
            let ends = [0, 1].map(|end| match ends[end] {
                "" => nodes.add(format!("\0{row} {end}")).0,
                name => nodes.add(name).0,
            });
            lines.push(Line {
                row,
                id,
                ends,
                part: None,
            });
        }
        let is_open = open_rows(&column(&STATUS), rows.len());
        let closed: Vec<usize> = (0..lines.len())
            .filter(|&it| !is_open[lines[it].row])
            .collect();
        let edges: Vec<[usize; 2]> = closed.iter().map(|&line| lines[line].ends).collect();
        let has_breaker = |edge: usize| {
            let device = devices[lines[closed[edge]].row];
            !device.is_empty() && read_choice(&DEVICE, device) == Some(BREAKER.key)
        };
        let named = study.setting(SOURCES.key).and_then(|text| {
            nodes.require_all(text.trim(), || Place::NOWHERE, &mut Log::default())
        });
        let named_sources = named.unwrap_or_default();
        let is_source = sources(nodes.len(), &edges, &named_sources, has_breaker);

        let inner = edges
            .iter()
            .filter(|ends| !ends.iter().any(|&node| is_source[node]));
        let inner: Vec<[usize; 2]> = inner.copied().collect();
        let pieces = Graph::new(nodes.len(), &inner).pieces();
        let mut part_of_piece = vec![None; pieces.count];
        let mut parts: Vec<Part> = Vec::new();
        let mut firsts = Vec::new();
        for &index in &closed {
            let line = &mut lines[index];
            let own_end = line.ends.into_iter().find(|&node| !is_source[node]);
            let piece = pieces.of_node[own_end.unwrap_or(line.ends[1])];
            let number = *part_of_piece[piece].get_or_insert(parts.len());
            if number == parts.len() {
                parts.push(Part::default());
                firsts.push(line.id.clone());
            }
            line.part = Some(number);
            let part = &mut parts[number];
            if line.ends.iter().any(|&node| is_source[node]) {
                part.heads.push(line.id.clone());
            }
            let label = labels[line.row];
            if !label.is_empty() && part.labels.len() < MAX_LABELS && !part.labels.contains(&label)
            {
                part.labels.push(label);
            }
        }
        for (part, first) in parts.iter_mut().zip(firsts) {
            if part.heads.is_empty() {
                part.heads.push(first);
            }
        }
        let part_of =
            |node: usize| part_of_piece[pieces.of_node[node]].filter(|_| !is_source[node]);
        Some(Self {
            part_of_node: (0..nodes.len()).map(part_of).collect(),
            nodes,
            lines,
            parts,
            named_sources,
        })
    }
}

/// A part with more names than this has something else in its `feeder` column.
const MAX_LABELS: usize = 300;

/// By row. A mark such as 0 or 1 means open where fewer than half of the `count` lines have it.
fn open_rows(cells: &[&str], count: usize) -> Vec<bool> {
    let known = Statuses::new();
    let status = |cell: &&str| {
        if cell.is_empty() {
            Status::Closed
        } else {
            known.of(cell)
        }
    };
    let statuses: Vec<Status> = cells.iter().map(status).collect();
    let is_rare = |mark: &Status| {
        let marked = statuses.iter().filter(|&it| it == mark).count();
        marked > 0 && 2 * marked < count
    };
    let mark = [Status::Zero, Status::One].into_iter().find(is_rare);
    let is_open = |&status: &Status| status == Status::Open || Some(status) == mark;
    statuses.iter().map(is_open).collect()
}

/// By node. A piece of the network for which no source is named has its only node that nothing
/// feeds, or else the only one with a breaker, or else the busiest of either kind.
fn sources(
    nodes: usize,
    edges: &[[usize; 2]],
    named: &[usize],
    has_breaker: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let graph = Graph::new(nodes, edges);
    let pieces = graph.pieces();
    let mut is_fed = vec![false; nodes];
    let mut breakers = vec![Vec::new(); pieces.count];
    for (edge, &[from, to]) in edges.iter().enumerate() {
        is_fed[to] = true;
        let breakers = &mut breakers[pieces.of_node[from]];
        if has_breaker(edge) && breakers.last() != Some(&from) {
            breakers.push(from);
        }
    }
    let mut never_fed = vec![Vec::new(); pieces.count];
    for node in (0..nodes).filter(|&node| !is_fed[node] && !graph.edges_at(node).is_empty()) {
        never_fed[pieces.of_node[node]].push(node);
    }
    let mut is_source = vec![false; nodes];
    let mut has_source = vec![false; pieces.count];
    for &node in named {
        is_source[node] = true;
        has_source[pieces.of_node[node]] = true;
    }
    for piece in (0..pieces.count).filter(|&piece| !has_source[piece]) {
        let source = match (&never_fed[piece][..], &breakers[piece][..]) {
            (&[only], _) | (_, &[only]) => Some(only),
            (heads, breakers) => {
                let both = heads.iter().chain(breakers).rev().copied();
                both.max_by_key(|&node| graph.edges_at(node).len())
            }
        };
        if let Some(node) = source {
            is_source[node] = true;
        }
    }
    is_source
}
