//! The settings that say how a log is counted.

use gridrel_core::input::Settings;
use gridrel_core::spec::{Field, Kind, Preset, Range, SettingGroup, VIEW_GROUP};
use gridrel_core::units;
use gridrel_models::outages::Rules;

use crate::bad_rows;

/// All who are served.
pub const ALL_CUSTOMERS: Field = Field::number("customers", Range::whole(1.0, 1e9));
pub const TARGET: Field = Field::number("target_saidi_min", Range::POSITIVE).default("300");
pub const MOMENTARY_MIN: Field =
    Field::number("momentary_min", Range::between(0.0, 1440.0)).default("3");
pub const YEAR_STARTS: Field = Field::new("year_starts", Kind::Month).default("1");
pub const EXCLUDE: Field = Field::name("exclude");
pub const SHOWN_YEAR: Field = Field::number("year", Range::whole(1900.0, 2201.0));
pub const T_MED_MIN: Field = Field::number("t_med_min", Range::POSITIVE).rare();
pub const CEMI_N: Field = Field::number("cemi_n", Range::whole(0.0, 1000.0))
    .rare()
    .default("3");
pub const CELID_H: Field = Field::number("celid_h", Range::between(0.0, 8760.0))
    .units(units::DURATION)
    .rare()
    .default("4");

pub const GROUPS: &[SettingGroup] = &[
    SettingGroup {
        key: "counting",
        fields: &[
            &ALL_CUSTOMERS,
            &TARGET,
            &MOMENTARY_MIN,
            &YEAR_STARTS,
            &EXCLUDE,
        ],
    },
    SettingGroup {
        key: VIEW_GROUP,
        fields: &[&SHOWN_YEAR],
    },
    SettingGroup {
        key: "thresholds",
        fields: &[&T_MED_MIN, &CEMI_N, &CELID_H],
    },
    bad_rows::SETTINGS,
];

pub const PRESETS: &[Preset] = &[
    Preset {
        key: "ukraine",
        values: &[(MOMENTARY_MIN.key, "")],
    },
    Preset {
        key: "ieee_1366",
        values: &[(MOMENTARY_MIN.key, "5")],
    },
];

pub fn rules(settings: &Settings) -> Rules {
    let mut rules = Rules::default();
    rules.momentary_min = settings.number(&MOMENTARY_MIN);
    rules.year_starts = (settings.number(&YEAR_STARTS) as u32).max(1);
    rules.customers = settings.optional(&ALL_CUSTOMERS);
    rules.t_med_min = settings.optional(&T_MED_MIN);
    rules
}
