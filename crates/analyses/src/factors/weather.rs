//! The `weather` table: how many months after the weather the failures come.

use gridrel_core::chart::{Axis, Chart, Series, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Sheet, Value};
use gridrel_core::msg;
use gridrel_core::report::{Builder, Figure, Report, ResultTable};
use gridrel_core::spec::{Field, Kind, Range, TableSpec};
use gridrel_core::text::{Format, Msg};
use gridrel_models::factors::{Correlation, LAGS, Lagged, beyond_drift, lagged};
use gridrel_sorting::Sorting;

use super::territories::Territories;
use super::{ALL, SIGNIFICANCE};
use crate::vocabulary::{FAILURE_COUNT, MEASUREMENT, MONTH, YEAR};

const FAILURES: Field = Field {
    kind: Kind::Number(Range::NOT_NEGATIVE),
    ..FAILURE_COUNT
};
pub const TERRITORY: Field = Field::name("territory")
    .rare()
    .aliases("district|region|територія|район|РЕМ|регіон|территория|РЭС|регион");
pub const WEATHER: TableSpec = TableSpec::optional(
    "weather",
    "погода",
    &[&YEAR.required(), &MONTH.required(), &FAILURES, &TERRITORY],
)
.with_others(&MEASUREMENT);

const MAX_CHARTS: usize = 3;
const MAX_NAMED: usize = 4;
const ENOUGH_MONTHS: usize = 48;

/// A column of weather data in one territory, and its correlation with the failures at each lag.
struct Measurement<'a> {
    name: &'a str,
    territory: &'a str,
    lags: [Lagged; LAGS],
    beyond_drift: [Option<Correlation>; LAGS],
}

impl Measurement<'_> {
    fn in_territory(&self, text: Msg) -> Msg {
        if self.territory == ALL {
            text
        } else {
            msg!("labelled", label = self.territory, value = text)
        }
    }
}

/// The lag at which a measurement's link with the failures is surest.
struct BestLag<'a> {
    measurement: &'a Measurement<'a>,
    months: usize,
    /// With the seasons removed.
    adjusted: f64,
    /// With drift removed too.
    r: f64,
    /// Corrected for the lags.
    p_value: f64,
}

impl<'a> BestLag<'a> {
    fn of(measurement: &'a Measurement<'a>) -> Option<Self> {
        let (months, adjusted) = Lagged::strongest(&measurement.lags)?;
        Some(Self {
            measurement,
            months,
            adjusted: adjusted.r,
            r: measurement.beyond_drift[months]?.r,
            p_value: adjusted.p_value,
        })
    }

    fn sentence(&self) -> Msg {
        let name = self.measurement.name;

        self.measurement.in_territory(if self.r > 0.0 {
            msg!("weather-raises", name = name, count = self.months)
        } else {
            msg!("weather-lowers", name = name, count = self.months)
        })
    }
}

pub(super) fn add_to(report: &mut Report, sheet: &Sheet, log: &mut Log) {
    let Some(territories) = Territories::read(sheet, log) else {
        return;
    };
    let measurements = correlate(sheet, &territories, log);
    if measurements.is_empty() {
        log.warn(sheet.header_place(), msg!("no-weather-columns"));
    }
    let mut best_lags: Vec<BestLag> = measurements.iter().filter_map(BestLag::of).collect();
    best_lags.order_by(|a, b| a.p_value.total_cmp(&b.p_value));
    // The Bonferroni correction, since every measurement is tested in every territory.
    let level = SIGNIFICANCE / best_lags.len() as f64;

    report.summary.extend(sentences(&best_lags, level));
    let months = territories.fewest_months();
    if months < ENOUGH_MONTHS {
        report.summary.push(msg!("few-months", count = months));
    }
    if let Some(best) = best_lags.first() {
        let lag = Figure::new("lag_months", Format::WHOLE, best.months as f64);
        report.figures.push(lag.minor());
    }
    for (index, best) in best_lags.iter().enumerate().take(MAX_CHARTS) {
        report.charts.push(chart(index, best.measurement));
    }
    report.tables.extend([
        best_lags_table(&best_lags, level, &territories),
        lags_table(&measurements, &territories),
    ]);
    report.formulas.push(msg!("formula-lag"));
}

fn correlate<'a>(
    sheet: &Sheet<'a>,
    territories: &'a Territories,
    log: &mut Log,
) -> Vec<Measurement<'a>> {
    let counts: Vec<_> = sheet.records().map(|it| it.number(&FAILURES)).collect();
    let failures = territories.series(&counts);
    let mut measurements = Vec::new();
    for (name, cells) in sheet.others(Value::number) {
        for ((territory, weather), (_, failures)) in
            territories.series(&cells).into_iter().zip(&failures)
        {
            let measurement = Measurement {
                name,
                territory,
                lags: lagged(failures, &weather),
                beyond_drift: beyond_drift(failures, &weather),
            };
            let is_undefined = |lag: &Lagged| lag.adjusted.is_none() || lag.raw.is_none();
            if measurement.lags.iter().any(is_undefined) || measurement.beyond_drift.contains(&None)
            {
                let here = Place::table(WEATHER.key).column(name);
                let name = measurement.in_territory(Msg::verbatim(name));
                log.warn(here, msg!("no-correlation", name = name));
            }
            measurements.push(measurement);
        }
    }
    measurements
}

/// The surest link of each territory that has one.
fn sentences(best_lags: &[BestLag], level: f64) -> Vec<Msg> {
    if best_lags.is_empty() {
        return vec![msg!("weather-untested")];
    }
    let mut named = Vec::new();
    let mut sentences = Vec::new();
    for best in best_lags.iter().filter(|best| best.p_value < level) {
        let territory = best.measurement.territory;
        if named.len() < MAX_NAMED && !named.contains(&territory) {
            named.push(territory);
            sentences.push(best.sentence());
        }
    }
    if named.is_empty() {
        sentences.push(msg!("weather-no-link"));
    } else if named != [ALL] {
        sentences.push(msg!("weather-by-territory"));
    }
    sentences
}

fn with_names<'a, T>(
    table: Builder<'a, T>,
    territories: &Territories,
    of: impl Fn(&'a T) -> &'a Measurement<'a>,
) -> Builder<'a, T> {
    table
        .when(territories.are_several(), |table| {
            table.name_or(ALL, "territory", |row| of(row).territory)
        })
        .name("measurement", |row| of(row).name)
}

fn best_lags_table(best_lags: &[BestLag], level: f64, territories: &Territories) -> ResultTable {
    let table = ResultTable::of("weather", best_lags);
    with_names(table, territories, |row| row.measurement)
        .number("lag_months", Format::WHOLE, |row| row.months as f64)
        .number("r_adjusted", Format::Fixed(3), |row| row.adjusted)
        .number("r_beyond_drift", Format::Fixed(3), |row| row.r)
        .number("p_value", Format::Probability, |row| row.p_value)
        .flag("significant", |row| row.p_value < level)
        .done()
}

fn lags_table(measurements: &[Measurement], territories: &Territories) -> ResultTable {
    let mut rows = Vec::new();
    for measurement in measurements {
        for (months, lag) in measurement.lags.iter().enumerate() {
            rows.push((measurement, months, lag));
        }
    }
    with_names(ResultTable::of("lags", &rows), territories, |row| row.0)
        .number("lag_months", Format::WHOLE, |&(_, months, _)| months as f64)
        .number("pairs", Format::WHOLE, |(.., lag)| lag.pairs as f64)
        .number("r", Format::Fixed(3), |(.., lag)| lag.raw)
        .number("r_adjusted", Format::Fixed(3), |(.., lag)| {
            lag.adjusted.map(|adjusted| adjusted.r)
        })
        .number("r_beyond_drift", Format::Fixed(3), |&(of, months, _)| {
            of.beyond_drift[months].map(|test| test.r)
        })
        .done()
}

fn chart(index: usize, measurement: &Measurement) -> Chart {
    let series = |key: &str, tone: Tone, by_lag: [Option<f64>; LAGS]| {
        let points = (0..)
            .zip(by_lag)
            .filter_map(|(months, r)| Some((f64::from(months), r?)));
        Series::line(Msg::field("factors", key), tone, points)
    };
    let beyond_drift = measurement.beyond_drift.map(|test| Some(test?.r));
    let series = vec![
        series("r", Tone::Quiet, measurement.lags.map(|lag| lag.raw)),
        series("r_beyond_drift", Tone::Main, beyond_drift),
    ];
    let axes = [
        Axis::from_zero(Msg::field("factors", "lag_months"), Format::WHOLE),
        Axis::from_zero(msg!("axis-correlation"), Format::Fixed(2)),
    ];
    Chart::lines(
        &format!("lags_{}", index + 1),
        measurement.in_territory(msg!("chart-lags", name = measurement.name)),
        axes,
        series,
        Vec::new(),
    )
}
