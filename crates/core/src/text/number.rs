//! Numbers with sensible digits, in each language's notation.

use chrono::Datelike;
use serde::{Deserialize, Serialize};

use super::{Lang, Msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    /// Four significant digits, or all the whole ones, without trailing zeros.
    Plain,
    /// The same with three, for an estimate in a sentence.
    Rough,
    /// So many decimals, so that a column lines up.
    Fixed(u8),
    /// A whole number that names something, such as a year: never grouped.
    Name,
    /// Keeps the digits that matter at both ends: 0.9999468, 0.3962, 2.02e-28.
    Probability,
    /// A share, shown as a percentage.
    Percent,
    /// Every digit, ungrouped, as it would be typed.
    Exact,
}

impl Format {
    pub const WHOLE: Self = Self::Fixed(0);

    pub fn of(self, number: f64) -> Msg {
        Msg::Number(number, self)
    }
}

impl Lang {
    pub fn decimal_mark(self) -> char {
        match self {
            Self::En => '.',
            Self::Uk => ',',
        }
    }

    pub fn number(self, number: f64, format: Format) -> String {
        let size = number.abs();
        let tiny = |below: f64| size > 0.0 && size < below;
        let digits = match format {
            Format::Name => return format!("{number:.0}"),
            Format::Exact if tiny(1e-6) || size >= 1e16 => {
                return self.with_mark(&format!("{number:e}"));
            }
            Format::Exact => return self.with_mark(&number.to_string()),
            Format::Percent => return self.percent(number),
            _ if size >= 1e12 => return self.scientific(number),
            Format::Fixed(decimals) => format!("{number:.*}", usize::from(decimals)),
            Format::Plain | Format::Rough | Format::Probability if tiny(1e-4) => {
                return self.scientific(number);
            }
            Format::Rough => significant(number, 3),
            Format::Probability if (0.9..1.0).contains(&size) => {
                significant(number, nines(size) + 3)
            }
            Format::Plain | Format::Probability => significant(number, 4),
        };
        self.with_mark(&self.grouped(&digits))
    }

    /// The day on which a moment falls, given in seconds since the start of 1970.
    pub fn date(self, seconds: i64) -> String {
        let moment = chrono::DateTime::from_timestamp(seconds, 0).unwrap_or_default();
        let (year, month, day) = (moment.year(), moment.month(), moment.day());
        match self {
            Self::En => format!("{year}-{month:02}-{day:02}"),
            Self::Uk => format!("{day:02}.{month:02}.{year}"),
        }
    }

    /// Never rounds to 0% or 100% what is neither.
    fn percent(self, share: f64) -> String {
        let digits = match share.abs() {
            size if size > 0.0 && size < 1e-6 => {
                return format!("{}%", self.scientific(100.0 * share));
            }
            size if (0.99..1.0).contains(&size) => significant(100.0 * share, nines(size) + 2),
            size => significant(100.0 * share, if size < 0.1 { 2 } else { 3 }),
        };
        format!("{}%", self.with_mark(&self.grouped(&digits)))
    }

    fn scientific(self, number: f64) -> String {
        self.with_mark(&format!("{number:.2e}").replace(".00e", "e"))
    }

    fn with_mark(self, digits: &str) -> String {
        digits.replace('.', self.decimal_mark().encode_utf8(&mut [0; 4]))
    }

    fn grouped(self, digits: &str) -> String {
        let unsigned = digits.trim_start_matches('-');
        let whole = unsigned.find('.').unwrap_or(unsigned.len());
        let is_zero = unsigned.chars().all(|digit| matches!(digit, '0' | '.'));
        let mut grouped = String::from(if unsigned.len() < digits.len() && !is_zero {
            "−"
        } else {
            ""
        });
        for (place, digit) in unsigned.char_indices() {
            if place > 0 && place < whole && (whole - place).is_multiple_of(3) {
                grouped.push(if self == Self::En { ',' } else { '\u{a0}' });
            }
            grouped.push(digit);
        }
        grouped
    }
}

/// The nines after the point in a number just below 1.
fn nines(size: f64) -> i32 {
    (-(1.0 - size).log10()).floor().min(12.0) as i32
}

fn significant(number: f64, digits: i32) -> String {
    let whole_digits = if number == 0.0 {
        1
    } else {
        number.abs().log10().floor() as i32 + 1
    };
    let text = format!("{number:.*}", (digits - whole_digits).max(0) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_the_digits_that_matter() {
        let cases = [
            (3799.797, Format::Plain, "3,800", "3\u{a0}800"),
            (0.75, Format::Plain, "0.75", "0,75"),
            (
                -1234567.891,
                Format::Fixed(1),
                "−1,234,567.9",
                "−1\u{a0}234\u{a0}567,9",
            ),
            (-0.001, Format::Fixed(1), "0.0", "0,0"),
            (2027.0, Format::Name, "2027", "2027"),
            (0.999_946_847, Format::Probability, "0.9999468", "0,9999468"),
            (2.021e-28, Format::Probability, "2.02e-28", "2,02e-28"),
            (0.999_99, Format::Percent, "99.999%", "99,999%"),
            (0.95, Format::Percent, "95%", "95%"),
            (1234.5, Format::Exact, "1234.5", "1234,5"),
        ];
        for (number, format, english, ukrainian) in cases {
            assert_eq!(
                [
                    Lang::En.number(number, format),
                    Lang::Uk.number(number, format)
                ],
                [english, ukrainian]
            );
        }
    }
}
