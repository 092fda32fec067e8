//! A stored value as the text that the user sees in its cell, with every digit that counts.

use calamine::{Data, ExcelDateTime};

/// Excel's number for the day after 31 December 9999.
const END_OF_DATES: f64 = 2_958_466.0;
/// A spreadsheet takes no longer code.
const MAX_CODE_CHARS: usize = 255;
const MAX_ZEROS: usize = 20;

/// What a number format does to the meaning of a number. Rounding and decoration do nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Look {
    #[default]
    Plain,
    Percent,
    /// The least digits before and after the point, since `007` and `1.10` may be names.
    Zeros {
        whole: usize,
        decimals: usize,
    },
}

/// Excel's code for a number format, such as `0.0%_);[Red](0.0%)`.
#[derive(Clone, Debug, Default)]
pub struct NumberFormat(Vec<Section>);

#[derive(Clone, Debug, Default)]
struct Section {
    /// A comparison and its bound, from `[<=1]`.
    condition: Option<(String, f64)>,
    /// Without quoted text, escapes, padding and brackets.
    pattern: String,
}

impl Section {
    fn look(&self) -> Look {
        let pattern = self.pattern.trim();
        if pattern.contains('%') {
            return Look::Percent;
        }
        if !pattern.bytes().all(|code| matches!(code, b'0' | b'.')) {
            return Look::Plain;
        }
        let (whole, decimals) = pattern.split_once('.').unwrap_or((pattern, ""));
        Look::Zeros {
            whole: whole.len(),
            decimals: decimals.len(),
        }
    }

    fn read_bracket(&mut self, inside: &str) {
        let bound = inside.trim_start_matches(['<', '>', '=']);
        let comparison = &inside[..inside.len() - bound.len()];
        if let Ok(bound) = bound.trim().parse()
            && !comparison.is_empty()
        {
            self.condition = Some((comparison.into(), bound));
        }
    }
}

impl NumberFormat {
    pub fn new(code: &str) -> Self {
        let mut sections = Vec::new();
        let mut section = Section::default();
        let mut letters = code.chars().take(MAX_CODE_CHARS);
        while let Some(letter) = letters.next() {
            let mut until = |end| letters.by_ref().take_while(|&it| it != end).collect();
            match letter {
                ';' => sections.push(std::mem::take(&mut section)),
                '"' => drop::<String>(until('"')),
                '[' => section.read_bracket(&until(']')),
                '\\' | '_' | '*' => drop(letters.next()),
                _ => section.pattern.push(letter),
            }
        }
        sections.push(section);
        // The fourth section is for text, as is any with an `@`.
        sections.truncate(3);
        sections.retain(|section| !section.pattern.contains('@'));
        Self(sections)
    }

    /// Without conditions, the sections are for positive numbers, negative ones and zero.
    pub fn look(&self, value: &Data) -> Look {
        let number = match *value {
            Data::Int(number) => number as f64,
            Data::Float(number) => number,
            _ => return Look::Plain,
        };
        let applies = |(index, section): &(usize, &Section)| match &section.condition {
            Some((comparison, bound)) => {
                (comparison.contains('<') && number < *bound)
                    || (comparison.contains('>') && number > *bound)
                    || (comparison.contains('=') && number == *bound)
            }
            None if index + 1 == self.0.len() => true,
            None if *index == 0 => number > 0.0 || (number == 0.0 && self.0.len() == 2),
            None => number < 0.0,
        };
        let found = self.0.iter().enumerate().find(applies);
        found.map_or(Look::Plain, |(_, section)| section.look())
    }
}

pub fn text(value: &Data, look: Look) -> String {
    match value {
        Data::Int(number) => number_text(*number as f64, look),
        Data::Float(number) => number_text(*number, look),
        // 1:30 in a column of repair times.
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            format!("{} h", rounded(24.0 * time.as_f64()))
        }
        Data::DateTime(date) if date.as_f64() < END_OF_DATES => date_text(date),
        Data::DateTimeIso(date) => match date.split_once('T') {
            Some((day, time)) => {
                let (clock, rest) = time.split_at_checked(8).unwrap_or((time, ""));
                let tenths = rest.strip_prefix('.').and_then(|it| it.chars().next());
                let tenths = tenths.and_then(|it| it.to_digit(10)).unwrap_or(0);
                with_time(day, &with_tenths(clock, tenths))
            }
            None => date.clone(),
        },
        Data::DurationIso(duration) => {
            iso_hours(duration).map_or(duration.clone(), |hours| format!("{} h", rounded(hours)))
        }
        other => other.to_string(),
    }
}

fn date_text(date: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, milli) = date.to_ymd_hms_milli();
    let clock = format!("{hour:02}:{minute:02}:{second:02}");
    with_time(
        &format!("{year}-{month:02}-{day:02}"),
        &with_tenths(&clock, u32::from(milli) / 100),
    )
}

/// Tenths of a second are kept where they round the time up.
fn with_tenths(clock: &str, tenths: u32) -> String {
    if tenths >= 5 {
        format!("{clock}.{}", tenths.min(9))
    } else {
        clock.into()
    }
}

/// `time` is like `14:30:00`.
fn with_time(day: &str, time: &str) -> String {
    match time.strip_suffix(":00").filter(|_| time.len() == 8) {
        Some("00:00") => day.into(),
        Some(minutes) => format!("{day} {minutes}"),
        None => format!("{day} {time}"),
    }
}

/// To the 15 digits that a spreadsheet shows, which hides its rounding errors. A whole number may
/// be a long name, and keeps its digits.
fn rounded(number: f64) -> f64 {
    if number.fract() == 0.0 {
        return number;
    }
    format!("{number:.14e}").parse().unwrap_or(number)
}

fn number_text(number: f64, look: Look) -> String {
    if look == Look::Percent {
        return number_text(100.0 * number, Look::Plain) + "%";
    }
    let number = rounded(number);
    if number != 0.0 && !(1e-7..1e16).contains(&number.abs()) {
        return format!("{number:e}");
    }
    let plain = number.to_string();
    match look {
        Look::Zeros { whole, decimals } if number >= 0.0 && whole.max(decimals) <= MAX_ZEROS => {
            let (before, after) = plain.split_once('.').unwrap_or((&plain, ""));
            let padded = format!("{before:0>whole$}.{after:0<decimals$}");
            padded.trim_end_matches('.').into()
        }
        _ => plain,
    }
}

/// Such as `PT01H30M00S`.
fn iso_hours(duration: &str) -> Option<f64> {
    let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    Some(
        hours.parse::<f64>().ok()?
            + minutes.parse::<f64>().ok()? / 60.0
            + seconds.parse::<f64>().ok()? / 3600.0,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_adds_zeros_or_a_percent_sign_and_never_takes_digits() {
        let cases = [
            (7.0, "000", "007"),
            (7.0, "[Blue]000_);@", "007"),
            (1.1, "0.00", "1.10"),
            (1.2345, "0.0", "1.2345"),
            (10.0, "", "10"),
            (7.000000000000001, "General", "7"),
            (1234567890123456.0, "0", "1234567890123456"),
            (0.07, "0%", "7%"),
            (0.9999, "0%", "99.99%"),
            (0.99, "0.0%_);[Red](0.0%)", "99%"),
            (0.99, "0.0\\ %;\\-0.0\\ %;\"-\"", "99%"),
            (0.99, "%0", "99%"),
            (0.99, "0%;@", "99%"),
            (0.99, "\"a;b\"0%", "99%"),
            (0.5, "[<=1]0%;0", "50%"),
            (50.0, "[<=1]0%;0", "50"),
            (5.0, "0;0%", "5"),
            (99.0, "0\"%\"", "99"),
            (99.0, "0\\%", "99"),
            (99.0, "0_%", "99"),
            (99.0, "0 [$%-409]", "99"),
        ];
        for (number, code, expected) in cases {
            let value = Data::Float(number);
            let look = NumberFormat::new(code).look(&value);
            assert_eq!(text(&value, look), expected, "{code}");
        }
    }
}
