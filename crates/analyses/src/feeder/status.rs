//! The `status` column of `sections`: which rows stand open.
//!
//! Files use such a column for many things, so a cell is free text and is never refused. A word for
//! open makes a tie. Any other word leaves the row in service, and one that is not known draws a
//! warning. Marks such as 0 and 1 mean opposite things under "In service" and "Normally open", so
//! the rarer mark is taken for open, and only if the feeder is radial with that and not without.

use std::collections::HashMap;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Names, Sheet};
use gridrel_core::msg;
use gridrel_core::table::Table;
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::squash;

use super::spec::STATUS;

/// Headers that are Russian, though Ukrainian has all their letters.
const RUSSIAN_HEADERS: [&str; 4] = ["состояние", "длина", "начало", "конец"];

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Open,
    Closed,
    /// 0, no and the like.
    Zero,
    /// 1, yes and the like.
    One,
    Unknown,
}

const SPELLINGS: [(Status, &str); 4] = [
    (
        Status::Open,
        "open|opened|normally open|normal open|open point|nop|tie|out of service|not in service|\
         switched off|disconnected|розімкнено|розімкнена|розімкнений|розімкнуто|розімкнута|\
         розімкнутий|нормально розімкнено|нормально розімкнена|нормально розімкнений|\
         нормально розімкнутий|вимкнено|вимкнена|вимкнений|вимк|відключено|відключена|відключений|\
         відкл|відкрито|відкритий|нормальний розрив|розрив|не в роботі|разомкнуто|разомкнута|\
         разомкнут|разомкнутый|нормально разомкнут|нормально разомкнута|нормально разомкнутый|\
         нормально открыт|отключено|отключена|отключен|откл|выключено|выключена|выключен|выкл|\
         открыто|открыт|нормальный разрыв|разрыв|не в работе",
    ),
    (
        Status::Closed,
        "closed|close|c|normally closed|normal closed|nc|on|in service|in operation|connected|\
         energised|energized|existing|active|замкнено|замкнена|замкнений|замкнуто|замкнута|\
         замкнутий|нормально замкнено|нормально замкнена|нормально замкнений|нормально замкнутий|\
         увімкнено|увімкнена|увімкнений|увімк|ввімкнено|ввімкнена|ввімкнений|включено|включена|\
         включений|вкл|закрито|закритий|в роботі|у роботі|в експлуатації|діюча|замкнут|замкнутый|\
         нормально замкнут|нормально замкнута|нормально замкнутый|нормально закрыт|включен|\
         закрыто|закрыт|в работе|в эксплуатации|действующая|нз",
    ),
    (Status::Zero, "no|n|false|o|off|ні|нет|хибність|ложь|нр|но"),
    (Status::One, "yes|y|true|x|так|да|істина|истина"),
];

/// What each spelling means.
pub struct Statuses(HashMap<String, Status>);

impl Statuses {
    pub fn new() -> Self {
        let words = SPELLINGS.iter().flat_map(|&(status, spellings)| {
            spellings.split('|').map(move |word| (squash(word), status))
        });
        Self(words.collect())
    }

    /// A remark in brackets is passed over, as in "open (planned)".
    pub fn of(&self, cell: &str) -> Status {
        let word = cell.split('(').next().unwrap_or(cell);
        match word.trim().replace(',', ".").parse::<f64>() {
            Ok(0.0) => return Status::Zero,
            Ok(1.0) => return Status::One,
            _ => {}
        }
        let squashed = squash(word);
        // With its slash or its points, N/O is not the word "no".
        if word.contains(['/', '.']) && ["no", "ho", "hp"].contains(&squashed.as_str()) {
            return Status::Open;
        }
        self.0.get(&squashed).copied().unwrap_or(Status::Unknown)
    }

    /// What to write for `Open` or `Closed`: the column's own word, or one in the table's language.
    pub fn word_for(&self, status: Status, table: &Table, column: usize) -> String {
        let cells = || table.rows.iter().map(|row| row.cell(column));
        if let Some(cell) = cells().find(|cell| self.of(cell) == status) {
            return cell.split('(').next().unwrap_or(cell).trim().into();
        }
        let headers = table.columns.iter().map(|it| it.header.as_str());
        let first = table.rows.iter().find(|row| !row.is_blank());
        let first = first.into_iter();
        let first = first.flat_map(|row| (0..table.columns.len()).map(move |it| row.cell(it)));
        let text: String = headers.chain(first).chain(cells()).collect();
        let [open, closed] = words_in_language_of(&text.to_lowercase());
        if status == Status::Open { open } else { closed }.into()
    }
}

/// `text` is in lower case, here and in [`is_cyrillic`].
pub fn is_russian(text: &str) -> bool {
    let has_sign =
        text.contains(['ы', 'э', 'ъ', 'ё']) || RUSSIAN_HEADERS.iter().any(|it| text.contains(it));
    has_sign && !text.contains(['і', 'ї', 'є', 'ґ'])
}

pub fn is_cyrillic(text: &str) -> bool {
    text.contains(|letter| matches!(letter, 'а'..='я' | 'і'))
}

/// The words for open and for closed.
fn words_in_language_of(text: &str) -> [&'static str; 2] {
    if is_russian(text) {
        ["разомкнуто", "замкнуто"]
    } else if is_cyrillic(text) {
        ["розімкнено", "замкнено"]
    } else {
        ["open", "closed"]
    }
}

/// For each record, whether it is open. `is_radial` says whether such a list gives a sound feeder.
pub fn open_rows(sheet: &Sheet, is_radial: impl Fn(&[bool]) -> bool, log: &mut Log) -> Vec<bool> {
    if !sheet.has(&STATUS) {
        return vec![false; sheet.len()];
    }
    let statuses = read(sheet);
    let open_with = |mark: Status| -> Vec<bool> {
        let is_open = |&status: &Status| status == Status::Open || status == mark;
        statuses.iter().map(is_open).collect()
    };
    let cells_of = |wanted: &[Status]| {
        let mut cells = Names::default();
        for (record, status) in sheet.records().zip(&statuses) {
            if let Some(cell) = record.name(&STATUS).filter(|_| wanted.contains(status)) {
                cells.add(cell);
            }
        }
        Msg::names(cells.iter())
    };
    // A mark that every row has sets none of them apart.
    let sets_apart = |mark: &Status| {
        statuses.contains(mark) && statuses.iter().any(|it| it != mark && *it != Status::Open)
    };
    let mut doubtful: Vec<Status> = [Status::Zero, Status::One]
        .into_iter()
        .filter(sets_apart)
        .collect();
    let mut is_open = open_with(Status::Open);
    if !doubtful.is_empty() && !is_radial(&is_open) {
        let is_rare = |mark| 2 * statuses.iter().filter(|&&it| it == mark).count() < sheet.len();
        let mut marks = doubtful.iter().copied();
        if let Some(mark) = marks.find(|&mark| is_rare(mark) && is_radial(&open_with(mark))) {
            let message = msg!("status-by-shape", words = cells_of(&[mark]));
            log.warn(sheet.place(&STATUS), message);
            is_open = open_with(mark);
            doubtful.clear();
        }
    }
    if statuses.contains(&Status::Unknown) {
        doubtful.push(Status::Unknown);
    }
    if !doubtful.is_empty() {
        let message = msg!("status-not-understood", words = cells_of(&doubtful));
        log.warn(sheet.place(&STATUS), message);
    }
    is_open
}

fn read(sheet: &Sheet) -> Vec<Status> {
    let known = Statuses::new();
    let cells = || sheet.records().map(|record| record.name(&STATUS));
    // Beside NC, NO is "normally open".
    let has_nc = cells()
        .flatten()
        .any(|cell| cell.eq_ignore_ascii_case("nc"));
    let status = |cell: Option<&str>| match cell {
        None => Status::Closed,
        Some(cell) if has_nc && cell.eq_ignore_ascii_case("no") => Status::Open,
        Some(cell) => known.of(cell),
    };
    cells().map(status).collect()
}
