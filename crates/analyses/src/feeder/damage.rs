//! The damage of unplanned outages, as the report gives it.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::Format;
use gridrel_models::feeder::{Damage, Evaluation, Practice};

use super::Shown;
use super::example_costs::is_example;
use super::network::Feeder;
use super::spec::{DAMAGE, KWH_PRICE};
use super::variant::Variant;
use crate::money::Money;

pub const KEY: &str = "damage_per_year";
/// The row of the loads that have no sector.
const NO_SECTOR: &str = "no_sector";
/// With a greater share beyond the curves' last rows, the damage rests on how they are extended.
const MAX_SHARE_BEYOND: f64 = 1.0 / 3.0;

/// `None` unless the study has both a price and loads.
pub fn of(
    feeder: &Feeder,
    variant: &Variant,
    practice: &Practice,
    evaluation: &Evaluation,
) -> Option<Damage> {
    if !feeder.is_priced || !feeder.has_kw {
        return None;
    }
    let tariff = &feeder.tariff;
    if !tariff.curves.is_empty() {
        return Some(variant.effects.damage(&variant.network, practice, tariff));
    }
    let faults = evaluation.faults.iter();
    let mut damage = Damage::default();
    damage.per_year = tariff.kwh_price * evaluation.indices.ens_kwh;
    damage.without_sector = damage.per_year;
    damage.by_section = faults.map(|it| tariff.kwh_price * it.ens_kwh).collect();
    Some(damage)
}

pub(super) fn add_to(
    report: &mut Report,
    shown: &Shown,
    damage: Option<&Damage>,
    settings: &Settings,
    log: &mut Log,
) {
    let tariff = &shown.feeder.tariff;
    let Some(damage) = damage else {
        let by_energy = shown.if_loaded(tariff.kwh_price * shown.evaluation.indices.ens_kwh);
        let figure = Figure::new(KEY, Format::WHOLE, by_energy);
        report.figures.push(figure.unlisted());
        return;
    };
    report
        .figures
        .push(Figure::new(KEY, Format::WHOLE, damage.per_year));
    if tariff.loads.iter().any(|load| load.sector.is_none()) {
        let money = Money::of(settings);
        let price = if settings.is_given(&KWH_PRICE) {
            money.exact(tariff.kwh_price)
        } else {
            Format::Plain.of(tariff.kwh_price)
        };
        report
            .formulas
            .push(msg!("formula-damage-by-energy", price = price.clone()));
        if !settings.is_given(&KWH_PRICE) {
            let message = msg!("placeholder-kwh-price", price = price);
            log.warn(Place::setting(KWH_PRICE.key), message);
        }
    }
    if tariff.curves.is_empty() {
        return;
    }
    report.formulas.push(msg!("formula-damage-by-sector"));
    let mut curves = tariff.curves.iter().zip(&damage.by_sector);
    if curves.any(|(curve, &cost)| cost > 0.0 && is_example(curve)) {
        log.warn(Place::table(DAMAGE.key), msg!("damage-by-example"));
    }
    let after_layouts = 1;
    report
        .tables
        .insert(after_layouts, sectors(shown.feeder, damage));
    if damage.beyond_curves > MAX_SHARE_BEYOND * damage.per_year {
        let percent = Format::WHOLE.of(100.0 * damage.beyond_curves / damage.per_year);
        let message = msg!("damage-beyond-curves", percent = percent);
        log.warn(Place::table(DAMAGE.key), message);
    }
}

struct SectorRow<'a> {
    name: &'a str,
    kw: f64,
    damage: f64,
}

fn sectors(feeder: &Feeder, damage: &Damage) -> ResultTable {
    let named = feeder.sectors.iter().zip(&damage.by_sector);
    let all = named.chain([(NO_SECTOR, &damage.without_sector)]);
    let row = |(name, &damage)| SectorRow {
        name,
        kw: 0.0,
        damage,
    };
    let mut rows: Vec<SectorRow> = all.map(row).collect();
    for load in &feeder.tariff.loads {
        rows[load.sector.unwrap_or(feeder.sectors.len())].kw += load.kw;
    }
    rows.retain(|row| row.kw > 0.0);
    ResultTable::of("sectors", &rows)
        .name_or(NO_SECTOR, "sector", |row| row.name)
        .number("load_kw", Format::Fixed(1), |row| row.kw)
        .number(KEY, Format::WHOLE, |row| row.damage)
        .number("share_of_damage", Format::Percent, |row| {
            row.damage / damage.per_year
        })
        .done()
}
