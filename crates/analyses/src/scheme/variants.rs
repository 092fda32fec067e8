//! The variants side by side: by their hours without supply if the scheme is repaired, and
//! otherwise by their chance of failure.

use gridrel_core::chart::{Axis, Bar, Chart, Plot, Ranking, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::layouts::BASE;
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultTable};
use gridrel_core::text::{Format, Msg};
use gridrel_models::scheme::Chance;

use super::repair::Totals;
use super::solve::Results;
use super::spec::VARIANTS;
use super::{Solved, disconnection, words};
use crate::labels::name_or_word;
use crate::money::Money;

const MAX_BARS: usize = 24;
/// Figures that differ by less than this share count as equal.
const NEGLIGIBLE: f64 = 1e-3;

/// A variant, or the scheme as given. Each figure is that of the target for which it is worst.
struct Row<'a> {
    name: &'a str,
    cost: Option<f64>,
    chance: Chance,
    outages: Option<&'a Totals>,
    connected: Option<f64>,
    /// The most planned hours of any target.
    planned_h: Option<f64>,
}

impl<'a> Row<'a> {
    fn new(name: &'a str, cost: Option<f64>, results: &'a Results) -> Self {
        let mut chance = Chance::CERTAIN;
        for &of_target in &results.chances {
            if of_target.fails > chance.fails {
                chance = of_target;
            }
        }
        let outages = results.outages.as_ref();
        let totals = outages.into_iter().flat_map(|outages| &outages.totals);
        Self {
            name,
            cost,
            chance,
            outages: outages.map(|outages| &outages.totals[outages.worst()]),
            connected: disconnection::worst(&results.connected).map(|(_, it)| it.works),
            planned_h: totals.map(|total| total.planned_h).reduce(f64::max),
        }
    }

    fn hours(&self) -> Option<f64> {
        Some(self.outages?.unplanned_h)
    }

    fn per_year(&self) -> Option<f64> {
        Some(self.outages?.unplanned)
    }

    /// What the variants are ranked by.
    fn loss(&self) -> f64 {
        self.hours().unwrap_or(self.chance.fails)
    }
}

fn is_clearly_below(figure: f64, other: f64) -> bool {
    figure < other * (1.0 - NEGLIGIBLE)
}

fn table(rows: &[Row]) -> ResultTable {
    let base = &rows[0];
    ResultTable::of("variants", rows)
        .name_or(BASE, "variant", |row| row.name)
        .when(base.outages.is_some(), |table| {
            table.number("outage_h", Format::Plain, Row::hours).number(
                "outages_per_year",
                Format::Plain,
                Row::per_year,
            )
        })
        .when(rows.iter().any(|row| row.planned_h > Some(0.0)), |table| {
            table.number("planned_h", Format::Plain, |row| row.planned_h)
        })
        .number("reliability", Format::Probability, |row| row.chance.works)
        .number("unreliability", Format::Probability, |row| row.chance.fails)
        .number("times_better", Format::Plain, |row| {
            base.chance.fails / row.chance.fails
        })
        .when(base.connected.is_some(), |table| {
            table.number("fail_to_disconnect", Format::Probability, |row| {
                row.connected
            })
        })
        .when(rows.iter().any(|row| row.cost.is_some()), |table| {
            table.number("cost", Format::Plain, |row| row.cost)
        })
        .done()
}

pub(super) fn add_to(report: &mut Report, solved: &Solved, money: &Money, log: &mut Log) {
    let mut rows = vec![Row::new(BASE, None, &solved.results)];
    for (variant, results) in &solved.variants {
        rows.push(Row::new(variant.name, variant.cost, results));
    }
    let base = &rows[0];
    let changed = &rows[1..];
    if changed.is_empty() {
        report.tables.push(table(&rows));
        return;
    }
    report.tables.insert(0, table(&rows));
    if changed.iter().any(|row| row.cost.is_some()) {
        report.assumptions.push(money.assumption());
    }
    for row in changed.iter().filter(|row| row.chance.fails == 0.0) {
        let message = msg!("variant-never-fails", name = row.name);
        log.note(Place::table(VARIANTS.key), message);
    }
    let (ranked, unranked): (Vec<&Row>, Vec<&Row>) = rows
        .iter()
        .partition(|row| row.outages.is_some() == base.outages.is_some());
    if unranked.is_empty() {
        report.summary.extend(verdict(base, changed));
    } else {
        let names = Msg::names(unranked.iter().map(|row| row.name));
        let sentence = msg!("variants-not-ranked", names = names);
        report.summary.push(sentence);
    }
    if !ranked.is_empty() {
        // It matters more than the curve of reliability in time.
        let place = report.charts.iter().position(|it| it.key == "reliability");
        report
            .charts
            .insert(place.unwrap_or(report.charts.len()), chart(&ranked));
    }
}

fn verdict(base: &Row, variants: &[Row]) -> Vec<Msg> {
    let least = variants.iter().map(Row::loss).fold(f64::MAX, f64::min);
    let is_gain = |row: &&Row| is_clearly_below(row.loss(), base.loss());
    let equals: Vec<&Row> = (variants.iter().filter(is_gain))
        .filter(|row| row.loss() <= least * (1.0 + 1e-9))
        .collect();
    let cost = |row: &Row| row.cost.unwrap_or(f64::INFINITY);
    let Some(best) = equals.iter().min_by(|a, b| cost(a).total_cmp(&cost(b))) else {
        return vec![match base.outages {
            Some(_) => msg!("variant-none-hours"),
            None => msg!("variant-none"),
        }];
    };
    let mut sentences = vec![gain(base, best)];
    if equals.len() > 1 {
        let others = equals.iter().filter(|row| row.name != best.name);
        let names = Msg::names(others.map(|row| row.name));
        sentences.push(msg!("variant-tied", names = names));
    }
    sentences.extend(drawbacks(base, best));
    if variants.len() > 1 && variants.iter().all(|row| row.cost > Some(0.0)) {
        let for_money = |row: &Row| (base.loss() - row.loss()) / cost(row);
        let gainers = variants.iter().filter(|row| row.loss() < base.loss());
        let thrifty = gainers.max_by(|a, b| for_money(a).total_cmp(&for_money(b)));
        sentences.extend(thrifty.map(|row| msg!("variant-thrifty", name = row.name)));
    }
    sentences
}

fn gain(base: &Row, best: &Row) -> Msg {
    if base.outages.is_some() {
        let [before, after] = words::times([base.loss(), best.loss()]);
        msg!(
            "variant-best-hours",
            name = best.name,
            before = before,
            after = after
        )
    } else if best.loss() == 0.0 {
        msg!("variant-best-certain", name = best.name)
    } else {
        let times = words::ratio(base.loss() / best.loss());
        msg!("variant-best", name = best.name, times = times)
    }
}

/// What the best variant makes worse.
fn drawbacks(base: &Row, best: &Row) -> Vec<Msg> {
    let risen = |figure: fn(&Row) -> Option<f64>| {
        let before = figure(base)?;
        let after = figure(best)?;
        is_clearly_below(before, after).then_some([before, after])
    };
    let mut sentences = Vec::new();
    if let Some([before, after]) = risen(|row| row.per_year()).map(words::frequencies) {
        sentences.push(msg!("variant-more-often", before = before, after = after));
    }
    if let Some([before, after]) = risen(|row| row.planned_h).map(words::times) {
        sentences.push(msg!("variant-more-planned", before = before, after = after));
    }
    if let Some([before, after]) = risen(|row| row.connected).map(words::chances) {
        sentences.push(msg!("variant-sticks-more", before = before, after = after));
    }
    sentences
}

fn chart(rows: &[&Row]) -> Chart {
    let bar = |row: &&Row| Bar {
        label: name_or_word(row.name, BASE),
        value: row.loss(),
        tone: if row.name == BASE {
            Tone::Quiet
        } else {
            Tone::Main
        },
    };
    let (title, field, format) = match rows[0].outages {
        Some(_) => (msg!("chart-variants-hours"), "outage_h", Format::Plain),
        None => (msg!("chart-variants"), "unreliability", Format::Probability),
    };
    let ranking = Ranking::plain(
        Axis::from_zero(Msg::field("scheme", field), format),
        rows.iter().take(MAX_BARS).map(bar).collect(),
    );
    Chart::new("variants", title, Plot::Ranking(ranking))
}
