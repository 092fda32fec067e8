//! The language in which a table is written.

use gridrel_core::Study;
use gridrel_core::spec::TableSpec;
use gridrel_core::table::Table;
use gridrel_core::text::{Lang, Msg};

use crate::feeder::spec::{DEVICE, SECTIONS};
use crate::feeder::status::{is_cyrillic, is_russian};

const RUSSIAN: [(&str, &str); 12] = [
    ("yes", "да"),
    ("no", "нет"),
    ("none", "нет"),
    ("breaker", "выключатель"),
    ("recloser", "реклоузер"),
    ("fuse", "предохранитель"),
    ("switch", "разъединитель"),
    ("remote", "телеуправление"),
    ("automatic", "АВР"),
    ("manual", "вручную"),
    ("indicator", "индикатор КЗ"),
    ("no_indicator", "без индикатора"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Tongue {
    English,
    Ukrainian,
    Russian,
}

impl Tongue {
    /// By the table's headers, or else by those of the sections, or else by their first device.
    pub fn of(study: &Study, spec: &TableSpec, otherwise: Lang) -> Self {
        let by_device = || {
            let table = study.table(SECTIONS.key)?;
            let column = (table.columns.iter()).position(|it| it.header == DEVICE.key)?;
            let mut cells = table.rows.iter().map(|row| row.cell(column));
            (cells.find(|cell| cell.contains(char::is_alphabetic))).map(Self::of_text)
        };
        let shown = Self::of_headers(study, spec).or_else(by_device);
        shown.unwrap_or(match otherwise {
            Lang::En => Self::English,
            Lang::Uk => Self::Ukrainian,
        })
    }

    /// Headers that are the columns' keys are in no language.
    pub fn of_headers(study: &Study, spec: &TableSpec) -> Option<Self> {
        [spec, &SECTIONS].into_iter().find_map(|spec| {
            let table: &Table = study.table(spec.key)?;
            let headers = table.columns.iter().map(|it| it.header.as_str());
            let own = headers.filter(|it| spec.columns.iter().all(|field| field.key != *it));
            let text: String = own.collect();
            (!text.is_empty()).then(|| Self::of_text(&text))
        })
    }

    fn of_text(text: &str) -> Self {
        match text.to_lowercase() {
            text if is_russian(&text) => Self::Russian,
            text if is_cyrillic(&text) => Self::Ukrainian,
            _ => Self::English,
        }
    }

    /// The cell for the key of a device, of a control, or for `yes` or `no`.
    pub fn word(self, key: &str) -> String {
        match self {
            Self::English => key.into(),
            Self::Ukrainian => Lang::Uk.text(&Msg::word(key)),
            Self::Russian => {
                let known = RUSSIAN.iter().find(|(known, _)| *known == key);
                known.map_or(key, |(_, word)| word).into()
            }
        }
    }

    /// A name for something new.
    pub fn name(self, message: &Msg) -> String {
        match self {
            Self::English => Lang::En.text(message),
            Self::Ukrainian | Self::Russian => Lang::Uk.text(message),
        }
    }
}
