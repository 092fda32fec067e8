//! The indices of a log against plain sums, and the false alarms of its test of feeders.

use std::collections::{BTreeMap, BTreeSet};

use gridrel_models::outages::{Basis, Day, History, Outage, Rules, Served, customers_served};
use proptest::prelude::*;

const DAY_S: i64 = 86_400;
/// 2020-01-01.
const FIRST_DAY: i64 = 18_262;
const CUSTOMERS: f64 = 5000.0;

fn rules(year_starts: u32) -> Rules {
    let mut rules = Rules::default();
    rules.year_starts = year_starts;
    rules.customers = Some(CUSTOMERS);
    rules
}

fn served(lengths_km: &[f64]) -> Vec<Served> {
    let row = |(feeder, &length_km)| {
        let mut row = Served::new(feeder, 1000.0);
        row.length_km = Some(length_km);
        row
    };
    (0..).zip(lengths_km).map(row).collect()
}

/// Up to eight years, with few names of events, so that some are shared and some reused.
fn random_log(rng: &mut fastrand::Rng) -> Vec<Outage> {
    let days = rng.i64(1..3000);
    let row = |_| {
        let start_s = FIRST_DAY * DAY_S + 3600 * rng.i64(0..24 * days);
        let minutes = (10.0 * rng.f64()).exp().floor();
        let mut outage = Outage::new(start_s, minutes, f64::from(rng.u32(0..500)));
        outage.event = rng.bool().then(|| rng.u32(0..6));
        outage.feeder = (rng.u8(0..9) > 0).then(|| rng.u32(0..4));
        outage.cause = Some(rng.u32(0..3));
        outage.node = Some(rng.u32(0..20));
        outage.load_kw = Some(100.0 * rng.f64());
        outage.is_planned = rng.u8(0..6) == 0;
        outage.is_excluded = rng.u8(0..9) == 0;
        outage
    };
    (0..1 + days % 400).map(row).collect()
}

/// Steps back to any earlier row of the event that ended within a week, until there is none.
fn day_that_counts(log: &[Outage], row: &Outage) -> Day {
    let mut start_s = row.start_s;
    while let Some(earlier) = log.iter().find(|other| {
        let end_s = other.start_s + 60 * other.duration_min as i64;
        let is_same = row.event.is_some() && other.event == row.event;
        is_same && other.start_s < start_s && start_s - end_s <= 7 * DAY_S
    }) {
        start_s = earlier.start_s;
    }
    Day::of(start_s)
}

fn year_of(day: Day, year_starts: u32) -> i32 {
    let (year, month, _) = day.parts();
    year + i32::from(year_starts > 1 && month >= year_starts)
}

fn plain_threshold(days: &[f64]) -> Option<f64> {
    let count = days.len() as f64;
    let alpha = days.iter().map(|day| day.ln() / count).sum::<f64>();
    let squares: f64 = days.iter().map(|day| (day.ln() - alpha).powi(2)).sum();
    (days.len() >= 30).then(|| (alpha + 2.5 * (squares / (count - 1.0)).sqrt()).exp())
}

#[track_caller]
fn assert_all_close(got: &[f64], expected: &[f64]) {
    assert_eq!(got.len(), expected.len());
    for (a, b) in got.iter().zip(expected) {
        assert!((a - b).abs() <= 1e-9 * b.abs(), "{got:?} {expected:?}");
    }
}

/// Whatever is reported, but for the counts of rows.
fn fingerprint(log: &[Outage], year_starts: u32) -> Vec<f64> {
    let served = served(&[5.0, 10.0, 20.0, 40.0]);
    let history = History::new(log, &served, &rules(year_starts)).unwrap();
    let mut numbers = vec![f64::from(history.default_year().number)];
    for year in history.years() {
        let feeders = history.feeders(year);
        let causes = history.causes(year);
        let parts = feeders.iter().map(|it| it.totals);
        for it in parts
            .chain(causes.iter().map(|it| it.totals))
            .chain([year.totals])
        {
            for sum in [
                it.unplanned,
                it.normal,
                it.momentary,
                it.planned,
                it.excluded,
            ] {
                numbers.extend([sum.customers, sum.customer_min]);
            }
            numbers.push(it.ens_kwh);
        }
        numbers.extend(feeders.iter().map(|it| it.faults as f64));
        numbers.extend(
            feeders
                .iter()
                .filter_map(|it| Some(it.excess?.expected_weeks)),
        );
        numbers.extend(history.events(year).iter().map(|it| it.sum.customer_min));
        numbers.extend(year.t_med_min());
        let repeats = history.repeats(year, 1, 240.0);
        numbers.extend([repeats.interrupted, repeats.often, repeats.long]);
    }
    numbers
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_indices_equal_a_plain_sum_by_day(seed: u64, year_starts in 1..=12_u32) {
        let log = random_log(&mut fastrand::Rng::with_seed(seed));
        // SAIFI, SAIDI, MAIFI, and the planned and the excluded SAIDI.
        let mut days = BTreeMap::<Day, [f64; 5]>::new();
        let counted_days: Vec<Day> = log.iter().map(|row| day_that_counts(&log, row)).collect();
        for (row, &day) in log.iter().zip(&counted_days) {
            let day = days.entry(day).or_default();
            let share = row.customers / CUSTOMERS;
            if row.duration_min <= 3.0 {
                day[2] += if row.is_planned || row.is_excluded { 0.0 } else { share };
            } else if row.is_excluded {
                day[4] += share * row.duration_min;
            } else if row.is_planned {
                day[3] += share * row.duration_min;
            } else {
                day[0] += share;
                day[1] += share * row.duration_min;
            }
        }
        let within = |first: i32, last: i32| -> Vec<[f64; 5]> {
            let is_inside = |day: Day| (first..=last).contains(&year_of(day, year_starts));
            days.iter().filter(|(day, _)| is_inside(**day)).map(|(_, sums)| *sums).collect()
        };
        let saidis = |first, last| -> Vec<f64> {
            within(first, last).iter().map(|day| day[1]).filter(|&it| it > 0.0).collect()
        };
        let history = History::new(&log, &[], &rules(year_starts)).unwrap();
        let mut counted = 0;
        for year in history.years() {
            let number = year.number;
            let own = within(number, number);
            counted += own.len();
            let threshold = plain_threshold(&saidis(number - 5, number - 1))
                .or(plain_threshold(&saidis(number, number)));
            let mut expected: Vec<f64> =
                (0..5).map(|at| own.iter().map(|day| day[at]).sum()).collect();
            let normal = own.iter().filter(|day| threshold.is_none_or(|it| day[1] <= it));
            expected.push(normal.map(|day| day[1]).sum());
            expected.extend(threshold);
            let totals = year.totals;
            let mut got = [
                totals.unplanned.customers,
                totals.unplanned.customer_min,
                totals.momentary.customers,
                totals.planned.customer_min,
                totals.excluded.customer_min,
                totals.normal.customer_min,
            ]
            .map(|sum| sum / CUSTOMERS)
            .to_vec();
            got.extend(year.t_med_min());
            assert_all_close(&got, &expected);

            for feeder in history.feeders(year) {
                let events: BTreeSet<_> = (0..log.len())
                    .map(|row| (row, &log[row], counted_days[row]))
                    .filter(|&(_, it, day)| {
                        let counts = it.duration_min > 3.0 && !it.is_planned && !it.is_excluded;
                        counts && it.feeder == feeder.feeder && year_of(day, year_starts) == number
                    })
                    .map(|(row, it, day)| (it.event.ok_or(row), day))
                    .collect();
                prop_assert_eq!(feeder.faults, events.len());
            }
            let of_parts = [
                history.feeders(year).iter().map(|it| it.totals.unplanned.customer_min).sum(),
                history.causes(year).iter().map(|it| it.totals.unplanned.customer_min).sum(),
                history.events(year).iter().map(|it| it.sum.customer_min).sum(),
            ];
            assert_all_close(&of_parts, &[totals.unplanned.customer_min; 3]);
        }
        prop_assert_eq!(counted, days.len());
    }

    #[test]
    fn splitting_a_rows_customers_changes_nothing(seed: u64, year_starts in 1..=12_u32) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut log = random_log(&mut rng);
        // The halves of a row without an event would be two events.
        for (number, row) in (100..).zip(&mut log) {
            row.event = row.event.or(Some(number));
        }
        let mut split = Vec::new();
        for row in &log {
            let part = (row.customers * rng.f64()).floor();
            for customers in [part, row.customers - part] {
                let mut half = *row;
                half.customers = customers;
                half.load_kw = row.load_kw.map(|load_kw| load_kw / 2.0);
                split.push(half);
            }
        }
        assert_all_close(&fingerprint(&split, year_starts), &fingerprint(&log, year_starts));
    }

    #[test]
    fn the_order_of_rows_changes_nothing(seed: u64, year_starts in 1..=12_u32) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut log = random_log(&mut rng);
        let before = fingerprint(&log, year_starts);
        rng.shuffle(&mut log);
        assert_all_close(&fingerprint(&log, year_starts), &before);
    }
}

fn on_day(day: i64, minutes: f64, customers: f64) -> Outage {
    Outage::new((FIRST_DAY + day) * DAY_S, minutes, customers)
}

#[test]
fn days_that_are_all_alike_are_not_major() {
    let log: Vec<Outage> = (0..400).map(|day| on_day(day, 37.0, 13.0)).collect();
    let history = History::new(&log, &[], &rules(1)).unwrap();
    let facts = history.years().iter().map(|year| {
        let basis = year.threshold.unwrap().basis;
        (
            basis,
            year.major_days().count(),
            year.months,
            year.days.len(),
        )
    });
    let expected = [
        (Basis::OwnYear, 0, 12, 366),
        (Basis::EarlierYears, 0, 2, 365),
    ];
    assert_eq!(facts.collect::<Vec<_>>(), expected);
    assert_eq!(history.default_year().number, 2020);
}

#[test]
fn a_mistyped_year_does_not_bring_an_empty_one_to_the_front() {
    let mut log: Vec<Outage> = (0..366).map(|day| on_day(day, 60.0, 10.0)).collect();
    log.push(on_day(3700, 60.0, 10.0));
    let history = History::new(&log, &[], &rules(1)).unwrap();
    assert_eq!(history.default_year().number, 2020);
    assert_eq!(history.gaps().len(), 1);
    assert_eq!(history.gaps()[0].first.to_string(), "2021-01-01");
}

#[test]
fn customers_are_those_of_the_nearest_year() {
    let row = |feeder, customers, year| {
        let mut row = Served::new(feeder, customers);
        row.year = year;
        row
    };
    let served = [
        row(0, 100.0, Some(2020)),
        row(0, 200.0, Some(2024)),
        row(1, 10.0, None),
        row(1, 20.0, Some(2024)),
    ];
    let found = [2019, 2022, 2023].map(|year| customers_served(&served, year));
    assert_eq!(found, [110.0, 110.0, 220.0].map(Some));
}

#[test]
fn repeats_equal_a_count_by_customer() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut log = Vec::new();
    // The durations of each customer of each node.
    let mut customers = vec![vec![Vec::new(); 30]; 40];
    for day in 0..150 {
        let node = rng.usize(0..40);
        let count = rng.usize(1..=30);
        let minutes = f64::from(rng.u32(4..400));
        let mut row = on_day(day, minutes, count as f64);
        row.node = Some(node as u32);
        log.push(row);
        for durations in &mut customers[node][..count] {
            durations.push(minutes);
        }
    }
    let count =
        |test: fn(&[f64]) -> bool| customers.iter().flatten().filter(|it| test(it)).count() as f64;
    let history = History::new(&log, &[], &rules(1)).unwrap();
    let repeats = history.repeats(history.default_year(), 3, 240.0);
    assert_eq!(repeats.interrupted, count(|it| !it.is_empty()));
    assert_eq!(repeats.often, count(|it| it.len() > 3));
    assert_eq!(repeats.long, count(|it| it.iter().any(|&it| it > 240.0)));
}

#[derive(Clone, Copy, Debug)]
enum Weather {
    Calm,
    /// Six storms a year, each of three days over a third of the feeders, double the faults. Each
    /// fault has up to three rows that no event joins.
    Stormy,
}

/// The share of 400 years in which the first feeder is named, and that in which any other is.
fn alarms(feeders: usize, per_100km: f64, weather: Weather, first_is_worse: f64) -> [f64; 2] {
    const YEARS: u32 = 400;
    let mut rng = fastrand::Rng::with_seed(11);
    let mut named = [0; 2];
    for _ in 0..YEARS {
        let mut lengths_km: Vec<f64> = (0..feeders).map(|_| 5.0 + 55.0 * rng.f64()).collect();
        lengths_km[0] = 30.0;
        // The first day, the days, and the faults in that time as a share of a calm year's.
        let mut spells = vec![vec![(0, 366, 1.0)]; feeders];
        let mut most_rows = 1;
        if let Weather::Stormy = weather {
            most_rows = 3;
            for _ in 0..6 {
                let day = rng.i64(0..363);
                for of_feeder in spells.iter_mut().filter(|_| rng.u8(0..3) == 0) {
                    of_feeder.push((day, 3, 0.5));
                }
            }
        }
        let mut log = Vec::new();
        for (feeder, of_feeder) in spells.iter().enumerate() {
            let factor = if feeder == 0 { first_is_worse } else { 1.0 };
            for &(first, days, share) in of_feeder {
                let mut left = share * factor * per_100km * lengths_km[feeder] / 100.0;
                left += rng.f64().ln();
                while left > 0.0 {
                    let mut row = on_day(first + rng.i64(0..days), 60.0, 10.0);
                    row.feeder = Some(feeder as u32);
                    log.extend(vec![row; rng.usize(1..=most_rows)]);
                    left += rng.f64().ln();
                }
            }
        }
        let served = served(&lengths_km);
        let Some(history) = History::new(&log, &served, &rules(1)) else {
            continue;
        };
        let mut worse = history.feeders(history.default_year());
        worse.retain(|it| it.excess.unwrap().is_beyond_chance);
        named[0] += u32::from(worse.iter().any(|it| it.feeder == Some(0)));
        named[1] += u32::from(worse.iter().any(|it| it.feeder != Some(0)));
    }
    named.map(|count| f64::from(count) / f64::from(YEARS))
}

#[test]
fn feeders_that_are_alike_are_seldom_named() {
    for weather in [Weather::Calm, Weather::Stormy] {
        for feeders in [5, 30, 200] {
            for per_100km in [8.0, 40.0] {
                let [first, others] = alarms(feeders, per_100km, weather, 1.0);
                println!(
                    "{weather:?}, {feeders} feeders, {per_100km}: {}",
                    first + others
                );
                assert!(first + others <= 0.05);
            }
        }
    }
}

#[test]
fn a_feeder_that_is_much_worse_is_named() {
    for (per_100km, factor, least) in [(8.0, 3.0, 0.15), (8.0, 5.0, 0.6), (40.0, 3.0, 0.9)] {
        let [first, others] = alarms(30, per_100km, Weather::Calm, factor);
        println!("{per_100km} per 100 km, {factor} times worse: {first}");
        assert!(first >= least && others <= 0.05);
    }
}
