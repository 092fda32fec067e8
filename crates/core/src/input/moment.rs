//! A date with its time of day, or either of them alone, and lengths of time written like a clock.

use std::fmt;

use chrono::{NaiveTime, Timelike};

use super::date::{Date, Reading, date};

const SECONDS_A_DAY: u32 = 86_400;

/// What a cell says of when something happened. At least one of the date and the time is there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    pub date: Option<Date>,
    pub time: Option<Time>,
}

/// A time of day on the wall clock, to the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Time {
    /// Since midnight. 24:00 is 86,400, the end of its day.
    pub second: u32,
    /// How far the clock is ahead of UTC, if the cell says.
    pub offset_min: Option<i16>,
}

impl Time {
    fn of_days(days: f64) -> Option<Self> {
        (0.0..=1.0).contains(&days).then(|| Self {
            second: (days * f64::from(SECONDS_A_DAY)).round() as u32,
            offset_min: None,
        })
    }
}

/// As ISO 8601 has it, with a space for the `T`.
impl fmt::Display for Moment {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(Date { year, month, day }) = self.date {
            let gap = if self.time.is_some() { " " } else { "" };
            write!(out, "{year}-{month:02}-{day:02}{gap}")?;
        }
        let Some(Time { second, offset_min }) = self.time else {
            return Ok(());
        };
        write!(out, "{:02}:{:02}", second / 3600, second / 60 % 60)?;
        if second % 60 != 0 {
            write!(out, ":{:02}", second % 60)?;
        }
        if let Some(offset) = offset_min {
            let sign = if offset < 0 { '-' } else { '+' };
            write!(
                out,
                "{sign}{:02}:{:02}",
                offset.abs() / 60,
                offset.abs() % 60
            )?;
        }
        Ok(())
    }
}

/// A moment whose order of day and month may be still to settle.
pub type Parts = (Option<Reading>, Option<Time>);

/// Whether the text is a time of day with a colon, with a date or without.
pub fn is_written_as_time(text: &str) -> bool {
    text.contains(':') && moment(text.trim(), false).is_some()
}

/// Whether the text is a time such as `8.30`, and cannot be a fraction of a day.
pub fn is_dotted_time(text: &str) -> bool {
    text.len() <= 5 && text.contains('.') && !text.starts_with("0.") && dotted(text).is_some()
}

/// `0.30` is half past midnight in a column that `has_dotted_times`, and else a fraction of a day.
pub fn moment(text: &str, has_dotted_times: bool) -> Option<Parts> {
    if let Some(colon) = text.bytes().position(|byte| byte == b':') {
        let before = text[..colon].trim_end_matches(|it: char| it.is_ascii_digit());
        let (time, after) = clock(&text[before.len()..], ':')?;
        return match (before, after) {
            ("", "") => Some((None, Some(time))),
            (day, "") | ("", day) => with_date(day, time),
            _ => None,
        };
    }
    if (has_dotted_times || !text.starts_with("0."))
        && let Some(time) = dotted(text)
    {
        return Some((None, Some(time)));
    }
    // A workbook's cell that holds only a time comes as its hours.
    if let Some(hours) = text.strip_suffix(" h") {
        return Some((None, Some(Time::of_days(decimal(hours)? / 24.0)?)));
    }
    match decimal(text) {
        Some(days) if days < 1.0 => return Some((None, Some(Time::of_days(days)?))),
        // Excel's count of days. A whole one does not say whether it is midnight.
        Some(days) if days.fract() != 0.0 => {
            let (whole, _) = text.split_once(['.', ','])?;
            return match date(text) {
                Some(day) if days >= 10_000.0 && whole.len() <= 6 => {
                    Some((Some(day), Time::of_days(days.fract())))
                }
                _ => None,
            };
        }
        _ => {}
    }
    if let Some(day) = date(text) {
        return Some((Some(day), None));
    }
    let mut gaps = text.match_indices(' ').take(5);
    gaps.find_map(|(at, _)| with_date(&text[..at], dotted(&text[at + 1..])?))
}

fn with_date(day: &str, time: Time) -> Option<Parts> {
    let mut day = day.trim_matches([' ', ',', '\u{a0}']);
    if !day.ends_with(|last: char| last.is_ascii_digit()) {
        let words = ["T", " at", " о", " об", " в"];
        day = (words.iter().find_map(|word| day.strip_suffix(word))).unwrap_or(day);
    }
    // Databases and spreadsheets put their own first day before a time that has no date.
    match date(day) {
        Some(Reading::Plain(Date { year: 1900, .. })) => Some((None, Some(time))),
        None if day.contains("1899") => Some((None, Some(time))),
        reading => Some((Some(reading?), Some(time))),
    }
}

fn decimal(text: &str) -> Option<f64> {
    let is_plain = |byte: u8| byte.is_ascii_digit() || byte == b'.' || byte == b',';
    if !text.bytes().all(is_plain) {
        return None;
    }
    let with_point = || text.replace(',', ".").parse();
    text.parse().or_else(|_| with_point()).ok()
}

/// `8.30` or `8-30`, and no date such as `08.03.24`.
fn dotted(text: &str) -> Option<Time> {
    let mark = ['.', '-'].into_iter().find(|&mark| text.contains(mark))?;
    let is_date = text.matches(mark).count() > 1 && !text.ends_with(['m', 'M']);
    match clock(text, mark)? {
        (time, "") if !is_date => Some(time),
        _ => None,
    }
}

/// The number at the start, if it has so many digits, and the rest.
fn digits(text: &str, least: usize, most: usize) -> Option<(u32, &str)> {
    let count = text.bytes().take_while(u8::is_ascii_digit).count();
    if count < least || count > most {
        return None;
    }
    let add = |number: u32, digit: u8| 10 * number + u32::from(digit - b'0');
    Some((text.bytes().take(count).fold(0, add), &text[count..]))
}

/// The minutes and the rounded seconds that follow the hours, as seconds, and the rest.
fn past_the_hour(text: &str, mark: char) -> Option<(u32, &str)> {
    let (minute, rest) = digits(text.strip_prefix(mark)?, 2, 2)?;
    let (second, mut rest) = match rest.strip_prefix(mark) {
        Some(rest) => digits(rest, 2, 2)?,
        None => (0, rest),
    };
    let mut seconds = NaiveTime::from_hms_opt(0, minute, second)?.num_seconds_from_midnight();
    let is_digit = |it: char| it.is_ascii_digit();
    if let Some(fraction) = rest.strip_prefix(['.', ','])
        && fraction.starts_with(is_digit)
        && text.len() - rest.len() > ":00".len()
    {
        seconds += u32::from(fraction >= "5");
        rest = fraction.trim_start_matches(is_digit);
    }
    Some((seconds, rest.trim_start()))
}

/// The time at the start of the text, and the rest.
fn clock(text: &str, mark: char) -> Option<(Time, &str)> {
    let (mut hour, rest) = digits(text, 1, 2)?;
    let (seconds, mut rest) = past_the_hour(rest, mark)?;
    for (half, from) in [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)] {
        if let Some(after) = without_word(rest, half) {
            // 13:00 PM says the same twice, but 13:00 AM contradicts itself.
            if hour > 12 && from == 0 {
                return None;
            }
            hour = if hour > 12 { hour } else { hour % 12 + from };
            rest = after;
        }
    }
    let (offset_min, rest) = offset(rest)?;
    let second = 3600 * hour + seconds;
    (second <= SECONDS_A_DAY).then_some((Time { second, offset_min }, rest))
}

fn without_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

/// `Z`, `UTC`, `+02`, `+0200` or `+02:00`, if the text starts with one, and the rest.
fn offset(text: &str) -> Option<(Option<i16>, &str)> {
    let named = ["z", "utc", "gmt"].into_iter();
    let after_name = named.filter_map(|name| without_word(text, name)).next();
    let text = after_name.unwrap_or(text);
    let Some(number) = text.strip_prefix(['+', '-']) else {
        return Some((after_name.map(|_| 0), text));
    };
    let (hours, minutes, rest) = match digits(number, 4, 4) {
        Some((both, rest)) => (both / 100, both % 100, rest),
        None => match digits(number, 1, 2)? {
            (hours, rest) if rest.starts_with(':') => {
                let (minutes, rest) = digits(&rest[1..], 2, 2)?;
                (hours, minutes, rest)
            }
            (hours, rest) => (hours, 0, rest),
        },
    };
    // No zone is further off, or at other minutes. `08:30-09:10` is two times, and not one.
    let is_west = text.starts_with('-');
    let is_zone = hours <= 14 && (minutes == 0 || (!is_west && [30, 45].contains(&minutes)));
    if !is_zone && (hours, minutes) != (3, 30) && (hours, minutes) != (2, 30) {
        return None;
    }
    let size = (60 * hours + minutes) as i16;
    Some((Some(if is_west { -size } else { size }), rest))
}

/// The minutes in `h:mm` or `h:mm:ss`, with any number of hours, and what follows them.
pub fn clock_minutes(text: &str) -> Option<(f64, &str)> {
    let (hours, rest) = digits(text, 1, 6)?;
    let (seconds, rest) = past_the_hour(rest, ':')?;
    Some((60.0 * f64::from(hours) + f64::from(seconds) / 60.0, rest))
}

/// The whole numbers of a text such as `2 год 15 хв`, each with the word after it.
pub fn counted_words(mut text: &str) -> Option<Vec<(u32, &str)>> {
    let mut parts = Vec::new();
    while !text.is_empty() {
        let (count, rest) = digits(text, 1, 6)?;
        let end = rest.find(|it: char| it.is_ascii_digit());
        let (word, rest) = rest.split_at(end.unwrap_or(rest.len()));
        parts.push((count, word.trim_matches([' ', '.', ','])));
        text = rest;
    }
    Some(parts)
}

#[cfg(test)]
mod tests {
    use chrono::{Datelike, NaiveDate, TimeDelta};
    use proptest::prelude::*;

    use super::*;

    fn read(text: &str) -> Option<Moment> {
        let (reading, time) = moment(text, false)?;
        let date = reading.map(|reading| match reading {
            Reading::Plain(date) | Reading::Telling(date, _) => date,
            Reading::Unclear { day_first, .. } => day_first,
        });
        Some(Moment { date, time })
    }

    #[test]
    fn every_usual_spelling_of_a_moment_is_read() {
        let cases = [
            (
                "2024-12-31 18:00",
                "31.12.2024 18:00|31.12.24 18:00:00|2024-12-31T18:00|12/31/2024 6:00 PM|45657.75|\
                 45657,7499999|31.12.2024 18.00|31.12.2024 18-00|18:00 31.12.2024|\
                 31 грудня 2024 р. о 18:00|Dec 31, 2024, 6:00pm|31-DEC-24 06.00.00 PM|\
                 2024-12-31 17:59:59.700",
            ),
            ("2024-12-31", "31.12.2024|45657|45657.0|20241231|31.12.24"),
            ("2024-12-31 24:00", "31.12.2024 24:00|45657.9999999"),
            ("2024-12-31 18:00+02:00", "2024-12-31T18:00:00+0200"),
            ("2024-12-31 18:00+00:00", "2024-12-31T18:00:00.000Z"),
            ("2024-12-31 18:00-05:00", "2024-12-31 18:00:00-05"),
            (
                "00:30",
                "12:30 AM|0:30|00.30|0.5 h|0,0208333|1899-12-30 00:30",
            ),
            ("12:30:05", "12:30:05 p.m.|12:30:05"),
        ];
        for (expected, spellings) in cases {
            for text in spellings.split('|').chain([expected]) {
                let shown = read(text).map(|moment| moment.to_string());
                assert_eq!(shown.as_deref(), Some(expected), "{text}");
            }
        }
        let refused = "24:01|8:60|8:5|13:00 AM|31.02.2024 8:00|31.12.2024 25:00|8.75|8.3|90|soon|\
                       08:30-09:10|31.12.2024 8:00 x|30 h|:|1.2024";
        for text in refused.split('|') {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn a_length_of_time_may_pass_a_day() {
        assert_eq!(clock_minutes("26:05"), Some((1565.0, "")));
        assert_eq!(clock_minutes("0:03:30 h"), Some((3.5, "h")));
        assert_eq!(clock_minutes("1:75"), None);
        let parts = counted_words("2 год. 15хв");
        assert_eq!(parts, Some(vec![(2, "год"), (15, "хв")]));
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_serial_gives_its_own_second(seconds in 20_000 * 86_400_i64..60_000 * 86_400) {
            let origin = NaiveDate::from_ymd_opt(1899, 12, 30).unwrap().and_time(NaiveTime::MIN);
            let expected = origin + TimeDelta::seconds(seconds);
            let found = read(&format!("{:.6}", seconds as f64 / 86_400.0)).unwrap();
            let Date { year, month, day } = found.date.unwrap();
            prop_assert_eq!(
                (i32::from(year), u32::from(month), u32::from(day)),
                (expected.year(), expected.month(), expected.day())
            );
            let second = found.time.unwrap_or_default().second;
            prop_assert_eq!(second, expected.num_seconds_from_midnight());
            prop_assert_eq!(read(&found.to_string()), Some(found));
        }

        #[test]
        fn what_is_read_lies_within_its_day(text in "[0-9:., TZ+apmhр-]{0,22}") {
            let time = read(&text).and_then(|moment| moment.time);
            prop_assert!(time.is_none_or(|time| time.second <= SECONDS_A_DAY));
        }
    }
}
