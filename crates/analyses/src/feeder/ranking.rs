//! How the feeders of a study stand against the target, which their average can hide.

use gridrel_core::msg;
use gridrel_core::report::ResultTable;
use gridrel_core::text::Msg;

use super::Shown;
use super::basis::Grounds;
use super::network::Feeder;
use super::summary::{minutes, target_name};

/// With fewer feeders, they are spoken of only where one is known to miss the target.
const MANY: usize = 5;

/// How many feeders miss the target, and which is the worst. One without customers has no SAIDI,
/// and so cannot miss it. `when` is empty, or says that this is with a plan.
pub(super) fn sentence(shown: &Shown, grounds: &Grounds, when: Msg) -> Option<Msg> {
    let feeders = shown.feeders_saidi_min();
    let total = shown.feeder_count();
    let count = feeders.iter().filter(|it| it.1 > shown.target_min).count();
    let is_known_to_miss = feeders.len() > 1 && count > 0 && grounds.is_firm;
    if feeders.len() < MANY && !is_known_to_miss {
        return None;
    }
    // The first of equals, as in the page's list.
    let &(feeder, worst_min) = feeders.iter().min_by(|a, b| b.1.total_cmp(&a.1))?;
    let saidi = minutes(worst_min, shown.target_min);
    let target = target_name(shown.target_min);
    Some(match (count, grounds.is_firm) {
        (0, true) => msg!(
            "feeders-within",
            total = total,
            when = when,
            target = target,
            feeder = feeder,
            saidi = saidi
        ),
        (0, false) => msg!(
            "feeders-within-assumed",
            total = total,
            when = when,
            feeder = feeder,
            saidi = saidi
        ),
        (_, true) => msg!(
            "feeders-miss",
            count = count,
            total = total,
            when = when,
            target = target,
            feeder = feeder,
            saidi = saidi
        ),
        (_, false) => msg!(
            "feeders-miss-assumed",
            count = count,
            total = total,
            when = when,
            target = target,
            feeder = feeder,
            saidi = saidi
        ),
    })
}

/// The feeder of each line that leaves a source. `None` where there is one line, or where each
/// feeder goes by its first section's id.
pub(super) fn outlets(feeder: &Feeder) -> Option<ResultTable> {
    let names = &feeder.names;
    let mut rows = Vec::new();
    for (name, ranges) in names.names.iter().zip(&names.sections) {
        rows.extend(ranges.iter().map(|range| (feeder.id(range.start), name)));
    }
    if rows.len() < 2 || rows.iter().all(|(id, name)| id == name) {
        return None;
    }
    let table = ResultTable::of("outlets", &rows).name("id", |&(id, _)| id);
    Some(table.name("feeder", |&(_, name)| name).done())
}
