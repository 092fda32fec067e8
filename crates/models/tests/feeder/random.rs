//! Seeded random feeders with every kind of device and tie.

use fastrand::Rng;
use gridrel_models::feeder::*;

pub struct Case {
    pub network: Network,
    pub layout: Layout,
    pub practice: Practice,
}

fn pick<T: Copy>(rng: &mut Rng, from: &[T]) -> T {
    from[rng.usize(..from.len())]
}

pub fn case(seed: u64, max_sections: usize) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let count = rng.usize(1..=max_sections);
    let branching = rng.f64();
    let mut path: Vec<usize> = Vec::new();
    let mut sections = Vec::new();
    for index in 0..count {
        if rng.f64() < 0.6 * branching {
            path.truncate(rng.usize(..=path.len()).max(rng.usize(..=path.len())));
        }
        let load = Load {
            customers: f64::from(rng.u8(..90)),
            kw: 100.0 * rng.f64(),
        };
        sections.push(Section {
            parent: path.last().copied(),
            length_km: if rng.f64() < 0.1 {
                0.0
            } else {
                2.0 * rng.f64()
            },
            failures_per_year: if rng.f64() < 0.1 {
                0.0
            } else {
                0.3 * rng.f64()
            },
            repair_h: pick(rng, &[0.02, 0.5, 1.0, 3.0, 8.0]),
            trunk: rng.bool(),
            load: if rng.f64() < 0.7 {
                load
            } else {
                Load::default()
            },
        });
        path.push(index);
    }
    let ties: Vec<Tie> = (0..rng.usize(..=6))
        .map(|_| Tie {
            ends: [
                Some(rng.usize(..count)),
                (rng.f64() < 0.7).then(|| rng.usize(..count)),
            ],
        })
        .collect();
    let density = rng.f64();
    let device = |rng: &mut Rng, share: f64| {
        let kinds = [
            Device::Switch,
            Device::Remote,
            Device::Remote,
            Device::Fuse,
            Device::Fuse,
            Device::Recloser,
            Device::Breaker,
        ];
        if rng.f64() < share {
            pick(rng, &kinds)
        } else {
            Device::None
        }
    };
    let controls = [
        None,
        Some(Control::Automatic),
        Some(Control::Remote),
        Some(Control::Manual),
    ];
    let layout = Layout {
        sections: (0..count)
            .map(|_| Fittings {
                device: device(rng, density),
                far_device: device(rng, density / 3.0),
                indicator: rng.f64() < 0.2,
            })
            .collect(),
        ties: ties.iter().map(|_| pick(rng, &controls)).collect(),
    };
    let practice = Practice {
        travel_h: pick(rng, &[0.0, 0.75]),
        patrol_h_per_km: pick(rng, &[0.0, 0.25, 0.25]),
        halvings: rng.u32(..3),
        halving_h: 0.5,
        indicator_reliability: pick(rng, &[0.0, 0.75, 0.75, 1.0]),
        indicator_model: pick(rng, &[IndicatorModel::Published, IndicatorModel::Expected]),
        switching_h: pick(rng, &[0.01, 1.0, 2.0]),
        transfer_h: pick(rng, &[0.6, 1.0, 4.0]),
        remote_h: pick(rng, &[0.03, 0.1, 1.5]),
        momentary_min: pick(rng, &[0.0, 3.0, 3.0, 100.0]),
        temporary_per_permanent: pick(rng, &[0.0, 3.0]),
        transformer_failures_per_year: pick(rng, &[0.0, 0.02]),
        transformer_repair_h: pick(rng, &[0.01, 5.0]),
    };
    let source_load = pick(
        rng,
        &[
            Load::default(),
            Load {
                customers: 5.0,
                kw: 7.0,
            },
        ],
    );
    Case {
        network: Network::new(sections, ties, source_load),
        layout,
        practice,
    }
}

/// A rate factor for each feeder, and a time factor, from a twentieth to twenty.
pub fn factors(network: &Network, seed: u64) -> Factors {
    let mut rng = Rng::with_seed(seed.rotate_left(17));
    let mut draw = || 20_f64.powf(2.0 * rng.f64() - 1.0);
    let mut factors = Factors::uniform(network, draw().sqrt(), draw());
    factors.rates.fill_with(|| draw().sqrt());
    factors
}

/// For every second seed, the case has factors.
pub fn scaled_case(seed: u64, max_sections: usize) -> Case {
    let mut case = case(seed, max_sections);
    if seed % 2 == 1 {
        case.network = case.network.scaled(&factors(&case.network, seed));
    }
    case
}

/// A case in the full model, in which up to `limited_ties` ties have a capacity.
///
/// Loads come in tens of kW, so that many sets of blocks have equal loads, and many fill a tie
/// exactly. No two sets have equally many customers, except by places with no load at all.
pub fn detailed_case(seed: u64, max_sections: usize, limited_ties: usize) -> Case {
    let mut case = case(seed, max_sections);
    let rng = &mut Rng::with_seed(seed.rotate_left(31));
    let mut sections = case.network.sections().to_vec();
    for section in &mut sections {
        if section.load != Load::default() {
            section.load = Load {
                customers: f64::from(rng.u32(1..1 << 24)) / f64::from(1 << 18),
                kw: pick(rng, &[0.0, 10.0, 10.0, 20.0, 30.0]),
            };
        }
    }
    let ties = case.network.ties().to_vec();
    let chance = |rng: &mut Rng| pick(rng, &[1.0, 1.0, 1.0, 0.9, 0.4, 0.0]);
    let mut details = case.network.details().clone();
    details.breaker_success = chance(rng);
    details.recloser_success = chance(rng);
    details.fuse_success = chance(rng);
    for fittings in &case.layout.sections {
        let kind = pick(rng, &[fittings.device, fittings.device, Device::Fuse]);
        let has_own = kind.is_protective() && rng.bool();
        details
            .own_success
            .push(has_own.then(|| (kind, chance(rng))));
    }
    for tie in 0..ties.len() {
        let capacity_kw = (tie < limited_ties).then(|| 5.0 * f64::from(rng.u8(..14)));
        details.ties.push(TieDetails::new(capacity_kw, chance(rng)));
        let control = &mut case.layout.ties[tie];
        if capacity_kw.is_some() {
            control.get_or_insert(Control::Automatic);
        }
    }
    if rng.bool() {
        let peak_kw = |section: &Section| section.load.kw * pick(rng, &[1.0, 2.0]);
        details.peak_kw = sections.iter().map(peak_kw).collect();
    }
    case.network = Network::new(sections, ties, case.network.source_load()).with_details(details);
    case
}
