//! A bad year: the spread of yearly SAIDI, by Monte Carlo simulation.

use gridrel_core::chart::{Axis, Chart, Lines, Plot, Series, Style, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::spec::{Field, Range, SettingGroup};
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::{BadYears, Simulation};

use super::Shown;
use super::basis::Grounds;
use super::summary::minutes;

const YEARS: Field = Field::number("simulate_years", Range::whole(0.0, 1e6)).default("0");
const SEED: Field = Field::number("seed", Range::whole(0.0, Range::HUGE))
    .rare()
    .default("1");
const VARIATION: Field =
    Field::number("repair_variation", Range::between(0.0, 10.0)).default("0.5");
pub const SETTINGS: SettingGroup = SettingGroup {
    key: "bad_year",
    fields: &[&YEARS, &VARIATION],
};
pub const SEED_SETTINGS: SettingGroup = SettingGroup {
    key: "random_years",
    fields: &[&SEED],
};

/// Simulating this many faults takes a few seconds.
const MAX_FAULTS: f64 = 1e8;
const BINS: f64 = 30.0;

struct Bin {
    from_min: f64,
    to_min: f64,
    share: f64,
}

pub(super) fn add_to(
    report: &mut Report,
    shown: &Shown,
    grounds: &Grounds,
    input: &Input,
    log: &mut Log,
) {
    if let Some(years) = simulate(shown, input, log) {
        add_results(report, &years, shown.target_min, grounds);
    }
}

/// Each simulated year's SAIDI in minutes, in rising order. `None` if no years are asked for.
fn simulate(shown: &Shown, input: &Input, log: &mut Log) -> Option<Vec<f64>> {
    let feeder = shown.feeder;
    let settings = &input.settings;
    let count = settings.number(&YEARS);
    if count == 0.0 {
        return None;
    }
    let at_sources: Vec<f64> = feeder
        .sources
        .iter()
        .map(|&source| feeder.loads[source].customers)
        .collect();
    let bad_years = BadYears::new(
        &shown.variant.network,
        &shown.evaluation,
        &shown.practice,
        &at_sources,
    )
    .with_failures(&shown.variant.network, &shown.variant.effects);
    if count * bad_years.faults_per_year() > MAX_FAULTS {
        let most = (MAX_FAULTS / bad_years.faults_per_year()) as usize;
        log.error(
            Place::setting(YEARS.key),
            msg!("too-many-years", most = most),
        );
        return None;
    }
    if count < 1000.0 {
        log.warn(Place::setting(YEARS.key), msg!("few-years"));
    }
    let simulation = Simulation {
        years: count as usize,
        seed: settings.number(&SEED) as u64,
        repair_variation: settings.number(&VARIATION),
    };
    let is_long = count * bad_years.faults_per_year() > 1e6;
    let watcher = if is_long { input.watcher } else { &() };
    Some(bad_years.simulate(&simulation, &|share| watcher.progress(share)))
}

fn add_results(report: &mut Report, years: &[f64], target_min: f64, grounds: &Grounds) {
    let count = years.len() as f64;
    let mean = years.iter().sum::<f64>() / count;
    let variance = years.iter().map(|year| (year - mean).powi(2)).sum::<f64>() / (count - 1.0);
    let error = (variance / count).sqrt();
    let quantile = |share: f64| years[((share * count).ceil() as usize).clamp(1, years.len()) - 1];
    let over = years.iter().filter(|&&year| year > target_min).count() as f64 / count;

    let saidi = minutes(quantile(0.9), target_min);
    // The chance at which so many years in a row would go the same way one time in twenty.
    let unseen = 1.0 - 0.05_f64.powf(count.recip());
    let sentence = if over == 0.0 {
        msg!(
            "bad-year-unseen",
            chance = Format::Percent.of(unseen),
            saidi = saidi
        )
    } else if over == 1.0 {
        msg!(
            "bad-year-always",
            chance = Format::Percent.of(1.0 - unseen),
            saidi = saidi
        )
    } else {
        msg!("bad-year", chance = Format::Percent.of(over), saidi = saidi)
    };
    report.summary.push(grounds.hedged(sentence));
    report.figures.extend([
        Figure::new("chance_over_target", Format::Percent, over),
        Figure::new("saidi_p90_min", Format::Rough, quantile(0.9)),
        Figure::new("simulated_saidi_min", Format::Rough, mean).minor(),
        Figure::new("simulated_saidi_error_min", Format::Rough, error).minor(),
    ]);
    let bins = histogram(years, quantile(0.995), target_min);
    // The user asked for it, so it is among the charts that are not folded away.
    let place = report.charts.len().min(1);
    report.charts.insert(place, chart(&bins, target_min));
    let table = ResultTable::of("years", &bins)
        .number("from_min", Format::Plain, |bin| bin.from_min)
        .number("to_min", Format::Plain, |bin| bin.to_min)
        .number("share_of_years", Format::Percent, |bin| bin.share);
    report.tables.push(table.done());
    report.formulas.push(msg!("formula-bad-year"));
    report.assumptions.push(msg!("assume-no-storms"));
}

/// The target is an edge between two bins, unless a bin is wider than the target. The last bin
/// takes all years above `top_min`.
fn histogram(years: &[f64], top_min: f64, target_min: f64) -> Vec<Bin> {
    let rough = top_min.max(target_min / 2.0) / BINS;
    let width = if rough < target_min {
        target_min / (target_min / rough).round()
    } else {
        target_min * (rough / target_min).round()
    };
    let count = (top_min / width) as usize + 1;
    let up_to = |edge: usize| {
        if edge == 0 {
            0
        } else if edge == count {
            years.len()
        } else {
            years.partition_point(|&year| year <= edge as f64 * width)
        }
    };
    let bin = |bin: usize| {
        let to_min = if bin + 1 == count {
            years[years.len() - 1].max(count as f64 * width)
        } else {
            (bin + 1) as f64 * width
        };
        Bin {
            from_min: bin as f64 * width,
            to_min,
            share: (up_to(bin + 1) - up_to(bin)) as f64 / years.len() as f64,
        }
    };
    (0..count).map(bin).collect()
}

fn chart(bins: &[Bin], target_min: f64) -> Chart {
    let width = bins.get(1).map_or(bins[0].to_min, |second| second.from_min);
    let series = |name: Msg, tone: Tone, is_over: bool| {
        let own = bins
            .iter()
            .filter(|bin| (bin.from_min + width / 2.0 > target_min) == is_over);
        Series {
            name,
            style: Style::Columns,
            tone,
            points: own
                .map(|bin| (bin.from_min + width / 2.0, 100.0 * bin.share))
                .collect(),
        }
    };
    let lines = Lines {
        x: Axis::from_zero(Msg::field("feeder", "saidi_min"), Format::Plain),
        y: Axis::from_zero(msg!("axis-share-of-years"), Format::Plain),
        series: vec![
            series(msg!("legend-within-target"), Tone::Main, false),
            series(msg!("legend-over-target"), Tone::Alert, true),
        ],
        marks: Vec::new(),
    };
    Chart::new("years", msg!("chart-years"), Plot::Lines(lines))
}
