//! Which rows make one event.
//!
//! Rows that share an event's name are taken in order of their starts. One that starts over a week
//! after all the earlier ones ended begins a new event, since logs reuse their numbers. The cost is
//! that of one sort.

use super::Outage;
use super::calendar::SECONDS_A_DAY;

const REUSED_AFTER_S: f64 = 7.0 * SECONDS_A_DAY as f64;

/// For each row, the row with which its event began.
pub(super) fn first_rows(outages: &[Outage]) -> Vec<usize> {
    let mut named: Vec<(u32, i64, usize)> = outages
        .iter()
        .enumerate()
        .filter_map(|(row, outage)| Some((outage.event?, outage.start_s, row)))
        .collect();
    named.sort_unstable();
    let mut first_rows: Vec<usize> = (0..outages.len()).collect();
    for same_name in named.chunk_by(|a, b| a.0 == b.0) {
        let mut first = 0;
        let mut ended_s = f64::NEG_INFINITY;
        for &(_, start_s, row) in same_name {
            if start_s as f64 - ended_s > REUSED_AFTER_S {
                first = row;
            }
            first_rows[row] = first;
            ended_s = ended_s.max(start_s as f64 + (60.0 * outages[row].duration_min).round());
        }
    }
    first_rows
}
