//! What a group of ties feeds at each stage, for each way in which they can work or fail.
//!
//! **Method.** The dispatcher's work is replayed. When it comes to a tie that may fail, the replay
//! branches in two. So a tie that is never needed makes no case, and n spare ties make n + 1 cases,
//! not 2ⁿ. The likeliest branches are followed first. Past [`MAX_BRANCHES`], the ties that a branch
//! has not yet tried count as failed, which errs on the cautious side.
//!
//! **Several limited ties.** Those that already feed something go first, and then the largest. Each
//! takes its best set among the blocks that are still dark, so no block is fed twice and no tie is
//! overloaded. What a limited tie feeds is passed on through unlimited ties, within its capacity,
//! but never through another limited one. At most [`MAX_LIMITED_TIES`] are tried for one island.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::NEGLIGIBLE;
use super::area::{Area, AreaId};
use super::blocks::Blocks;
use super::islands::{End, Island, Role, Span};
use super::pickup::{Pickup, Request};
use crate::feeder::indices::surplus;
use crate::feeder::stage::PerStage;
use crate::feeder::{Device, Network, Stage};

pub const MAX_BRANCHES: usize = 256;
pub const MAX_LIMITED_TIES: usize = 8;

/// One way in which a group's ties work or fail.
#[derive(Clone, Debug, Default)]
pub struct Branch {
    pub chance: f64,
    pub fed: PerStage<Vec<AreaId>>,
    pub shortfalls: Vec<Shortfall>,
}

/// A working tie that could not take all that it reached.
#[derive(Clone, Debug)]
pub struct Shortfall {
    pub tie: usize,
    pub stage: Stage,
    pub islands: Vec<AreaId>,
    /// Those of their customers whom no tie feeds.
    pub customers: f64,
}

/// Works out transfers, and remembers them, since many faults share one.
pub struct Dispatcher<'a> {
    network: &'a Network,
    gates: &'a [Device],
    customers_under: Vec<f64>,
    /// By stage, once a limited tie needs them.
    blocks: PerStage<Option<Blocks>>,
    pub areas: Vec<Area>,
    pub transfers: Vec<Vec<Branch>>,
    known_islands: FxHashMap<Island, AreaId>,
    known_pickups: FxHashMap<(usize, Request), (AreaId, usize)>,
    known_transfers: FxHashMap<Vec<Role>, usize>,
    ties_may_fail: bool,
    pub is_thinned: bool,
    pub has_untried_ties: bool,
    /// As `Cases::work`.
    pub work: usize,
}

/// Whether each tie that has been tried works.
type Luck = Vec<(usize, bool)>;

/// A replay has come to this tie, and must know whether it works.
struct Untried(usize);

/// The state of one replay.
struct Replay<'r> {
    roles: &'r [Role],
    luck: &'r Luck,
    is_last: bool,
    has_given_up: bool,
    /// By the tie: what each limited one feeds.
    held: BTreeMap<usize, AreaId>,
    branch: Branch,
}

impl<'a> Dispatcher<'a> {
    pub fn new(network: &'a Network, gates: &'a [Device], ties_may_fail: bool) -> Self {
        Self {
            network,
            gates,
            customers_under: network.sum_under(|it| network.sections()[it].load.customers),
            blocks: PerStage::default(),
            areas: Vec::new(),
            transfers: Vec::new(),
            known_islands: FxHashMap::default(),
            known_pickups: FxHashMap::default(),
            known_transfers: FxHashMap::default(),
            ties_may_fail,
            is_thinned: false,
            has_untried_ties: false,
            work: 0,
        }
    }

    /// The place in `transfers` of the group's branches. Their chances add up to 1.
    pub fn transfer(&mut self, roles: Vec<Role>) -> usize {
        self.work += 30 * roles.len();
        if let Some(&known) = self.known_transfers.get(&roles) {
            return known;
        }
        let mut branches = Vec::new();
        // In rising order of chance.
        let mut pending = vec![(1.0, Luck::new())];
        while let Some((chance, luck)) = pending.pop() {
            self.work += 60 * roles.len();
            let is_full = branches.len() + pending.len() + 1 >= MAX_BRANCHES;
            let mut replay = Replay {
                roles: &roles,
                luck: &luck,
                is_last: is_full || chance < NEGLIGIBLE,
                has_given_up: false,
                held: BTreeMap::new(),
                branch: Branch {
                    chance,
                    ..Branch::default()
                },
            };
            let mut stages = Stage::SWITCHING.into_iter();
            match stages.try_for_each(|stage| self.restore(&mut replay, stage)) {
                Ok(()) => {
                    self.has_untried_ties |= replay.has_given_up && chance >= NEGLIGIBLE;
                    branches.push(replay.branch);
                }
                Err(Untried(tie)) => {
                    let success = self.network.details().tie(tie).success;
                    for (works, share) in [(true, success), (false, 1.0 - success)] {
                        let place = pending.partition_point(|it| it.0 < chance * share);
                        let luck = [&luck[..], &[(tie, works)]].concat();
                        pending.insert(place, (chance * share, luck));
                    }
                }
            }
        }
        self.transfers.push(branches);
        self.known_transfers.insert(roles, self.transfers.len() - 1);
        self.transfers.len() - 1
    }

    fn works(&self, replay: &mut Replay, tie: usize) -> Result<bool, Untried> {
        let success = self.network.details().tie(tie).success;
        if success >= 1.0 || !self.ties_may_fail {
            Ok(true)
        } else if let Some(&(_, works)) = replay.luck.iter().find(|it| it.0 == tie) {
            Ok(works)
        } else if success <= 0.0 || replay.is_last {
            replay.has_given_up |= success > 0.0;
            Ok(false)
        } else {
            Err(Untried(tie))
        }
    }

    fn restore(&mut self, replay: &mut Replay, stage: Stage) -> Result<(), Untried> {
        let live = self.reach(replay, stage, Vec::new(), true)?;
        let limited = self.limited_ties(replay, stage, &live);
        replay
            .held
            .retain(|tie, _| limited.iter().any(|(it, _)| it == tie));
        let mut parts = Vec::new();
        for (tie, end) in limited {
            if self.works(replay, tie)? {
                let part = self.reach(replay, stage, vec![end.island], false)?;
                let links = self.links(replay, stage, &part)?;
                let others = replay.held.iter().filter(|(other, _)| **other != tie);
                let request = Request {
                    tie,
                    end,
                    held: replay.held.get(&tie).copied(),
                    taken: others.map(|(_, &area)| area).collect(),
                    links,
                };
                replay.held.insert(tie, self.pick_up(stage, request));
                parts.push((tie, part));
            }
        }
        for (tie, part) in &parts {
            let islands: Vec<AreaId> = part.iter().map(|&it| self.area_of(it)).collect();
            let sharing = parts.iter().filter(|(_, other)| other.contains(&part[0]));
            let fed: Vec<AreaId> = sharing.map(|(other, _)| replay.held[other]).collect();
            let customers = surplus(self.customers(&islands), self.customers(&fed));
            replay.branch.shortfalls.push(Shortfall {
                tie: *tie,
                stage,
                islands,
                customers,
            });
        }
        let whole = live.into_iter().map(|island| self.area_of(island));
        replay.branch.fed[stage] = whole.chain(replay.held.values().copied()).collect();
        Ok(())
    }

    /// The islands that unlimited ties join to those given and, if so asked, to the supply.
    fn reach(
        &self,
        replay: &mut Replay,
        stage: Stage,
        mut islands: Vec<Island>,
        from_supply: bool,
    ) -> Result<Vec<Island>, Untried> {
        loop {
            let count = islands.len();
            for role in replay.roles.iter().filter(|role| !role.is_limited) {
                let span = role.spans[stage as usize];
                if (from_supply || matches!(span, Span::Between(_)))
                    && let Some(end) = dark_end(span, &islands)
                    && self.works(replay, role.tie)?
                {
                    islands.push(end.island);
                }
            }
            if islands.len() == count {
                return Ok(islands);
            }
        }
    }

    /// The working, unlimited ties that have both ends in `part`.
    fn links(
        &self,
        replay: &mut Replay,
        stage: Stage,
        part: &[Island],
    ) -> Result<Vec<[End; 2]>, Untried> {
        let mut links = Vec::new();
        for role in replay.roles.iter().filter(|role| !role.is_limited) {
            let Span::Between(ends) = role.spans[stage as usize] else {
                continue;
            };
            // A tie within one island stays open, since it would close a loop.
            if ends.iter().all(|end| part.contains(&end.island))
                && ends[0].island != ends[1].island
                && self.works(replay, role.tie)?
            {
                links.push(ends);
            }
        }
        Ok(links)
    }

    /// Those that have supply on one side only, in the order in which they are tried.
    fn limited_ties(&self, replay: &Replay, stage: Stage, live: &[Island]) -> Vec<(usize, End)> {
        let limited = replay.roles.iter().filter(|role| role.is_limited);
        let with_end = |role: &Role| Some((role.tie, dark_end(role.spans[stage as usize], live)?));
        let mut ties: Vec<(usize, End)> = limited.filter_map(with_end).collect();
        ties.sort_by_key(|&(tie, _)| {
            // The bits of numbers that are not negative are in the same order as the numbers.
            let capacity = self.network.details().tie(tie).capacity_kw;
            let size = capacity.map(|kw| (kw + 0.0).to_bits());
            Reverse((replay.held.contains_key(&tie), size))
        });
        let mut counts = BTreeMap::<Island, usize>::new();
        ties.retain(|(tie, end)| {
            let count = counts.entry(end.island).or_default();
            *count += 1;
            *count <= MAX_LIMITED_TIES || replay.held.contains_key(tie)
        });
        ties
    }

    fn pick_up(&mut self, stage: Stage, request: Request) -> AreaId {
        // The two manual stages have the same blocks.
        let stage = match stage {
            Stage::Transfer => Stage::Manual,
            other => other,
        };
        // A pickup that never came near its island's top is the same for every fault further up.
        let top = request.end.island.top;
        let mut anywhere = (stage as usize, request.clone());
        anywhere.1.end.island.top = 0;
        let exactly = (stage as usize, request);
        let far_below = self.known_pickups.get(&anywhere).filter(|it| it.1 > top);
        if let Some(&(area, _)) = far_below.or_else(|| self.known_pickups.get(&exactly)) {
            return area;
        }
        let network = self.network;
        let request = &exactly.1;
        let capacity_kw = network.details().tie(request.tie).capacity_kw;
        let blocks =
            self.blocks[stage].get_or_insert_with(|| Blocks::new(network, self.gates, stage));
        let capacity_kw = capacity_kw.unwrap_or_default();
        let pickup = Pickup::new(&network.tree, blocks, &self.areas, request, capacity_kw);
        self.work += pickup.work;
        self.is_thinned |= pickup.is_thinned;
        self.areas.push(pickup.area);
        let area = self.areas.len() - 1;
        let is_far_below = pickup.highest > top && request.links.is_empty();
        let key = if is_far_below { anywhere } else { exactly };
        self.known_pickups.insert(key, (area, pickup.highest));
        area
    }

    fn area_of(&mut self, island: Island) -> AreaId {
        *self.known_islands.entry(island).or_insert_with(|| {
            self.areas.push(Area {
                tops: vec![island.top],
                holes: Vec::from_iter(island.hole),
            });
            self.areas.len() - 1
        })
    }

    fn customers(&self, areas: &[AreaId]) -> f64 {
        let customers = |&area: &AreaId| self.areas[area].total(&self.customers_under);
        areas.iter().map(customers).sum()
    }
}

/// The end that a tie would feed: its other end has supply, or is in one of the `fed` islands.
fn dark_end(span: Span, fed: &[Island]) -> Option<End> {
    let is_fed = |end: End| fed.contains(&end.island);
    match span {
        Span::FromSupply(end) if !is_fed(end) => Some(end),
        Span::Between([a, b]) if is_fed(a) != is_fed(b) => Some(if is_fed(a) { b } else { a }),
        _ => None,
    }
}
