//! Whether a unit has failed, from whichever column says so: `failed`, `status` or `censored`.

use std::collections::HashMap;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Record, Sheet, read_choice};
use gridrel_core::msg;
use gridrel_core::spec::{Field, Kind};
use gridrel_core::text::Family;
use gridrel_core::text::spelling::is_among;

pub const FAILED: Field = Field::new("failed", Kind::YesNo)
    .aliases("failure|event|відмовив|відмова|відмовила|отказал|отказ");
/// This and the next are free text, so that they refuse nothing when `failed` is there too.
pub const STATUS: Field = Field::name("status")
    .rare()
    .aliases(
        "state|outcome|f/s|f or s|failed or suspended|failure or suspension|event type|статус|\
         стан|состояние",
    )
    .companions("f/s|f or s|unit|current|поточний|текущее");
/// Here yes means that the unit has not failed.
pub const CENSORED: Field = Field::name("censored")
    .rare()
    .aliases(
        "censor|censoring|suspended|suspension|survived|цензуровано|цензурування|цензурований|\
         цензурировано|цензурирование",
    )
    .companions("is|right|flag|indicator");

const FAILED_WORDS: &str = "\
    f|failed|failure|fail|fault|faulted|broken|dead|uncensored|відмова|відмовив|відмовила|\
    відмовило|пошкоджений|пошкоджено|несправний|отказ|отказал|отказала|отказало|поврежден|\
    повреждено|неисправен";
const SOUND_WORDS: &str = "\
    s|c|suspended|suspension|susp|censored|right censored|survived|surviving|survivor|alive|\
    in service|in operation|operating|running|working|active|ok|not failed|працює|в роботі|\
    у роботі|в експлуатації|справний|призупинено|цензуровано|работает|в работе|в эксплуатации|\
    исправен|приостановлено|цензурировано";

#[derive(Clone, Copy)]
enum Said {
    HasFailed(bool),
    /// Yes or no, whose meaning depends on the column.
    Flag(bool),
    Unknown,
}

impl Said {
    fn of(cell: &str) -> Self {
        if is_among(cell, FAILED_WORDS) {
            Self::HasFailed(true)
        } else if is_among(cell, SOUND_WORDS) {
            Self::HasFailed(false)
        } else {
            read_choice(&FAILED, cell).map_or(Self::Unknown, |word| Self::Flag(word == "yes"))
        }
    }
}

/// For each record, whether its units have failed. Wherever that is `None`, an error says why.
pub fn read<'a>(sheet: &Sheet<'a>, log: &mut Log) -> Option<Vec<Option<bool>>> {
    let is_used = |field: &&Field| sheet.records().any(|record| record.is_filled(field));
    let mut used = [&FAILED, &CENSORED, &STATUS].into_iter().filter(is_used);
    let Some(first) = used.next().or(sheet.has(&FAILED).then_some(&FAILED)) else {
        sheet.report_missing(&FAILED, log);
        return None;
    };
    let mut cells = Cells::default();
    let mut outcomes = Vec::with_capacity(sheet.len());
    for record in sheet.records() {
        let outcome = cells.has_failed(record, first);
        if !record.is_filled(first) {
            log.error(
                record.place(first),
                msg!("empty-cell", key = Family::Field.named(first.key)),
            );
        } else if let (None, Some(text)) = (outcome, record.name(first)) {
            log.error(record.place(first), msg!("unknown-outcome", text = text));
        }
        outcomes.push(outcome);
    }
    if first.key == STATUS.key && cells.0.values().any(|it| matches!(it, Said::Flag(_))) {
        log.warn(sheet.place(&STATUS), msg!("status-as-failed"));
    }
    for other in used {
        let differs = |&(record, &outcome): &(Record<'_, 'a>, &Option<bool>)| {
            let both = outcome.zip(cells.has_failed(record, other));
            both.is_some_and(|(one, another)| one != another)
        };
        if let Some((record, _)) = sheet.records().zip(&outcomes).find(differs) {
            let message = msg!(
                "outcomes-differ",
                first = Family::Field.named(first.key),
                second = Family::Field.named(other.key)
            );
            log.warn(record.place(other), message);
        }
    }
    Some(outcomes)
}

/// What each spelling so far has said.
#[derive(Default)]
struct Cells<'a>(HashMap<&'a str, Said>);

impl<'a> Cells<'a> {
    fn has_failed(&mut self, record: Record<'_, 'a>, field: &Field) -> Option<bool> {
        if field.key == FAILED.key {
            return record.is_filled(field).then(|| record.flag(field));
        }
        let cell = record.name(field)?;
        match *self.0.entry(cell).or_insert_with(|| Said::of(cell)) {
            Said::HasFailed(has_failed) => Some(has_failed),
            Said::Flag(is_yes) => Some(is_yes != (field.key == CENSORED.key)),
            Said::Unknown => None,
        }
    }
}
