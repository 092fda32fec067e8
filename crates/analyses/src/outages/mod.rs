//! The `outages` analysis: the indices that a log of outages gives, year by year.

mod caveats;
mod charts;
mod class;
mod findings;
mod handovers;
mod indices;
mod log;
mod served;
mod settings;
mod spec;
mod summary;
mod tables;
mod times;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::{Report, View};
use gridrel_core::spec::Analysis;
use gridrel_core::text::Msg;
use gridrel_models::outages::History;

use self::findings::{Findings, day_label, year_label};
use self::log::Records;
use self::settings::{EXCLUDE, SHOWN_YEAR};
use crate::example::example;

pub const OUTAGES: Analysis = Analysis {
    key: "outages",
    group: "lines",
    tables: &[&spec::LOG, &spec::SERVED],
    settings: settings::GROUPS,
    presets: settings::PRESETS,
    examples: &[example!("outages", "district", "log", "served")],
    run,
};

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let mut records = Records::read(input, log)?;
    let unmatched = records.exclude(input.settings.name(&EXCLUDE).unwrap_or(""));
    if !unmatched.is_empty() {
        let message = msg!("outages-exclude-unmatched", names = Msg::names(unmatched));
        log.warn(Place::setting(EXCLUDE.key), message);
    }
    let rules = settings::rules(&input.settings);
    let Some(history) = History::new(&records.outages, &records.served, &rules) else {
        log.error(Place::table(spec::LOG.key), msg!("outages-none-logged"));
        return None;
    };
    let findings = Findings::new(&records, &history, &input.settings, log)?;
    caveats::log_all(&findings, log);
    let mut report = Report {
        summary: summary::sentences(&findings),
        met: findings.meets_target(findings.year),
        figures: summary::figures(&findings),
        charts: charts::all(&findings),
        tables: tables::all(&findings, log),
        formulas: formulas(&findings),
        assumptions: assumptions(&findings),
        views: views(&findings),
        ..Report::default()
    };
    handovers::add_to(&mut report, &findings, log);
    Some(report)
}

fn views(findings: &Findings) -> Vec<View> {
    if findings.years.len() < 2 {
        return Vec::new();
    }
    let years = findings.years.iter();
    let options = years.map(|year| (year.number.to_string(), year_label(findings.history, year)));
    vec![View {
        setting: SHOWN_YEAR.key.into(),
        current: findings.year.number.to_string(),
        options: options.collect(),
    }]
}

fn formulas(findings: &Findings) -> Vec<Msg> {
    let mut formulas = vec![
        msg!(
            "formula-outages-indices",
            minutes = findings.rules.momentary_min
        ),
        msg!("formula-outages-major"),
    ];
    if findings.has_tested_feeders() {
        formulas.push(msg!("formula-outages-chance"));
    }
    formulas
}

fn assumptions(findings: &Findings) -> Vec<Msg> {
    let mut assumptions = vec![msg!("assume-outages-whole"), msg!("assume-outages-day")];
    if findings.rules.year_starts != 1 {
        let [first, last] = [0, findings.year.days.len() - 1].map(|day| findings.year.day(day));
        assumptions.push(msg!(
            "assume-outages-year",
            year = findings.year.number.to_string(),
            first = day_label(first),
            last = day_label(last)
        ));
    }
    if !findings.records.outages.iter().any(|it| it.is_planned) {
        assumptions.push(msg!("assume-outages-unplanned"));
    }
    if findings.repeats.is_some() {
        assumptions.push(msg!("assume-outages-nodes"));
    }
    assumptions
}
