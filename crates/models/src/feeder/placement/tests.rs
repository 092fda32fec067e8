//! That a limit on all work holds, by the search's own count of it.

use super::target::everything;
use super::{Objective, Plan, Prices, Problem, Search};
use crate::feeder::{
    Control, Effects, Fittings, IndicatorModel, Layout, Load, Network, Practice, Section, Tie,
};

const SECTIONS: usize = 3_000;
const WORK: u64 = 300_000;
const PRACTICE: Practice = Practice {
    travel_h: 0.75,
    patrol_h_per_km: 0.25,
    halvings: 0,
    halving_h: 0.5,
    indicator_reliability: 0.75,
    indicator_model: IndicatorModel::Published,
    switching_h: 1.0,
    transfer_h: 1.0,
    remote_h: 0.1,
    momentary_min: 3.0,
    temporary_per_permanent: 0.0,
    transformer_failures_per_year: 0.0,
    transformer_repair_h: 5.0,
};

/// A trunk with a lateral at each node, and ties on some of those.
fn comb(recloser_success: f64) -> Network {
    let section = |index: usize| Section {
        parent: index.checked_sub(1).map(|before| before / 2 * 2),
        length_km: 0.1 + 0.01 * (index % 17) as f64,
        failures_per_year: 0.001 * (1 + index % 13) as f64,
        repair_h: 3.0,
        trunk: index.is_multiple_of(2),
        load: Load {
            customers: (index % 11) as f64,
            kw: 10.0,
        },
    };
    let tie = |section| Tie {
        ends: [Some(section), None],
    };
    let ties = (1..SECTIONS).step_by(300).map(tie).collect();
    let network = Network::new((0..SECTIONS).map(section).collect(), ties, Load::default());
    let mut details = network.details().clone();
    details.recloser_success = recloser_success;
    network.with_details(details)
}

#[test]
fn each_question_stops_near_its_limit() {
    for network in [comb(1.0), comb(0.9)] {
        let problem = Problem {
            network: &network,
            layout: &Layout {
                sections: vec![Fittings::default(); SECTIONS],
                ties: vec![Some(Control::Manual); network.ties().len()],
            },
            practice: &PRACTICE,
            objective: Objective::Saidi,
            candidates: &[true; SECTIONS],
            automate_ties: true,
            optional_work: Problem::USUAL_WORK,
        };
        let mut search = Search::new(problem, &()).unwrap().within(WORK);
        let target = search.state.evaluate(&[]) / 4.0;
        let prices = Prices {
            recloser: 1.0,
            tie: 0.7,
            indicator: 0.1,
        };
        // No evaluation is cut short, and the longest is that with every device.
        let everything = everything(search.state.trial());
        let fullest = search.state.plan_of(&everything).applied_to(problem.layout);
        let longest = Effects::new(fullest).cases(&network).work as u64;
        let mut check = |is_unsettled: &dyn Fn(&mut Search) -> bool| {
            let began = search.state.effort.spent;
            assert!(is_unsettled(&mut search));
            let spent = search.state.effort.spent - began;
            assert!(spent < 2 * WORK + longest, "{spent}, {longest}");
        };
        check(&|it| !it.best(500, 0).is_proven);
        check(&|it| !it.best(3, 500).is_proven);
        check(&|it| !it.best(0, 500).is_proven);
        check(&|it| !it.cheapest(target, prices).is_ok_and(|it| it.is_proven));
        check(&|it| it.savings(&Plan::default()).is_none());
    }
}
