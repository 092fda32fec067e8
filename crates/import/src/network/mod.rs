//! Networks from other programs' files, and their way into a feeder study's ordinary tables.

pub mod laterals;
mod parallel;
mod radial;
mod ratings;
mod summary;
mod tables;
pub mod vocabulary;

use std::collections::{BTreeMap, HashMap};

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::spec::{Field, TableSpec};
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::fold;

pub use self::tables::number;
use crate::NetworkOptions;
use crate::job::Job;

/// The tables and the setting that a network is written to.
pub struct NetworkTables {
    pub sections: &'static TableSpec,
    pub loads: &'static TableSpec,
    pub ties: &'static TableSpec,
    pub coordinates: &'static TableSpec,
    pub sources: &'static Field,
    pub map: &'static MapTables,
}

/// What only the layers of a GIS need.
pub struct MapTables {
    /// The names and attributes of a layer, for each of [`crate::LAYER_ROLES`].
    pub layers: [&'static TableSpec; 5],
    /// The kind of a device that is a point.
    pub device: &'static Field,
    /// For each of a column's words, whether it says "open", if it says either.
    pub are_open: fn(&[&str]) -> Vec<Option<bool>>,
    pub routes: &'static TableSpec,
    pub coordinate_unit: &'static Field,
}

/// What a reader found, in no particular order or direction.
pub struct Circuit {
    /// Names the file that it was read from.
    file: Msg,
    pub nodes: Vec<Node>,
    by_name: HashMap<String, usize>,
    pub branches: Vec<Branch>,
    pub loads: Vec<Load>,
    pub sources: Vec<usize>,
}

pub struct Node {
    pub name: String,
    /// East and north, in any one unit.
    pub point: Option<[f64; 2]>,
    /// The nominal voltage between phases, where the file gives it at this node.
    pub kv: Option<f64>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Line,
    Switch,
    /// A transformer or a reactor.
    Equipment,
}

/// From the least capable to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Device {
    Switch,
    Fuse,
    Breaker,
    Recloser,
}

impl Device {
    /// As the `device` column has it.
    fn key(self) -> &'static str {
        match self {
            Self::Switch => "switch",
            Self::Fuse => "fuse",
            Self::Breaker => "breaker",
            Self::Recloser => "recloser",
        }
    }

    fn is_protective(self) -> bool {
        self != Self::Switch
    }
}

#[derive(Clone, Default)]
pub struct Branch {
    pub id: String,
    pub kind: Kind,
    pub ends: [usize; 2],
    pub length_km: f64,
    /// `None` where the file is silent, so that the study's settings apply.
    pub failures_per_year: Option<f64>,
    pub repair_h: Option<f64>,
    /// The name of a line's conductor or construction.
    pub line_type: Option<String>,
    /// The current that a three-phase line can carry for good.
    pub rated_a: Option<f64>,
    /// Its ends may be at different voltages.
    pub may_transform: bool,
    /// At each of `ends`.
    pub devices: [Option<Device>; 2],
    /// At whichever end turns out to be the supply end.
    pub head_device: Option<Device>,
    pub open: [bool; 2],
}

pub struct Load {
    pub node: usize,
    pub kw: f64,
    pub customers: Option<f64>,
}

impl Circuit {
    pub fn new(file: Msg) -> Self {
        Self {
            file,
            nodes: Vec::new(),
            by_name: HashMap::new(),
            branches: Vec::new(),
            loads: Vec::new(),
            sources: Vec::new(),
        }
    }

    /// The message, with the file's name. It keeps its key, which is the diagnostic's code.
    pub fn locate(&self, message: Msg) -> Msg {
        Msg::Located {
            key: message.key().into(),
            whole: msg!(
                "network-in-file",
                file = self.file.clone(),
                message = message
            )
            .into(),
        }
    }

    /// Adds a branch between `ends`, each a node and whether the branch is open there. With more
    /// than two it is a star, with a leg to each end in their order. Only the first leg can fail.
    pub fn connect(&mut self, mut branch: Branch, ends: &[(usize, bool)]) {
        if let [(from, is_from_open), (to, is_to_open)] = *ends {
            branch.ends = [from, to];
            branch.open = [is_from_open, is_to_open];
            self.branches.push(branch);
            return;
        }
        let Some(&(first, _)) = ends.first() else {
            return;
        };
        let id = branch.id.clone();
        let centre = self.new_node_at(&id, first);
        for (place, &end) in ends.iter().enumerate() {
            self.connect(branch.clone(), &[end, (centre, false)]);
            branch.id = format!("{id} winding {}", place + 2);
            branch.failures_per_year = branch.failures_per_year.map(|_| 0.0);
        }
    }

    /// A new node in the same place as another.
    fn new_node_at(&mut self, name: &str, other: usize) -> usize {
        let node = self.new_node(name);
        self.nodes[node].point = self.nodes[other].point;
        node
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.by_name.get(&fold(name)).copied()
    }

    /// The node of that name, added if it is new.
    pub fn node(&mut self, name: &str) -> usize {
        *self.by_name.entry(fold(name)).or_insert_with(|| {
            self.nodes.push(Node {
                name: name.into(),
                point: None,
                kv: None,
            });
            self.nodes.len() - 1
        })
    }

    pub fn add_source(&mut self, node: usize) {
        if !self.sources.contains(&node) {
            self.sources.push(node);
        }
    }

    /// A new node, numbered if the name is taken.
    pub fn new_node(&mut self, name: &str) -> usize {
        let mut name = name.to_string();
        while self.find(&name).is_some() {
            name = format!("{name} #{}", self.nodes.len());
        }
        self.node(&name)
    }
}

/// Puts the circuit into the study as ordinary tables.
pub fn add(circuit: Circuit, options: NetworkOptions, job: &mut Job) {
    let Some(specs) = job.target.network else {
        return;
    };
    let feeder = radial::arrange(circuit, &mut job.log);
    tables::fill(&feeder, specs, options, &mut job.imported, &mut job.log);
}

/// `None` if there are none.
fn counted_kinds(counts: &BTreeMap<String, usize>) -> Option<Msg> {
    if counts.is_empty() {
        return None;
    }
    let kinds = counts.iter();
    Some(Msg::names(
        kinds.map(|(kind, count)| format!("{kind} ({count})")),
    ))
}

/// Tells the user how many objects of each kind were left out as having no bearing.
pub fn note_skipped(counts: &BTreeMap<String, usize>, log: &mut Log) {
    if let Some(kinds) = counted_kinds(counts) {
        log.note(Place::NOWHERE, msg!("network-skipped", kinds = kinds));
    }
}

/// The same for the kinds that could change the result.
pub fn warn_of_unread(counts: &BTreeMap<String, usize>, log: &mut Log) {
    if let Some(kinds) = counted_kinds(counts) {
        log.warn(Place::NOWHERE, msg!("network-unread", kinds = kinds));
    }
}
