//! The feeder report's charts.

use gridrel_core::chart::{Axis, Bar, Chart, Mark, Plot, Ranking, Tone};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};
use gridrel_sorting::Sorting;

use super::summary::{RURAL_TARGET_MIN, URBAN_TARGET_MIN};
use super::{Compared, Shown};

const MAX_LAYOUTS: usize = 24;
const MAX_FEEDERS: usize = 12;
const MAX_SECTIONS: usize = 10;

pub fn saidi_axis() -> Axis {
    Axis::from_zero(Msg::field("feeder", "saidi_min"), Format::Rough)
}

/// The study's own target, and the regulator's two where it is one of them.
pub fn targets(target_min: f64) -> Vec<Mark> {
    let usual = [URBAN_TARGET_MIN, RURAL_TARGET_MIN];
    let values = if usual.contains(&target_min) {
        usual.to_vec()
    } else {
        vec![target_min]
    };
    let label = |minutes: f64| match minutes {
        URBAN_TARGET_MIN => msg!("mark-urban"),
        RURAL_TARGET_MIN => msg!("mark-rural"),
        _ => msg!("mark-target", minutes = minutes),
    };
    values
        .into_iter()
        .map(|value| Mark {
            label: label(value),
            value,
        })
        .collect()
}

/// The most useful first.
pub(super) fn all(shown: &Shown, compared: &[Compared], chosen: usize) -> Vec<Chart> {
    vec![
        layouts(compared, chosen, shown.target_min),
        worst_feeders(shown),
        costliest_sections(shown),
    ]
}

fn worst_feeders(shown: &Shown) -> Chart {
    let mut feeders = shown.feeders_saidi_min();
    feeders.order_by(|a, b| b.1.total_cmp(&a.1));
    let bar = |&(name, value): &(&str, f64)| Bar {
        label: Msg::verbatim(name),
        value,
        tone: Tone::Main,
    };
    let bars = feeders.iter().take(MAX_FEEDERS).map(bar).collect();
    let mut ranking = Ranking::plain(saidi_axis(), bars);
    ranking.marks = targets(shown.target_min);
    ranking.marks.retain(|mark| mark.value == shown.target_min);
    let title = msg!("chart-worst-feeders");
    Chart::new("feeders", title, Plot::Ranking(ranking))
}

fn layouts(compared: &[Compared], chosen: usize, target_min: f64) -> Chart {
    let drawn = compared
        .iter()
        .enumerate()
        .filter(|&(index, _)| index < MAX_LAYOUTS || index == chosen);
    let bars = drawn.map(|(index, layout)| Bar {
        label: layout.label.clone(),
        value: layout.saidi_min(),
        tone: if index == chosen {
            Tone::Main
        } else {
            Tone::Quiet
        },
    });
    let ranking = Ranking {
        shapes: Vec::new(),
        axis: saidi_axis(),
        bars: bars.collect(),
        legend: vec![
            (Tone::Main, msg!("legend-this-layout")),
            (Tone::Quiet, msg!("legend-other-layouts")),
        ],
        marks: targets(target_min),
    };
    Chart::new("layouts", msg!("chart-layouts"), Plot::Ranking(ranking))
}

fn costliest_sections(shown: &Shown) -> Chart {
    let faults = &shown.evaluation.faults;
    let mut sections: Vec<usize> = (0..faults.len()).collect();
    let costlier_first = |&a: &usize, &b: &usize| {
        let by_cost = faults[b]
            .customer_hours
            .total_cmp(&faults[a].customer_hours);
        by_cost.then(a.cmp(&b))
    };
    if sections.len() > MAX_SECTIONS {
        sections.select_nth_unstable_by(MAX_SECTIONS, costlier_first);
        sections.truncate(MAX_SECTIONS);
    }
    sections.order_by(costlier_first);
    let bar = |section: usize| Bar {
        label: Msg::verbatim(shown.feeder.id(section)),
        value: shown.as_saidi_min(faults[section].customer_hours),
        tone: Tone::Main,
    };
    let ranking = Ranking::plain(saidi_axis(), sections.into_iter().map(bar).collect());
    Chart::new("sections", msg!("chart-sections"), Plot::Ranking(ranking))
}
