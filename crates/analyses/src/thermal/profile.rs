//! The `load` table: measured currents, in their order in time.

use gridrel_core::chart::{Axis, Chart, Mark, Series, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Record, Settings};
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::spec::{Field, Range, TableSpec};
use gridrel_core::text::{Format, Msg, human};
use gridrel_core::{msg, units};
use gridrel_models::HOURS_PER_YEAR;
use gridrel_models::thermal::{Insulation, Stretch};

use super::charts::life_by_rating;
use super::questions::rounded_up;
use super::{BETA, RATED_A, TARGET_LIFE, TIME_CONSTANT, VARIATION};
use crate::vocabulary::HOURS;

const CURRENT: Field = Field::number("current_a", Range::NOT_NEGATIVE)
    .required()
    .units(units::AMPERES)
    .aliases("current|i|струм|ток")
    .companions("load|навантаження|нагрузки");
pub const LOAD: TableSpec = TableSpec::optional(
    "load",
    "currents|profile|навантаження|струми|нагрузка|токи",
    &[&CURRENT, &HOURS],
);

const MAX_POINTS: usize = 400;
/// The chart of life against rating heats the whole profile for each of its points.
const MAX_ROWS_RERATED: usize = 10_000;
const ENOUGH_ROWS: usize = 24;
/// A day, less what rounded durations may lose.
const ENOUGH_HOURS: f64 = 23.5;

/// The state at the end of one row of the profile.
struct Moment {
    time_h: f64,
    current_a: f64,
    rise_k: f64,
    /// The share of the life that the row used up.
    wear: f64,
}

pub struct Profile {
    pub rated_a: f64,
    pub mean_a: f64,
    pub variation: f64,
    stretches: Vec<Stretch>,
}

impl Profile {
    pub fn read(input: &Input, log: &mut Log) -> Option<Self> {
        let sheet = input.sheet(&LOAD)?;
        let settings = &input.settings;
        sheet.require_throughout(&HOURS, log);
        for field in [&BETA, &VARIATION] {
            if settings.is_given(field) {
                log.warn(Place::setting(field.key), msg!("measured-instead"));
            }
        }
        let Some(rated_a) = settings.optional(&RATED_A) else {
            log.error(Place::setting(RATED_A.key), msg!("load-needs-rating"));
            return None;
        };
        let stretch = |record: Record| {
            Some(Stretch {
                loading: record.number(&CURRENT)? / rated_a,
                hours: record.number(&HOURS).unwrap_or(1.0),
            })
        };
        let stretches: Vec<Stretch> = sheet.records().map(stretch).collect::<Option<_>>()?;
        let hours: f64 = stretches.iter().map(|stretch| stretch.hours).sum();
        let average = |of: &dyn Fn(f64) -> f64| {
            stretches
                .iter()
                .map(|stretch| stretch.hours * of(stretch.loading))
                .sum::<f64>()
                / hours
        };
        let mean = average(&|loading| loading);
        if !mean.is_normal() {
            log.error(sheet.place(&CURRENT), msg!("empty-load-curve"));
        }
        let variation = average(&|loading| (loading / mean - 1.0).powi(2)).sqrt();
        // Anything smaller is the rounding error of a constant load.
        let variation = if variation > 1e-12 { variation } else { 0.0 };
        Some(Self {
            rated_a,
            mean_a: mean * rated_a,
            variation,
            stretches,
        })
    }

    /// The life of a cable of another rating under the same currents.
    fn life_years(&self, rated_a: f64, insulation: &Insulation, time_constant_h: f64) -> f64 {
        let rerated = |stretch: &Stretch| Stretch {
            loading: stretch.loading * self.rated_a / rated_a,
            hours: stretch.hours,
        };
        let stretches: Vec<Stretch> = self.stretches.iter().map(rerated).collect();
        let hours: f64 = stretches.iter().map(|stretch| stretch.hours).sum();
        let heated = insulation.heat(&stretches, time_constant_h);
        hours / HOURS_PER_YEAR / heated.iter().map(|stretch| stretch.wear).sum::<f64>()
    }

    pub fn add_to(
        &self,
        report: &mut Report,
        insulation: &Insulation,
        settings: &Settings,
        log: &mut Log,
    ) {
        let time_constant_h = settings.number(&TIME_CONSTANT);
        let heated = insulation.heat(&self.stretches, time_constant_h);
        let mut moments = Vec::with_capacity(heated.len());
        let mut hours = 0.0;
        for (stretch, heated) in self.stretches.iter().zip(&heated) {
            hours += stretch.hours;
            moments.push(Moment {
                time_h: hours,
                current_a: stretch.loading * self.rated_a,
                rise_k: heated.rise_k[1],
                wear: heated.wear,
            });
        }
        let wear = heated.iter().map(|stretch| stretch.wear).sum::<f64>();
        if !wear.is_finite() {
            log.error(Place::setting(RATED_A.key), msg!("rating-far-too-low"));
            return;
        }
        let years = hours / HOURS_PER_YEAR / wear;
        let hottest = moments.iter().map(|row| row.rise_k).fold(0.0, f64::max);
        report.summary.insert(
            0,
            msg!(
                "thermal-profile",
                years = human::years(years),
                rise = Format::Fixed(1).of(hottest)
            ),
        );
        if hours < ENOUGH_HOURS {
            let hours = Format::Rough.of(hours);
            report.summary.push(msg!("short-profile", hours = hours));
        } else if moments.len() < ENOUGH_ROWS {
            report
                .summary
                .push(msg!("few-currents", count = moments.len()));
        }
        report
            .figures
            .insert(0, Figure::new("profile_life_years", Format::Rough, years));
        if let Some(target_years) = settings.optional(&TARGET_LIFE) {
            report.met = Some(years >= target_years);
            let multiple = insulation.rating_for(&self.stretches, time_constant_h, target_years);
            let needed_a = multiple.map(|multiple| multiple * self.rated_a);
            let figure = Figure::new("profile_target_rated_a", Format::Plain, needed_a);
            report.figures.insert(1, figure);
            // The rise falls as the square of the rating.
            let cool_a = self.rated_a * (hottest / insulation.rated_rise_k).sqrt();
            let advice = needed_a.map(|needed_a| advice(target_years, needed_a, cool_a));
            report.summary.splice(1..1, advice.unwrap_or_default());
        }
        report.figures.extend([
            Figure::new("mean_current_a", Format::Rough, self.mean_a).minor(),
            Figure::new("hottest_rise_k", Format::Rough, hottest),
        ]);
        report.tables.insert(0, table(&moments));
        if moments.len() <= MAX_ROWS_RERATED {
            let life_at = |rated_a| self.life_years(rated_a, insulation, time_constant_h);
            let keys = ["rated_a", "profile_life_years"];
            let chart =
                life_by_rating(keys, self.rated_a, life_at, settings.optional(&TARGET_LIFE));
            report.charts.insert(0, chart);
        }
        let chart = chart(heated[0].rise_k[0], &moments, insulation.rated_rise_k);
        report.charts.insert(0, chart);
    }
}

/// `cool_a` is the least rating at which the peaks stay within the rated rise.
fn advice(years: f64, needed_a: f64, cool_a: f64) -> Vec<Msg> {
    let rating = rounded_up(needed_a);
    let mut sentences = vec![msg!(
        "thermal-profile-target",
        years = human::years(years),
        rating = rating
    )];
    if cool_a > needed_a && rounded_up(cool_a) != rounded_up(needed_a) {
        sentences.push(msg!("thermal-target-hot", rating = rounded_up(cool_a)));
    }
    sentences
}

fn table(moments: &[Moment]) -> ResultTable {
    ResultTable::of("profile", moments)
        .number("time_h", Format::Plain, |row| row.time_h)
        .number("current_a", Format::Plain, |row| row.current_a)
        .number("rise_k", Format::Fixed(1), |row| row.rise_k)
        .number("life_used", Format::Plain, |row| row.wear)
        .done()
}

fn chart(first_rise_k: f64, moments: &[Moment], rated_rise_k: f64) -> Chart {
    let mut points = vec![(0.0, first_rise_k)];
    // A long profile is thinned to the hottest row of each group, which keeps its peaks.
    for group in moments.chunks(moments.len().div_ceil(MAX_POINTS)) {
        if let Some(hottest) = group.iter().max_by(|a, b| a.rise_k.total_cmp(&b.rise_k)) {
            points.push((hottest.time_h, hottest.rise_k));
        }
    }
    let label = |key: &str| Msg::field("thermal", key);
    let axes = [
        Axis::from_zero(label("time_h"), Format::Plain),
        Axis::from_zero(label("rise_k"), Format::Plain),
    ];
    let series = vec![Series::line(label("rise_k"), Tone::Main, points)];
    let rated = Mark {
        label: label("rated_rise_k"),
        value: rated_rise_k,
    };
    Chart::lines("profile", msg!("chart-profile"), axes, series, vec![rated])
}
