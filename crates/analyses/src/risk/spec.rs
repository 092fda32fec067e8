//! The table and settings of a study of breaker risk.

use gridrel_core::spec::{Field, Range, TableSpec};
use gridrel_core::units;

use crate::vocabulary::COUNT_WORDS;
pub use crate::vocabulary::{AGE_YEARS, FAILURES_PER_YEAR, ID};

const fn kiloamperes(key: &'static str, aliases: &'static str) -> Field {
    let words = "current|fault|short circuit|line|струм|КЗ|лінії|ток|линии|на";
    Field::number(key, Range::POSITIVE)
        .units(units::KILOAMPERES)
        .plausible(200.0)
        .aliases(aliases)
        .companions(words)
}

const fn share(key: &'static str) -> Field {
    Field::number(key, Range::SHARE).units(units::SHARE)
}

pub const BREAKER: Field = Field {
    aliases: "name|breaker|bay|label|назва|найменування|вимикач|приєднання|название|наименование|\
              выключатель|присоединение",
    ..ID.required()
};
pub const COUNT: Field = Field::number("count", Range::whole(1.0, 1e6))
    .aliases("quantity|qty|number|кількість|количество")
    .companions(COUNT_WORDS);
pub const PRICE: Field = Field::number("price", Range::POSITIVE)
    .required()
    .aliases("cost|ціна|вартість|цена|стоимость")
    .companions("unit|uah|thousand|k|грн|тис|тыс");
pub const RATED_LIFE: Field = Field::number("rated_life_years", Range::POSITIVE)
    .units(units::YEARS)
    .aliases(
        "rated life|design life|service life|нормативний строк|нормативний термін|\
         строк служби|термін служби|ресурс|нормативный срок|срок службы",
    )
    .companions("служби|службы|нормативний|нормативный");
pub const RATED_KA: Field = kiloamperes(
    "rated_ka",
    "rated|rating|rated breaking|breaking|номінальний струм відключення|\
     номінальний струм вимикання|струм відключення|номинальный ток отключения|\
     ток отключения",
);
pub const LINE_KM: Field = Field::number("line_km", Range::between(0.0, 1e5))
    .units(units::LENGTH)
    .aliases("line|length|довжина|длина")
    .companions("length|line|лінії|линии");
pub const START_KA: Field = kiloamperes("fault_ka_start", "start|початку|начале");
pub const END_KA: Field = kiloamperes("fault_ka_end", "end|кінці|конце");

pub const BREAKERS: TableSpec = TableSpec::main(
    "breakers",
    "вимикачі|выключатели",
    &[
        &BREAKER,
        &COUNT,
        &PRICE,
        &AGE_YEARS,
        &RATED_LIFE,
        &FAILURES_PER_YEAR,
        &RATED_KA,
        &LINE_KM,
        &START_KA,
        &END_KA,
    ],
);

pub const FAULT_RATE: Field =
    Field::number("faults_per_100km_year", Range::between(0.0, 1e6)).default("7.5");
pub const PRESENCE: Field = share("presence").default("0.0485");
pub const REPAIRS_H: Field = hours_a_year("repairs_h");
pub const INSPECTIONS_H: Field = hours_a_year("inspections_h");
pub const SWITCHING_H: Field = hours_a_year("switching_h");
pub const FATALITY: Field = share("fatality").default("0.5");
pub const LIFE_COST: Field = Field::number("life_cost", Range::NOT_NEGATIVE).default("5810");
pub const ENVIRONMENT_COST: Field =
    Field::number("environment_cost", Range::NOT_NEGATIVE).default("0");
pub const DAMAGE_FACTOR: Field =
    Field::number("damage_factor", Range::between(0.0, 1e6)).default("2");
pub const DESTROY_RATIO: Field =
    Field::number("destroy_ratio", Range::between(1.0, 100.0)).default("1.1");
pub const SPREAD_RATIO: Field =
    Field::number("spread_ratio", Range::between(1.0, 100.0)).default("1.5");
pub const SPREAD_BAYS: Field =
    Field::number("spread_bays", Range::between(0.0, 1000.0)).default("3");
pub const SHOWN_BREAKER: Field = Field::name("breaker");

const fn hours_a_year(key: &'static str) -> Field {
    Field::number(key, Range::between(0.0, 8760.0)).rare()
}

const SHAPES: Range = Range::between(0.01, 1e4);
pub const SHAPE: Field = Field::number("shape", SHAPES);
pub const SCALE: Field = Field::number("scale_years", Range::POSITIVE);
pub const EARLY_SHAPE: Field = Field::number("early_shape", SHAPES).rare();
pub const EARLY_SCALE: Field = Field::number("early_scale_years", Range::POSITIVE).rare();
pub const EARLY_UNTIL: Field = Field::number("early_until_years", Range::POSITIVE).rare();
pub const WEAR_FROM: Field = Field::number("wear_from_years", Range::POSITIVE).rare();
/// The settings of the curve of early failures, which are given all together or not at all.
pub const EARLY: [&Field; 4] = [&EARLY_SHAPE, &EARLY_SCALE, &EARLY_UNTIL, &WEAR_FROM];
