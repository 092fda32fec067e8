//! The units that a header or a cell may name.
//!
//! A family lists the units of one quantity that a column can be in. Each has a key, and a plain
//! one has its words; `grammar` reads what is built from those.

mod grammar;
mod tokens;

pub use grammar::{factor, is_multiplier};

const HOURS_A_YEAR: f64 = 8760.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// Its name in `--column` and in saved studies; `unit-KEY` is its message.
    pub key: &'static str,
    /// How many of its family's first unit it is.
    pub factor: f64,
    pub spellings: &'static str,
}

impl Unit {
    fn has_factor(&self, factor: f64) -> bool {
        (factor / self.factor - 1.0).abs() < 1e-9
    }
}

/// The unit of the family that `text` spells.
pub fn named(text: &str, family: &'static [Unit]) -> Option<&'static Unit> {
    let factor = factor(text, family)?;
    family.iter().find(|unit| unit.has_factor(factor))
}

/// Whether `text` is a unit of any quantity, including some that no column has.
pub fn is_unit(text: &str) -> bool {
    const FOREIGN: &str = "kva|mva|va|kvar|mvar|kv|kwh|mwh|hp|mm|inch|inches|кВА|МВА|квар|кВ|\
                           кВт·год|кВт·ч|мм";
    crate::text::spelling::is_among(text, FOREIGN)
        || FAMILIES.iter().any(|family| factor(text, family).is_some())
}

const FAMILIES: [&[Unit]; 10] = [
    LENGTH,
    POWER,
    DURATION,
    PER_YEAR,
    PER_LENGTH_YEAR,
    PER_UNIT,
    SHARE,
    YEARS,
    KILOAMPERES,
    AMPERES,
];

const fn unit(key: &'static str, factor: f64, spellings: &'static str) -> Unit {
    Unit {
        key,
        factor,
        spellings,
    }
}

pub const LENGTH: &[Unit] = &[
    unit(
        "km",
        1.0,
        "kms|kilometre|kilometres|kilometer|kilometers|кілометри|кілометрів|кілометрах|километры|\
         километров|километрах|кілометр|километр",
    ),
    unit(
        "m",
        1e-3,
        "metre|metres|meter|meters|метри|метрів|метрах|метры|метров|метр",
    ),
    unit("mi", 1.609_344, "mile|miles|миль|милі|мили|миля|милю|милях"),
    unit(
        "ft",
        0.000_304_8,
        "foot|feet|фут|футів|футов|фути|футы|футах",
    ),
    unit("kft", 0.304_8, "kilofeet"),
];

pub const POWER: &[Unit] = &[
    unit("kw", 1.0, "кВт|kilowatt|kilowatts"),
    unit("mw", 1e3, "МВт|megawatt|megawatts"),
    unit("w", 1e-3, "Вт|watt|watts"),
];

pub const DURATION: &[Unit] = &[
    unit(
        "h",
        1.0,
        "hr|hrs|hour|hours|год|годин|години|годинах|ч|час|часов|часы|часах|година|годину",
    ),
    unit(
        "min",
        1.0 / 60.0,
        "mins|minute|minutes|хв|хвилин|хвилини|хвилинах|мин|минут|минуты|минутах",
    ),
    unit(
        "days",
        24.0,
        "d|day|діб|доба|доби|дні|днів|дн|сут|суток|сутки|дней|дни|добу|день",
    ),
    unit(
        "sec",
        1.0 / 3600.0,
        "secs|second|seconds|сек|секунд|секунди|секунды",
    ),
    unit("weeks", 168.0, "тижні|тижнів|недели|недель"),
];

/// For a length of time that is kept in minutes. Its cells may also be written as `h:mm`.
pub const MINUTES: &[Unit] = &[
    unit(
        "min",
        1.0,
        "m|mins|minute|minutes|хв|хвилин|хвилини|хвилина|хвилинах|мин|минут|минуты|минута|минутах",
    ),
    unit(
        "h",
        60.0,
        "hr|hrs|hour|hours|год|годин|години|година|годинах|ч|час|часа|часов|часы|часах|h:mm|hh:mm|\
         h:mm:ss|hh:mm:ss|год:хв|гг:хх|гг:хв|ч:мм|чч:мм|чч:мм:сс|ч:мин|час:мин",
    ),
    unit(
        "sec",
        1.0 / 60.0,
        "s|secs|second|seconds|с|сек|секунд|секунди|секунды",
    ),
    unit(
        "days",
        1440.0,
        "d|day|д|діб|доба|доби|дні|днів|дн|сут|суток|сутки|дней|дни|день",
    ),
];

/// In Russian `год` is a year, and in Ukrainian an hour; as a failure rate it is the year.
pub const PER_YEAR: &[Unit] = &[
    unit("per_year", 1.0, "1/year"),
    unit("per_hour", HOURS_A_YEAR, "1/h"),
    unit("per_day", 365.0, "1/day"),
    unit("per_month", 12.0, "1/month"),
    unit("per_100_years", 0.01, "1/(100 years)"),
    unit("per_1000_years", 0.001, "1/(1000 years)"),
    unit("per_million_hours", HOURS_A_YEAR / 1e6, "1/(10^6 h)"),
];

/// A rate by length that names no time is a yearly one.
pub const PER_LENGTH_YEAR: &[Unit] = &[
    unit("per_100km_year", 1.0, "1/(100 km·year)"),
    unit("per_km_year", 100.0, "1/(km·year)"),
    unit("per_mi_year", 100.0 / 1.609_344, "1/(mi·year)"),
    unit("per_100mi_year", 1.0 / 1.609_344, "1/(100 mi·year)"),
    unit("per_1000km_year", 0.1, "1/(1000 km·year)"),
    unit("per_kft_year", 100.0 / 0.304_8, "1/(1000 ft·year)"),
    unit("per_m_year", 1e5, "1/(m·year)"),
    unit("per_km_hour", 100.0 * HOURS_A_YEAR, "1/(km·h)"),
];

pub const PER_UNIT: &[Unit] = &[
    unit("pu", 1.0, "per unit|в.о.|відн. од.|о.е.|отн. ед."),
    unit(
        "percent",
        0.01,
        "%|pct|відсотки|відсотків|проценты|процентов",
    ),
];

pub const SHARE: &[Unit] = &[
    unit("share", 1.0, "частка|доля"),
    unit(
        "percent",
        0.01,
        "%|pct|відсотки|відсотків|проценты|процентов",
    ),
];

/// In a column of ages, `год` is the Russian year.
pub const YEARS: &[Unit] = &[
    unit(
        "years",
        1.0,
        "year|yr|yrs|y|років|роки|рік|роках|р|лет|год|годы|годах|року|года",
    ),
    unit(
        "months",
        1.0 / 12.0,
        "month|місяців|місяці|міс|месяцев|месяцы|мес|місяць|месяц",
    ),
    unit("days", 1.0 / 365.0, "діб|днів|дні|суток|сут|дней|дни"),
    unit(
        "h",
        1.0 / HOURS_A_YEAR,
        "hours|hrs|годин|години|часов|часы|ч",
    ),
];

pub const KILOAMPERES: &[Unit] = &[unit("ka", 1.0, "кА"), unit("a", 1e-3, "amperes|amps")];

pub const AMPERES: &[Unit] = &[unit("a", 1.0, "amperes|amps"), unit("ka", 1e3, "кА")];
