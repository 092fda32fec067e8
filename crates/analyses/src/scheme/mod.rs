//! The `scheme` analysis: the reliability of a switchgear arrangement, and what to replace in it.

mod arrangement;
mod blame;
mod changes;
mod disconnection;
mod failure;
mod outages;
mod part;
mod picture;
mod reliability;
mod repair;
mod sets;
mod solve;
mod spec;
mod variants;
mod words;

use gridrel_core::diagnostic::Log;
use gridrel_core::input::Input;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, SettingGroup, VIEW_GROUP};

use self::arrangement::Arrangement;
use self::solve::Solved;
use self::spec::*;
use crate::bad_rows;
use crate::example::example;
use crate::money::{CURRENCY, Money};

pub const SCHEME: Analysis = Analysis {
    key: "scheme",
    group: "substations",
    tables: &[&ELEMENTS, &NODES, &VARIANTS],
    settings: &[
        SettingGroup {
            key: "ends",
            fields: &[&SOURCE, &TARGET, &MISSION_YEARS],
        },
        SettingGroup {
            key: "switching",
            fields: &[&SWITCHING_H, &STUCK],
        },
        SettingGroup {
            key: "variant_costs",
            fields: &[&CURRENCY.rare()],
        },
        SettingGroup {
            key: VIEW_GROUP,
            fields: &[&HIGHLIGHT],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[
        example!("scheme", "traction", "elements", "variants", "settings"),
        example!("scheme", "tap", "elements", "settings"),
        example!("scheme", "single_bus", "elements", "nodes", "settings"),
        example!("scheme", "sectioned_bus", "elements", "nodes", "settings"),
        example!("scheme", "ring", "elements", "settings"),
        example!(
            "scheme",
            "breaker_and_a_half",
            "elements",
            "nodes",
            "settings"
        ),
        example!(
            "scheme",
            "arrangements",
            "../single_bus/elements",
            "../single_bus/nodes",
            "variants",
            "../single_bus/settings"
        ),
        example!("scheme", "blocks", "elements", "settings"),
    ],
    run,
};

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let arrangement = Arrangement::read(input, log)?;
    let variants = changes::read(input, &arrangement, log);
    log.passed()?;
    let solved = Solved::new(arrangement, variants, input, log)?;
    let mut report = reliability::report(&solved, &input.settings, log)?;

    outages::add_to(&mut report, &solved, log);
    variants::add_to(&mut report, &solved, &Money::of(&input.settings), log);

    disconnection::add_to(&mut report, &solved);
    Some(report)
}
