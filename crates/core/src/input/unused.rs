//! Whether a column that is not used looks as if it would change the result.

use super::distinct::{MAX_DISTINCT, are_numbers, mostly};
use super::header::{Match, Matcher};
use super::header_unit::{names_unit, words_of};
use super::number::numeral_and_suffix;
use super::unit_column::{is_unit_open, subject};
use crate::msg;
use crate::spec::{Field, TableSpec};
use crate::table::Column;
use crate::text::spelling::{is_among, squash};
use crate::text::{Family, Msg};
use crate::units::{self, Unit};

const COUNTS: &str = "count|counts|cnt|qty|quantity|weight|weights|weighting|multiplier|\
    multiplicity|freq|frequency|кількість|кільк|сть|вага|шт|количество|кол|вес";
/// Alone, each of these heads the numbers of the rows.
const NUMBERS: &str = "number|no|num|nr|n|№|число";
const EVENTS: &str = "faults|failures|outages|interruptions|events|incidents|trips|occurrences|\
    відмов|пошкоджень|відключень|випадків|отказов|повреждений|отключений|случаев";
const ITEMS: &str = "units|items|pcs|cases|одиниць|единиц";
const FILLERS: &str = "of|total|in|group|fault|failure|outage|event|unit|item|к|во|од|ед";
const RATES: &str = "rate|rates|lambda|λ|ω|mtbf|mttf|freq|frequency|інтенсивність|частота|\
    пошкоджуваність|интенсивность|повреждаемость";
const STATUSES: &str = "status|enabled|disabled|inservice|open|closed|isopen|normallyopen|\
    censored|suspended|статус|розімкнено|увімкнено|разомкнут|включен";
/// The states in which a row counts as it does without the column.
const USUAL_STATES: &str = "closed|close|nc|n/c|on|in service|active|enabled|energized|energised|\
    existing|замкнено|замкнений|увімкнено|в роботі|замкнут|включен|включено|в работе";
const OTHER_STATES: &str = "open|opened|normally open|off|out of service|inactive|disabled|\
    disconnected|retired|removed|planned|proposed|cancelled|failed|suspended|censored|survived|\
    розімкнено|розімкнений|вимкнено|відключено|резерв|разомкнут|отключен|отключено";
/// A header with one of these is about the electrical or mechanical design, or about money.
const NO_BEARING: &str = "r|x|z|b|c|g|ohm|ohms|kv|kva|mva|kvar|hz|kg|amp|amps|ampacity|phase|\
    phases|wire|wires|conductor|conductors|core|cores|tap|taps|pole|poles|span|spans|loss|losses|\
    height|depth|width|diameter|tariff|cost|price|comment|comments|note|notes|ом|кВ|кВА|Гц|кг|\
    фаз|фаза|жил|проводів|проводов|опор|втрати|потери|висота|высота|глибина|глубина|тариф|\
    вартість|стоимость|примітка|примечание";
/// Found inside a word too, as in OpenDSS's `noloadloss`.
const LOSSES: [&str; 3] = ["loss", "втрат", "потер"];

/// The keys of the columns that say how much a row counts for.
const WEIGHT_KEYS: [&str; 4] = ["count", "hours", "units", "failures"];
const CUSTOMERS_KEY: &str = "customers";
const LOAD_KEYS_PREFIX: &str = "load_";
const STATUS_KEYS: [&str; 2] = ["status", "failed"];
/// Rare columns that few studies need, and that many others resemble by a word or a unit.
const UNGUESSED_KEYS: [&str; 7] = [
    "peak_kw",
    "planned_per_100km_year",
    "sector",
    "suggested_limit_kw",
    "tie_capacity_kw",
    "tie_success",
    "type",
];

/// What a column looks like. Each has a message that says what it would change.
#[derive(Clone, Copy)]
enum Look {
    Count,
    Rate,
    Unit,
    Status,
    /// A declared column, under a name or in a unit that is not known.
    Declared,
    /// A declared column that the release which stored the study did not know.
    New,
}

impl Look {
    fn message(self) -> Msg {
        match self {
            Self::Count => msg!("looks-like-count"),
            Self::Rate => msg!("looks-like-rate"),
            Self::Unit => msg!("looks-like-unit"),
            Self::Status => msg!("looks-like-status"),
            Self::Declared => msg!("looks-declared"),
            Self::New => msg!("looks-new"),
        }
    }
}

/// What a column looks like, and the key that it might be read as.
type Suspicion = (Look, Option<&'static str>);

pub struct Unused<'a> {
    pub spec: &'a TableSpec,
    pub columns: &'a [Column],
    pub matcher: &'a Matcher,
    pub matches: &'a [Match],
    pub header: &'a str,
    /// Its first different cells.
    pub cells: &'a [&'a str],
    /// How many rows the table has.
    pub rows: usize,
}

/// Whether a header says "how many", and not of what else.
pub fn is_count_header(header: &str) -> bool {
    let lists = [COUNTS, EVENTS, ITEMS, NUMBERS, FILLERS];
    words_of(header).all(|word| lists.iter().any(|list| is_among(word, list)))
        && lists[..3].iter().any(|list| says(header, list))
}

/// An exported workbook marks so the columns that are not to be read.
pub fn is_marked_ignored(header: &str) -> bool {
    header.ends_with(&format!("({})", Column::IGNORED))
}

fn says(header: &str, words: &str) -> bool {
    words_of(header).take(16).any(|word| is_among(word, words))
}

fn is_of(field: &Field, family: &[Unit]) -> bool {
    field.units.first() == family.first()
}

fn may_be_guessed(field: &Field) -> bool {
    !(field.rare && UNGUESSED_KEYS.contains(&field.key))
}

fn is_rate(field: &Field) -> bool {
    is_of(field, units::PER_YEAR) || is_of(field, units::PER_LENGTH_YEAR)
}

impl Unused<'_> {
    /// `None` for a column that seems to have no bearing.
    pub fn warning(&self) -> Option<Msg> {
        if is_marked_ignored(self.header) {
            return None;
        }
        let suspicion = self.suspicion();
        let declared = || {
            let mut fields = self.matcher.resembled(self.header);
            let field = fields.find(|field| self.lacks(field) && may_be_guessed(field))?;
            Some((Look::Declared, Some(field.key)))
        };
        let (look, key) = (self.new_column())
            .or(suspicion.filter(|(_, key)| key.is_some()))
            .or_else(declared)
            .or(suspicion)?;
        let header = self.header;
        let is_of_losses = LOSSES.iter().any(|it| squash(header).contains(&squash(it)));
        if is_of_losses && key.is_some_and(|key| key.starts_with(LOAD_KEYS_PREFIX)) {
            return None;
        }
        let why = look.message();
        Some(match key {
            Some(key) => msg!(
                "doubtful-column",
                header = header,
                key = Family::Field.named(key),
                why = why
            ),
            None => msg!("unused-column", header = header, why = why),
        })
    }

    fn lacks(&self, field: &Field) -> bool {
        let mut meanings = self.matches.iter().filter_map(Match::meaning);
        meanings.all(|meaning| meaning.field.key != field.key)
    }

    /// The first column that the table could have, has not, and passes the test.
    fn lacking(&self, test: impl Fn(&Field) -> bool) -> Option<&'static Field> {
        let mut fields = self.spec.columns.iter().copied();
        fields.find(|field| self.lacks(field) && may_be_guessed(field) && test(field))
    }

    fn lacking_key(&self, keys: &[&str]) -> Option<&'static str> {
        Some(self.lacking(|field| keys.contains(&field.key))?.key)
    }

    fn new_column(&self) -> Option<Suspicion> {
        let field = self.matcher.header(self.header).meaning()?.field;
        (field.key != "id" && self.lacks(field)).then_some((Look::New, Some(field.key)))
    }

    fn suspicion(&self) -> Option<Suspicion> {
        if self.cells.is_empty() || says(self.header, NO_BEARING) {
            return None;
        }
        self.as_status()
            .or_else(|| self.as_count())
            .or_else(|| self.as_unit())
            .or_else(|| self.as_measure())
            .or_else(|| self.as_rate())
    }

    fn as_status(&self) -> Option<Suspicion> {
        let is_usual = |cell: &str| is_among(cell, USUAL_STATES);
        let is_state = |cell: &str| is_usual(cell) || is_among(cell, OTHER_STATES);
        let is_pair = |pair: &str| {
            self.cells.len() == 2 && self.cells.iter().all(|cell| is_among(cell, pair))
        };
        let is_headed_so = says(self.header, STATUSES) || is_among(self.header, STATUSES);
        let is_status = is_headed_so
            || mostly(self.cells, is_state)
            || ["f|s", "no|nc"].into_iter().any(is_pair);
        let is_all_in_use = is_among(self.header, "status|enabled|in service|closed")
            && self.cells.iter().all(|cell| is_among(cell, "1|yes|y|true"));
        if !is_status || is_all_in_use || self.cells.iter().all(|cell| is_usual(cell)) {
            return None;
        }
        Some((Look::Status, self.lacking_key(&STATUS_KEYS)))
    }

    /// Numbers of rows or of records run one way and do not repeat. Counts do neither.
    fn numbers_the_rows(&self) -> bool {
        let numbers: Vec<f64> = self.cells.iter().filter_map(|it| it.parse().ok()).collect();
        let runs_one_way = numbers.is_sorted() || numbers.iter().rev().is_sorted();
        runs_one_way && 3 * self.cells.len() > 2 * self.rows.min(MAX_DISTINCT)
    }

    fn as_count(&self) -> Option<Suspicion> {
        if !are_numbers(self.cells) {
            return None;
        }
        let customers = self.lacking_key(&[CUSTOMERS_KEY]);
        if is_count_header(self.header) {
            let is_of_events = says(self.header, EVENTS) || says(self.header, RATES);
            let key = self.lacking_key(&WEIGHT_KEYS);
            if key.is_none() && is_of_events && self.lacking(is_rate).is_some() {
                return self.as_rate();
            }
            let key = key.or(customers.filter(|_| !is_of_events));
            let changes_nothing = self.cells == ["1"] && customers.is_none();
            return (!changes_nothing).then_some((Look::Count, key));
        }
        if is_among(self.header, NUMBERS) && !self.numbers_the_rows() {
            return Some((Look::Count, Some(self.lacking_key(&WEIGHT_KEYS)?)));
        }
        // Such as "Number of households".
        let counts_something =
            says(self.header, COUNTS) || (says(self.header, NUMBERS) && says(self.header, "of"));
        let is_of_others = says(self.header, RATES) || says(self.header, EVENTS);
        (counts_something && !is_of_others && customers.is_some())
            .then_some((Look::Declared, customers))
    }

    /// Its header or its cells have the unit of a column that the table lacks.
    fn as_measure(&self) -> Option<Suspicion> {
        let has_numbers = are_numbers(self.cells);
        let field = self.lacking(|field| {
            let is_measure = |cell: &str| match numeral_and_suffix(cell) {
                (Some(_), unit) => units::factor(unit, field.units).is_some(),
                (None, _) => false,
            };
            // A percentage could be of anything.
            let is_telling = !is_of(field, units::SHARE) && !is_of(field, units::PER_UNIT);
            is_telling
                && ((has_numbers && names_unit(self.header, field) && !self.is_a_date())
                    || mostly(self.cells, is_measure))
        })?;
        let look = if is_rate(field) {
            Look::Rate
        } else {
            Look::Declared
        };
        Some((look, Some(field.key)))
    }

    /// "Year built" and "Install year" have a unit's word in them, and are not in that unit.
    fn is_a_date(&self) -> bool {
        says(
            self.header,
            "year|yr|month|day|hour|рік|місяць|день|год|месяц|час",
        ) && !says(self.header, "per|на|за")
            && !self.header.contains(['/', ',', '(', '['])
    }

    fn as_rate(&self) -> Option<Suspicion> {
        // MATPOWER's `rateA` is a thermal rating.
        let is_rating = is_among(self.header, "rate a|rate b|rate c");
        let is_rate_header = says(self.header, RATES) || says(self.header, EVENTS);
        let has_numbers = mostly(self.cells, |cell| numeral_and_suffix(cell).0.is_some());
        if !is_rate_header || is_rating || !has_numbers {
            return None;
        }
        // A time between failures, or a rate of repair, is no column of failure rates.
        let is_another = says(self.header, "mtbf|mttf|repair|відновлення|восстановления");
        let field = self.lacking(is_rate).filter(|_| !is_another);
        Some((Look::Rate, field.map(|field| field.key)))
    }

    fn as_unit(&self) -> Option<Suspicion> {
        let is_plain = subject(self.header).is_some_and(|subject| subject.is_empty());
        let is_word = |cell: &str| cell.chars().count() > 1 && numeral_and_suffix(cell).0.is_none();
        let are_units = mostly(self.cells, units::is_unit)
            && (is_plain || self.cells.iter().any(|cell| is_word(cell)));
        if are_numbers(self.cells) || (!is_plain && !are_units) {
            return None;
        }
        let mut known = self.columns.iter().zip(self.matches);
        let would_change = known.any(|(column, found)| {
            let Some(meaning) = found.meaning() else {
                return false;
            };
            let differs = |cell: &&str| {
                units::factor(cell, meaning.field.units).is_some_and(|it| it != meaning.factor())
            };
            (are_units && self.cells.iter().any(differs))
                || (is_plain && is_unit_open(column, meaning))
        });
        would_change.then_some((Look::Unit, Some(Column::UNIT)))
    }
}
