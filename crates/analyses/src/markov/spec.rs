//! The tables and settings of a study of state probabilities.

use gridrel_core::choice::ChoiceField;
use gridrel_core::spec::{Choice, Field, Kind, Range, TableSpec};
use gridrel_core::{choice_field, units};
use gridrel_models::HOURS_PER_YEAR;

use crate::vocabulary as common;
pub use crate::vocabulary::{FAILURES_PER_YEAR, FROM, HOURS, ID, LOAD_KW, NODE, TO};

pub const REPAIR_H: Field = Field {
    kind: Kind::Number(Range::between(1e-9, Range::HUGE)),
    ..common::REPAIR_H
};
pub const CAPACITY_KW: Field = Field::number("capacity_kw", Range::NOT_NEGATIVE)
    .units(units::POWER)
    .aliases(
        "capacity|rating|limit|пропускна здатність|пропускна спроможність|\
         допустима потужність|пропускная способность|допустимая мощность",
    );
pub const DROP: Field = Field::number("drop_pu_per_mw", Range::between(0.0, 100.0))
    .rare()
    .aliases("drop per mw|voltage drop per mw|втрата напруги на МВт|потеря напряжения на МВт");
pub const RATE: Field = Field::number("rate", Range::NOT_NEGATIVE)
    .required()
    .aliases("intensity|інтенсивність|интенсивность")
    .companions("transition|переходу|перехода");
pub const STATE: Field = Field::name("state")
    .required()
    .aliases("id|name|стан|стану|состояние|состояния")
    .companions("name|no|№|номер|назва");
pub const UP: Field = Field::new("up", Kind::YesNo).aliases(
    "working|available|operational|працездатний|справний|робочий|работоспособное|\
     работоспособно|исправное|рабочее",
);
pub const VOLTAGE_PU: Field = Field::number("voltage_pu", Range::between(0.0, 3.0))
    .units(units::PER_UNIT)
    .aliases("voltage|u|v|напруга|напряжение");
pub const PEAK_KW: Field = Field::number("peak_kw", Range::POSITIVE)
    .units(units::POWER)
    .aliases("peak|maximum|max|pmax|пік|пікове|максимум|максимальне|пик|пиковая|максимальная")
    .companions("load|demand|навантаження|нагрузка|нагрузки");

pub const COMPONENTS: TableSpec = TableSpec::main(
    "components",
    "elements|елементи|компоненти|элементы|компоненты",
    &[
        &ID.required(),
        &FAILURES_PER_YEAR.required(),
        &REPAIR_H.required(),
        &FROM.optional(),
        &TO.optional(),
        &CAPACITY_KW,
        &DROP,
    ],
);
pub const NEW_RATE: Field = Field::number("new_failures_per_year", Range::NOT_NEGATIVE).aliases(
    "new failure rate|відмов на рік після заміни|відмови нового на рік|\
     отказов в год после замены",
);
pub const NEW_REPAIR_H: Field = Field {
    key: "new_repair_h",
    aliases: "new repair|ремонту нового|ремонт нового|ремонта нового",
    ..REPAIR_H.rare()
};
pub const NEW_CAPACITY_KW: Field = Field {
    key: "new_capacity_kw",
    aliases: "new capacity|нова пропускна здатність|новая пропускная способность",
    ..CAPACITY_KW
};
pub const WORKS_DAYS: Field = Field::number("works_days", Range::between(0.0, 365.0))
    .aliases("days|works|тривалість робіт|днів робіт|длительность работ|дней работ")
    .companions("days|днів|діб|дней|сут");
pub const NEW_DROP: Field = Field {
    key: "new_drop_pu_per_mw",
    aliases: "new drop per mw|нова втрата напруги на МВт|новая потеря напряжения на МВт",
    ..DROP
};
pub const RATE_GROWTH: Field = Field::number("rate_growth", Range::SHARE)
    .units(units::SHARE)
    .rare()
    .aliases("failure growth|зростання відмов|рост отказов");
pub const AGE_YEARS: Field = common::AGE_YEARS.rare();
/// The bounds of these two keep the hazard finite at any age.
pub const SHAPE: Field = Field::number("shape", Range::between(1.0, 20.0)).rare();
pub const SCALE_YEARS: Field = Field::number("scale_years", Range::between(0.1, Range::HUGE))
    .units(units::YEARS)
    .rare();
/// The same table, with what replacing each component would do and cost.
pub const RENEWED_COMPONENTS: TableSpec = TableSpec::main(
    COMPONENTS.key,
    COMPONENTS.names,
    &[
        &ID.required(),
        &FROM.optional(),
        &TO.optional(),
        &FAILURES_PER_YEAR.required(),
        &REPAIR_H.required(),
        &CAPACITY_KW,
        &NEW_RATE,
        &NEW_REPAIR_H,
        &NEW_CAPACITY_KW,
        &common::COST,
        &WORKS_DAYS,
        &DROP,
        &NEW_DROP,
        &RATE_GROWTH,
        &AGE_YEARS,
        &SHAPE,
        &SCALE_YEARS,
    ],
);
pub const TRANSITIONS: TableSpec =
    TableSpec::main("transitions", "переходи|переходы", &[&FROM, &TO, &RATE]);
pub const STATES: TableSpec =
    TableSpec::optional("states", "стани|состояния", &[&STATE, &UP, &CAPACITY_KW]);
pub const LOAD: TableSpec = TableSpec::optional(
    "load",
    "loads|load curve|навантаження|графік навантаження|нагрузка|график нагрузки",
    &[&LOAD_KW.required(), &HOURS, &VOLTAGE_PU],
);
pub const CONSUMERS: TableSpec =
    TableSpec::optional("consumers", "споживачі|потребители", &[&NODE, &PEAK_KW]);

pub const CREWS: Field = Field::number("crews", Range::whole(1.0, 1e6));
pub const SOURCE: Field = Field::name("source");
pub const TIME: Field = Field::number("time", Range::between(0.0, 1e9)).units(units::DURATION);
pub const INITIAL: Field = Field::name("initial");
pub const TIME_UNIT: ChoiceField<TimeUnit> = choice_field!(
    "time_unit",
    [
        (TimeUnit::Hour, Choice::new("hour", "hours|h|hr|година|час")),
        (TimeUnit::Year, Choice::new("year", "years|y|yr|a|рік")),
        (TimeUnit::Day, Choice::new("day", "days|d|доба|сутки")),
        (
            TimeUnit::Minute,
            Choice::new("minute", "minutes|min|хвилина|минута")
        ),
        (
            TimeUnit::Second,
            Choice::new("second", "seconds|s|sec|секунда")
        ),
    ]
)
.default("hour");
pub const VOLTAGE_MIN: Field = Field::number("voltage_min_pu", Range::between(0.0, 3.0))
    .units(units::PER_UNIT)
    .default("0.9")
    .rare();
pub const VOLTAGE_MAX: Field = Field::number("voltage_max_pu", Range::between(0.0, 3.0))
    .units(units::PER_UNIT)
    .default("1.1")
    .rare();

/// The unit of time in which transition rates are given.
#[derive(Clone, Copy, PartialEq)]
pub enum TimeUnit {
    Second,
    Minute,
    Hour,
    Day,
    Year,
}

impl TimeUnit {
    pub fn hours(self) -> f64 {
        match self {
            Self::Second => 1.0 / 3600.0,
            Self::Minute => 1.0 / 60.0,
            Self::Hour => 1.0,
            Self::Day => 24.0,
            Self::Year => HOURS_PER_YEAR,
        }
    }
}
