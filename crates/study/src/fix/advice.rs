//! The fixes for messages whose advice is one plain edit: to set or empty a setting, to empty a
//! cell, or to drop a row.

use super::{Fix, bracket};
use crate::diagnostic::Diagnostic;
use crate::msg;
use crate::spec::Analysis;
use crate::text::{Arg, Msg};

/// With more nodes than this, the setting itself is easier to use.
const MAX_NODES: usize = 4;

pub fn fixes(analysis: &Analysis, diagnostic: &Diagnostic) -> Option<Vec<Fix>> {
    let place = &diagnostic.place;
    let field = |key: &str| analysis.all_settings().find(|field| field.key == key);
    let set = |key: &str, value: &str| {
        Some(Fix::Set {
            key: key.into(),
            value: value.into(),
            label: bracket::label(analysis, field(key)?, value),
        })
    };
    let empty = |key: Option<String>| {
        let rows = place.row.iter().chain(&diagnostic.repeat_rows);
        Some(Fix::Empty {
            table: place.table.clone()?,
            rows: rows.copied().collect(),
            key,
        })
    };
    let here = place.column.as_deref();
    let fix = match diagnostic.message.key() {
        "search-added-to-repair" => Fix::FixedRepair,
        "rates-added" => set("failures_per_100km_year", "0")?,
        "few-years" => set(here?, "10000")?,
        "reclosers-wasted" => set(here?, &diagnostic.count("count")?.to_string())?,
        "budget-too-small" => set(
            here?,
            &number_in(diagnostic.argument("budget")?)?.to_string(),
        )?,
        "damage-needs-load" | "ens-needs-load" => set("objective", "saidi")?,
        "no-supply-node" | "name-the-ends" => {
            let nodes = diagnostic.names("nodes");
            let few = Some(nodes).filter(|nodes| nodes.len() <= MAX_NODES)?;
            return few.into_iter().map(|node| set(here?, node)).collect();
        }
        "crews-unused" | "measured-instead" | "recorded-table-wins" => Fix::Set {
            key: field(here?)?.key.into(),
            value: String::new(),
            label: msg!("fix-unset", field = Msg::field(analysis.key, here?)),
        },
        "not-for-a-busbar"
        | "price-of-existing-tie"
        | "success-of-first-device"
        | "success-without-device"
        | "type-without-rebuild" => empty(Some(here?.into()))?,
        "repeated-outage" => empty(None)?,
        _ => return None,
    };
    Some(vec![fix])
}

/// The number in an argument such as a sum of money.
fn number_in(argument: &Arg) -> Option<f64> {
    match argument {
        Arg::Count(number) | Arg::Msg(Msg::Number(number, _)) => Some(*number),
        Arg::Msg(Msg::Keyed { args, .. }) => args.iter().find_map(|(_, it)| number_in(it)),
        Arg::Msg(_) => None,
    }
}
