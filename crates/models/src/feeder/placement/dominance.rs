//! Indicators within one search zone, by dynamic programming with dominance. Exact.
//!
//! **Problem.** Cut a tree at k places so that Σ W·h(z) over the pieces is least. z is a piece's
//! length, W its weight, and h rises and is concave (see [`PatrolModel`]).
//!
//! **Recurrence.** A *label* describes one way to cut a subtree: the z and W of the piece that is
//! still open at its top, and the cost C of the pieces already closed. From the leaves up, for each
//! count of indicators:
//!
//! ```text
//! a site alone:        (z, W, 0)
//! an indicator on it:  (0, 0, the least C + W·h(z)), at a count that is one higher
//! joining its parent:  (z₁ + z₂, W₁ + W₂, C₁ + C₂), for every pair of labels
//! ```
//!
//! **Why it is right.** The rest of the tree can only add some length and weight to the open piece.
//! A label is dropped only if another, with the same count, is no worse whatever is added. So a
//! best way to cut the whole zone always survives.
//!
//! **Cost.** The number of labels has no useful bound, though it is small in practice. The method
//! gives up when they pass a limit, or when its work runs out.
//!
//! **Example.** Five sections in a line each have z = 1 and W = 1, and h(z) = z. Uncut, they cost
//! 5 × 5 = 25. With one indicator in the last two sections, the labels there are (0, 0, 4) and
//! (1, 1, 1). Both are kept: the second is better if nothing more joins the open piece, and the
//! first if the other three sections do. It then gives the best, 4 + 3 × 3 = 13.

use super::bound::Choice;
use super::cost::PatrolModel;
use super::sites::{SiteId, position};
use super::state::SearchState;
use super::trial::Item;

/// The limit on the labels made by one join, and on the entries of the [`Arena`].
const MAX_LABELS: usize = 3_000_000;

/// One way to cut a subtree.
#[derive(Clone, Copy, Default)]
struct Label {
    /// The length and the weight of the piece that is still open at its top.
    km: f64,
    weight: f64,
    /// The cost of the pieces that are cut off.
    closed: f64,
    /// Its indicators: two entries of the [`Arena`].
    cuts: [usize; 2],
}

impl Label {
    /// If the open piece ends here.
    fn cost(&self, model: &PatrolModel) -> f64 {
        self.closed + model.piece_cost(self.weight, self.km)
    }
}

fn cheapest(labels: &[Label], model: &PatrolModel) -> Option<Label> {
    let by_cost = |a: &Label, b: &Label| a.cost(model).total_cmp(&b.cost(model));
    labels.iter().copied().min_by(by_cost)
}

/// Sets of indicators, which labels share. An entry is a site or none, with two earlier entries.
struct Arena(Vec<(Option<SiteId>, [usize; 2])>);

/// The entry for the empty set.
const NO_CUTS: usize = 0;

impl Arena {
    fn new() -> Self {
        Self(vec![(None, [NO_CUTS; 2])])
    }

    /// Stores a set, and gives it in the form of [`Label::cuts`].
    fn add(&mut self, site: Option<SiteId>, cuts: [usize; 2]) -> [usize; 2] {
        self.0.push((site, cuts));
        [self.0.len() - 1, NO_CUTS]
    }

    fn items(&self, cuts: [usize; 2]) -> Vec<Item> {
        let mut items = Vec::new();
        let mut pending = cuts.to_vec();
        while let Some(entry) = pending.pop() {
            if entry != NO_CUTS {
                let (site, below) = self.0[entry];
                items.extend(site.map(Item::Indicator));
                pending.extend(below);
            }
        }
        items
    }
}

struct Subtree {
    /// By the number of added indicators.
    labels: Vec<Vec<Label>>,
    /// Its whole length and weight.
    km: f64,
    weight: f64,
}

impl Subtree {
    fn of_site(km: f64, weight: f64) -> Self {
        let label = Label {
            km,
            weight,
            ..Label::default()
        };
        Self {
            labels: vec![vec![label]],
            km,
            weight,
        }
    }

    /// For each count, the best label once an indicator at the top closes the open piece.
    fn closed(&self, model: &PatrolModel) -> Vec<Label> {
        let close = |labels: &Vec<Label>| {
            let best = cheapest(labels, model).unwrap_or_default();
            Label {
                closed: best.cost(model),
                cuts: best.cuts,
                ..Label::default()
            }
        };
        self.labels.iter().map(close).collect()
    }

    fn label_count(&self) -> usize {
        self.labels.iter().map(Vec::len).sum()
    }

    /// Leaves each label with one entry of the arena, so that a joined label can hold two.
    fn pack_cuts(&mut self, arena: &mut Arena) {
        for label in self.labels.iter_mut().flatten() {
            if label.cuts[1] != NO_CUTS {
                label.cuts = arena.add(None, label.cuts);
            }
        }
    }

    /// Pairs every label with every label of `below`. Both must have their cuts packed.
    fn join(&mut self, below: &Self, max_count: usize) {
        let counts = (self.labels.len() + below.labels.len() - 1).min(max_count + 1);
        let mut joined = vec![Vec::new(); counts];
        for (count, firsts) in self.labels.iter().enumerate() {
            for first in firsts {
                for (labels, seconds) in joined[count..].iter_mut().zip(&below.labels) {
                    labels.extend(seconds.iter().map(|second| Label {
                        km: first.km + second.km,
                        weight: first.weight + second.weight,
                        closed: first.closed + second.closed,
                        cuts: [first.cuts[0], second.cuts[0]],
                    }));
                }
            }
        }
        self.labels = joined;
        self.km += below.km;
        self.weight += below.weight;
    }
}

/// The best choice for each count from 0 to `max_count`, scored by Σ W·h(z). `None` if that would
/// take more than `max_work`, or too much memory.
pub fn solve(
    state: &mut SearchState,
    model: &PatrolModel,
    max_count: usize,
    max_work: u64,
) -> Option<Vec<Choice>> {
    let deadline = state.effort.spent + max_work;
    let whole_weight: f64 = model.weights.iter().sum();
    let mut subtrees = Vec::with_capacity(model.sites.len());
    for (&site, &weight) in model.sites.iter().zip(&model.weights) {
        subtrees.push(Subtree::of_site(
            state.trial().sites[site].reduced_km,
            weight,
        ));
    }
    let mut arena = Arena::new();
    for &id in model.sites[1..].iter().rev() {
        let site = state.trial().sites[id];
        let mut below = subtrees.pop()?;
        if site.has_indicator {
            below.labels = below
                .closed(model)
                .into_iter()
                .map(|label| vec![label])
                .collect();
        } else if site.takes_indicator {
            let closed = below.closed(model);
            below
                .labels
                .resize((closed.len() + 1).min(max_count + 1), Vec::new());
            for (labels, label) in below.labels[1..].iter_mut().zip(closed) {
                let cuts = arena.add(Some(id), label.cuts);
                labels.push(Label { cuts, ..label });
            }
        }

        let above = &mut subtrees[position(model.sites, site.parent)];
        above.pack_cuts(&mut arena);
        below.pack_cuts(&mut arena);
        let pairs = above.label_count().saturating_mul(below.label_count());
        if pairs >= MAX_LABELS || arena.0.len() >= MAX_LABELS {
            return None;
        }
        above.join(&below, max_count);

        let rest_km = (model.whole_km - above.km).max(0.0);
        let rest_weight = (whole_weight - above.weight).max(0.0);
        for labels in &mut above.labels {
            let most = usize::try_from(state.effort.left().saturating_mul(4)).unwrap_or(usize::MAX);
            let comparisons = drop_dominated(labels, rest_km, rest_weight, model, most);
            state.effort.spend(comparisons / 4);
            if state.effort.has_reached(deadline) {
                return None;
            }
        }
    }
    let choice = |labels: &Vec<Label>| {
        let best = cheapest(labels, model)?;
        Some(Choice {
            items: arena.items(best.cuts),
            score: best.cost(model),
        })
    };
    subtrees[0].labels.iter().map(choice).collect()
}

/// A label, with h of its open piece if none of the rest of the zone joins it, and if all does.
#[derive(Clone, Copy)]
struct Candidate {
    label: Label,
    least_km: f64,
    most_km: f64,
}

impl Candidate {
    fn least_cost(&self) -> f64 {
        self.label.closed + self.label.weight * self.least_km
    }

    /// If a length z′ and a weight W′ join the open piece, label a costs more than label b by
    ///
    /// ```text
    /// (Ca − Cb) + (Wa − Wb)·h(za + z′) + (Wb + W′)·(h(za + z′) − h(zb + z′))
    /// ```
    ///
    /// Each term is taken at its worst. As h is concave, the last difference shrinks as z′ grows.
    fn dominates(&self, other: &Self, rest_weight: f64) -> bool {
        let a = &self.label;
        let b = &other.label;
        let worst_km = if a.weight > b.weight {
            self.most_km
        } else {
            self.least_km
        };
        let by_weight = (a.weight - b.weight) * worst_km;
        let by_length = if a.km > b.km {
            (b.weight + rest_weight) * (self.least_km - other.least_km)
        } else {
            b.weight * (self.most_km - other.most_km)
        };
        a.closed - b.closed + by_weight + by_length <= 1e-14 * self.least_cost()
    }
}

/// Drops each label that another dominates, however much of the rest of the zone joins the open
/// piece. Gives the number of comparisons, with 8 for sorting each label. It stops at `most` of
/// them, and the labels are then of no use.
fn drop_dominated(
    labels: &mut Vec<Label>,
    rest_km: f64,
    rest_weight: f64,
    model: &PatrolModel,
    most: usize,
) -> usize {
    let candidate = |label: Label| Candidate {
        label,
        least_km: model.searched_km(label.km),
        most_km: model.searched_km(label.km + rest_km),
    };
    let mut candidates: Vec<Candidate> = labels.drain(..).map(candidate).collect();
    candidates.sort_by(|a, b| a.least_cost().total_cmp(&b.least_cost()));
    let mut comparisons = 8 * candidates.len();
    let mut kept: Vec<Candidate> = Vec::new();
    for next in candidates {
        if comparisons >= most {
            break;
        }
        let dominates = |earlier: &Candidate| earlier.dominates(&next, rest_weight);
        match kept.iter().rev().position(dominates) {
            Some(passed) => comparisons += passed + 1,
            None => {
                comparisons += kept.len();
                kept.push(next);
            }
        }
    }
    labels.extend(kept.iter().map(|candidate| candidate.label));
    comparisons
}
