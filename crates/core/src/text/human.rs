//! Quantities as a person says them: two or three digits, in a unit that suits their size.

use super::{Arg, Format, Msg};
use crate::msg;

const MILLION: f64 = 1e6;
const BILLION: f64 = 1e9;
/// From here on a number is written with an exponent.
const TRILLION: f64 = 1e12;
const HOURS_A_YEAR: f64 = 8760.0;

/// The number with so many significant digits.
pub fn rounded(number: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    format!("{number:.decimals$e}").parse().unwrap_or(number)
}

/// "0.0337", "1,580" or "12.5 million".
pub fn amount(number: f64) -> Msg {
    let number = rounded(number, 3);
    match number.abs() {
        MILLION..BILLION => msg!("millions", amount = number / MILLION),
        BILLION..TRILLION => msg!("billions", amount = number / BILLION),
        _ => Format::Rough.of(number),
    }
}

/// A number that may be a fraction, and that chooses the form of the noun after it.
pub fn counted(number: f64) -> Arg {
    Arg::Count(rounded(number, 3))
}

/// "32.6 years", in the nominative or the accusative.
pub fn years(years: f64) -> Msg {
    many_years(years).unwrap_or_else(|| msg!("n-years", count = counted(years)))
}

/// [`years`] in the genitive, which Ukrainian needs for "after", "until" and "less than".
pub fn of_years(years: f64) -> Msg {
    many_years(years).unwrap_or_else(|| msg!("of-n-years", count = counted(years)))
}

fn many_years(years: f64) -> Option<Msg> {
    (rounded(years, 3) >= MILLION).then(|| msg!("many-years", amount = amount(years)))
}

/// "5.42 times".
pub fn times(ratio: f64) -> Msg {
    if rounded(ratio, 3) >= MILLION {
        msg!("many-times", amount = amount(ratio))
    } else {
        msg!("n-times", count = counted(ratio))
    }
}

/// "25 s", "4.2 min", "3.6 h", "12 days" or "1,420 years".
pub fn duration(hours: f64) -> Msg {
    let minutes = hours * 60.0;
    if hours == 0.0 {
        msg!("n-minutes", amount = 0.0)
    } else if minutes < 1.0 / 60.0 {
        msg!("under-a-second")
    } else if minutes < 1.0 {
        msg!("n-seconds", amount = rounded(minutes * 60.0, 2))
    } else if hours < 2.0 {
        msg!("n-minutes", amount = amount(minutes))
    } else if hours < 72.0 {
        msg!("n-hours", amount = amount(hours))
    } else if hours < HOURS_A_YEAR {
        msg!("n-days", count = counted(hours / 24.0))
    } else {
        years(hours / HOURS_A_YEAR)
    }
}

/// "2.3 times a year" or "once in 1,400 years".
pub fn how_often(per_year: f64) -> Msg {
    let between = rounded(1.0 / per_year, 2);
    if per_year <= 0.0 {
        msg!("never-happens")
    } else if between <= 1.0 {
        msg!("n-times-a-year", count = counted(per_year))
    } else if between > BILLION {
        msg!("hardly-ever")
    } else {
        msg!("once-in-years", years = years(between))
    }
}

/// A currency as the user names it. The hryvnia's usual names are translated.
pub fn currency(name: &str) -> Msg {
    match name.trim().to_lowercase().as_str() {
        "" => msg!("currency-unknown"),
        "uah" | "грн" => msg!("currency-uah"),
        "thousand uah" | "тис. грн" => msg!("currency-thousand-uah"),
        _ => Msg::verbatim(super::clip(name.trim(), 30)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Lang;

    #[test]
    fn quantities_are_rounded_and_declined() {
        let cases = [
            (amount(0.033_72), "0.0337", "0,0337"),
            (amount(1579.3), "1,580", "1 580"),
            (amount(999_700.0), "1 million", "1 млн"),
            (amount(-12_457_695.0), "−12.5 million", "−12,5 млн"),
            (years(1.0), "1 year", "1 рік"),
            (years(22.0), "22 years", "22 роки"),
            (years(49.99), "50 years", "50 років"),
            (years(32.61), "32.6 years", "32,6 року"),
            (of_years(21.0), "21 years", "21 року"),
            (of_years(2.0), "2 years", "2 років"),
            (times(5.42), "5.42 times", "5,42 раза"),
            (times(2.0), "2 times", "2 рази"),
            (duration(0.007), "25 s", "25 с"),
            (duration(0.07), "4.2 min", "4,2 хв"),
            (duration(3.6), "3.6 h", "3,6 год"),
            (duration(288.0), "12 days", "12 діб"),
            (duration(12_457_695.0), "1,420 years", "1 420 років"),
            (how_often(2.3), "2.3 times a year", "2,3 раза на рік"),
            (how_often(1.0), "once a year", "раз на рік"),
            (
                how_often(0.000_704_1),
                "once in 1,400 years",
                "раз на 1 400 років",
            ),
            (
                how_often(2e-7),
                "once in 5 million years",
                "раз на 5 млн років",
            ),
            (how_often(0.0), "never", "ніколи"),
            (currency("uah"), "UAH", "грн"),
            (currency("€"), "€", "€"),
        ];
        for (message, english, ukrainian) in cases {
            let texts = Lang::ALL.map(|lang| lang.text(&message).replace('\u{a0}', " "));
            assert_eq!(texts, [english, ukrainian]);
        }
    }
}
