//! The best plans for one feeder at a price of money, by one sweep from the leaves.
//!
//! **The model.** The sweep works in a *relaxed* model, whose objective is never above the true
//! one. Every device works, every tie carries any load and has supply behind it as soon as it leaves
//! an island, and a blown fuse passes supply at the remote stage. `terms` has three more cases. For
//! most plain studies it is the true model, and the general evaluator shows when it is not.
//!
//! **Method.** Each point has a list of labels (`label`), one for each way to equip its subtree that
//! may yet be the best. Lists are joined at a node, branch on what may be bought, and are pruned.
//!
//! **Why it is right.** The objective is a sum over stages of dark weight × wait, and a label holds
//! both factors for the pieces that are still open. So the rest of the feeder needs nothing else,
//! and a label that is beaten whatever the rest does (`prune`) is part of no plan that is wanted.
//!
//! **Cost.** The square of the lists' lengths at each point. The work is shared out along the
//! feeder, and lists that would take more are thinned.

mod ground;
mod label;
mod prune;
mod terms;
#[cfg(test)]
mod tests;

pub use self::ground::Ground;
use self::ground::TieEnd;
use self::label::{Label, NO_TIE, Open};
use self::prune::{Limit, Pruner};
use super::offer::Slot;
use super::part::Part;
use crate::feeder::stage::PerStage;
use crate::feeder::tree::{GRID, SectionId};
use crate::feeder::{Device, Stage};

const WORK_OF_POINT: f64 = 150.0;
const WORK_OF_PAIR: f64 = 40.0;
/// This bounds the memory.
const MAX_PAIRS: f64 = 600_000.0;

/// What matters more, when lists must be thinned.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// Labels are dropped, so the plans are real, but may not be the best.
    Plan,
    /// Labels are blended, so the least priced value is a bound, but may be no plan's.
    Bound,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Question {
    pub price: f64,
    /// Plans whose priced value is within this of the least are wanted too.
    pub slack: f64,
    pub most_money: f64,
    pub purpose: Purpose,
}

impl Question {
    pub fn best_at(price: f64, purpose: Purpose) -> Self {
        Self {
            price,
            slack: 0.0,
            most_money: f64::INFINITY,
            purpose,
        }
    }
}

/// Some of a part's offers, with their cost and its objective.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choice {
    pub money: f64,
    pub value: f64,
    pub offers: Vec<usize>,
}

pub struct Swept {
    /// In rising order of priced value, in the relaxed model. Every wanted plan is here, or one
    /// that costs no more and is no worse. Only a limit on the money can leave it empty.
    pub choices: Vec<Choice>,
    /// False if lists were thinned.
    pub is_exact: bool,
    pub work: f64,
}

struct Sweep<'a> {
    part: &'a Part<'a>,
    ground: &'a Ground,
    pruner: Pruner,
    /// A trail is 0 for nothing, an offer's place + 1, or past those a place in this list.
    joins: Vec<[u32; 2]>,
    /// The work that may have been done so far, and what each point adds to that.
    earned: f64,
    wage: f64,
}

pub fn sweep(part: &Part, ground: &Ground, question: Question, allowance: f64) -> Swept {
    let parents = &part.network.tree.parent;
    let mut sweep = Sweep {
        part,
        ground,
        pruner: Pruner::new(question),
        joins: Vec::new(),
        earned: allowance / 2.0,
        wage: allowance / 2.0 / parents.len() as f64,
    };
    // For each node on the way up, its subtrees that are done, joined.
    let mut waiting: Vec<(usize, Vec<Label>)> = Vec::new();
    for section in (0..ground.sites.len()).rev() {
        let id = SectionId(section);
        sweep.earned += 2.0 * sweep.wage;
        sweep.pruner.work += 2.0 * WORK_OF_POINT;
        let below = waiting.pop_if(|(node, _)| *node == id.node());
        let at_node = sweep.at_node(section, below.map(|(_, labels)| labels));
        let labels = sweep.at_line(section, at_node);
        let parent = parents[id.line()];
        let labels = match waiting.pop_if(|(node, _)| *node == parent) {
            Some((_, others)) => sweep.join(others, labels, parent),
            None => labels,
        };
        waiting.push((parent, labels));
    }
    let labels = waiting.pop().map(|(_, labels)| labels).unwrap_or_default();
    let choices: Vec<Choice> = labels.iter().map(|label| sweep.choice(label)).collect();
    let purchases: usize = choices.iter().map(|choice| choice.offers.len()).sum();
    Swept {
        choices,
        is_exact: sweep.pruner.is_exact,
        work: sweep.pruner.work + WORK_OF_POINT * purchases as f64,
    }
}

impl Sweep<'_> {
    /// What one step may take: its own wage, and a part of what earlier ones have saved.
    fn step_work(&self) -> f64 {
        self.wage + (self.earned - self.pruner.work).max(0.0) / 4.0
    }

    /// The labels are about to meet what lies at `point`. `shielded` is weight that they have met.
    fn look_at(&mut self, point: usize, shielded: PerStage<f64>) {
        let mut stakes = self.ground.stakes[point];
        let is_in_ring = self.ground.is_in_ring[point];
        if !is_in_ring {
            stakes.wait = PerStage::from_fn(|it| (stakes.wait[it] - shielded[it]).max(0.0));
        }
        self.pruner.stakes = stakes.values();
        self.pruner.is_in_ring = is_in_ring;
    }

    fn pruned(&mut self, labels: &[Label]) -> Vec<Label> {
        let limit = Limit::of_work(self.step_work(), labels.len());
        let mut kept = self.pruner.prune(labels, limit);
        for label in &mut kept {
            self.settle(label);
        }
        kept
    }

    /// Makes one trail of a label's two.
    fn settle(&mut self, label: &mut Label) {
        let trail = match label.trails {
            [only, 0] | [0, only] => only,
            both => {
                self.joins.push(both);
                (self.part.offers.len() + self.joins.len()) as u32
            }
        };
        label.trails = [trail, 0];
    }

    fn buy(&self, label: &mut Label, offer: usize, share: f64) {
        label.money += share * self.part.offers[offer].price;
        label.trails[usize::from(label.trails[0] != 0)] = offer as u32 + 1;
    }

    fn join(&mut self, a: Vec<Label>, b: Vec<Label>, node: usize) -> Vec<Label> {
        self.look_at(node, PerStage::default());
        let (mut short, mut long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let pairs = (self.step_work() / (4.0 * WORK_OF_PAIR)).clamp(16.0, MAX_PAIRS) as usize;
        if short.len() > 1 && short.len() * long.len() > pairs {
            let thin = |width: usize| Limit { work: 0.0, width };
            short = self.pruner.prune(&short, thin(pairs.isqrt()));
            long = self.pruner.prune(&long, thin(pairs / short.len().max(1)));
        }
        self.pruner.work += WORK_OF_PAIR * (short.len() * long.len()) as f64;
        let mut labels: Vec<Label> = Vec::new();
        for a in &short {
            for b in &long {
                let label = a.joined(b, self.ground.gamma);
                if !labels
                    .first()
                    .is_some_and(|it| self.pruner.beats(it, &label))
                {
                    labels.push(label);
                }
            }
        }
        self.pruned(&labels)
    }

    /// Adds a section's load and ties to what hangs from its far node, and passes its far device.
    fn at_node(&mut self, section: usize, below: Option<Vec<Label>>) -> Vec<Label> {
        let ground = self.ground;
        let node = SectionId(section).node();
        let load = Label::of(Open {
            dark: ground.weights[section],
            ..Open::default()
        });
        let mut labels = below.unwrap_or_else(|| vec![Label::of(Open::default())]);
        for label in &mut labels {
            *label = label.joined(&load, ground.gamma);
        }
        let first = ground.ends.partition_point(|end| end.point < node);
        for end in ground.ends[first..]
            .iter()
            .take_while(|it| it.point == node)
        {
            labels = self.join(labels, self.tie_options(end), node);
        }
        for &(_, shift) in ground.rings.iter().filter(|ring| ring.0 == node) {
            labels.retain(|it| (it.rings >> shift) & 3 == (it.rings >> (shift + 2)) & 3);
            for label in &mut labels {
                label.rings &= !(15 << shift);
            }
        }
        for label in &mut labels {
            label.end_ties_at(node, ground.under[node]);
            *label = self.behind(*label, node, ground.gates[node], false);
        }
        labels
    }

    fn tie_options(&self, end: &TieEnd) -> Vec<Label> {
        let with = |control: Option<_>| Label {
            reach: PerStage::from_fn(|stage: Stage| {
                let closes =
                    self.ground.is_used[stage] && control.is_some_and(|it| stage.closes(it));
                if closes { end.meeting as u32 } else { NO_TIE }
            }),
            ..Label::of(Open::default())
        };
        let mut options = vec![with(end.control)];
        for &(offer, control) in &end.offers {
            let mut label = with(Some(control));
            self.buy(
                &mut label,
                offer,
                if end.meeting == GRID { 1.0 } else { 0.5 },
            );
            label.rings = end.shift.map_or(0, |it| (options.len() as u32) << it);
            options.push(label);
        }
        options
    }

    /// Adds a section's line, as it is or rebuilt, and each choice of devices at its supply end.
    fn at_line(&mut self, section: usize, below: Vec<Label>) -> Vec<Label> {
        let ground = self.ground;
        let site = &ground.sites[section];
        let line = SectionId(section).line();
        let mut lines = vec![Label::of(site.line)];
        if let Some((offer, open)) = site.rebuilt {
            lines.push(Label::of(open));
            self.buy(&mut lines[1], offer, 1.0);
        }
        let has_indicator = self.part.layout.sections[section].indicator;
        let mut labels = Vec::new();
        for label in &below {
            for own in &lines {
                let mut label = label.joined(own, ground.gamma);
                self.settle(&mut label);
                let kept = [(None, ground.gates[line])].into_iter();
                for (offer, device) in kept.chain(site.devices.iter().map(|it| (Some(it.0), it.1)))
                {
                    let mut label = label;
                    if let Some(offer) = offer {
                        if !self.may_add(&label, line, device) {
                            continue;
                        }
                        self.buy(&mut label, offer, 1.0);
                    }
                    labels.push(self.behind(label, line, device, has_indicator));
                    if let Some(indicator) = site.indicator.filter(|_| !device.bounds_search()) {
                        self.settle(&mut label);
                        self.buy(&mut label, indicator, 1.0);
                        labels.push(self.behind(label, line, device, true));
                    }
                }
            }
        }
        let parent = self.part.network.tree.parent[line];
        if parent == GRID {
            for label in &mut labels {
                (label.reach, label.reclosers) = (PerStage([NO_TIE; 4]), 0);
            }
        }
        self.look_at(parent, ground.under[line]);
        self.pruned(&labels)
    }

    fn may_add(&self, label: &Label, line: usize, device: Device) -> bool {
        let on_path = (label.reclosers + self.ground.reclosers_above[line]) as usize;
        match device {
            Device::Recloser => self.part.reclosers_in_series.is_none_or(|it| on_path < it),
            Device::Fuse => label.reclosers == 0,
            _ => true,
        }
    }

    fn behind(&self, label: Label, point: usize, device: Device, has_indicator: bool) -> Label {
        let reclosers = label.reclosers + u32::from(device == Device::Recloser);
        Label {
            reclosers: reclosers.min(self.ground.most_reclosers),
            ..label.behind(device, has_indicator, self.ground.under[point])
        }
    }

    fn choice(&self, label: &Label) -> Choice {
        let count = self.part.offers.len();
        let mut offers = Vec::new();
        let mut pending = vec![label.trails[0]];
        while let Some(trail) = pending.pop() {
            match trail as usize {
                0 => {}
                offer if offer <= count => offers.push(offer - 1),
                join => pending.extend(self.joins[join - count - 1]),
            }
        }
        // A tie within the feeder is bought at both ends. Its offers come in rising order of merit.
        let slot = |offer: &usize| self.part.offers[*offer].measure.slot();
        offers.sort_unstable_by(|a, b| b.cmp(a));
        offers.dedup_by(|a, b| matches!(slot(a), Slot::Tie(_)) && slot(a) == slot(b));
        offers.reverse();
        Choice {
            money: label.money,
            value: label.value + self.ground.constant,
            offers,
        }
    }
}
