//! What every search works on: the layout being tried, its cost, and the count of work done.

use super::cost::{CostModel, GeneralModel, RecloserModel, Unfit, ZoneModel};
use super::effort::Effort;
use super::sites::{Region, SiteId};
use super::trial::{Item, Trial};
use super::{Plan, Problem};
use crate::feeder::schedule::Sustained;

pub struct SearchState<'a> {
    /// Changed only by [`Self::with`], which keeps `model` in step with it.
    trial: Trial<'a>,
    model: ZoneModel,
    /// Room for [`Self::cost_from`].
    pending_tops: Vec<SiteId>,
    pub regions: Vec<Region>,
    /// The part of the objective that no device changes: the loads' own transformers.
    pub fixed_cost: f64,
    pub effort: Effort<'a>,
}

impl<'a> SearchState<'a> {
    pub fn new(problem: Problem<'a>, effort: Effort<'a>) -> Result<Self, Unfit> {
        let trial = Trial::new(problem);
        let transformer = Sustained::of_own_transformer(problem.network, problem.practice);
        let whole_weight = problem
            .objective
            .weight(problem.network.transformer_load(), trial.whole_load);
        Ok(Self {
            model: ZoneModel::new(&trial)?,
            pending_tops: Vec::new(),
            regions: trial.sites.regions(),
            fixed_cost: whole_weight * problem.objective.count(transformer),
            trial,
            effort,
        })
    }

    pub fn trial(&self) -> &Trial<'a> {
        &self.trial
    }

    /// The model, with what it found in the zone that was costed last.
    pub fn model(&self) -> &ZoneModel {
        &self.model
    }

    pub fn recloser_places(&self) -> usize {
        self.regions.iter().map(|region| region.places.len()).sum()
    }

    /// Counts the work of finding which `count` places give a point of a curve. Says whether there
    /// is still work left.
    pub fn affords_retracing(&mut self, count: usize) -> bool {
        self.effort
            .spend_overhead(count + 1, self.trial.problem.candidates.len());
        !self.effort.is_used_up()
    }

    /// Adds the items, none of which may be there already, for as long as `act` takes.
    pub fn with<T>(&mut self, items: &[Item], act: impl FnOnce(&mut Self) -> T) -> T {
        for &item in items {
            self.trial.add(item);
            self.tell_model(item);
        }
        let result = act(self);
        for &item in items {
            self.trial.remove(item);
            self.tell_model(item);
        }
        result
    }

    #[inline]
    fn tell_model(&mut self, changed: Item) {
        if let Item::Tie(tie) = changed {
            self.model.set_control(tie, self.trial.control(tie));
        }
    }

    /// What the faults in the zone under `top` add to the objective.
    pub fn zone_cost(&mut self, top: SiteId) -> f64 {
        let cost = self.model.zone_cost(&self.trial, top);
        self.spend_on_zone();
        cost
    }

    fn spend_on_zone(&mut self) {
        self.effort.spend(self.model.survey().sites.len() + 1);
    }

    /// The cost of the zone under `top`, and of those under every added recloser down to the
    /// existing ones.
    pub fn cost_from(&mut self, top: SiteId) -> f64 {
        let mut cost = 0.0;
        self.pending_tops.push(top);
        while let Some(top) = self.pending_tops.pop() {
            cost += self.zone_cost(top);
            self.pending_tops.extend(&self.model.survey().added_below);
        }
        cost
    }

    /// The objective of the layout being tried, by the fast model.
    pub fn total(&mut self) -> f64 {
        let mut zones = 0.0;
        for top in self.trial.zone_tops() {
            zones += self.zone_cost(top);
        }
        self.fixed_cost + zones
    }

    /// The objective with these items, by the general evaluator. It is not counted as work.
    pub fn evaluate(&mut self, items: &[Item]) -> f64 {
        self.with(items, |state| GeneralModel.objective(&state.trial))
    }

    /// The model for the tree programme, for a region in which no recloser is being tried.
    pub fn recloser_model(&mut self, sites: &[SiteId]) -> Result<RecloserModel, Unfit> {
        let model = RecloserModel::new(&self.trial, &mut self.model, sites)?;
        self.spend_on_zone();
        Ok(model)
    }

    pub fn plan_of(&mut self, items: &[Item]) -> Plan {
        self.with(items, |state| state.trial.added())
    }
}
