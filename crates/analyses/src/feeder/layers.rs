//! The names and the attributes of the layers of a GIS, which an import makes into tables.

use gridrel_core::layouts::{ADD_INDICATOR, BREAKER, FUSE, NONE, RECLOSER, REMOTE, SWITCH};
use gridrel_core::spec::{Field, Kind, TableSpec};

use super::spec::*;
use super::status::{Status, Statuses};

/// On a point, "line" is the line that it is on, and not its own name.
const POINT_ID: Field = ID.aliases(
    "name|label|назва|найменування|позначення|ідентифікатор|имя|название|наименование|\
     обозначение|идентификатор",
);
const ON_LINE: Field = ELEMENT.aliases("section|line|segment|ділянка|лінія|участок|линия");

pub const DEVICE_KIND: Field = Field {
    kind: Kind::Choice(&[SWITCH, FUSE, BREAKER, RECLOSER, REMOTE, ADD_INDICATOR, NONE]),
    ..DEVICE.aliases(
        "type|kind|switchgear|protection|switch|тип|вид|апарат|апарата|апарату|пристрій|\
         пристрою|аппарат|аппарата|устройство|устройства",
    )
};

const DEVICES_LAYER: TableSpec = TableSpec::optional(
    "devices",
    "device|switchgear|protection|апарати|апарат|пристрої|аппараты|аппарат|устройства",
    &[
        &POINT_ID,
        &DEVICE_KIND,
        &STATUS,
        &FROM.optional(),
        &TO.optional(),
        &NODE.optional(),
        &ON_LINE,
        &CONTROL,
        &SUCCESS,
        &CAPACITY_KW,
    ],
);
const LOADS_LAYER: TableSpec = TableSpec::optional(
    "loads",
    "load|customers|consumers|transformers|transformer|навантаження|споживачі|трансформатори|\
     ТП|КТП|нагрузки|потребители|трансформаторы",
    &[
        &POINT_ID,
        &NODE.optional(),
        &CUSTOMERS,
        &LOAD_KW,
        &RATED_KVA,
        &RATED_MVA,
        &SECTOR,
        &PEAK_KW,
        &FROM.optional(),
    ],
);
const SOURCES_LAYER: TableSpec = TableSpec::optional(
    "sources",
    "source|infeed|infeeds|джерела|джерело|живлення|ПС|источники|источник|питание",
    &[&POINT_ID, &NODE.optional(), &FROM.optional()],
);

/// For layers of sections, devices, loads, sources and ties.
pub const LAYERS: [&TableSpec; 5] = [
    &SECTIONS,
    &DEVICES_LAYER,
    &LOADS_LAYER,
    &SOURCES_LAYER,
    &TIES,
];

/// For each of a column's words, whether it says "open". Marks such as 0 and 1 say neither.
pub fn are_open(words: &[&str]) -> Vec<Option<bool>> {
    let statuses = Statuses::new();
    let has_nc = words.iter().any(|word| word.eq_ignore_ascii_case("nc"));
    let is_open = |word: &&str| match statuses.of(word) {
        Status::Open => Some(true),
        Status::Closed => Some(false),
        // Beside NC, NO is "normally open".
        _ if has_nc && word.eq_ignore_ascii_case("no") => Some(true),
        Status::Zero | Status::One | Status::Unknown => None,
    };
    words.iter().map(is_open).collect()
}
