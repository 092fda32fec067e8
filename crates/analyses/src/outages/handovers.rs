//! What a log gives to other analyses: recorded indices to `feeder`, and events to `forecast`.
//!
//! Both are made of what counts in SAIFI: sustained, unplanned rows that are not excluded. Major
//! event days are kept, since the model and the forecast stand for all faults.

use std::collections::{BTreeMap, BTreeSet};

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultTable};
use gridrel_core::table::{Row, Table};
use gridrel_core::text::spelling::fold;
use gridrel_core::text::{Format, Msg};
use gridrel_models::outages::{Day, Indices, Year};

use super::findings::{Findings, day_label};
use super::settings::{MOMENTARY_MIN, YEAR_STARTS};
use crate::feeder::{
    FEEDER, RECORDED, RECORDED_CUSTOMERS, RECORDED_SAIDI, RECORDED_SAIFI, SKIP_OTHER_FEEDERS,
    YEARLY_INTERRUPTIONS, YEARLY_MINUTES,
};
use crate::forecast::{ALL, DATE, EVENTS, FORECAST, LOGGED_COUNT, MODEL, TERRITORY};
use crate::rates::cell_text;

/// Records by feeder leave out the rows that name none. They are not made if those hold more than
/// this share of the interruptions or of their minutes.
const MAX_UNNAMED_SHARE: f64 = 0.02;
/// A forecast by feeder is worth its time for a few feeders that each have many events.
const MAX_TERRITORIES: usize = 30;
const MIN_EVENTS_OF_A_TERRITORY: usize = 12;
/// More events are carried as a count for each day, which keeps the report small.
const MAX_LISTED_EVENTS: usize = 5000;

/// Yearly indices, summed over some years.
#[derive(Clone, Copy, Default)]
struct Mean {
    years: f64,
    saifi_sum: f64,
    saidi_sum_min: f64,
}

impl Mean {
    fn add(&mut self, indices: Indices) {
        self.years += 1.0;
        self.saifi_sum += indices.saifi;
        self.saidi_sum_min += indices.saidi_min;
    }

    fn saifi(&self) -> f64 {
        self.saifi_sum / self.years
    }

    fn saidi_min(&self) -> f64 {
        self.saidi_sum_min / self.years
    }
}

/// A feeder's record: its indices if the log knows its customers, or else its yearly totals.
struct OfFeeder<'f> {
    name: &'f str,
    mean: Mean,
    is_total: bool,
}

impl OfFeeder<'_> {
    /// In the order of [`FIGURE_COLUMNS`].
    fn figures(&self) -> [Option<f64>; 4] {
        let (count, minutes) = (Some(self.mean.saifi()), Some(self.mean.saidi_min()));
        if self.is_total {
            [None, None, count, minutes]
        } else {
            [count, minutes, None, None]
        }
    }
}

const FIGURE_COLUMNS: [&str; 4] = [
    "saifi",
    "saidi_min",
    YEARLY_INTERRUPTIONS.key,
    YEARLY_MINUTES.key,
];

pub fn add_to(report: &mut Report, findings: &Findings, log: &mut Log) {
    add_records(report, findings, log);
    add_events(report, findings);
}

fn add_records(report: &mut Report, findings: &Findings, log: &mut Log) {
    let mut years = findings.years.clone();
    years.retain(|year| findings.history.is_complete(year));
    if years.is_empty() {
        return explain_lack_of_whole_year(findings, log);
    }
    let mut network = Mean::default();
    for year in &years {
        if let Some(indices) = year.totals.unplanned.per(year.customers) {
            network.add(indices);
        }
    }
    if network.saifi_sum == 0.0 {
        return;
    }
    let mut hand_over = |cargo| {
        report.handovers.push(Handover {
            label: msg!("calibrate-to-log"),
            to: FEEDER.key.into(),
            cargo,
        });
    };
    let unnamed_share = unnamed_share(findings, &years);
    let feeders = by_feeder(findings, &years);
    let has_outages = feeders.iter().any(|it| it.mean.saifi_sum > 0.0);
    let is_by_feeder = has_outages && unnamed_share <= MAX_UNNAMED_SHARE;
    if is_by_feeder {
        hand_over(Cargo::Table(input_table(&feeders)));
        report.tables.push(result_table(&feeders));
    }
    // The whole log's figures go too, for a network that has none of its feeders.
    let mut settings = settings(findings, &network);
    let customers: f64 = years.iter().filter_map(|year| year.customers).sum();
    let customers = (customers / network.years).ceil();
    settings.push((RECORDED_CUSTOMERS.key.into(), customers.to_string()));
    if is_by_feeder {
        settings.push((SKIP_OTHER_FEEDERS.key.into(), "yes".into()));
    }
    hand_over(Cargo::Settings(settings));

    let numbers = Msg::names(years.iter().map(|year| year.number));
    let minutes = findings.rules.momentary_min;
    // Which figures a network takes is not known yet, so none is quoted where there is a choice.
    report.assumptions.push(if is_by_feeder {
        let detail = if unnamed_share > 0.0 {
            msg!("carried-by-named-feeder", count = feeders.len())
        } else {
            msg!("carried-by-feeder", count = feeders.len())
        };
        msg!(
            "carried-to-feeder-each",
            count = years.len(),
            years = numbers,
            minutes = minutes,
            detail = detail
        )
    } else {
        let detail = if has_outages {
            msg!("carried-unnamed", share = Format::Percent.of(unnamed_share))
        } else {
            msg!("carried-for-network")
        };
        msg!(
            "carried-to-feeder",
            count = years.len(),
            years = numbers,
            saifi = Format::Rough.of(network.saifi()),
            saidi = Format::Rough.of(network.saidi_min()),
            minutes = minutes,
            detail = detail
        )
    });
}

/// Twelve months in a row make a whole year if the year starts with them.
fn explain_lack_of_whole_year(findings: &Findings, log: &mut Log) {
    let months: u32 = findings.years.iter().map(|year| year.months).sum();
    if months >= 12 && findings.history.gaps().is_empty() {
        let (_, month, _) = findings.years[0].covered[0].parts();
        let message = msg!("log-straddles-years", month = month.to_string());
        log.note(Place::setting(YEAR_STARTS.key), message);
    } else {
        log.note(Place::NOWHERE, msg!("log-lacks-whole-year"));
    }
}

/// Of the interruptions or of their minutes, whichever is larger. The years have some of both.
fn unnamed_share(findings: &Findings, years: &[&Year]) -> f64 {
    let mut all = [0.0; 2];
    let mut unnamed = [0.0; 2];
    for part in years.iter().flat_map(|year| findings.history.feeders(year)) {
        let sum = part.totals.unplanned;
        for (index, value) in [sum.customers, sum.customer_min].into_iter().enumerate() {
            all[index] += value;
            if part.feeder.is_none() {
                unnamed[index] += value;
            }
        }
    }
    (unnamed[0] / all[0]).max(unnamed[1] / all[1])
}

/// A year without an outage counts as 0.
fn by_feeder<'f>(findings: &'f Findings, years: &[&Year]) -> Vec<OfFeeder<'f>> {
    // By feeder: the mean of its indices, and that of its totals.
    let mut means = BTreeMap::<u32, [Mean; 2]>::new();
    for part in years.iter().flat_map(|year| findings.history.feeders(year)) {
        let Some(feeder) = part.feeder else { continue };
        let [indices, totals] = means.entry(feeder).or_default();
        let sum = part.totals.unplanned;
        if let Some(of_year) = sum.per(part.customers) {
            indices.add(of_year);
        }
        totals.years = years.len() as f64;
        totals.saifi_sum += sum.customers;
        totals.saidi_sum_min += sum.customer_min;
    }
    let record = |(feeder, [indices, totals]): (u32, [Mean; 2])| {
        let is_total = indices.years == 0.0;
        OfFeeder {
            name: findings.feeder_name(Some(feeder)),
            mean: if is_total { totals } else { indices },
            is_total,
        }
    };
    means.into_iter().map(record).collect()
}

/// The places in [`FIGURE_COLUMNS`] that some feeder fills.
fn filled_columns(feeders: &[OfFeeder]) -> Vec<usize> {
    let is_filled = |&column: &usize| feeders.iter().any(|it| it.figures()[column].is_some());
    (0..FIGURE_COLUMNS.len()).filter(is_filled).collect()
}

fn result_table(feeders: &[OfFeeder]) -> ResultTable {
    let mut table = ResultTable::of(RECORDED.key, feeders)
        .name("feeder", |it| it.name)
        .number("years", Format::WHOLE, |it| it.mean.years);
    for column in filled_columns(feeders) {
        table = table.number(FIGURE_COLUMNS[column], Format::Plain, |it| {
            it.figures()[column]
        });
    }
    table.done()
}

fn input_table(feeders: &[OfFeeder]) -> Table {
    let columns = filled_columns(feeders);
    let mut headers = vec!["feeder", "years"];
    headers.extend(columns.iter().map(|&column| FIGURE_COLUMNS[column]));
    let mut table = Table::new(RECORDED.key, headers);
    for feeder in feeders {
        let cell = |&column: &usize| feeder.figures()[column].map(cell_text).unwrap_or_default();
        let mut cells = vec![feeder.name.to_string(), cell_text(feeder.mean.years)];
        cells.extend(columns.iter().map(cell));
        table.rows.push(Row::new(cells));
    }
    table
}

/// With four significant digits, or five where three decimals could be taken for thousands.
fn short_text(number: f64) -> String {
    let rounded = |decimals: usize| format!("{number:.decimals$e}").parse().unwrap_or(number);
    let is_clear = |it: &f64| cell_text(*it) == it.to_string();
    let clear = [3, 4, 2].into_iter().map(rounded).find(is_clear);
    cell_text(clear.unwrap_or(number))
}

/// The model must call the same outages momentary as the log did.
fn settings(findings: &Findings, network: &Mean) -> Vec<(String, String)> {
    let mut momentary_min = cell_text(findings.rules.momentary_min);
    let mut of_feeder = FEEDER.all_settings();
    if of_feeder.any(|it| it.key == MOMENTARY_MIN.key && it.default == Some(&momentary_min)) {
        momentary_min.clear();
    }
    vec![
        (RECORDED_SAIFI.key.into(), short_text(network.saifi())),
        (RECORDED_SAIDI.key.into(), short_text(network.saidi_min())),
        (MOMENTARY_MIN.key.into(), momentary_min),
    ]
}

/// An event is counted once, on the feeder of its largest row.
fn add_events(report: &mut Report, findings: &Findings) {
    // The forecast would take the months of a gap for months without a fault.
    let last_gap = findings.history.gaps().last();
    let mut events: Vec<(Day, Option<u32>)> = Vec::new();
    for year in &findings.years {
        for event in findings.history.events(year) {
            if last_gap.is_none_or(|gap| event.day > gap.last) {
                events.push((event.day, findings.largest_outage(&event).feeder));
            }
        }
    }
    let is_by_feeder = suits_territories(findings, &events);
    if !is_by_feeder {
        for (_, feeder) in &mut events {
            *feeder = None;
        }
    }
    events.sort_unstable();
    let Some((first, _)) = events.first() else {
        return;
    };
    report.assumptions.push(msg!(
        "carried-to-forecast",
        count = events.len(),
        first = day_label(*first),
        minutes = findings.rules.momentary_min
    ));
    // The default law suits a few faults a month, and a log may hold hundreds.
    let cargoes = [
        Cargo::Table(events_table(findings, &events, is_by_feeder)),
        Cargo::Settings(vec![(MODEL.field.key.into(), "auto".into())]),
    ];
    report.handovers.extend(cargoes.map(|cargo| Handover {
        label: msg!("forecast-from-log"),
        to: FORECAST.key.into(),
        cargo,
    }));
}

fn suits_territories(findings: &Findings, events: &[(Day, Option<u32>)]) -> bool {
    let feeders: BTreeSet<Option<u32>> = events.iter().map(|&(_, feeder)| feeder).collect();
    let is_named = |&it: &Option<u32>| it.is_some() && fold(findings.feeder_name(it)) != ALL;
    (2..=MAX_TERRITORIES).contains(&feeders.len())
        && feeders.iter().all(is_named)
        && events.len() >= MIN_EVENTS_OF_A_TERRITORY * feeders.len()
}

/// `events` are in order.
fn events_table(findings: &Findings, events: &[(Day, Option<u32>)], is_by_feeder: bool) -> Table {
    let is_counted = events.len() > MAX_LISTED_EVENTS;
    let mut headers = vec![DATE.key];
    headers.extend(is_by_feeder.then_some(TERRITORY.key));
    headers.extend(is_counted.then_some(LOGGED_COUNT.key));
    let mut table = Table::new(EVENTS.key, headers);
    for alike in events.chunk_by(|a, b| is_counted && a == b) {
        let (day, feeder) = alike[0];
        let mut cells = vec![day.to_string()];
        cells.extend(is_by_feeder.then(|| findings.feeder_name(feeder).into()));
        cells.extend(is_counted.then(|| alike.len().to_string()));
        table.rows.push(Row::new(cells));
    }
    table
}
