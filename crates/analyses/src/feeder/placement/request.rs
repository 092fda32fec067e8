//! What the user asks of which feeder.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Settings};
use gridrel_core::msg;
use gridrel_core::progress::Watcher;
use gridrel_models::feeder::placement::Objective;
use gridrel_models::feeder::plan::{self, Brief, Offer};
use gridrel_models::feeder::{Layout, Practice};

use super::measures::{self, Measures};
use super::spec::*;
use crate::feeder::network::Feeder;
use crate::feeder::spec::{INDICATOR_MODEL, KWH_PRICE, TARGET, practice};
use crate::feeder::{Compared, calibration, outlay};
use crate::money::Money;

pub struct Request<'a> {
    pub feeder: Feeder<'a>,
    pub settings: &'a Settings<'a>,
    /// The place of `start` among the study's layouts.
    pub start_index: usize,
    pub start: Layout,
    pub practice: Practice,
    pub goal: Goal,
    pub aim: Aim,
    pub measures: Measures,
    pub money: Money,
    /// For each section, whether it may take a measure.
    pub candidates: Vec<bool>,
    pub offers: Vec<Offer>,
    /// What was logged before the search, for a result that is shown before its end.
    pub log: Log,
    pub watcher: &'a dyn Watcher,
}

impl<'a> Request<'a> {
    pub fn read(input: &'a Input<'a>, log: &mut Log) -> Option<Self> {
        let settings = &input.settings;
        let goal = GOAL.of_settings(settings);
        // A budget that is refused reads as empty, and has its own message.
        if goal == Goal::Budget && !settings.is_given(&BUDGET) && !log.has_error() {
            log.error(Place::setting(BUDGET.key), msg!("budget-needed"));
        }
        let mut feeder = Feeder::read(input, measures::may_build_ties(goal, settings), log)?;
        let start_index = feeder.layouts.chosen(settings, log)?;
        let aim = read_aim(goal, &feeder, settings, log);
        feeder.is_priced |= aim == Aim::Damage;
        let measures = Measures::read(goal, settings, &feeder, log);
        let indicator_model = if settings.is_given(&INDICATOR_MODEL.field) {
            INDICATOR_MODEL.of_settings(settings)
        } else {
            goal.usual_indicator_model()
        };
        let practice = practice(settings, indicator_model);
        calibration::apply(&mut feeder, input, &practice, log)?;
        feeder.start_from(start_index);
        let start = feeder.layout(start_index);
        let candidates = candidates(&feeder, settings);
        let mut catalogue = measures.catalogue(settings, &feeder);
        if goal == Goal::Count && settings.number(&INDICATORS) == 0.0 {
            catalogue.indicator = None;
        }
        Some(Self {
            offers: catalogue.offers(&feeder.network, &start, &candidates),
            money: money(&feeder, settings),
            feeder,
            settings,
            start_index,
            start,
            practice,
            goal,
            aim,
            measures,
            candidates,
            log: log.clone(),
            watcher: input.watcher,
        })
    }

    /// For the planner, which may spend this share of the study's effort.
    pub fn brief(&self, share: f64) -> Brief<'_> {
        let aim = match self.aim {
            Aim::Index(objective) => plan::Aim::Index(objective),
            Aim::Damage => plan::Aim::Damage(&self.feeder.tariff),
        };
        let network = &self.feeder.network;
        let mut brief = Brief::new(network, &self.start, &self.practice, aim, &self.offers);
        brief.reclosers_in_series = self.reclosers_in_series();
        brief.effort = share * self.settings.number(&EFFORT);
        brief
    }

    pub fn start_name(&self) -> &str {
        self.feeder.layouts.names.get(self.start_index)
    }

    pub fn reclosers_in_series(&self) -> Option<usize> {
        let most = self.settings.optional(&RECLOSERS_IN_SERIES);
        most.map(|most| most as usize)
    }

    /// The numbers of reclosers and of indicators that [`Goal::Count`] asks for.
    pub fn counts(&self) -> [usize; 2] {
        [&RECLOSERS, &INDICATORS].map(|field| self.settings.number(field) as usize)
    }

    pub fn target_min(&self) -> f64 {
        self.settings.number(&TARGET)
    }

    /// Whether the goal is a target that the network as a whole must meet.
    pub fn is_for_network(&self) -> bool {
        self.goal == Goal::Target && !self.is_for_each_feeder()
    }

    pub fn is_for_each_feeder(&self) -> bool {
        self.goal == Goal::Target && TARGET_FOR.of_settings(self.settings) == TargetFor::EachFeeder
    }

    pub(in crate::feeder) fn objective_of(&self, layout: &Compared) -> f64 {
        match self.aim {
            Aim::Index(objective) => objective.of(&layout.indices),
            Aim::Damage => layout.damage_per_year.unwrap_or(0.0),
        }
    }
}

/// The defaults are in hryvnias, but a price of the user's own may be in any currency.
fn money(feeder: &Feeder, settings: &Settings) -> Money {
    let money = Money::of(settings);
    let has_own_prices = outlay::has_own_prices(settings)
        || settings.is_given(&KWH_PRICE)
        || !feeder.tariff.curves.is_empty()
        || feeder.ties.iter().any(|tie| tie.price.is_some());
    if has_own_prices {
        money
    } else {
        money.or_hryvnias()
    }
}

fn read_aim(goal: Goal, feeder: &Feeder, settings: &Settings, log: &mut Log) -> Aim {
    let here = || Place::setting(OBJECTIVE.field.key);
    let chosen = OBJECTIVE.of_settings(settings);
    let aim = match goal {
        Goal::Count | Goal::Budget => chosen,
        Goal::Target => Aim::SAIDI,
        Goal::Value => Aim::Damage,
    };
    if aim != chosen && goal == Goal::Target {
        log.note(here(), msg!("target-is-saidi"));
    } else if aim != chosen && settings.is_given(&OBJECTIVE.field) {
        log.note(here(), msg!("value-is-damage"));
    }
    match aim {
        _ if feeder.has_kw => {}
        Aim::Index(Objective::Ens) => log.error(here(), msg!("ens-needs-load")),
        Aim::Damage if goal == Goal::Value => {
            log.error(Place::setting(GOAL.field.key), msg!("value-needs-load"));
        }
        Aim::Damage => log.error(here(), msg!("damage-needs-load")),
        Aim::Index(_) => {}
    }
    aim
}

fn candidates(feeder: &Feeder, settings: &Settings) -> Vec<bool> {
    let anywhere = CANDIDATES.of_settings(settings) == Candidates::All;
    let sections = feeder.network.sections().iter().zip(&feeder.candidates);
    sections
        .map(|(section, &is_marked)| is_marked && (anywhere || section.trunk))
        .collect()
}
