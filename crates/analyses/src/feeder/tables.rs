//! The feeder report's tables.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::{Builder, ResultTable};
use gridrel_core::text::Format::{self, Fixed};
use gridrel_core::text::Msg;
use gridrel_models::feeder::{
    Damage, Exposure, IndicatorModel, Indices, Load, Planned, Zone, Zones,
};

use super::network::Feeder;
use super::spec::{DEVICE_KEYS, key_of};
use super::{Compared, Shown, damage, outlay, planned};

/// Beyond this the path matrix is too wide to read, and the cumulative vectors say the same.
const LARGEST_PATH_MATRIX: usize = 80;

fn with_indices<'a, T>(
    table: Builder<'a, T>,
    shown: &Shown,
    of: impl Fn(&T) -> Indices,
) -> Builder<'a, T> {
    table
        .number("saidi_min", Fixed(1), |row| of(row).saidi_min())
        .number("saifi", Fixed(3), |row| of(row).saifi())
        .number("caidi_min", Fixed(1), |row| of(row).caidi_min())
        .number("maifi", Fixed(3), |row| of(row).maifi())
        .number("asai", Fixed(6), |row| of(row).asai())
        .number("ens_kwh", Format::WHOLE, |row| {
            shown.if_loaded(of(row).ens_kwh)
        })
}

/// Whether the table only says again what the figures do, so that it should not be the one to open.
pub(super) fn repeats_figures(table: &ResultTable) -> bool {
    table.rows == 1 && matches!(table.key.as_str(), "layouts" | "feeders")
}

pub(super) fn layouts(shown: &Shown, compared: &[Compared]) -> ResultTable {
    let other_key = match shown.practice.indicator_model {
        IndicatorModel::Published => "saidi_expected_min",
        IndicatorModel::Expected => "saidi_published_min",
    };
    let table =
        ResultTable::of("layouts", compared).name_or(super::BASE, "layout", |layout| layout.name);
    let table = with_indices(table, shown, |layout| layout.indices)
        .when(compared[0].damage_per_year.is_some(), |table| {
            table.number(damage::KEY, Format::WHOLE, |layout| layout.damage_per_year)
        })
        .when(compared[0].planned.is_some(), |table| {
            planned::with_columns(table, |layout| layout.planned)
        })
        .flag("meets_target", |layout| {
            layout.saidi_min() <= shown.target_min
        })
        .when(
            compared
                .iter()
                .any(|layout| layout.other_saidi_min.is_some()),
            |table| {
                table.number(other_key, Fixed(1), |layout| {
                    layout.other_saidi_min.unwrap_or(layout.saidi_min())
                })
            },
        );
    outlay::with_columns(table, compared).done()
}

pub(super) fn feeders(shown: &Shown, planned: Option<&Planned>, log: &mut Log) -> ResultTable {
    let network = &shown.feeder.network;
    let names = &shown.feeder.names;
    let rows: Vec<(usize, Indices)> = names
        .sections
        .iter()
        .map(|ranges| shown.evaluation.indices_of_all(network, ranges))
        .enumerate()
        .collect();
    let undefined = || {
        rows.iter()
            .filter(|(_, indices)| indices.caidi_min().is_none())
            .map(|&(name, _)| names.names.get(name))
    };
    if rows.len() > 1 && undefined().next().is_some() {
        log.note(
            Place::NOWHERE,
            msg!("feeder-without-averages", feeders = Msg::names(undefined())),
        );
    }
    let table =
        ResultTable::of("feeders", &rows).name("feeder", |&(name, _)| names.names.get(name));
    let table = with_indices(table, shown, |&(_, indices)| indices).number(
        "customers",
        Format::WHOLE,
        |(_, indices)| indices.load.customers,
    );
    let table = table.when(rows.len() > 1, |table| {
        table.flag("meets_target", |(_, indices)| {
            Some(indices.saidi_min()? <= shown.target_min)
        })
    });
    let table = table.when(planned.is_some(), |table| {
        planned::with_columns(table, |&(name, _)| {
            Some(planned::indices_of(
                planned?,
                network,
                &names.sections[name],
            ))
        })
    });
    let Some(calibrated) = &shown.feeder.calibrated else {
        return table.done();
    };
    let of = |&(name, _): &(usize, Indices)| &calibrated.feeders[name];
    table
        .number("rate_factor", Fixed(3), |row| of(row).rate_factor)
        .number("time_factor", Fixed(3), |_| calibrated.time_factor)
        .number("recorded_saifi", Fixed(3), |row| of(row).recorded_saifi)
        .number("model_saifi", Fixed(3), |row| of(row).model.saifi())
        .number("recorded_saidi_min", Fixed(1), |row| {
            of(row).recorded_saidi_min
        })
        .number("model_saidi_min", Fixed(1), |row| of(row).model.saidi_min())
        .done()
}

pub(super) fn load_points(shown: &Shown, planned: Option<&Planned>) -> ResultTable {
    let feeder = shown.feeder;
    let evaluation = &shown.evaluation;
    let at_sources = feeder
        .sources
        .iter()
        .map(|&node| (node, &evaluation.at_source));
    let on_sections = feeder
        .order
        .iter()
        .zip(&evaluation.exposures)
        .map(|(section, exposure)| (section.far, exposure));
    let rows: Vec<(usize, &Exposure)> = at_sources
        .chain(on_sections)
        .filter(|&(node, _)| feeder.loads[node] != Load::default())
        .collect();
    let mut planned_at = Vec::new();
    if let Some(planned) = planned {
        planned_at.resize(feeder.nodes.len(), Exposure::default());
        for (section, &exposure) in feeder.order.iter().zip(&planned.exposures) {
            planned_at[section.far] = exposure;
        }
    }
    ResultTable::of("load_points", &rows)
        .name("node", |&(node, _)| feeder.nodes.get(node))
        .number("customers", Format::WHOLE, |&(node, _)| {
            feeder.loads[node].customers
        })
        .number("load_kw", Fixed(1), |&(node, _)| {
            shown.if_loaded(feeder.loads[node].kw)
        })
        .number("interruptions", Fixed(3), |(_, exposure)| {
            exposure.interruptions
        })
        .number("outage_h", Fixed(3), |(_, exposure)| exposure.outage_h)
        .number("momentary", Fixed(3), |(_, exposure)| exposure.momentary)
        .number("ens_kwh", Fixed(1), |&(node, exposure)| {
            shown.if_loaded(feeder.loads[node].kw * exposure.outage_h)
        })
        .when(planned.is_some(), |table| {
            table
                .number("planned_interruptions", Fixed(3), |&(node, _)| {
                    planned_at[node].interruptions
                })
                .number("planned_outage_h", Fixed(3), |&(node, _)| {
                    planned_at[node].outage_h
                })
        })
        .done()
}

/// A zone goes by the section whose device heads it or, for a device at a far end, by that node
/// too.
fn zone_name(feeder: &Feeder, zone: &Zone) -> String {
    let id = feeder.id(zone.section);
    if zone.at_far_end {
        format!("{id} → {}", feeder.far_node(zone.section))
    } else {
        id.into()
    }
}

pub(super) fn zones(shown: &Shown, zones: &Zones) -> ResultTable {
    ResultTable::of("zones", &zones.zones)
        .name("zone", |zone| zone_name(shown.feeder, zone))
        .word("device", |zone| key_of(&DEVICE_KEYS, zone.device))
        .number("length_km", Fixed(2), |zone| zone.length_km)
        .number("reduced_km", Fixed(2), |zone| zone.reduced_km)
        .number("customers", Format::WHOLE, |zone| zone.load.customers)
        .number("failures_per_year", Fixed(3), |zone| zone.failures_per_year)
        .number("saidi_min", Fixed(1), |zone| {
            shown.as_saidi_min(zone.customer_hours)
        })
        .number("ens_kwh", Format::WHOLE, |zone| {
            shown.if_loaded(zone.ens_kwh)
        })
        .done()
}

pub(super) fn sections(shown: &Shown, damage: Option<&Damage>) -> ResultTable {
    let feeder = shown.feeder;
    let faults = &shown.evaluation.faults;
    let sections = shown.variant.network.sections();
    let below = feeder.network.below();
    ResultTable::of("sections", &(0..sections.len()).collect::<Vec<_>>())
        .name("id", |&index| feeder.id(index))
        .number("saidi_min", Fixed(2), |&index| {
            shown.as_saidi_min(faults[index].customer_hours)
        })
        .when(damage.is_some(), |table| {
            table.number(damage::KEY, Format::WHOLE, |&index| {
                Some(damage?.by_section[index])
            })
        })
        .number("failures_per_year", Fixed(4), |&index| {
            sections[index].failures_per_year
        })
        .number("locate_h", Fixed(2), |&index| faults[index].locate_h)
        .number("length_below_km", Fixed(2), |&index| below[index].length_km)
        .number("customers_below", Format::WHOLE, |&index| {
            below[index].load.customers
        })
        .number("load_below_kw", Fixed(1), |&index| {
            shown.if_loaded(below[index].load.kw)
        })
        .flag("trunk", |&index| sections[index].trunk)
        .done()
}

pub(super) fn path_matrix(feeder: &Feeder) -> Option<ResultTable> {
    let sections: Vec<usize> = (0..feeder.order.len())
        .take(LARGEST_PATH_MATRIX + 1)
        .collect();
    // The first column's key must not be a section's id too.
    let first_key = if sections.iter().any(|&section| feeder.id(section) == "id") {
        "path_of"
    } else {
        "id"
    };
    let table = ResultTable::of("path_matrix", &sections).name(first_key, |&row| feeder.id(row));
    let with_column = |table, &column: &usize| {
        let is_below = move |&row: &usize| f64::from(feeder.network.subtree(row).contains(&column));
        Builder::number(table, feeder.id(column), Format::WHOLE, is_below).named_by_user()
    };
    (sections.len() <= LARGEST_PATH_MATRIX).then(|| sections.iter().fold(table, with_column).done())
}
