//! For the benchmark: times one calculation alone, on rows of numbers from standard input, and
//! prints its seconds and its answer. `misses` measures the placement's local search instead.

#[allow(dead_code)] // The tests use more of it.
#[path = "../tests/feeder/random.rs"]
mod random;

use std::time::Instant;

use gridrel_models::feeder::placement::{Objective, Problem, Search, Step};
use gridrel_models::feeder::*;
use gridrel_models::markov::{Chain, Transition, stationary};
use gridrel_models::scheme::{Chance, Diagram, Element, Scheme};

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).expect("text");
    let row = |line: &str| {
        line.split(' ')
            .map(|number| number.parse().expect("a number"))
            .collect()
    };
    let rows: Vec<Vec<f64>> = text.lines().map(row).collect();
    match std::env::args().nth(1).as_deref() {
        Some("feeder") => feeder(&rows),
        Some("scheme") => scheme(&rows),
        Some("chain") => chain(&rows),
        Some("misses") => misses(),
        _ => panic!("choose feeder, scheme, chain or misses"),
    }
}

fn time(runs: usize, calculate: impl Fn() -> f64) {
    let timed = |_| {
        let start = Instant::now();
        let answer = calculate();
        (start.elapsed(), answer)
    };
    let (elapsed, answer) = (0..runs).map(timed).min_by_key(|run| run.0).expect("a run");
    println!("{} {answer}", elapsed.as_secs_f64());
}

/// Each row is the node that a section starts at, its length, customers, device and repair time.
fn feeder(rows: &[Vec<f64>]) {
    let section = |row: &Vec<f64>| Section {
        parent: (row[0] as usize).checked_sub(1),
        length_km: row[1],
        failures_per_year: 0.08 * row[1],
        repair_h: row[4],
        trunk: true,
        load: Load {
            customers: row[2],
            kw: 1.0,
        },
    };
    let devices = [Device::None, Device::Fuse, Device::Recloser];
    let fittings = |row: &Vec<f64>| Fittings {
        device: devices[row[3] as usize],
        ..Fittings::default()
    };
    let network = Network::new(
        rows.iter().map(section).collect(),
        Vec::new(),
        Load::default(),
    );
    let layout = Layout {
        sections: rows.iter().map(fittings).collect(),
        ties: Vec::new(),
    };
    let practice = Practice {
        travel_h: 0.0,
        patrol_h_per_km: 0.0,
        halvings: 0,
        momentary_min: 3.0,
        transformer_failures_per_year: 0.0,
        ..random::case(1, 1).practice
    };
    time(10, || {
        evaluate(&network, &layout, &practice)
            .indices
            .saidi_min()
            .expect("customers")
    });
}

fn nodes(rows: &[Vec<f64>]) -> usize {
    rows.iter()
        .map(|row| row[0].max(row[1]) as usize + 1)
        .max()
        .expect("rows")
}

/// Each row is an element's two nodes. The source is the first node, and the target the last.
fn scheme(rows: &[Vec<f64>]) {
    let element = |row: &Vec<f64>| Element {
        ends: [row[0] as usize, row[1] as usize],
        is_directed: false,
    };
    let scheme = Scheme {
        elements: rows.iter().map(element).collect(),
        fallible: vec![false; nodes(rows)],
        sources: vec![0],
    };
    let chances = vec![
        Chance {
            works: 0.9,
            fails: 0.1
        };
        scheme.parts()
    ];
    time(3, || {
        Diagram::new(&scheme, scheme.nodes() - 1, &|_| {})
            .expect("narrow enough")
            .chance(&chances)
            .works
    });
}

/// Each row is a transition. The answer is the first state's probability.
fn chain(rows: &[Vec<f64>]) {
    let transition = |row: &Vec<f64>| Transition {
        from: row[0] as usize,
        to: row[1] as usize,
        per_hour: row[2],
    };
    time(3, || {
        stationary::iterate(&Chain::new(
            nodes(rows),
            rows.iter().map(transition).collect(),
        ))
        .expect("settled")[0]
    });
}

/// A search with too little work for a proof, against a proven one, on feeders with every kind of
/// device.
fn misses() {
    println!("\n| Effort | Unproven answers | Not the best | Mean excess | Worst excess |");
    println!("| --- | --- | --- | --- | --- |");
    let curve = |seed: u64, effort: f64| -> Vec<Step> {
        let random::Case {
            network,
            mut layout,
            practice,
        } = random::case(seed, 70);
        let mut random = fastrand::Rng::with_seed(!seed);
        for fittings in layout.sections.iter_mut().filter(|_| random.f64() < 0.7) {
            *fittings = Fittings::default();
        }
        let problem = Problem {
            network: &network,
            layout: &layout,
            practice: &practice,
            objective: Objective::Saidi,
            candidates: &vec![true; layout.sections.len()],
            automate_ties: false,
            optional_work: (effort * Problem::USUAL_WORK as f64) as u64,
        };
        Search::new(problem, &())
            .expect("few ties")
            .best(7, 0)
            .curve
    };
    let proven: Vec<Vec<Step>> = (0..600).map(|seed| curve(seed, 1.0)).collect();
    for effort in [0.0, 0.001] {
        let pairs = (0..)
            .zip(&proven)
            .flat_map(|(seed, best)| curve(seed, effort).into_iter().zip(best));
        let excesses: Vec<f64> = pairs
            .filter(|(found, best)| !found.is_proven && best.is_proven && best.objective > 0.0)
            .map(|(found, best)| 100.0 * (found.objective / best.objective - 1.0))
            .collect();
        let count = excesses.len();
        let missed = excesses.iter().filter(|&&excess| excess > 1e-7).count();
        let mean = excesses.iter().sum::<f64>() / count as f64;
        let worst = excesses.iter().copied().fold(0.0, f64::max);
        println!("| {effort} | {count} | {missed} | {mean:.3}% | {worst:.1}% |");
    }
}
