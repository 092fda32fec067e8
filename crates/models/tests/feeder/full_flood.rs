//! The full model as the manual states it: a flood fill for each fault, each stage and each
//! combination of failed devices and ties. A limited tie tries every subset of blocks.
//!
//! It answers for at most one limited tie.

use gridrel_models::feeder::{Control, Device, Hindrance, Stage};

use crate::flood::{Link, flood, links, locate_h, nearest_above, piece, protective};
use crate::random::Case;

type Edge = (usize, usize);

/// One way in which a fault goes.
pub struct Outcome {
    pub chance: f64,
    /// For each vertex that is interrupted, the first stage that reaches it.
    pub reached_by: Vec<Option<Stage>>,
    pub hindrances: Vec<Option<Hindrance>>,
    /// A limited tie reached a ring of islands and ties, which the manual leaves open.
    pub has_ring: bool,
    locate_h: f64,
    repair_h: f64,
}

impl Outcome {
    /// The outage of a vertex, if the crew's times are multiplied by `time`.
    pub fn hours(&self, case: &Case, vertex: usize, time: f64) -> Option<f64> {
        let p = &case.practice;
        let ends = [
            0.0,
            p.remote_h,
            time * (self.locate_h + p.switching_h),
            time * (self.locate_h + p.transfer_h),
            time * (self.locate_h + self.repair_h),
        ];
        let first = self.reached_by[vertex]? as usize;
        ends[first..].iter().copied().reduce(f64::min)
    }
}

fn opens(stage: Stage, device: Device) -> bool {
    match device {
        Device::None => false,
        Device::Breaker | Device::Recloser => true,
        Device::Remote => stage != Stage::Automatic,
        Device::Switch | Device::Fuse => matches!(stage, Stage::Manual | Stage::Transfer),
    }
}

fn closes(stage: Stage, control: Control) -> bool {
    match control {
        Control::Automatic => true,
        Control::Remote => stage != Stage::Automatic,
        Control::Manual => stage == Stage::Transfer,
    }
}

fn success(case: &Case, link: &Link) -> f64 {
    let details = case.network.details();
    let own = details.own_success.get(link.below).copied().flatten();
    match (own, link.device) {
        _ if link.above == 2 * case.network.sections().len() => 1.0,
        (Some((kind, chance)), device) if kind == device => chance,
        (_, Device::Breaker) => details.breaker_success,
        (_, Device::Recloser) => details.recloser_success,
        _ => details.fuse_success,
    }
}

/// Each set of working ties, with its chance.
fn working_ties(case: &Case) -> Vec<(Vec<usize>, f64)> {
    let mut sets = vec![(Vec::new(), 1.0)];
    for tie in (0..case.layout.ties.len()).filter(|&tie| case.layout.ties[tie].is_some()) {
        let success = case.network.details().tie(tie).success;
        let both = |(set, chance): (Vec<usize>, f64)| {
            let with = [&set[..], &[tie]].concat();
            [(with, chance * success), (set, chance * (1.0 - success))]
        };
        sets = sets.into_iter().flat_map(both).collect();
        sets.retain(|set| set.1 > 0.0);
    }
    sets
}

/// The network at one stage, without the faulted piece.
struct Healthy<'a> {
    case: &'a Case,
    stage: Stage,
    lines: Vec<Link>,
    unlimited: Vec<Edge>,
    limited: Option<(usize, Edge)>,
}

/// Who has supply at one stage.
struct Supply {
    fed: Vec<bool>,
    /// The limited tie, and all that it would feed without its limit.
    reach: Option<(usize, Vec<bool>)>,
    has_ring: bool,
}

impl<'a> Healthy<'a> {
    fn new(case: &'a Case, stage: Stage, links: &[Link], out: &[bool], ties: &[usize]) -> Self {
        let n = case.network.sections().len();
        let mut healthy = Self {
            case,
            stage,
            lines: links.to_vec(),
            unlimited: Vec::new(),
            limited: None,
        };
        healthy.lines.retain(|it| !out[it.above] && !out[it.below]);
        for &tie in ties {
            let ends = case.network.ties()[tie].ends;
            let [a, b] = ends.map(|end| end.map_or(2 * n, |section| n + section));
            if out[a] || out[b] || !closes(stage, case.layout.ties[tie].unwrap()) {
                continue;
            }
            match case.network.details().tie(tie).capacity_kw {
                None => healthy.unlimited.push((a, b)),
                Some(_) => assert!(healthy.limited.replace((tie, (a, b))).is_none()),
            }
        }
        healthy
    }

    fn size(&self) -> usize {
        2 * self.case.network.sections().len() + 1
    }

    fn along_lines(&self, start: usize, passes: impl Fn(Device) -> bool) -> Vec<bool> {
        let lines = self.lines.iter().filter(|link| passes(link.device));
        flood(self.size(), start, lines.map(|it| (it.above, it.below)))
    }

    /// The lines, and the unlimited ties that join two islands.
    fn edges(&self) -> Vec<Edge> {
        let lines = self.lines.iter().map(|link| (link.above, link.below));
        let joins_two = |&(a, b): &Edge| !self.along_lines(a, |_| true)[b];
        let ties = self.unlimited.iter().copied().filter(joins_two);
        lines.chain(ties).collect()
    }

    /// `kept` is what the limited tie fed at the stage before, and then what it feeds now.
    fn supply(&self, kept: &mut Vec<usize>) -> Supply {
        let mut edges = self.edges();
        let mut supply = Supply {
            fed: flood(self.size(), self.size() - 1, edges.iter().copied()),
            reach: None,
            has_ring: false,
        };
        let is_at_border = |&(_, (a, b)): &(usize, Edge)| supply.fed[a] != supply.fed[b];
        if let Some((tie, (a, b))) = self.limited.filter(is_at_border) {
            let end = if supply.fed[a] { b } else { a };
            let reach = flood(self.size(), end, edges.iter().copied());
            edges.retain(|edge| reach[edge.0]);
            supply.has_ring = edges.len() >= members(&reach).len();
            // A tie that was closed between two islands makes a ring once they are one.
            let inner = edges
                .iter()
                .filter(|it| kept.contains(&it.0) && kept.contains(&it.1));
            supply.has_ring |= inner.count() + 1 < kept.len();
            *kept = self.best_set(tie, end, &reach, &edges, kept);
            for &vertex in kept.iter() {
                supply.fed[vertex] = true;
            }
            supply.reach = Some((tie, reach));
        }
        supply
    }

    fn best_set(
        &self,
        tie: usize,
        end: usize,
        reach: &[bool],
        edges: &[Edge],
        kept: &[usize],
    ) -> Vec<usize> {
        let passes = |device| device == Device::Fuse || !opens(self.stage, device);
        let block = |vertex| members(&self.along_lines(vertex, passes));
        let mut blocks: Vec<_> = members(reach).into_iter().map(block).collect();
        blocks.sort();
        blocks.dedup();
        let capacity_kw = self.case.network.details().tie(tie).capacity_kw.unwrap();
        let mut best = ((0.0, 0.0, 0), Vec::new());
        for subset in 0..1_u32 << blocks.len() {
            let chosen = (0..blocks.len()).filter(|block| subset >> block & 1 == 1);
            let set: Vec<usize> = chosen.flat_map(|block| &blocks[block]).copied().collect();
            let worth = self.worth(&set);
            let holds = |vertex: &usize| set.contains(vertex);
            if worth.0 > capacity_kw || worth <= best.0 || !holds(&end) || !kept.iter().all(holds) {
                continue;
            }
            let inner = edges.iter().filter(|edge| holds(&edge.0) && holds(&edge.1));
            if members(&flood(self.size(), end, inner.copied())).len() == set.len() {
                best = (worth, set);
            }
        }
        best.1
    }

    /// The kW, then the customers, and last the size, since a block with no load is free to feed.
    fn worth(&self, set: &[usize]) -> (f64, f64, usize) {
        let sections = self.case.network.sections();
        let peaks_kw = &self.case.network.details().peak_kw;
        let mut worth = (0.0, 0.0, set.len());
        for section in set.iter().filter_map(|it| it.checked_sub(sections.len())) {
            let load = sections[section].load;
            worth.0 += peaks_kw.get(section).unwrap_or(&load.kw);
            worth.1 += load.customers;
        }
        worth
    }
}

fn members(set: &[bool]) -> Vec<usize> {
    (0..set.len()).filter(|&vertex| set[vertex]).collect()
}

/// `links` have the failed devices as switches.
fn outcome(case: &Case, links: &[Link], fault: usize, ties: &[usize], chance: f64) -> Outcome {
    let tripped = nearest_above(links, fault, protective).unwrap();
    let is_tripped = |link: &Link| link.below == tripped.below;
    let interrupted = piece(links, fault, is_tripped);
    let until_repair = |&is_dark: &bool| is_dark.then_some(Stage::Repair);
    let mut outcome = Outcome {
        chance,
        reached_by: interrupted.iter().map(until_repair).collect(),
        hindrances: Vec::new(),
        has_ring: false,
        locate_h: locate_h(case, links, fault),
        repair_h: case.network.sections()[fault].repair_h,
    };
    let mut kept = Vec::new();
    for stage in Stage::SWITCHING {
        let faulted = piece(links, fault, |it| opens(stage, it.device) || is_tripped(it));
        let mut whole = links.to_vec();
        whole.retain(|link| !is_tripped(link) || opens(stage, link.device));
        let supply = Healthy::new(case, stage, &whole, &faulted, ties).supply(&mut kept);
        outcome.has_ring |= supply.has_ring;
        for vertex in members(&supply.fed) {
            if outcome.reached_by[vertex] == Some(Stage::Repair) {
                outcome.reached_by[vertex] = Some(stage);
            }
        }
        let hindrance = |vertex: usize| match &supply.reach {
            _ if supply.fed[vertex] => None,
            _ if faulted[vertex] => Some(Hindrance::InFaultedPiece),
            Some((tie, reach)) if reach[vertex] => Some(Hindrance::TieLimit(*tie)),
            _ => Some(Hindrance::NoTie),
        };
        outcome.hindrances = (0..faulted.len()).map(hindrance).collect();
    }
    outcome
}

/// Every way in which a permanent fault on a section can go.
pub fn outcomes(case: &Case, fault: usize) -> Vec<Outcome> {
    let mut links = links(case);
    let mut outcomes = Vec::new();
    let mut gets_here = 1.0;
    while gets_here > 0.0 {
        let asked = *nearest_above(&links, fault, protective).unwrap();
        let clears = gets_here * success(case, &asked);
        for (ties, chance) in working_ties(case).into_iter().filter(|_| clears > 0.0) {
            outcomes.push(outcome(case, &links, fault, &ties, clears * chance));
        }
        gets_here *= 1.0 - success(case, &asked);
        let failed = links.iter_mut().find(|link| link.below == asked.below);
        failed.unwrap().device = match asked.device {
            Device::Fuse => Device::Switch,
            _ => Device::Remote,
        };
    }
    outcomes
}

/// Which vertices planned work on a section leaves dark. `None` for a ring, as in [`Outcome`].
pub fn dark_for_work(case: &Case, section: usize) -> Option<Vec<bool>> {
    let links = links(case);
    let isolated = piece(&links, section, |link| link.device != Device::None);
    let ties = &case.layout.ties;
    let ties: Vec<usize> = (0..ties.len()).filter(|&it| ties[it].is_some()).collect();
    let healthy = Healthy::new(case, Stage::Transfer, &links, &isolated, &ties);
    let supply = healthy.supply(&mut Vec::new());
    (!supply.has_ring).then(|| supply.fed.iter().map(|is_fed| !is_fed).collect())
}

/// Which vertices a temporary fault on a section blinks.
pub fn blinked(case: &Case, fault: usize) -> Vec<bool> {
    let links = links(case);
    match nearest_above(&links, fault, |device| opens(Stage::Automatic, device)) {
        Some(recloser) => piece(&links, fault, |link| link.below == recloser.below),
        None => vec![false; links.len() + 1],
    }
}
