//! What each layer is: by the user's word, by its shapes, by its name, or by its attributes.

use gridrel_core::input::header::Matcher;
use gridrel_core::input::read_choice;
use gridrel_core::msg;
use gridrel_core::spec::TableSpec;
use gridrel_core::table::Column;
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::is_among;

use crate::directions::PartName;
use crate::gis::layer::Layer;
use crate::{Directions, LAYER_ROLES, MapTables};

/// In the order of [`LAYER_ROLES`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Sections,
    Devices,
    Loads,
    Sources,
    Ties,
}

const ROLES: [Role; 5] = [
    Role::Sections,
    Role::Devices,
    Role::Loads,
    Role::Sources,
    Role::Ties,
];

/// Words in the names of layers and features that tell a kind of device.
const KINDS: [(&str, &str); 6] = [
    (
        "fuse",
        "fuse|fuses|cutouts|запобіжник|запобіжники|предохранитель|предохранители",
    ),
    (
        "recloser",
        "recloser|reclosers|реклоузер|реклоузери|реклоузеры",
    ),
    (
        "breaker",
        "breaker|breakers|вимикач|вимикачі|выключатель|выключатели",
    ),
    (
        "switch",
        "switch|switches|disconnector|disconnectors|isolators|роз'єднувач|роз'єднувачі|\
         разъединитель|разъединители",
    ),
    ("indicator", "indicator|indicators|індикатори|индикаторы"),
    ("none", "regulator|regulators|регулятори|регуляторы"),
];
/// Some call a transformer's kiosk so, and some the place where a feeder starts.
const SUBSTATIONS: &str = "substation|substations|підстанція|підстанції|подстанция|подстанции";

impl Role {
    pub fn key(self) -> &'static str {
        LAYER_ROLES[self as usize]
    }

    pub fn named(key: &str) -> Option<Self> {
        ROLES.into_iter().find(|role| role.key() == key)
    }

    pub fn spec(self, tables: &MapTables) -> &'static TableSpec {
        tables.layers[self as usize]
    }
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    let words = name.split(|it: char| !it.is_alphabetic() && !"'’ʼ".contains(it));
    words.filter(|word| !word.is_empty()).take(12)
}

pub fn says(name: &str, spellings: &str) -> bool {
    is_among(name, spellings) || words(name).any(|word| is_among(word, spellings))
}

/// The kind of device that a name such as "MV fuses" or "Recloser 2" tells, if it tells only one.
pub fn kind_named(name: &str, tables: &MapTables) -> Option<&'static str> {
    let mut kinds = KINDS.iter().filter(|(_, words)| says(name, words));
    let only = kinds.next().filter(|_| kinds.next().is_none());
    // A load-break switch is a "вимикач навантаження", and no breaker.
    let whole = name.trim_end_matches(|it: char| !it.is_alphabetic());
    let is_for_load = says(name, "навантаження|нагрузки");
    match only.map(|&(kind, _)| kind) {
        Some("breaker") if is_for_load => Some("switch"),
        Some("switch") if says(name, "remote|scada|телекеровані|телеуправляемые") => {
            Some("remote")
        }
        None => read_choice(tables.device, whole).filter(|kind| *kind != "none"),
        kind => kind,
    }
}

/// The layer's role and the reason for it, or `None` if it is in doubt.
pub fn guess(
    layer: &Layer,
    part: &PartName,
    tables: &MapTables,
    directions: &Directions,
) -> Option<(Role, Msg)> {
    let is_named =
        |role: &Role| says(&layer.name, role.key()) || says(&layer.name, role.spec(tables).names);
    let has = |role: Role, keys: &[&str]| {
        let spec = role.spec(tables);
        let mut columns: Vec<Column> = layer.headers.iter().map(|it| Column::new(it)).collect();
        directions.label(Some(part), spec, &mut columns);
        let matches = Matcher::new(spec).columns(&columns);
        let mut meanings = matches.iter().enumerate();
        meanings.any(|(column, found)| {
            let mut cells = layer.features.iter().map(|it| it.cells[column].trim());
            let Some(field) = found.field().filter(|field| keys.contains(&field.key)) else {
                return false;
            };
            // Any layer may have a column called "type" or "power".
            match field.key {
                _ if columns[column].read_as.is_some() => cells.any(|cell| !cell.is_empty()),
                "device" => cells
                    .take(200)
                    .any(|cell| read_choice(field, cell).is_some_and(|kind| kind != "none")),
                "from" | "to" => cells.any(|cell| !cell.is_empty()),
                _ => cells.any(|cell| cell.starts_with(|it: char| it.is_ascii_digit())),
            }
        })
    };
    let has_ends = || has(Role::Devices, &["from"]) && has(Role::Devices, &["to"]);
    let by_name = |role| Some((role, msg!("reason-name")));
    if is_among(&layer.name, Role::Ties.key())
        || is_among(&layer.name, Role::Ties.spec(tables).names)
    {
        return by_name(Role::Ties);
    }
    if layer.has_lines() || (is_among(&layer.name, "lines|sections") && has_ends()) {
        return Some((Role::Sections, msg!("gis-reason-lines")));
    }
    if kind_named(&layer.name, tables).is_some() {
        return by_name(Role::Devices);
    }
    let mut named = [Role::Devices, Role::Loads, Role::Sources]
        .into_iter()
        .filter(is_named);
    if let (Some(only), None) = (named.next(), named.next()) {
        return by_name(only);
    }
    let role = if has(Role::Loads, &["customers", "load_kw"]) {
        Role::Loads
    } else if says(&layer.name, SUBSTATIONS) && layer.features.len() == 1 {
        return by_name(Role::Sources);
    } else if has(Role::Loads, &["load_kva"]) {
        Role::Loads
    } else if has(Role::Devices, &["device"]) || has_ends() {
        Role::Devices
    } else {
        return None;
    };
    Some((role, msg!("reason-headers")))
}
