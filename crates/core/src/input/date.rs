//! Dates and month names, in English, Ukrainian and Russian.

use chrono::{Datelike, Days, NaiveDate};

use crate::table::DateOrder;
use crate::text::spelling::squash;

/// Each month's spellings. A column of a table with twelve month columns goes by the same.
pub const MONTHS: [&str; 12] = [
    "1|01|I|jan|january|січ|січень|січня|янв|январь|января",
    "2|02|II|feb|february|лют|лютий|лютого|фев|февр|февраль|февраля",
    "3|03|III|mar|march|бер|берез|березень|березня|мар|март|марта",
    "4|04|IV|apr|april|кві|квіт|квітень|квітня|апр|апрель|апреля",
    "5|05|V|may|тра|трав|травень|травня|май|мая",
    "6|06|VI|jun|june|чер|черв|червень|червня|июн|июнь|июня",
    "7|07|VII|jul|july|лип|липень|липня|июл|июль|июля",
    "8|08|VIII|aug|august|сер|серп|серпень|серпня|авг|август|августа",
    "9|09|IX|sep|sept|september|вер|верес|вересень|вересня|сен|сент|сентябрь|сентября",
    "10|X|oct|october|жов|жовт|жовтень|жовтня|окт|октябрь|октября",
    "11|XI|nov|november|лис|лист|листоп|листопад|листопада|ноя|нояб|ноябрь|ноября",
    "12|XII|dec|december|гру|груд|грудень|грудня|дек|декабрь|декабря",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

impl Date {
    fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let valid = (1900..=2200).contains(&year)
            && NaiveDate::from_ymd_opt(year as i32, month, day).is_some();
        valid.then_some(Self {
            year: year as u16,
            month: month as u8,
            day: day as u8,
        })
    }

    /// The days since 1 January 1970.
    pub fn day_number(self) -> i32 {
        let date = NaiveDate::from_ymd_opt(self.year.into(), self.month.into(), self.day.into());
        date.map_or(0, |date| date.to_epoch_days())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Plain(Date),
    /// It is a date in one order only, which is then likely to be its column's.
    Telling(Date, DateOrder),
    Unclear {
        day_first: Date,
        month_first: Date,
    },
}

/// 1 to 12, from a month's name or Roman numeral.
pub fn month_named(text: &str) -> Option<u8> {
    thread_local! {
        static NAMES: [Vec<String>; 12] =
            MONTHS.map(|month| month.split('|').map(squash).collect());
    }
    let text = squash(text);
    let place = NAMES.with(|names| names.iter().position(|month| month.contains(&text)));
    place
        .filter(|_| text.starts_with(char::is_alphabetic))
        .map(|index| index as u8 + 1)
}

/// Excel counts days from 1900. Below 10,000 (1927) a number is more likely a year or a count.
fn serial(text: &str) -> Option<Date> {
    let (days, time) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let days = days
        .parse::<u32>()
        .ok()
        .filter(|days| (10_000..110_000).contains(days))?;
    // Not the 31st, because Excel takes 1900 for a leap year.
    let date = NaiveDate::from_ymd_opt(1899, 12, 30)? + Days::new(days.into());
    Date::new(date.year() as u32, date.month(), date.day())
        .filter(|_| time.bytes().all(|digit| digit.is_ascii_digit()))
}

/// The text before any time of day.
fn without_time(text: &str) -> &str {
    let Some(colon) = text.find(':') else {
        return text;
    };
    text[..colon]
        .trim_end_matches(|digit: char| digit.is_ascii_digit())
        .trim_end_matches(['T', ' '])
}

/// Whether the text is a date and nothing else: a bare number, which may be an Excel serial, is
/// not.
pub fn is_written_as_date(text: &str) -> bool {
    let text = text.trim();
    text.replace(',', ".").parse::<f64>().is_err() && date(text).is_some()
}

pub fn date(text: &str) -> Option<Reading> {
    plain_date(text).or_else(|| any_date(text))
}

/// The quick way for what most cells hold: three numbers, of which one is a year in full.
fn plain_date(text: &str) -> Option<Reading> {
    let mut numbers = [0_u32; 3];
    let mut lengths = [0; 3];
    let mut part = 0;
    for byte in text.bytes() {
        match byte {
            b'0'..=b'9' if lengths[part] < 4 => {
                numbers[part] = 10 * numbers[part] + u32::from(byte - b'0');
                lengths[part] += 1;
            }
            b'-' | b'.' | b'/' if part < 2 => part += 1,
            _ => return None,
        }
    }
    let [a, b, c] = numbers;
    match lengths {
        [4, 1..=2, 1..=2] => Date::new(a, b, c).map(Reading::Plain),
        [1..=2, 1..=2, 4] if text.contains('.') => Date::new(c, b, a).map(Reading::Plain),
        [1..=2, 1..=2, 4] => in_either_order(Date::new(c, b, a), Date::new(c, a, b)),
        _ => None,
    }
}

fn in_either_order(day_first: Option<Date>, month_first: Option<Date>) -> Option<Reading> {
    match (day_first, month_first) {
        (Some(day_first), Some(month_first)) if day_first == month_first => {
            Some(Reading::Plain(day_first))
        }
        (Some(day_first), Some(month_first)) => Some(Reading::Unclear {
            day_first,
            month_first,
        }),
        (Some(date), None) => Some(Reading::Telling(date, DateOrder::DayFirst)),
        (None, date) => Some(Reading::Telling(date?, DateOrder::MonthFirst)),
    }
}

fn any_date(text: &str) -> Option<Reading> {
    if let Some(date) = serial(text) {
        return Some(Reading::Plain(date));
    }
    let text = without_time(text);
    let is_filler = |word: &str| ["", "р", "рік", "року", "г", "год", "года"].contains(&word);
    let parts: Vec<&str> = (text.split(|c: char| !c.is_alphanumeric()))
        .filter(|word| !is_filler(word))
        .map(|word| {
            if word.starts_with(char::is_numeric) {
                word.trim_end_matches(['р', 'г'])
            } else {
                word
            }
        })
        .collect();
    let number = |part: &str| part.parse::<u32>().ok();
    let month = |part: &str| number(part).or_else(|| month_named(part).map(u32::from));
    let year = |part: &str| match (part.len(), number(part)?) {
        (2, year) => Some(year + if year < 70 { 2000 } else { 1900 }),
        (_, year) => Some(year),
    };
    let ymd = |y: &str, m: &str, d: &str| Date::new(year(y)?, month(m)?, number(d)?);
    let plain = match parts[..] {
        [compact] if compact.len() == 8 && compact.is_ascii() => {
            ymd(&compact[..4], &compact[4..6], &compact[6..])
        }
        [y, m] if y.len() == 4 && number(y).is_some() => ymd(y, m, "1"),
        [m, y] if y.len() == 4 => ymd(y, m, "1"),
        [y, m, d] if y.len() == 4 && number(y).is_some() => ymd(y, m, d),
        [m, d, y] if number(m).is_none() => ymd(y, m, d),
        [d, m, y] if number(m).is_none() || text.contains('.') => ymd(y, m, d),
        [a, b, y] => return in_either_order(ymd(y, b, a), ymd(y, a, b)),
        _ => None,
    };
    plain.map(Reading::Plain)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, ..crate::seeded() })]

        #[test]
        fn the_quick_way_equals_the_general_one(
            text in "(20[0-9]{2}|[0-3]?[0-9])[-./][01]?[0-9][-./](20[0-9]{2}|[0-3]?[0-9])"
        ) {
            prop_assert_eq!(date(&text), any_date(&text));
        }
    }

    #[test]
    fn every_usual_spelling_of_a_date_is_read() {
        let last_day = Date {
            year: 2024,
            month: 12,
            day: 31,
        };
        let spellings = "31.12.2024|31.12.24 8:05|2024-12-31|2024-12-31T23:59:59+02:00|\
                         2024/12/31|20241231|45657|45657,75|31 Dec 2024|December 31, 2024|\
                         31-Dec-24|31 грудня 2024 р.|31 декабря 2024г.";
        for text in spellings.split('|') {
            assert_eq!(date(text), Some(Reading::Plain(last_day)), "{text}");
        }
        assert_eq!(
            date("12/31/2024 1:30 PM"),
            Some(Reading::Telling(last_day, DateOrder::MonthFirst))
        );
        assert!(matches!(date("03/04/2024"), Some(Reading::Unclear { .. })));
        for text in ["2024", "29.02.2023", "31.13.2024", "12:30", "soon", "1.5"] {
            assert_eq!(date(text), None, "{text}");
        }
    }
}
