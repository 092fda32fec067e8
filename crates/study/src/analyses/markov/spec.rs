//! The tables and settings of a study of state probabilities.

use crate::analyses::vocabulary as common;
pub use crate::analyses::vocabulary::{FAILURES_PER_YEAR, FROM, ID, LOAD_KW, NODE, TO};
use crate::spec::{Choice, Field, Kind, Range, TableSpec};
use crate::units;

pub const REPAIR_H: Field = Field { kind: Kind::Number(Range::between(1e-9, Range::HUGE)), ..common::REPAIR_H };
pub const CAPACITY_KW: Field = Field::number("capacity_kw", Range::NOT_NEGATIVE)
    .units(units::POWER)
    .aliases("capacity|rating|limit|пропускна здатність|пропускна спроможність|допустима потужність|пропускная способность|допустимая мощность");
pub const RATE: Field = Field::number("rate", Range::NOT_NEGATIVE)
    .required()
    .aliases("intensity|інтенсивність|интенсивность")
    .companions("transition|переходу|перехода");
pub const STATE: Field = Field::name("state")
    .required()
    .aliases("id|name|стан|стану|состояние|состояния")
    .companions("name|no|№|номер|назва");
pub const UP: Field = Field::new("up", Kind::YesNo).aliases(
    "working|available|operational|працездатний|справний|робочий|работоспособное|работоспособно|исправное|рабочее",
);
pub const HOURS: Field = Field::number("hours", Range::NOT_NEGATIVE)
    .aliases("duration|weight|h|години|годин|тривалість|часы|часов|длительность|продолжительность")
    .companions("h|hours|number|год|ч|кількість|число");
pub const VOLTAGE_PU: Field = Field::number("voltage_pu", Range::between(0.0, 3.0))
    .units(units::PER_UNIT)
    .aliases("voltage|u|v|напруга|напряжение");
pub const PEAK_KW: Field = Field::number("peak_kw", Range::POSITIVE)
    .units(units::POWER)
    .aliases("peak|maximum|max|pmax|пік|пікове|максимум|максимальне|пик|пиковая|максимальная")
    .companions("load|demand|навантаження|нагрузка|нагрузки");

pub const COMPONENTS: TableSpec = TableSpec {
    key: "components",
    names: "elements|елементи|компоненти|элементы|компоненты",
    main: true,
    columns: &[
        &ID.required(),
        &FAILURES_PER_YEAR.required(),
        &REPAIR_H.required(),
        &FROM.optional(),
        &TO.optional(),
        &CAPACITY_KW,
    ],
};
pub const TRANSITIONS: TableSpec =
    TableSpec {
        key: "transitions", names: "переходи|переходы", main: true, columns: &[&FROM, &TO, &RATE]
    };
pub const STATES: TableSpec =
    TableSpec {
        key: "states", names: "стани|состояния", main: false, columns: &[&STATE, &UP, &CAPACITY_KW]
    };
pub const LOAD: TableSpec = TableSpec {
    key: "load",
    names: "loads|load curve|навантаження|графік навантаження|нагрузка|график нагрузки",
    main: false,
    columns: &[&LOAD_KW.required(), &HOURS, &VOLTAGE_PU],
};
pub const CONSUMERS: TableSpec =
    TableSpec {
        key: "consumers", names: "споживачі|потребители", main: false, columns: &[&NODE, &PEAK_KW]
    };

pub const CREWS: Field = Field::number("crews", Range::whole(1.0, 1e6));
pub const SOURCE: Field = Field::name("source");
pub const TIME: Field = Field::number("time", Range::between(0.0, 1e9)).units(units::DURATION);
pub const INITIAL: Field = Field::name("initial");
pub const TIME_UNIT: Field = Field::choice(
    "time_unit",
    &[
        Choice::new("hour", "hours|h|hr|година|час"),
        Choice::new("year", "years|y|yr|a|рік"),
        Choice::new("day", "days|d|доба|сутки"),
        Choice::new("minute", "minutes|min|хвилина|минута"),
        Choice::new("second", "seconds|s|sec|секунда"),
    ],
)
.default("hour");
pub const VOLTAGE_MIN: Field =
    Field::number("voltage_min_pu", Range::between(0.0, 3.0)).units(units::PER_UNIT).default("0.9");
pub const VOLTAGE_MAX: Field =
    Field::number("voltage_max_pu", Range::between(0.0, 3.0)).units(units::PER_UNIT).default("1.1");

pub fn hours_in(time_unit: &str) -> f64 {
    match time_unit {
        "year" => gridrel_models::HOURS_PER_YEAR,
        "day" => 24.0,
        "minute" => 1.0 / 60.0,
        "second" => 1.0 / 3600.0,
        _ => 1.0,
    }
}
