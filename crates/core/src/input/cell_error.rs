//! Why a cell cannot be read, and how the user is told.

use super::cell::trimmed;
use crate::msg;
use crate::spec::{Choice, Field, Range};
use crate::text::{Family, Format, Msg};

#[derive(Clone, Copy, Debug)]
pub enum CellError {
    /// A formula's failure, such as `#N/A`.
    Spreadsheet,
    NotANumber,
    /// A percentage, in a column that holds no shares.
    Percent(&'static Field),
    /// The number is followed by a unit of another quantity.
    ForeignUnit(&'static Field),
    /// The cell in the column of units is at fault, and the message is about that one.
    RowUnit(&'static Field),
    /// It is one or the other, by which mark is the decimal one.
    UnclearNumber {
        small: f64,
        large: f64,
    },
    Negative,
    NotAbove(f64),
    TooLarge,
    TooSmall(f64),
    OutOfRange(Range),
    NotWhole,
    NotYesOrNo,
    UnknownChoice(&'static [Choice]),
    NotADate,
    NotAMoment,
    NotADuration,
    UnclearDate,
    NotAMonth,
}

impl CellError {
    pub fn message(self, cell: &str) -> Msg {
        let text = trimmed(cell);
        let exact = |number: f64| Format::Exact.of(number);
        match self {
            Self::Spreadsheet => msg!("spreadsheet-error", text = text),
            Self::RowUnit(_) if is_spreadsheet_error(text) => Self::Spreadsheet.message(text),
            Self::RowUnit(field) if text.is_empty() => {
                msg!(
                    "empty-unit",
                    key = Family::Field.named(field.key),
                    units = unit_keys(field)
                )
            }
            Self::RowUnit(field) | Self::ForeignUnit(field) => msg!(
                "foreign-unit",
                text = text,
                key = Family::Field.named(field.key),
                units = unit_keys(field)
            ),
            Self::Percent(field) => msg!(
                "not-a-share",
                text = text,
                key = Family::Field.named(field.key)
            ),
            Self::NotANumber => msg!("not-a-number", text = text),
            Self::UnclearNumber { small, large } => msg!(
                "unclear-number",
                text = text,
                small = exact(small),
                large = exact(large)
            ),
            Self::Negative => msg!("negative", text = text),
            Self::NotAbove(least) => msg!("not-above", text = text, least = exact(least)),
            Self::TooLarge => msg!("too-large", text = text),
            Self::TooSmall(least) => msg!("too-small", text = text, least = exact(least)),
            Self::OutOfRange(Range { least, most, .. }) => msg!(
                "out-of-range",
                text = text,
                least = exact(least),
                most = exact(most)
            ),
            Self::NotWhole => msg!("not-whole", text = text),
            Self::NotYesOrNo => msg!("not-yes-or-no", text = text),
            Self::UnknownChoice(choices) => {
                let keys = Family::Word.list(choices.iter().map(|choice| choice.key));
                msg!("unknown-choice", text = text, choices = keys)
            }
            Self::NotADate => msg!("not-a-date", text = text),
            Self::NotAMoment => msg!("not-a-moment", text = text),
            Self::NotADuration => msg!("not-a-duration", text = text),
            Self::UnclearDate => msg!("unclear-date", text = text),
            Self::NotAMonth => msg!("not-a-month", text = text),
        }
    }
}

pub fn unit_keys(field: &Field) -> Msg {
    Family::Unit.list(field.units.iter().map(|unit| unit.key))
}

/// Whether a spreadsheet, in any language, shows this in place of a value. Most errors have the
/// shape of `#REF!` or `#ИМЯ?`; a name such as `#12` or `#A` has not.
pub fn is_spreadsheet_error(text: &str) -> bool {
    const UNMARKED: &str = "N/A|Н/Д|NV|N/D|N/B|ND|GETTING_DATA";
    const NUMBERED: [&str; 3] = ["Err:5", "Помилка:5", "Ошибка:5"];
    let Some(name) = text.strip_prefix('#') else {
        let mut numbers = NUMBERED.iter().filter_map(|it| text.strip_prefix(it));
        return numbers.any(|rest| rest.len() == 2 && rest.parse::<u8>().is_ok());
    };
    let is_word = |word: &str| {
        word.chars().count() >= 3
            && word
                .chars()
                .all(|it| it.is_alphabetic() || "/0_¡¿".contains(it))
    };
    // A column too narrow for its number is copied as a row of hashes.
    let is_overflow = name.len() >= 2 && name.chars().all(|it| it == '#');
    is_overflow
        || name.strip_suffix(['!', '?']).is_some_and(is_word)
        || UNMARKED.split('|').any(|it| it == name.to_uppercase())
}

#[cfg(test)]
mod tests {
    use super::is_spreadsheet_error;

    #[test]
    fn errors_are_told_from_names() {
        let errors = "#N/A #n/a #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #Н/Д #ССЫЛКА! \
                      #ЗНАЧ! #ДЕЛ/0! #ИМЯ? #NV #WERT! #¡REF! Err:502 #####";
        for text in errors.split(' ') {
            assert!(is_spreadsheet_error(text), "{text}");
        }
        for text in ["n/a", "#", "#12", "#A", "#ТП-7", "#1!", "Err", "REF!"] {
            assert!(!is_spreadsheet_error(text), "{text}");
        }
    }
}
