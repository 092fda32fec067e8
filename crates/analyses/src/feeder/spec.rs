//! The tables and settings of a feeder study.

use gridrel_core::choice::ChoiceField;
use gridrel_core::input::{Record, Settings};
pub use gridrel_core::layouts::{
    ADD_INDICATOR, BASE, CHANGE, DEVICE, ELEMENT, LAYOUT, LAYOUTS, NO_INDICATOR, REBUILD,
    REBUILD_TYPE, SHOWN_LAYOUT,
};
use gridrel_core::layouts::{
    AUTOMATIC, BREAKER, DEVICES, FUSE, INDICATOR_SPELLINGS, MANUAL, NONE, RECLOSER, REMOTE, SWITCH,
};
pub use gridrel_core::map::COORDINATE_UNIT;
use gridrel_core::map::ROUTES_KEY;
use gridrel_core::spec::{Choice, Field, Kind, Preset, Range, SettingGroup, TableSpec};
use gridrel_core::{choice_field, units};
use gridrel_models::feeder::{Control, Device, IndicatorModel, Practice, Stage};

use crate::bad_rows;
use crate::vocabulary::{self as common, COUNT_WORDS, FAILURE_COMPANIONS, FAILURE_WORDS};
pub use crate::vocabulary::{FROM, ID, LOAD_KW, NODE, TO};

pub const LENGTH_KM: Field = Field::number("length_km", Range::between(0.0, 1e6))
    .required()
    .units(units::LENGTH)
    .plausible(100.0)
    .aliases("length|len|l|distance|довжина|довж|протяжність|длина|протяженность")
    .companions("section|line|segment|route|l|ділянки|лінії|участка|линии");
pub const RATE: Field = Field::number("failures_per_100km_year", Range::between(0.0, 1e9))
    .units(units::PER_LENGTH_YEAR)
    .plausible(1000.0)
    .aliases(FAILURE_WORDS)
    .companions(FAILURE_COMPANIONS)
    .default("7.64");
pub const EXTRA_RATE: Field = common::FAILURES_PER_YEAR.rare();
pub const REPAIR_H: Field = common::REPAIR_H.default("1");
pub const FAR_DEVICE: Field = Field::choice("far_device", DEVICES)
    .rare()
    .aliases(
        "end device|far end device|device at far end|device at end|апарат у кінці|\
         апарат в кінці|пристрій у кінці|аппарат в конце|устройство в конце",
    )
    .companions("ділянки|участка");
pub const INDICATOR: Field = Field::new("indicator", Kind::YesNo).aliases(INDICATOR_SPELLINGS);
pub const TRUNK: Field = Field::new("trunk", Kind::YesNo)
    .aliases("main|main line|backbone|is trunk|магістраль|магістральна|магистраль|магистральный");
pub const CANDIDATE: Field = Field::new("candidate", Kind::YesNo)
    .rare()
    .aliases("кандидат|можна встановити|можно установить");
pub const CUSTOMERS: Field = Field::number("customers", Range::whole(0.0, 1e9))
    .aliases(
        "customer|cust|consumers|clients|connections|споживачі|споживачів|спож|абоненти|\
         абонентів|клієнтів|точок обліку|потребители|потребителей|потреб|абоненты|абонентов|\
         клиентов|точек учета",
    )
    .companions(COUNT_WORDS);
pub const CONTROL: Field = Field::choice("control", &[AUTOMATIC, REMOTE, MANUAL, NONE])
    .aliases("operation|керування|управління|привід|управление|управления|привод")
    .companions("type|mode|тип|спосіб|способ");
/// Free text, since a column of this name may hold anything.
pub const STATUS: Field = Field::name("status")
    .rare()
    .aliases(
        "state|normally open|normal position|switch position|in service|is open|open closed|\
         статус|положення|нормальний стан|стан лінії|стан ділянки|стан|нормально розімкнена|\
         в роботі|состояние|положение|нормально разомкнут|в работе",
    )
    .companions(
        "normal|switch|switching|line|section|branch|br|operating|нормальне|апарата|вимикача|\
         лінії|ділянки|нормальное|аппарата|выключателя|линии|участка",
    );
/// How an open row is closed.
pub const TIE_CONTROL: Field = Field::new("tie_control", CONTROL.kind).rare();
const APPARENT_WORDS: &str = "\
    load|s|demand|peak|max|maximum|apparent|power|connected|installed|transformer|transformers|\
    tx|total|навантаження|потужність|повна|максимальне|встановлена|трансформатора|\
    трансформаторів|тп|нагрузка|мощность|полная|максимальная|установленная|трансформаторов";
/// The unit is this column's name, so that a bare "Load" can only be the one in kW.
pub const LOAD_KVA: Field = Field::number("load_kva", Range::NOT_NEGATIVE)
    .rare()
    .aliases("kva|кВА")
    .companions(APPARENT_WORDS);
pub const LOAD_MVA: Field = Field::number("load_mva", Range::between(0.0, 1e9))
    .rare()
    .aliases("load mva|demand mva|навантаження МВА|нагрузка МВА")
    .companions(APPARENT_WORDS);
/// A rating is a load only in the `loads` table: a section's is what its conductor can carry.
pub const RATED_KVA: Field = LOAD_KVA.aliases(
    "kva|rating kva|kva rating|rated kva|rated power kva|capacity kva|size kva|sn kva|кВА|\
     Sном кВА|номінальна потужність кВА|номинальная мощность кВА",
);
pub const RATED_MVA: Field = LOAD_MVA.aliases("mva|rating mva|capacity mva|sn mva|МВА");
pub const LOAD_COLUMNS: [&Field; 3] = [&LOAD_KW, &LOAD_KVA, &LOAD_MVA];
/// The keys of the columns that name nodes, in any analysis.
pub const NODE_COLUMNS: [&str; 3] = [FROM.key, TO.key, NODE.key];
pub const FEEDER_NAME: Field = Field::name("feeder")
    .rare()
    .aliases("feeder name|feeder id|фідер|назва фідера|фидер|название фидера");
/// Free text that has no effect without the `types` table, since a column of this name may hold
/// anything. It has one spelling a language, since a table with two of them would be refused.
pub const TYPE: Field = Field::name("type").rare().aliases("line type|тип");

const fn chance(key: &'static str) -> Field {
    Field::number(key, Range::SHARE).units(units::SHARE).rare()
}

/// Of a section's protective device, or of a tie.
pub const SUCCESS: Field = chance("success").aliases(
    "success probability|probability of success|chance of success|імовірність спрацювання|\
     ймовірність спрацювання|вероятность срабатывания",
);
pub const PLANNED_RATE: Field = Field::number("planned_per_100km_year", Range::between(0.0, 1e9))
    .rare()
    .units(units::PER_LENGTH_YEAR)
    .plausible(1000.0)
    .aliases("planned jobs|planned work|планові роботи|плановые работы")
    .default("0");
/// Like [`TYPE`], it has no effect without its table, `damage`.
pub const SECTOR: Field = Field::name("sector")
    .rare()
    .aliases("customer sector|сектор|група споживачів|группа потребителей");
pub const PEAK_KW: Field = Field::number("peak_kw", Range::NOT_NEGATIVE)
    .rare()
    .units(units::POWER)
    .aliases(
        "peak load|peak demand|maximum load|max load|maximum demand|pmax|\
         максимальне навантаження|пікове навантаження|максимальная нагрузка|пиковая нагрузка",
    );
pub const CAPACITY_KW: Field = Field::number("capacity_kw", Range::NOT_NEGATIVE)
    .rare()
    .units(units::POWER)
    .aliases(
        "capacity|limit|transfer capacity|transfer limit|пропускна здатність|\
         допустима потужність|пропускная способность|допустимая мощность",
    );
/// Written by an import. The model does not use it.
pub const SUGGESTED_LIMIT_KW: Field =
    Field::number("suggested_limit_kw", Range::NOT_NEGATIVE).rare();
/// Of building a tie that is not there yet.
pub const PRICE: Field = Field::number("price", Range::NOT_NEGATIVE)
    .rare()
    .aliases("building price|ціна|цена");
/// The capacity of an open row.
pub const TIE_CAPACITY_KW: Field = Field::number("tie_capacity_kw", Range::NOT_NEGATIVE)
    .rare()
    .units(units::POWER);
/// A setting, and the column for an open row.
pub const TIE_SUCCESS: Field = chance("tie_success").default("1");
pub const SECTIONS: TableSpec = TableSpec::main(
    "sections",
    "section|lines|branches|segments|ділянки|лінії|участки|линии",
    &[
        &ID,
        &FROM,
        &TO,
        &LENGTH_KM,
        &CUSTOMERS,
        &LOAD_KW,
        &DEVICE,
        &INDICATOR,
        &TRUNK,
        &RATE.rare(),
        &EXTRA_RATE,
        &REPAIR_H.rare(),
        &FAR_DEVICE,
        &CANDIDATE,
        &STATUS,
        &TIE_CONTROL,
        &LOAD_KVA,
        &LOAD_MVA,
        &FEEDER_NAME,
        &TYPE,
        &SUCCESS,
        &PLANNED_RATE,
        &SECTOR,
        &PEAK_KW,
        &TIE_CAPACITY_KW,
        &TIE_SUCCESS,
    ],
);
pub const LOADS: TableSpec = TableSpec::optional(
    "loads",
    "load|customers|навантаження|споживачі|нагрузки|потребители",
    &[
        &NODE, &CUSTOMERS, &LOAD_KW, &RATED_KVA, &RATED_MVA, &SECTOR, &PEAK_KW,
    ],
);
pub const TIES: TableSpec = TableSpec::optional(
    "ties",
    "tie|open points|резерв|резерви|резервні зв'язки|перемички|резервы|перемычки",
    &[
        &ID,
        &FROM,
        &TO.optional(),
        &CONTROL,
        &CAPACITY_KW,
        &SUCCESS,
        &SUGGESTED_LIMIT_KW,
        &PRICE,
    ],
);

/// A column that is rare elsewhere, in the table that is about it.
const fn usual(field: Field) -> Field {
    Field {
        rare: false,
        ..field
    }
}

pub const TYPES: TableSpec = TableSpec::optional(
    "types",
    "line types|типи|типи ліній|типы|типы линий",
    &[
        &usual(TYPE)
            .required()
            .aliases("line type|тип|тип лінії|тип линии"),
        &RATE,
        &REPAIR_H,
        &usual(PLANNED_RATE),
    ],
);
pub const MINUTES: Field = Field::number("minutes", Range::between(0.0, MINUTES_A_YEAR))
    .required()
    .units(units::MINUTES)
    .aliases("duration|outage duration|тривалість|тривалість перерви|длительность");
pub const COST_PER_KW: Field = Field::number("cost_per_kw", Range::NOT_NEGATIVE)
    .required()
    .aliases("damage per kw|збиток на кВт|питомий збиток|ущерб на кВт|удельный ущерб");
pub const DAMAGE: TableSpec = TableSpec::optional(
    "damage",
    "damage costs|збитки|збиток|ущерб",
    &[&usual(SECTOR).required(), &MINUTES, &COST_PER_KW],
);
pub const RECORDED_FEEDER: Field = Field::name(FEEDER_NAME.key)
    .required()
    .aliases("circuit|line|фідер|лінія|приєднання|фидер|линия|присоединение")
    .companions("id|name|назва|название");
pub const YEARS: Field = Field::number("years", Range::between(0.01, 200.0))
    .aliases("років|кількість років|лет|количество лет");
const RECORDED_WORDS: &str = "recorded|actual|unplanned|фактичний|фактический";
pub const SAIFI: Field =
    Field::number("saifi", Range::between(0.0, 1e5)).companions(RECORDED_WORDS);
pub const SAIDI_MIN: Field = Field::number("saidi_min", Range::between(0.0, MINUTES_A_YEAR))
    .units(units::MINUTES)
    .aliases("saidi")
    .companions(RECORDED_WORDS);
/// With [`YEARLY_MINUTES`], the record of a feeder whose customers only the network gives.
pub const YEARLY_INTERRUPTIONS: Field =
    Field::number("yearly_interruptions", Range::between(0.0, 1e14)).rare();
pub const YEARLY_MINUTES: Field =
    Field::number("yearly_customer_minutes", Range::between(0.0, 1e15)).rare();
pub const RECORDED: TableSpec = TableSpec::optional(
    "recorded",
    "recorded indices|фактичні показники|фактические показатели",
    &[
        &RECORDED_FEEDER,
        &YEARS,
        &SAIFI,
        &SAIDI_MIN,
        &YEARLY_INTERRUPTIONS,
        &YEARLY_MINUTES,
    ],
);
const AXIS_WORDS: &str = "node|bus|start|coord|coordinate|cor|pos|position|координата";
pub const X: Field = Field::number("x", Range::ANY)
    .required()
    .companions(AXIS_WORDS)
    .aliases("east|easting|longitude|lon|довгота|долгота");
pub const Y: Field = Field::number("y", Range::ANY)
    .required()
    .companions(AXIS_WORDS)
    .aliases("north|northing|latitude|lat|широта");
pub const COORDINATES: TableSpec = TableSpec::optional(
    "coordinates",
    "coords|buscoords|map|координати|координаты",
    &[&NODE, &X, &Y],
);
/// In well-known text. It is checked with the feeder, so that a bad one does not cost the result.
pub const ROUTE: Field = Field::name("route").aliases("wkt|траса|трасса");
pub const ROUTES: TableSpec = TableSpec::optional(ROUTES_KEY, "траси|трассы", &[&ID, &ROUTE]);
pub const MAP_SETTINGS: SettingGroup = SettingGroup {
    key: "map",
    fields: &[&COORDINATE_UNIT],
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DiagramKind {
    /// By the nodes' coordinates, where the study has them.
    Map,
    Schematic,
}

const fn hours(key: &'static str) -> Field {
    Field::number(key, Range::between(0.0, 8760.0)).units(units::DURATION)
}

pub const TARGET: Field = Field::number("target_saidi_min", Range::POSITIVE).default("300");
const MINUTES_A_YEAR: f64 = 60.0 * gridrel_models::HOURS_PER_YEAR;
pub const RECORDED_SAIFI: Field = Field::number(
    "recorded_saifi",
    Range {
        most: 1e5,
        ..Range::POSITIVE
    },
);
pub const RECORDED_SAIDI: Field = Field::number(
    "recorded_saidi_min",
    Range {
        most: MINUTES_A_YEAR,
        ..Range::POSITIVE
    },
);
pub const SOURCES: Field = Field::name("sources");
pub const DIAGRAM: ChoiceField<DiagramKind> = choice_field!(
    "diagram",
    [
        (DiagramKind::Map, Choice::new("map", "")),
        (DiagramKind::Schematic, Choice::new("schematic", ""))
    ]
)
.default("map");
pub const FAULT: Field = Field::name("fault");
pub const TRAVEL_H: Field = hours("travel_h").default("0.75");
pub const PATROL: Field =
    Field::number("patrol_h_per_km", Range::between(0.0, 1000.0)).default("0.25");
pub const HALVINGS: Field = Field::number("halvings", Range::whole(0.0, 20.0)).default("0");
pub const HALVING_H: Field = hours("halving_h").default("0.5");
pub const INDICATOR_RELIABILITY: Field = Field::number("indicator_reliability", Range::SHARE)
    .units(units::SHARE)
    .default("0.75");
pub const INDICATOR_MODEL: ChoiceField<IndicatorModel> = choice_field!(
    "indicator_model",
    [
        (IndicatorModel::Published, Choice::new("published", "")),
        (IndicatorModel::Expected, Choice::new("expected", ""))
    ]
)
.default("published");
pub const SWITCHING_H: Field = hours("switching_h").default("1");
pub const TRANSFER_H: Field = hours("transfer_h");
pub const REMOTE_H: Field = hours("remote_h").default("0.1");
const MOMENTARY_MIN: Field =
    Field::number("momentary_min", Range::between(0.0, 1440.0)).default("3");
const TEMPORARY: Field =
    Field::number("temporary_per_permanent", Range::between(0.0, 1000.0)).default("0");
pub const TRANSFORMER_RATE: Field =
    Field::number("transformer_failures_per_year", Range::between(0.0, 1000.0)).default("0");
pub const TRANSFORMER_REPAIR_H: Field = hours("transformer_repair_h").default("5");

const fn factor(key: &'static str) -> Field {
    Field::number(key, Range::between(0.001, 1.0))
        .units(units::SHARE)
        .rare()
}

pub const LOAD_FACTOR: Field = factor("load_factor").default("0.3");
pub const POWER_FACTOR: Field = factor("power_factor").default("0.9");

pub const RECORDED_SETTINGS: SettingGroup = SettingGroup {
    key: "recorded",
    fields: &[&RECORDED_SAIFI, &RECORDED_SAIDI],
};
/// How many customers the two recorded settings cover.
pub const RECORDED_CUSTOMERS: Field = Field::number("recorded_customers", Range::POSITIVE).rare();
pub const COVERAGE_SETTINGS: SettingGroup = SettingGroup {
    key: "coverage",
    fields: &[&RECORDED_CUSTOMERS],
};
/// Lets the `recorded` table be a whole utility's, as one made from its outage log is.
pub const SKIP_OTHER_FEEDERS: Field = Field::new("skip_other_feeders", Kind::YesNo)
    .rare()
    .default("no");
/// The names of feeders that the study leaves out.
pub const SKIP_FEEDERS: Field = Field::name("skip_feeders").rare();
pub const SKIPPING_SETTINGS: SettingGroup = SettingGroup {
    fields: &[&bad_rows::SKIP_BAD_ROWS, &SKIP_FEEDERS, &SKIP_OTHER_FEEDERS],
    ..bad_rows::SETTINGS
};
pub const KVA_SETTINGS: SettingGroup = SettingGroup {
    key: "kva",
    fields: &[&LOAD_FACTOR, &POWER_FACTOR],
};
pub const FAULT_SETTINGS: SettingGroup = SettingGroup {
    key: "faults",
    fields: &[
        &RATE,
        &REPAIR_H,
        &TEMPORARY,
        &TRANSFORMER_RATE,
        &TRANSFORMER_REPAIR_H,
    ],
};
pub const SEARCH_SETTINGS: SettingGroup = SettingGroup {
    key: "search",
    fields: &[
        &TRAVEL_H,
        &PATROL,
        &HALVINGS,
        &HALVING_H,
        &INDICATOR_RELIABILITY,
        &INDICATOR_MODEL.field,
    ],
};
pub const SWITCHING_SETTINGS: SettingGroup = SettingGroup {
    key: "switching",
    fields: &[&SWITCHING_H, &TRANSFER_H, &REMOTE_H, &MOMENTARY_MIN],
};

pub const BREAKER_SUCCESS: Field = chance("breaker_success").default("1");
pub const RECLOSER_SUCCESS: Field = chance("recloser_success").default("1");
pub const FUSE_SUCCESS: Field = chance("fuse_success").default("1");
pub const SUCCESS_SETTINGS: SettingGroup = SettingGroup {
    key: "success",
    fields: &[
        &BREAKER_SUCCESS,
        &RECLOSER_SUCCESS,
        &FUSE_SUCCESS,
        &TIE_SUCCESS,
    ],
};
pub const PLANNED_H: Field = hours("planned_h").rare().default("4");
pub const PLANNED_SETTINGS: SettingGroup = SettingGroup {
    key: "planned_work",
    fields: &[&PLANNED_RATE, &PLANNED_H],
};
pub const KWH_PRICE: Field = Field::number("kwh_price", Range::NOT_NEGATIVE).default("8");

pub const PRESETS: &[Preset] = &[
    Preset {
        key: "patrolled",
        values: &[(TRAVEL_H.key, ""), (PATROL.key, "")],
    },
    Preset {
        key: "by_vehicle",
        values: &[(TRAVEL_H.key, "0.5"), (PATROL.key, "0.05")],
    },
    Preset {
        key: "urban_cable",
        values: &[
            (TRAVEL_H.key, "0.5"),
            (PATROL.key, "0"),
            (RATE.key, "4"),
            (REPAIR_H.key, "30"),
        ],
    },
    FIXED_REPAIR,
];

pub const FIXED_REPAIR: Preset = Preset {
    key: "fixed_repair",
    values: &[(TRAVEL_H.key, "0"), (PATROL.key, "0")],
};

pub fn practice(settings: &Settings, indicator_model: IndicatorModel) -> Practice {
    Practice {
        travel_h: settings.number(&TRAVEL_H),
        patrol_h_per_km: settings.number(&PATROL),
        halvings: settings.number(&HALVINGS) as u32,
        halving_h: settings.number(&HALVING_H),
        indicator_reliability: settings.number(&INDICATOR_RELIABILITY),
        indicator_model,
        switching_h: settings.number(&SWITCHING_H),
        transfer_h: settings
            .optional(&TRANSFER_H)
            .unwrap_or(settings.number(&SWITCHING_H)),
        remote_h: settings.number(&REMOTE_H),
        momentary_min: settings.number(&MOMENTARY_MIN),
        temporary_per_permanent: settings.number(&TEMPORARY),
        transformer_failures_per_year: settings.number(&TRANSFORMER_RATE),
        transformer_repair_h: settings.number(&TRANSFORMER_REPAIR_H),
    }
}

pub const DEVICE_KEYS: [(&str, Device); 6] = [
    (NONE.key, Device::None),
    (RECLOSER.key, Device::Recloser),
    (FUSE.key, Device::Fuse),
    (SWITCH.key, Device::Switch),
    (REMOTE.key, Device::Remote),
    (BREAKER.key, Device::Breaker),
];

pub const CONTROL_KEYS: [(&str, Option<Control>); 4] = [
    (NONE.key, None),
    (MANUAL.key, Some(Control::Manual)),
    (REMOTE.key, Some(Control::Remote)),
    (AUTOMATIC.key, Some(Control::Automatic)),
];

/// Whether a change in a layout fits an indicator or removes it.
pub const INDICATOR_KEYS: [(&str, bool); 2] =
    [(ADD_INDICATOR.key, true), (NO_INDICATOR.key, false)];

/// What a key stands for in [`DEVICE_KEYS`], [`CONTROL_KEYS`] or [`INDICATOR_KEYS`].
pub fn value_of<T: Copy>(keys: &[(&str, T)], key: &str) -> Option<T> {
    keys.iter()
        .find(|(known, _)| *known == key)
        .map(|&(_, value)| value)
}

pub fn device_in(record: Record, field: &Field) -> Device {
    let key = record.choice(field);
    key.and_then(|key| value_of(&DEVICE_KEYS, key))
        .unwrap_or(Device::None)
}

pub fn key_of<T: PartialEq>(keys: &[(&'static str, T)], value: T) -> &'static str {
    keys.iter()
        .find(|(_, known)| *known == value)
        .map_or(NONE.key, |&(key, _)| key)
}

pub fn stage_key(stage: Stage) -> &'static str {
    match stage {
        Stage::Automatic => "automatic",
        Stage::Remote => "remote",
        Stage::Manual => "switching",
        Stage::Transfer => "transfer",
        Stage::Repair => "repair",
    }
}
