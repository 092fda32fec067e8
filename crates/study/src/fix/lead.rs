//! Where to go when a message asks for something that only the user knows.

use gridrel_analyses::feeder::{LOADS, SECTIONS};

use super::bracket;
use crate::diagnostic::{Diagnostic, Place};
use crate::spec::Analysis;
use crate::text::Msg;
use crate::{Study, analyses, msg};

/// A setting, a table or a column to fill in. The study may not have the table or the column yet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lead {
    pub place: Place,
    /// The text of its button.
    pub label: Msg,
}

enum Wanted<'a> {
    Settings(&'a [&'a str]),
    Table(&'a str),
    /// A table's key and a column's.
    Column(&'a str, &'a str),
}

fn wanted<'a>(study: &Study, diagnostic: &'a Diagnostic) -> Option<Wanted<'a>> {
    use Wanted::{Column, Settings, Table};
    let place = &diagnostic.place;
    let has_loads = study.table(LOADS.key).is_some_and(|it| !it.is_blank());
    let loads = if has_loads { LOADS.key } else { SECTIONS.key };
    Some(match diagnostic.message.key() {
        "ages-unused" => Settings(&["shape"]),
        "loads-from-kva" => Settings(&["power_factor", "load_factor"]),
        "no-breakers" => Column("elements", "kind"),
        "time-factor-without-saifi" => Settings(&["recorded_saifi"]),
        "capacities-unused" | "drops-unused" | "load-growth-unused" => Table("load"),
        "inferred-consumers" | "no-consumers" => Table("consumers"),
        "no-classes-or-rules" => Table("rules"),
        "no-new-ties" => Table("ties"),
        "no-up-states" => Table("states"),
        "rebuild-needs-types" | "type-not-listed" => Table("types"),
        "capacity-without-load"
        | "damage-needs-load"
        | "ens-needs-load"
        | "no-load"
        | "value-needs-load" => Column(loads, "load_kw"),
        "curve-without-ages" => Column("components", "age_years"),
        "damage-without-sectors" => Column(loads, "sector"),
        "means-for-peaks" => Column(loads, "peak_kw"),
        "no-customers" | "one-customer-a-load" => Column(loads, "customers"),
        "outages-feeders-uncounted" => Column("served", "customers"),
        "outages-feeders-unmeasured" => Column("served", "length_km"),
        "outages-no-loads" => Column("log", "load_kw"),
        "planned-cause" => Column("log", "planned"),
        "types-unused" => Column(SECTIONS.key, "type"),
        "missing-column" => Column(place.table.as_deref()?, place.column.as_deref()?),
        _ => return None,
    })
}

/// The places that a diagnostic asks the user to fill in.
pub fn leads(study: &Study, diagnostic: &Diagnostic) -> Vec<Lead> {
    let Some(analysis) = analyses::find(&study.analysis) else {
        return Vec::new();
    };
    let mut leads = Vec::new();
    let mut keys = Vec::new();
    match wanted(study, diagnostic) {
        Some(Wanted::Settings(wanted)) => keys.extend(wanted),
        Some(Wanted::Table(table)) => leads.extend(to_table(analysis, table)),
        Some(Wanted::Column(table, key)) => leads.extend(to_column(analysis, table, key)),
        None => {}
    }
    for (field, value) in bracket::settings(analysis, diagnostic) {
        if value.is_none() {
            keys.push(field.key);
        }
    }
    for field in analysis.all_settings().filter(|it| keys.contains(&it.key)) {
        leads.push(Lead {
            place: Place::setting(field.key),
            label: msg!("fix-enter", field = Msg::field(analysis.key, field.key)),
        });
    }
    leads
}

fn to_table(analysis: &Analysis, key: &str) -> Option<Lead> {
    analysis.table(key)?;
    let own = Msg::of("input", format_args!("{}-{key}", analysis.key));
    let title = if bracket::is_worded(&own) {
        own
    } else {
        Msg::of("input", key)
    };
    Some(Lead {
        place: Place::table(key),
        label: msg!("fix-fill-table", table = title),
    })
}

fn to_column(analysis: &Analysis, table: &str, key: &str) -> Option<Lead> {
    let columns = analysis.table(table)?.columns;
    columns.iter().any(|it| it.key == key).then(|| Lead {
        place: Place::table(table).column(key),
        label: msg!("fix-fill-column", field = Msg::field(analysis.key, key)),
    })
}
