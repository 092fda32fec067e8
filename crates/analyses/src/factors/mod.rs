//! The `factors` analysis: what goes with cable failures. Each of its four parts runs when its
//! table is there.

mod cables;
mod categories;
mod findings;
mod joints;
mod lives;
mod territories;
mod weather;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, SettingGroup, VIEW_GROUP};
use gridrel_core::text::Family;
use gridrel_core::text::spelling::folded;
use gridrel_sorting::Sorting;

use crate::bad_rows;
use crate::example::example;

pub const FACTORS: Analysis = Analysis {
    key: "factors",
    group: "cables",
    tables: &[
        &lives::FAILURES,
        &cables::CABLES,
        &weather::WEATHER,
        &joints::JOINTS,
    ],
    settings: &[
        SettingGroup {
            key: "rates",
            fields: &[&cables::HANDBOOK],
        },
        SettingGroup {
            key: VIEW_GROUP,
            fields: &[&cables::RATE_BY],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[example!(
        "factors", "city", "failures", "cables", "weather", "joints"
    )],
    run,
};

/// A p-value below this is significant. Intervals have a confidence of one minus this.
const SIGNIFICANCE: f64 = 0.05;

/// Stands for everything together, among the user's own names.
const ALL: &str = "all";

fn is_all(name: &str) -> bool {
    folded(name) == ALL
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    if FACTORS
        .tables
        .iter()
        .all(|spec| input.sheet(spec).is_none())
    {
        let tables = Family::Table.list(FACTORS.tables.iter().map(|spec| spec.key));
        log.error(Place::NOWHERE, msg!("no-data-yet", tables = tables));
    }
    log.passed()?;
    let mut report = Report {
        assumptions: vec![msg!("assume-not-causes")],
        ..Report::default()
    };
    if let Some(sheet) = input.sheet(&lives::FAILURES) {
        lives::add_to(&mut report, sheet, log);
    }
    if let Some(sheet) = input.sheet(&cables::CABLES) {
        cables::add_to(&mut report, sheet, &input.settings, log);
    }
    if let Some(sheet) = input.sheet(&weather::WEATHER) {
        weather::add_to(&mut report, sheet, log);
    }
    if let Some(sheet) = input.sheet(&joints::JOINTS) {
        joints::add_to(&mut report, sheet, log);
    }
    // Each part's first chart comes before any part's second.
    let is_first = |key: &str| ["lives_1", "rates", "lags_1", "fitters"].contains(&key);
    report.charts.order_by_key(|chart| !is_first(&chart.key));
    Some(report)
}
