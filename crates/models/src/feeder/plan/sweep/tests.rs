//! The sweep by itself against judging every plan. In a whole search of a small feeder, a wrong
//! bound would be hidden by the search's own trial of every plan.

use super::{Choice, Ground, Purpose, Question, Swept, sweep};
use crate::feeder::plan::Measure;
use crate::feeder::plan::part::{Listed, parts};
use crate::feeder::rivals::{Rival, Trial, ensure, for_seeds, is_at_most, least};
use crate::feeder::{Device, IndicatorModel};

const AMPLE: f64 = 1e12;
/// Shares of the objective with nothing bought, for a unit of money.
const PRICES: [f64; 4] = [0.0, 0.0003, 0.004, 0.03];

/// With one feeder, and with nothing at the source, so that its one part is all of it.
fn one_feeder(seed: u64, max_sections: usize) -> Trial {
    let trials = (1000 * seed..).map(|seed| Trial::new(seed, max_sections));
    let mut fitting = trials.filter(|trial| {
        let network = &trial.network;
        network.feeders().count() == 1
            && 2 * network.sections().len() >= max_sections
            && network.source_load().kw == 0.0
    });
    fitting.next().unwrap()
}

fn swept(trial: &Trial, question: Question, allowance: f64) -> Swept {
    let brief = trial.brief(0.0);
    let offers: Vec<Listed> = trial.offers.iter().copied().enumerate().collect();
    let part = &parts(&brief, brief.layout, &offers)[0];
    sweep(part, &Ground::new(part), question, allowance)
}

fn priced(swept: &Swept, price: f64) -> f64 {
    swept.choices[0].value + price * swept.choices[0].money
}

fn plan_of(trial: &Trial, choice: &Choice) -> Rival {
    trial.rival(choice.offers.iter().map(|&it| trial.offers[it]).collect())
}

/// Gives how many of the sweeps were thinned.
fn check_small_allowances(trial: &Trial, price: f64, limit: f64) -> Result<usize, String> {
    let mut thinned = 0;
    for allowance in [0.0, 3e4, 3e5] {
        let bound = swept(trial, Question::best_at(price, Purpose::Bound), allowance);
        let floor = priced(&bound, price);
        ensure!(
            is_at_most(floor, limit, 0.0),
            floor,
            limit,
            price,
            allowance
        );
        let plans = swept(trial, Question::best_at(price, Purpose::Plan), allowance);
        let offers = plan_of(trial, &plans.choices[0]).offers;
        ensure!(trial.go_together(&offers), offers);
        thinned += usize::from(!bound.is_exact);
    }
    Ok(thinned)
}

#[test]
fn no_plan_is_below_the_least_priced_value_or_missing_from_the_slack() {
    let thinned = for_seeds(1000, |seed| {
        let mut trial = one_feeder(seed, 8);
        trial.keep_offers(9);
        let rivals = trial.rivals();
        let scale = rivals[0].objective;
        let mut thinned = 0;
        for price in PRICES.map(|share| share * scale) {
            let of = |rival: &Rival| rival.objective + price * rival.cost;
            let best = least(rivals.iter().map(of));
            let exact = swept(&trial, Question::best_at(price, Purpose::Plan), AMPLE);
            let floor = priced(&exact, price);
            ensure!(
                exact.is_exact && is_at_most(floor, best, scale),
                floor,
                best,
                price
            );
            thinned += check_small_allowances(&trial, price, best + 1e-10 * scale)?;

            let question = Question {
                slack: best - floor + 0.1 * scale,
                most_money: 15.5,
                ..Question::best_at(price, Purpose::Plan)
            };
            let listed = swept(&trial, question, AMPLE).choices;
            let is_wanted = |it: &&Rival| it.cost <= 15.5 && of(it) < best + 0.099 * scale;
            for rival in rivals.iter().filter(is_wanted) {
                let mut affordable = listed.iter().filter(|it| it.money <= rival.cost + 1e-9);
                let is_covered = affordable.any(|it| is_at_most(it.value, rival.objective, scale));
                ensure!(is_covered, rival.offers, price);
            }
        }
        Ok(thinned)
    });
    let thinned: usize = thinned.iter().sum();
    println!("{thinned} sweeps of small feeders were thinned");
    assert!(thinned > 100, "{thinned}");
}

/// Too many plans to judge, so the sweep that is not thinned stands in for them.
#[test]
fn a_thinned_sweep_of_a_larger_feeder_is_still_a_bound() {
    let thinned = for_seeds(200, |seed| {
        let mut trial = one_feeder(seed, 20);
        trial.keep_offers(30);
        let scale = trial.rival(Vec::new()).objective;
        let price = PRICES[seed as usize % 4] * scale;
        let ample = swept(&trial, Question::best_at(price, Purpose::Plan), 1e8);
        check_small_allowances(&trial, price, priced(&ample, price) + 1e-10 * scale)
    });
    let thinned: usize = thinned.iter().sum();
    println!("{thinned} sweeps of larger feeders were thinned");
    assert!(thinned > 100, "{thinned}");
}

/// Takes away all that the relaxed model is only a bound for.
fn make_exact(trial: &mut Trial) {
    let practice = &mut trial.case.practice;
    practice.indicator_model = IndicatorModel::Expected;
    (practice.travel_h, practice.remote_h) = (0.75, 0.03);
    practice.momentary_min = practice.momentary_min.min(3.0);
    for load in &mut trial.tariff.loads {
        load.sector = None;
    }
    for (tie, control) in trial.network.ties().iter().zip(&mut trial.case.layout.ties) {
        *control = control.filter(|_| tie.ends[1].is_none());
    }
    // Each case loses either its fuses or its remote switches.
    let unwanted = if trial.rng.bool() {
        Device::Fuse
    } else {
        Device::Remote
    };
    for fittings in &mut trial.case.layout.sections {
        for device in [&mut fittings.device, &mut fittings.far_device] {
            if *device == unwanted {
                *device = Device::Switch;
            }
        }
    }
    let ties = trial.network.ties();
    trial.offers.retain(|offer| match offer.measure {
        Measure::Tie { tie, .. } => ties[tie].ends[1].is_none(),
        other => !other.is(unwanted),
    });
}

#[test]
fn in_the_plain_model_with_outside_ties_it_finds_the_best() {
    for_seeds(1000, |seed| {
        let trials = (100 * seed..).map(|seed| one_feeder(seed, 9));
        let mut trial = { trials }.find(|it| it.network.is_plain()).unwrap();
        make_exact(&mut trial);
        trial.keep_offers(9);
        let rivals = trial.rivals();
        let scale = rivals[0].objective;
        let is_same = |a, b| is_at_most(a, b, scale) && is_at_most(b, a, scale);
        for price in PRICES.map(|share| share * scale) {
            let best = least(rivals.iter().map(|it| it.objective + price * it.cost));
            let exact = swept(&trial, Question::best_at(price, Purpose::Plan), AMPLE);
            ensure!(
                is_same(priced(&exact, price), best),
                exact.choices[0],
                best,
                price
            );
            let own = plan_of(&trial, &exact.choices[0]);
            ensure!(
                is_same(own.objective + price * own.cost, best),
                own.offers,
                best,
                price
            );
        }
        Ok(())
    });
}
