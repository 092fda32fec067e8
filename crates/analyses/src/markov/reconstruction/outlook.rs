//! Ageing, growing load and voltage drops, from the components' columns and the settings.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Record, Settings, Sheet};
use gridrel_core::msg;
use gridrel_core::spec::{Field, Range, SettingGroup};
use gridrel_core::text::Family;
use gridrel_core::units;
use gridrel_models::life::Weibull;
use gridrel_models::markov::reconstruction::{Ageing, Outlook};

use crate::markov::spec::*;

const LOAD_GROWTH: Field = Field::number("load_growth", Range::between(-0.5, 1.0))
    .units(units::SHARE)
    .rare();

pub const SETTINGS: SettingGroup = SettingGroup {
    key: "outlook",
    fields: &[&LOAD_GROWTH, &RATE_GROWTH, &SHAPE, &SCALE_YEARS],
};

/// `drops` are those of the old components.
pub fn read(input: &Input, sheet: &Sheet, drops: Vec<f64>, log: &mut Log) -> Outlook {
    let settings = &input.settings;
    let has_ages = sheet.records().any(|record| record.is_filled(&AGE_YEARS));
    if let Some(given) = [&SHAPE, &SCALE_YEARS]
        .into_iter()
        .find(|field| settings.is_given(field))
        && !has_ages
    {
        log.error(Place::setting(given.key), msg!("curve-without-ages"));
    }
    let mut outlook = Outlook::default();
    outlook.ageing = sheet
        .records()
        .map(|record| ageing(record, settings, log))
        .collect();
    let is_by_curve = |ageing: &Ageing| matches!(ageing, Ageing::Life { .. });
    if has_ages && !log.has_error() && !outlook.ageing.iter().any(is_by_curve) {
        log.warn(sheet.place(&AGE_YEARS), msg!("ages-unused"));
    }
    outlook.load_growth = settings.optional(&LOAD_GROWTH).unwrap_or(0.0);
    if outlook.load_growth != 0.0 && input.sheet(&LOAD).is_none() {
        log.warn(Place::setting(LOAD_GROWTH.key), msg!("load-growth-unused"));
    }
    let new_drop = |(record, &old): (Record, &f64)| record.number(&NEW_DROP).unwrap_or(old);
    outlook.new_drops_pu_per_mw = sheet.records().zip(&drops).map(new_drop).collect();
    outlook.drops_pu_per_mw = drops;
    outlook
}

/// A row's own figures come before the settings, and of those the life curve comes first.
fn ageing(record: Record, settings: &Settings, log: &mut Log) -> Ageing {
    let curve = [&SHAPE, &SCALE_YEARS];
    let own_curve = curve.into_iter().find(|field| record.is_filled(field));
    if own_curve.is_some() && record.is_filled(&RATE_GROWTH) {
        log.error(record.place(&RATE_GROWTH), msg!("two-kinds-of-ageing"));
    }
    let growth = |share: Option<f64>| {
        share
            .filter(|&share| share > 0.0)
            .map_or(Ageing::None, Ageing::Growth)
    };
    if record.is_filled(&RATE_GROWTH) {
        return growth(record.number(&RATE_GROWTH));
    }
    let common_curve = curve
        .into_iter()
        .find(|field| record.is_filled(&AGE_YEARS) && settings.is_given(field));
    let Some(given) = own_curve.or(common_curve) else {
        return growth(settings.optional(&RATE_GROWTH));
    };
    let mut read = |field: &Field| {
        if !record.is_filled(field) && !settings.is_given(field) {
            let message = msg!(
                "needed-with",
                key = Family::Field.named(field.key),
                given = Family::Field.named(given.key)
            );
            let here = match own_curve {
                Some(_) => record.place(field),
                None => Place::setting(field.key),
            };
            log.error(here, message);
        }
        record.number(field).or(settings.optional(field))
    };
    match (read(&SHAPE), read(&SCALE_YEARS), read(&AGE_YEARS)) {
        (Some(shape), Some(scale), Some(age_years)) => Ageing::Life {
            law: Weibull { shape, scale },
            age_years,
        },
        _ => Ageing::None,
    }
}
