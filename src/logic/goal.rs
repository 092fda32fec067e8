//! The goal of a placement and its measures: where their settings stand, and the edits to them.

use gridrel_study::Study;
use gridrel_study::analyses::feeder::{PLACEMENT, chosen_measures, measure_keys, setting_applies};
use gridrel_study::input::read_choice;
use gridrel_study::spec::Field;

pub const GOAL: &str = "goal";
pub const MEASURES: &str = "measures";
const BUDGET: &str = "budget";
const OBJECTIVE: &str = "objective";
const INDICATOR_MODEL: &str = "indicator_model";
const AUTOMATE_TIES: &str = "automate_ties";
const AUTOMATIC_TIE: &str = "automatic_tie";

/// Where the page shows a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    WithGoal,
    /// Beside a measure's tick box.
    WithMeasure,
    /// In its group, under the tables.
    InGroup,
    /// It does not bear on this goal and these measures.
    Nowhere,
}

pub fn field(key: &str) -> Option<&'static Field> {
    PLACEMENT.all_settings().find(|field| field.key == key)
}

/// The word that a setting stands for. `None` if what is typed is none of its words.
fn word(study: &Study, key: &str) -> Option<&'static str> {
    let field = field(key)?;
    match study.setting(key) {
        Some(typed) => read_choice(field, typed.trim()),
        None => field.default,
    }
}

pub fn of(study: &Study) -> Option<&'static str> {
    word(study, GOAL)
}

/// The one measure that a setting belongs to, such as the measure of a price.
pub fn measure_of(key: &str) -> Option<&'static str> {
    let mut owners = measure_keys().filter(|measure| {
        let mut study = Study::new(PLACEMENT.key);
        study.set(GOAL, BUDGET);
        study.set(MEASURES, measure);
        setting_applies(&study, key)
    });
    owners.next().filter(|_| owners.next().is_none())
}

pub fn spot(study: &Study, key: &str) -> Spot {
    if study.analysis != PLACEMENT.key {
        return Spot::InGroup;
    }
    let has_measures = setting_applies(study, MEASURES);
    match key {
        _ if !setting_applies(study, key) => Spot::Nowhere,
        // A tick box stands for it.
        AUTOMATE_TIES if has_measures => Spot::Nowhere,
        GOAL | MEASURES | BUDGET | OBJECTIVE | AUTOMATE_TIES => Spot::WithGoal,
        "reclosers" | "indicators" | "target_for" => Spot::WithGoal,
        Study::CURRENCY if has_measures => Spot::WithGoal,
        "budget_per_year" if of(study) == Some(BUDGET) => Spot::WithGoal,
        "target_saidi_min" if of(study) == Some("target") => Spot::WithGoal,
        _ if has_measures && measure_of(key).is_some() => Spot::WithMeasure,
        _ => Spot::InGroup,
    }
}

/// A budget that is not yet given starts at `cost`, that of the plan on show.
pub fn choose(study: &mut Study, goal: &str, cost: Option<f64>) {
    study.set(GOAL, goal);
    if goal == BUDGET
        && study.setting(BUDGET).is_none()
        && let Some(cost) = cost.filter(|&cost| cost > 0.0)
    {
        set_budget(study, cost);
    }
}

/// Rounded up, so that it still buys what costs `cost`.
fn set_budget(study: &mut Study, cost: f64) {
    study.set(BUDGET, &((cost * 100.0).ceil() / 100.0).to_string());
}

fn set_measures(study: &mut Study, measures: &[&str]) {
    if study.setting(AUTOMATE_TIES).is_some() {
        let is_on = measures.contains(&AUTOMATIC_TIE);
        study.set(AUTOMATE_TIES, if is_on { "yes" } else { "no" });
    }
    study.set(MEASURES, &measures.join(", "));
}

pub fn tick(study: &mut Study, measure: &str, is_on: bool) {
    let chosen = chosen_measures(study);
    let is_wanted = |key: &&str| {
        if *key == measure {
            is_on
        } else {
            chosen.contains(key)
        }
    };
    set_measures(study, &Vec::from_iter(measure_keys().filter(is_wanted)));
}

/// Asks for the best plan at a cost on the frontier. What the goal implied is written out, so that
/// the frontier stays the same one.
pub fn spend(study: &mut Study, cost: f64) {
    let measures = chosen_measures(study);
    match of(study) {
        Some("target") => study.set(OBJECTIVE, ""),
        Some("value") => study.set(OBJECTIVE, "damage"),
        Some("count") if study.setting(INDICATOR_MODEL).is_none() => {
            study.set(INDICATOR_MODEL, "published")
        }
        _ => {}
    }
    study.set(GOAL, BUDGET);
    set_budget(study, cost);
    if chosen_measures(study) != measures {
        set_measures(study, &measures);
    }
}

/// The figures that tell how a search stands.
pub fn progress_keys(study: &Study) -> [&'static str; 3] {
    let sought = match (of(study), word(study, OBJECTIVE)) {
        (Some("value"), _) => "npv",
        (Some("target"), _) | (_, Some("saidi")) => "saidi_min",
        _ => OBJECTIVE,
    };
    [sought, "cost", "gap"]
}

#[cfg(test)]
mod tests {
    use gridrel_study::report::Values;
    use gridrel_study::{import, run};

    use super::*;
    use crate::logic::frontier::{FRONTIER, Points};

    fn example(goal: &str) -> Study {
        let mut study = import::example(&PLACEMENT, &PLACEMENT.examples[0]);
        study.set(GOAL, goal);
        study
    }

    #[test]
    fn a_price_stands_beside_its_measure_while_that_is_ticked() {
        let mut study = example("target");
        assert_eq!(measure_of("fuse_price"), Some("fuse"));
        assert_eq!(measure_of("effort"), None);
        assert_eq!(spot(&study, "currency"), Spot::WithGoal);
        assert_eq!(spot(&study, "fuse_price"), Spot::Nowhere);
        tick(&mut study, "fuse", true);
        assert_eq!(spot(&study, "fuse_price"), Spot::WithMeasure);
        assert_eq!(spot(&example("count"), "recloser_price"), Spot::InGroup);
    }

    #[test]
    fn the_tick_box_of_automatic_ties_wins_over_the_older_setting() {
        let mut study = example("target");
        study.set(AUTOMATE_TIES, "yes");
        tick(&mut study, AUTOMATIC_TIE, false);
        assert_eq!(chosen_measures(&study), ["recloser", "indicator"]);
    }

    #[test]
    fn a_point_of_the_frontier_gives_the_plan_that_it_promises() {
        for goal in ["count", "target"] {
            let mut study = example(goal);
            let report = run(&study).report.unwrap();
            let points = Points::of(&report);
            let index = points.last() / 2;
            let column = report.table(FRONTIER).unwrap().column(OBJECTIVE).unwrap();
            let Values::Numbers(promised, _) = &column.values else {
                panic!("the objective is a number");
            };
            let cost = points.cost(index).unwrap();
            spend(&mut study, cost);
            let shown = run(&study).report.unwrap();
            assert!(cost > 0.0 && shown.figure("cost").unwrap() <= cost);
            let (found, promised) = (shown.figure(OBJECTIVE).unwrap(), promised[index].unwrap());
            assert!(found <= promised + 1e-6, "{goal}: {found} for {promised}");
        }
    }
}
