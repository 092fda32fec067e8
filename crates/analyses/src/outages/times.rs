//! When each outage of a log began, and how long it lasted.

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Moment, Record, Sheet, Time};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::{Family, Format, human};

use super::spec::*;

const DAY_S: i64 = 86_400;
const DAY_MIN: f64 = 1440.0;
/// Times that are written to the minute may differ so much from an exact duration.
const AGREEMENT_MIN: f64 = 1.0;
/// A longer outage more likely has a mistyped month or year.
const PLAUSIBLE_DAYS: f64 = 28.0;

/// The columns of a start or of an end.
#[derive(Clone, Copy)]
struct Columns {
    day: &'static Field,
    time: &'static Field,
    has_time_column: bool,
}

impl Columns {
    fn new(sheet: &Sheet, day: &'static Field, time: &'static Field) -> Self {
        let is_used = || sheet.records().any(|record| record.is_filled(time));
        Self {
            day,
            time,
            has_time_column: sheet.has(time) && is_used(),
        }
    }

    /// What the two cells say together. `None` if one is bad, which has been reported.
    fn of(self, record: Record) -> Option<Moment> {
        let cell = |field| match record.moment(field) {
            None if record.is_filled(field) => None,
            moment => Some(moment.unwrap_or_default()),
        };
        let mut moment = cell(self.day)?;
        if self.has_time_column {
            let other = cell(self.time)?;
            moment.date = other.date.or(moment.date);
            moment.time = other.time.or(moment.time);
        }
        Some(moment)
    }

    fn with_time(self) -> &'static Field {
        if self.has_time_column {
            self.time
        } else {
            self.day
        }
    }
}

pub struct Times {
    start: Columns,
    end: Columns,
    /// Whether some starts and some ends have a time of day, so that one can be taken from another.
    has_clock: bool,
}

impl Times {
    /// `None` if the log has no way to tell how long its outages lasted.
    pub fn new(sheet: &Sheet, log: &mut Log) -> Option<Self> {
        let start = Columns::new(sheet, &START, &START_TIME);
        let end = Columns::new(sheet, &END, &END_TIME);
        // A bad cell counts, since its own error says more.
        let is_timed = |columns: Columns| {
            let mut moments = sheet.records().map(|record| columns.of(record));
            moments.any(|moment| moment.is_none_or(|moment| moment.time.is_some()))
        };
        let is_used = |field| sheet.records().any(|record| record.is_filled(field));
        let untimed = [start, end].into_iter().find(|&it| !is_timed(it));
        if let Some(columns) = untimed
            && !is_used(&DURATION_MIN)
        {
            if is_used(&END) || is_used(&END_TIME) {
                let message = msg!(
                    "log-without-times",
                    column = Family::Field.named(columns.time.key)
                );
                log.error(sheet.place(columns.day), message);
            } else {
                let message = msg!("log-without-ends", key = DURATION_MIN.key);
                log.error(sheet.place(&DURATION_MIN), message);
            }
            return None;
        }
        Some(Self {
            start,
            end,
            has_clock: untimed.is_none(),
        })
    }

    /// The start in seconds from 1970, and the minutes. `None` for a row with an error.
    pub fn of(&self, record: Record, log: &mut Log) -> Option<(i64, f64)> {
        let start = self.start.of(record)?;
        let Some(start_s) = seconds(start) else {
            let message = msg!("start-without-date", text = start.to_string());
            log.error(record.place(&START), message);
            return None;
        };
        let end = self.end.of(record)?;
        let given = record.number(&DURATION_MIN);
        if given.is_none() && record.is_filled(&DURATION_MIN) {
            return None;
        }
        let has_end = self.has_clock && end != Moment::default();
        let are_timed = start.time.is_some() && end.time.is_some();
        let (minutes, field) = match given {
            Some(minutes) if !are_timed => (minutes, &DURATION_MIN),
            _ if has_end => (self.between(start, end, record, log)?, self.end.day),
            _ => {
                let field = if self.has_clock { &END } else { &DURATION_MIN };
                log.error(record.place(field), msg!("outage-without-end"));
                return None;
            }
        };
        let days = || human::duration(minutes / 60.0);
        if minutes > MAX_DURATION_MIN {
            log.error(record.place(field), msg!("outage-too-long", days = days()));
            return None;
        }
        if minutes > PLAUSIBLE_DAYS * DAY_MIN {
            log.warn(record.place(field), msg!("outage-very-long", days = days()));
        }
        Some((start_s, minutes))
    }

    /// The minutes from a start, which has a date, to an end.
    fn between(&self, start: Moment, end: Moment, record: Record, log: &mut Log) -> Option<f64> {
        let untimed = [(self.start, start), (self.end, end)].into_iter();
        for (columns, moment) in untimed.filter(|(_, moment)| moment.time.is_none()) {
            let place = record.place(columns.with_time());
            if columns.has_time_column {
                log.error(
                    place,
                    msg!("empty-cell", key = Family::Field.named(columns.time.key)),
                );
                return None;
            }
            // A workbook shows midnight so.
            log.note(place, msg!("taken-as-midnight", text = moment.to_string()));
        }
        let mut dated = end;
        dated.date = end.date.or(start.date);
        let elapsed_s = seconds(dated)? - seconds(start)? - clock_change_s(start.time, end.time);
        let mut minutes = elapsed_s as f64 / 60.0;
        let given = record.number(&DURATION_MIN);
        let place = || record.place(self.end.with_time());
        if end.date.is_none() {
            // The end is on the day that the duration points to, or else as soon as it can be.
            let is_next_day = minutes < 0.0;
            if is_next_day {
                minutes += DAY_MIN;
            }
            if let Some(given) = given {
                minutes += DAY_MIN * ((given - minutes) / DAY_MIN).round().max(0.0);
            } else if is_next_day && minutes > DAY_MIN * 0.75 {
                let hours = Format::WHOLE.of(minutes / 60.0);
                let message = msg!("end-on-next-day", end = end.to_string(), hours = hours);
                log.warn(place(), message);
            }
        }
        if minutes < 0.0 {
            let is_same_day = dated.date == start.date;
            let place = if is_same_day {
                place()
            } else {
                record.place(&END)
            };
            let message = msg!(
                "end-before-start",
                end = end.to_string(),
                start = start.to_string()
            );
            log.error(place, message);
            return None;
        }
        if let Some(given) = given
            && (given - minutes).abs() > AGREEMENT_MIN
        {
            let message = msg!(
                "duration-disagrees",
                given = Format::WHOLE.of(given),
                between = Format::WHOLE.of(minutes)
            );
            log.warn(record.place(&DURATION_MIN), message);
        }
        Some(minutes)
    }
}

/// From 1970 on the wall clock. A date alone is its midnight.
fn seconds(moment: Moment) -> Option<i64> {
    let day = i64::from(moment.date?.day_number());
    Some(day * DAY_S + i64::from(moment.time.unwrap_or_default().second))
}

/// How far the clocks were put forward between two times, if both give their offsets from UTC.
fn clock_change_s(start: Option<Time>, end: Option<Time>) -> i64 {
    match [start, end].map(|time| time?.offset_min) {
        [Some(before), Some(after)] => 60 * i64::from(after - before),
        _ => 0,
    }
}
