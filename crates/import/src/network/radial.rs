//! Sorts a circuit's branches into sections, directed away from the sources, and ties.
//!
//! A loop is not broken here: which branch stands open is for the user to say, and the feeder
//! analysis names every loop.

use std::collections::{HashSet, VecDeque};

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::{Branch, Circuit, Kind, Load, parallel};

pub struct Radial {
    /// Its branches are gone, and its loads are those that have supply.
    pub circuit: Circuit,
    /// Each after the one that feeds it, with its supply end first.
    pub sections: Vec<Branch>,
    pub ties: Vec<Tie>,
}

pub struct Tie {
    pub branch: Branch,
    /// Its second end is a reserve source, which feeds no section.
    pub leads_outside: bool,
}

impl Tie {
    fn between_sections(branch: Branch) -> Self {
        Self {
            branch,
            leads_outside: false,
        }
    }
}

/// A circuit in which nothing has supply is refused, and its branches are kept as they were given.
pub fn arrange(mut circuit: Circuit, log: &mut Log) -> Radial {
    let (mut closed, mut ties) = cut_at_open_points(&mut circuit, log);
    closed.retain(|branch| branch.ends[0] != branch.ends[1]);
    let Directed {
        mut sections,
        dead,
        mut is_live,
    } = direct(&circuit, closed);
    if sections.is_empty() {
        let why = if circuit.sources.is_empty() {
            msg!("network-without-source")
        } else {
            msg!("network-without-lines")
        };
        // An earlier refusal, such as a missing file, is the likelier cause.
        if !log.has_error() {
            log.error(Place::NOWHERE, circuit.locate(why));
        }
        circuit.sources.clear();
        let ties = ties.into_iter().map(Tie::between_sections).collect();
        return Radial {
            circuit,
            sections: dead,
            ties,
        };
    }
    feed_loads_at_lone_sources(&mut circuit, &mut sections, &mut is_live);
    let lost: Vec<_> = circuit
        .loads
        .extract_if(.., |load| !is_live[load.node])
        .collect();
    warn_of_dead_part(&circuit, &dead, &lost, log);
    let reserves = circuit.sources.extract_if(.., |source| !is_live[*source]);
    let reserves: HashSet<usize> = reserves.collect();
    for tie in ties.iter_mut().filter(|tie| !is_live[tie.ends[0]]) {
        tie.ends.reverse();
    }
    let is_useless = |tie: &mut Branch| {
        let [from, to] = tie.ends;
        from == to || !is_live[from] || !(is_live[to] || reserves.contains(&to))
    };
    let useless: Vec<String> = ties.extract_if(.., is_useless).map(|tie| tie.id).collect();
    if !useless.is_empty() {
        log.note(
            Place::NOWHERE,
            msg!("network-dead-ties", names = Msg::names(useless)),
        );
    }
    let ties = ties.into_iter().map(|branch| Tie {
        leads_outside: reserves.contains(&branch.ends[1]),
        branch,
    });
    let ties = ties.collect();
    Radial {
        sections: parallel::merge(sections, &mut circuit, log),
        circuit,
        ties,
    }
}

/// The tables know a node only as an end of a section, so a source that has loads but no branch
/// gets a section of no length.
fn feed_loads_at_lone_sources(
    circuit: &mut Circuit,
    sections: &mut Vec<Branch>,
    is_live: &mut Vec<bool>,
) {
    let loaded: HashSet<usize> = circuit.loads.iter().map(|load| load.node).collect();
    for source in circuit.sources.clone() {
        if !is_live[source] && loaded.contains(&source) {
            let id = format!("{} busbar", circuit.nodes[source].name);
            let end = circuit.new_node_at(&id, source);
            is_live[source] = true;
            is_live.push(true);
            sections.push(Branch {
                id,
                ends: [source, end],
                ..Branch::default()
            });
        }
    }
}

fn warn_of_dead_part(circuit: &Circuit, branches: &[Branch], loads: &[Load], log: &mut Log) {
    if branches.is_empty() && loads.is_empty() {
        return;
    }
    let ids = branches.iter().map(|branch| &branch.id);
    let nodes = loads.iter().map(|load| &circuit.nodes[load.node].name);
    // An empty sum is −0, and adding 0 drops the sign.
    let length_km = branches.iter().map(|branch| branch.length_km).sum::<f64>() + 0.0;
    let kw = loads.iter().map(|load| load.kw).sum::<f64>() + 0.0;
    let message = msg!(
        "network-dead-part",
        names = Msg::names(ids.chain(nodes)),
        length = length_km,
        count = loads.len(),
        kw = kw
    );
    log.warn(Place::NOWHERE, message);
}

/// Returns the closed branches and the ties.
///
/// A line that is open at one end is still live from the other, and can still fail: it stays a
/// section, up to a node of its own, and only the open switch is the tie.
fn cut_at_open_points(circuit: &mut Circuit, log: &mut Log) -> (Vec<Branch>, Vec<Branch>) {
    let mut closed = Vec::new();
    let mut ties = Vec::new();
    let mut stubs = Vec::new();
    for mut branch in std::mem::take(&mut circuit.branches) {
        let has_line = branch.kind == Kind::Line && branch.length_km > 0.0;
        match branch.open {
            [false, false] => closed.push(branch),
            [first, second] if first != second && has_line => {
                let end = if first { 0 } else { 1 };
                let id = format!("{} open", branch.id);
                let stub = circuit.new_node_at(&id, branch.ends[end]);
                ties.push(Branch {
                    id,
                    ends: [stub, branch.ends[end]],
                    rated_a: branch.rated_a,
                    ..Branch::default()
                });
                branch.ends[end] = stub;
                branch.devices[end] = None;
                stubs.push(branch.id.clone());
                closed.push(branch);
            }
            _ => ties.push(branch),
        }
    }
    if !stubs.is_empty() {
        log.note(
            Place::NOWHERE,
            msg!("network-stubs", names = Msg::names(stubs)),
        );
    }
    (closed, ties)
}

struct Directed {
    /// The branches that a source reaches.
    sections: Vec<Branch>,
    /// The branches that no source reaches.
    dead: Vec<Branch>,
    /// For each node, whether it is an end of a section.
    is_live: Vec<bool>,
}

/// A breadth-first search from the sources.
fn direct(circuit: &Circuit, branches: Vec<Branch>) -> Directed {
    let mut at_node = vec![Vec::new(); circuit.nodes.len()];
    for (index, branch) in branches.iter().enumerate() {
        for &node in &branch.ends {
            at_node[node].push(index);
        }
    }
    let mut left: Vec<Option<Branch>> = branches.into_iter().map(Some).collect();
    let mut sections = Vec::new();
    let mut is_live = vec![false; circuit.nodes.len()];
    let mut pending: VecDeque<usize> = circuit.sources.iter().copied().collect();
    while let Some(node) = pending.pop_front() {
        for mut branch in at_node[node].iter().filter_map(|&index| left[index].take()) {
            if branch.ends[0] != node {
                branch.ends.reverse();
                branch.devices.reverse();
            }
            branch.devices[0] = branch.head_device.max(branch.devices[0]);
            is_live[node] = true;
            let far = branch.ends[1];
            if !is_live[far] {
                is_live[far] = true;
                pending.push_back(far);
            }
            sections.push(branch);
        }
    }
    Directed {
        sections,
        dead: left.into_iter().flatten().collect(),
        is_live,
    }
}
