//! One cell's text as a value of its field's kind, or the reason why it is none.

use std::collections::HashMap;

use super::cell_error::{CellError, is_spreadsheet_error};
use super::date::{Date, date, month_named};
use super::moment::{Moment, clock_minutes, counted_words};
use super::notation::Notation;
use super::number::{Numeral, numeral, numeral_and_suffix};
use crate::spec::{Choice, Field, Kind, Range};
use crate::text::spelling::squash;
use crate::text::{Lang, Msg};
use crate::units;

const YES: &str = "yes|y|true|1|так|т|да|д|істина|истина|x|є|есть";
const NO: &str = "no|n|false|0|ні|нет|хибність|ложь|немає";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Value<'a> {
    #[default]
    Empty,
    /// Already reported.
    Bad,
    Name(&'a str),
    Number(f64),
    Flag(bool),
    Choice(&'static str),
    Date(Date),
}

impl<'a> Value<'a> {
    pub fn name(self) -> Option<&'a str> {
        if let Self::Name(name) = self {
            Some(name)
        } else {
            None
        }
    }

    pub fn number(self) -> Option<f64> {
        if let Self::Number(number) = self {
            Some(number)
        } else {
            None
        }
    }

    pub fn choice(self) -> Option<&'static str> {
        if let Self::Choice(key) = self {
            Some(key)
        } else {
            None
        }
    }
}

/// Without the spaces around it, the invisible ones included.
pub fn trimmed(cell: &str) -> &str {
    let bytes = cell.as_bytes();
    if bytes.first().is_none_or(u8::is_ascii_graphic)
        && bytes.last().is_none_or(u8::is_ascii_graphic)
    {
        return cell;
    }
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}')
    })
}

fn stands_for_nothing(text: &str, kind: Kind) -> bool {
    let is_any_of = |words: &[&str]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    match text.chars().next() {
        None => true,
        Some('-' | '–' | '—' | '−') => text
            .chars()
            .all(|dash| matches!(dash, '-' | '–' | '—' | '−')),
        Some('n' | 'N') if matches!(kind, Kind::Name) => is_any_of(&["n/a"]),
        Some('n' | 'N') => is_any_of(&["n/a", "na", "n.a.", "null", "nan"]),
        Some('н' | 'Н') => text.len() <= 6 && text.to_lowercase() == "н/д",
        Some(_) => false,
    }
}

/// A sign such as `>` is nothing but punctuation, so it stands for itself.
fn as_word(text: &str) -> String {
    let word = squash(text);
    if word.is_empty() { text.into() } else { word }
}

/// The key of the choice that a cell spells, if it spells one.
pub fn read_choice(field: &'static Field, cell: &str) -> Option<&'static str> {
    match CellReader::new(field, 1.0, Notation::default())
        .read(cell)
        .ok()?
    {
        Value::Flag(flag) => Some(if flag { "yes" } else { "no" }),
        other => other.choice(),
    }
}

/// The choice that the page shows with this word, in any language.
fn shown_as(text: &str, choices: &[Choice]) -> Option<Value<'static>> {
    let typed = as_word(text);
    let is_shown = |choice: &&Choice| {
        let word = Msg::word(choice.key);
        Lang::ALL.iter().any(|it| as_word(&it.text(&word)) == typed)
    };
    Some(Value::Choice(choices.iter().find(is_shown)?.key))
}

/// Reads the cells of one column.
pub struct CellReader {
    field: &'static Field,
    /// Converts from the header's unit.
    factor: f64,
    notation: Notation,
    /// Each spelling of a choice, or of yes and no, with its value.
    words: Vec<(String, Value<'static>)>,
    /// The factors of the units that cells have named so far.
    factors: HashMap<String, Result<f64, CellError>>,
    /// Set once a number like `1,234` has been read as thousands.
    pub took_thousands: bool,
}

impl CellReader {
    pub fn new(field: &'static Field, factor: f64, notation: Notation) -> Self {
        let spelled = |spellings: &'static str, value| {
            spellings.split('|').map(move |word| (as_word(word), value))
        };
        let of_choice = |choice: &Choice| {
            let value = Value::Choice(choice.key);
            spelled(choice.key, value).chain(spelled(choice.spellings, value))
        };
        let mut words: Vec<_> = match field.kind {
            Kind::YesNo => spelled(YES, Value::Flag(true))
                .chain(spelled(NO, Value::Flag(false)))
                .collect(),
            Kind::Choice(choices) => choices.iter().flat_map(of_choice).collect(),
            _ => Vec::new(),
        };
        words.retain(|(word, _)| !word.is_empty());
        Self {
            field,
            factor,
            notation,
            words,
            factors: HashMap::new(),
            took_thousands: false,
        }
    }

    pub fn read<'a>(&mut self, cell: &'a str) -> Result<Value<'a>, CellError> {
        self.read_in(cell, None)
    }

    /// `unit` is the row's cell in the column of units, if this column has one.
    pub fn read_in<'a>(
        &mut self,
        cell: &'a str,
        unit: Option<&str>,
    ) -> Result<Value<'a>, CellError> {
        let text = trimmed(cell);
        if is_spreadsheet_error(text) {
            return Err(CellError::Spreadsheet);
        }
        if stands_for_nothing(text, self.field.kind) {
            return Ok(Value::Empty);
        }
        match self.field.kind {
            Kind::Name => Ok(Value::Name(text)),
            Kind::Number(range) if is_in_minutes(self.field) => {
                in_range(self.minutes(text, unit, range)?, range).map(Value::Number)
            }
            Kind::Number(range) => {
                in_range(self.number(text, unit, range)?, range).map(Value::Number)
            }
            Kind::YesNo => match clear_number(text) {
                Some(number) if number == 0.0 || number == 1.0 => Ok(Value::Flag(number == 1.0)),
                Some(_) => Err(CellError::NotYesOrNo),
                None if ["+", "✓", "✔"].contains(&text) => Ok(Value::Flag(true)),
                None => self.word(text).ok_or(CellError::NotYesOrNo),
            },
            Kind::Choice(choices) => self
                .word(text)
                .or_else(|| shown_as(text, choices))
                .ok_or(CellError::UnknownChoice(choices)),
            Kind::Date => {
                let reading = date(text).ok_or(CellError::NotADate)?;
                self.notation
                    .date(reading)
                    .map(Value::Date)
                    .ok_or(CellError::UnclearDate)
            }
            Kind::Month => clear_number(text)
                .filter(|month| (1.0..=12.0).contains(month) && month.fract() == 0.0)
                .or_else(|| month_named(text).map(f64::from))
                .map(Value::Number)
                .ok_or(CellError::NotAMonth),
        }
    }

    /// A cell of a column that keeps its time of day. `None` if it is empty.
    pub fn read_moment(&self, cell: &str) -> Result<Option<Moment>, CellError> {
        let text = trimmed(cell);
        if is_spreadsheet_error(text) {
            return Err(CellError::Spreadsheet);
        }
        if stands_for_nothing(text, self.field.kind) {
            return Ok(None);
        }
        self.notation.moment(text).map(Some)
    }

    /// A number, `1:30`, or `1 h 30 min`.
    fn minutes(&mut self, text: &str, unit: Option<&str>, range: Range) -> Result<f64, CellError> {
        if let Some((minutes, word)) = clock_minutes(text) {
            if !word.is_empty() && self.factor_of(word, range).is_err() {
                return Err(CellError::NotADuration);
            }
            return Ok(minutes);
        }
        match self.number(text, unit, range) {
            Ok(minutes) => Ok(without_rounding_error(minutes)),
            Err(CellError::NotANumber) => {
                let mut minutes = 0.0;
                for (count, word) in counted_words(text).ok_or(CellError::NotADuration)? {
                    let factor = self.factor_of(word, range);
                    minutes += f64::from(count) * factor.or(Err(CellError::NotADuration))?;
                }
                Ok(without_rounding_error(minutes))
            }
            Err(error) => Err(error),
        }
    }

    fn word(&self, text: &str) -> Option<Value<'static>> {
        let text = as_word(text);
        self.words
            .iter()
            .find(|(word, _)| *word == text)
            .map(|&(_, value)| value)
    }

    /// In the field's own unit.
    fn number(&mut self, text: &str, unit: Option<&str>, range: Range) -> Result<f64, CellError> {
        let (numeral, suffix) = numeral_and_suffix(text);
        let numeral = numeral.ok_or(CellError::NotANumber)?;
        let own_factor = match suffix {
            "" => None,
            suffix => Some(self.factor_of(suffix, range)?),
        };
        let value = match numeral {
            Numeral::Bare(value) | Numeral::Telling { value, .. } => value,
            Numeral::Unclear { value: small, mark } => {
                let large = (small * 1000.0).round();
                let is_decimal = self
                    .notation
                    .is_decimal(mark, range.whole)
                    .ok_or(CellError::UnclearNumber { small, large })?;
                self.took_thousands |= !is_decimal;
                if is_decimal { small } else { large }
            }
        };
        let factor = match (own_factor, unit.map(trimmed)) {
            (Some(factor), _) => factor,
            (None, None) => self.factor,
            // Nought is the same in every unit.
            (None, Some("")) if value == 0.0 => 1.0,
            (None, Some(unit)) => self
                .factor_of(unit, range)
                .or(Err(CellError::RowUnit(self.field)))?,
        };
        Ok(converted(value, factor))
    }

    /// The factor of a unit that a cell names.
    fn factor_of(&mut self, unit: &str, range: Range) -> Result<f64, CellError> {
        const MAX_REMEMBERED: usize = 1000;
        if let Some(known) = self.factors.get(unit) {
            return *known;
        }
        let field = self.field;
        // In a header, `Repair/h` is in hours, but `0.2/h` in a cell is a rate.
        let one = if unit.starts_with('/') { "1" } else { "" };
        let found = match units::factor(&format!("{one}{unit}"), field.units) {
            Some(factor) => Ok(factor),
            None if unit == "%" && range.most <= 1.0 && !range.whole => Ok(0.01),
            None if unit == "%" => Err(CellError::Percent(field)),
            None if !field.units.is_empty() && units::is_unit(unit) => {
                Err(CellError::ForeignUnit(field))
            }
            None => Err(CellError::NotANumber),
        };
        if self.factors.len() < MAX_REMEMBERED {
            self.factors.insert(unit.into(), found);
        }
        found
    }
}

/// Such a field also takes `h:mm`.
pub fn is_in_minutes(field: &Field) -> bool {
    field.units.first().map(|unit| unit.key) == Some(units::MINUTES[0].key)
}

/// A spreadsheet's 3.0000001 minutes must not count as more than 3.
fn without_rounding_error(minutes: f64) -> f64 {
    let to_the_second = (60.0 * minutes).round() / 60.0;
    if (minutes - to_the_second).abs() < 1e-6 {
        to_the_second
    } else {
        minutes
    }
}

/// A number that means the same in every notation.
fn clear_number(text: &str) -> Option<f64> {
    match numeral(text)? {
        Numeral::Bare(value) | Numeral::Telling { value, .. } => Some(value),
        Numeral::Unclear { .. } => None,
    }
}

fn converted(value: f64, factor: f64) -> f64 {
    if factor == 1.0 {
        value
    } else if factor.recip().fract() == 0.0 {
        // Dividing by 1000 gives the float that the same length typed in kilometres would.
        value / factor.recip()
    } else {
        value * factor
    }
}

fn in_range(value: f64, range: Range) -> Result<f64, CellError> {
    let is_open_ended = range.most >= Range::HUGE;
    if value < 0.0 && range.least == 0.0 && !range.above {
        Err(CellError::Negative)
    } else if range.above && value <= range.least {
        Err(CellError::NotAbove(range.least))
    } else if is_open_ended && value > range.most {
        Err(CellError::TooLarge)
    } else if is_open_ended && value < range.least {
        Err(CellError::TooSmall(range.least))
    } else if value < range.least || value > range.most {
        Err(CellError::OutOfRange(range))
    } else if range.whole && value.fract() != 0.0 {
        Err(CellError::NotWhole)
    } else {
        Ok(value)
    }
}

/// Whether a trimmed cell is empty in a column of numbers.
pub fn is_nothing(text: &str) -> bool {
    stands_for_nothing(text, Kind::Number(Range::ANY))
}
