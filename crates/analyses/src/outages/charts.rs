//! The charts. They show SAIDI, or customer-hours where the customers served are unknown.

use gridrel_core::chart::{Axis, Bar, Chart, Heat, Mark, Plot, Ranking, Series, Shape, Tone};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_models::outages::{Sum, Totals, Year};

use super::findings::{Findings, UNNAMED, is_beyond_chance, year_label};
use crate::labels::name_or_word;

const MAX_BARS: usize = 12;
const MAX_YEARS: usize = 20;
const EARLIER_YEARS: usize = 5;

/// The most useful first.
pub fn all(findings: &Findings) -> Vec<Chart> {
    let mut charts = vec![years(findings)];
    if findings.year.totals.unplanned.customer_min > 0.0 {
        charts.extend(feeders(findings));
        charts.extend(causes(findings));
        charts.push(running_total(findings));
        charts.push(calendar(findings));
    }
    charts
}

fn amount(sum: &Sum, year: &Year) -> f64 {
    sum.customer_min / year.customers.unwrap_or(60.0)
}

/// The years whose amounts are in the chosen year's unit.
fn comparable<'f>(findings: &Findings<'f>) -> Vec<&'f Year> {
    let mut years = findings.years.clone();
    years.retain(|year| year.customers.is_some() == findings.year.customers.is_some());
    years
}

fn axis(findings: &Findings) -> Axis {
    let title = match findings.year.customers {
        Some(_) => msg!("axis-outages-saidi"),
        None => msg!("axis-outages-customer-hours"),
    };
    Axis::from_zero(title, Format::Rough)
}

fn target(findings: &Findings) -> Vec<Mark> {
    let mark = Mark {
        label: msg!("mark-target", minutes = findings.target_min),
        value: findings.target_min,
    };
    Vec::from_iter(findings.year.customers.map(|_| mark))
}

/// A bar for each part, with its major event days set apart.
fn stacked(findings: &Findings, parts: &[(Msg, Tone, &Totals, &Year)]) -> Ranking {
    let mut ranking = Ranking::plain(axis(findings), Vec::new());
    let mut has_major = false;
    for &(ref label, tone, totals, year) in parts {
        let value = amount(&totals.unplanned, year);
        let normal = amount(&totals.normal, year);
        has_major |= totals.normal.rows < totals.unplanned.rows;
        let label = label.clone();
        ranking.bars.push(Bar { label, value, tone });
        let stack = vec![(tone, normal), (Tone::Pale, value - normal)];
        ranking.shapes.push(Shape::Stack(stack));
    }
    if has_major {
        ranking.legend = vec![
            (Tone::Main, msg!("legend-outages-normal")),
            (Tone::Pale, msg!("legend-outages-major")),
        ];
    } else {
        ranking.shapes.clear();
    }
    ranking
}

fn years(findings: &Findings) -> Chart {
    let years = comparable(findings);
    let parts: Vec<_> = years[years.len().saturating_sub(MAX_YEARS)..]
        .iter()
        .map(|&year| {
            (
                year_label(findings.history, year),
                Tone::Main,
                &year.totals,
                year,
            )
        })
        .collect();
    let mut ranking = stacked(findings, &parts);
    ranking.marks = target(findings);
    Chart::new("years", msg!("chart-outages-years"), Plot::Ranking(ranking))
}

/// The place of a day's month in its year, from 0.
fn month_of(findings: &Findings, year: &Year, index: usize) -> usize {
    let (_, month, _) = year.day(index).parts();
    ((month + 12 - findings.rules.year_starts) % 12) as usize
}

fn month_labels(findings: &Findings) -> Vec<Msg> {
    let mut labels = crate::labels::month_labels();
    labels.rotate_left(findings.rules.year_starts as usize - 1);
    labels
}

/// The total at the end of each month that the log spans.
fn month_ends(findings: &Findings, year: &Year) -> Vec<(f64, f64)> {
    let mut ends = [None; 12];
    let mut total = 0.0;
    for (index, day) in year.days.iter().enumerate() {
        total += amount(day, year);
        if (year.covered[0]..=year.covered[1]).contains(&year.day(index)) {
            ends[month_of(findings, year, index)] = Some(total);
        }
    }
    let ends = (0..).zip(ends);
    ends.filter_map(|(month, total)| Some((f64::from(month), total?)))
        .collect()
}

fn running_total(findings: &Findings) -> Chart {
    let shown = findings.year;
    let mut earlier = comparable(findings);
    earlier.retain(|year| year.number < shown.number && findings.history.is_complete(year));
    let earlier = &earlier[earlier.len().saturating_sub(EARLIER_YEARS)..];
    let line = |year: &Year, tone| {
        let points = month_ends(findings, year);
        let name = year_label(findings.history, year);
        if points.len() > 1 {
            Series::line(name, tone, points)
        } else {
            Series::points(name, tone, points)
        }
    };
    let mut series = Vec::new();
    if let [first, .., last] = earlier {
        let mut ranges = [[f64::INFINITY, 0.0]; 12];
        for year in earlier {
            for ([low, high], (_, total)) in ranges.iter_mut().zip(month_ends(findings, year)) {
                *low = low.min(total);
                *high = high.max(total);
            }
        }
        let name = msg!(
            "legend-outages-range",
            first = first.number.to_string(),
            last = last.number.to_string()
        );
        series.push(Series::band(
            name,
            Tone::Pale,
            (0..12).map(f64::from).zip(ranges),
        ));
    }
    series.extend(earlier.last().map(|year| line(year, Tone::Quiet)));
    series.push(line(shown, Tone::Main));
    let months = Axis::categories(Msg::field("outages", "month"), month_labels(findings));
    let title = msg!("chart-outages-running", year = shown.number.to_string());
    Chart::lines(
        "running_total",
        title,
        [months, axis(findings)],
        series,
        target(findings),
    )
}

fn feeders(findings: &Findings) -> Option<Chart> {
    let worst = findings.feeders.iter().take(MAX_BARS);
    let parts: Vec<_> = worst
        .filter(|feeder| feeder.faults > 0)
        .map(|feeder| {
            let label = name_or_word(findings.feeder_name(feeder.feeder), UNNAMED);
            let tone = if is_beyond_chance(feeder) {
                Tone::Alert
            } else {
                Tone::Main
            };
            (label, tone, &feeder.totals, findings.year)
        })
        .collect();
    if parts.len() < 2 {
        return None;
    }
    let mut ranking = stacked(findings, &parts);
    if ranking.bars.iter().any(|bar| bar.tone == Tone::Alert) {
        ranking
            .legend
            .push((Tone::Alert, msg!("legend-outages-worse")));
    }
    let title = msg!(
        "chart-outages-feeders",
        year = findings.year.number.to_string()
    );
    Some(Chart::new("feeders", title, Plot::Ranking(ranking)))
}

fn causes(findings: &Findings) -> Option<Chart> {
    let largest = findings.causes.iter().take(MAX_BARS);
    let parts: Vec<_> = largest
        .filter(|cause| cause.faults > 0)
        .map(|cause| {
            let label = name_or_word(findings.cause_name(cause.cause), UNNAMED);
            (label, Tone::Main, &cause.totals, findings.year)
        })
        .collect();
    if parts.len() < 2 {
        return None;
    }
    let title = msg!(
        "chart-outages-causes",
        year = findings.year.number.to_string()
    );
    Some(Chart::new(
        "causes",
        title,
        Plot::Ranking(stacked(findings, &parts)),
    ))
}

/// Each day as a share of the worst. A storm would leave all the others blank, so major days are
/// shown in full, and the rest against the threshold.
fn calendar(findings: &Findings) -> Chart {
    let shown = findings.year;
    let year = shown.number.to_string();
    let (full, title) = match shown.threshold {
        Some(threshold) if shown.major_days().next().is_some() => (
            threshold.customer_min,
            msg!("chart-outages-days-of-threshold", year = year),
        ),
        _ => (
            shown
                .days
                .iter()
                .map(|day| day.customer_min)
                .fold(0.0, f64::max),
            msg!("chart-outages-days-of-worst", year = year),
        ),
    };
    let labels = month_labels(findings).into_iter();
    let mut rows: Vec<_> = labels.map(|label| (label, vec![None; 31])).collect();
    for (index, day) in shown.days.iter().enumerate() {
        if day.customer_min > 0.0 {
            let (.., day_of_month) = shown.day(index).parts();
            let (_, cells) = &mut rows[month_of(findings, shown, index)];
            cells[day_of_month as usize - 1] = Some((day.customer_min / full).min(1.0));
        }
    }
    let columns = (1..=31).map(Msg::verbatim).collect();
    Chart::new("calendar", title, Plot::Heat(Heat { columns, rows }))
}
