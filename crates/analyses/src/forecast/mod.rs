//! The `forecast` analysis: next year's faults by month and territory, with intervals.

mod caveats;
mod charts;
mod history;
mod outlook;
mod silence;
mod spec;
mod summary;
mod tables;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Settings};
use gridrel_core::msg;
use gridrel_core::report::{Report, View};
use gridrel_core::spec::{Analysis, SettingGroup, VIEW_GROUP};
use gridrel_core::text::Msg;
use gridrel_models::forecast::{DOUBT_LEVEL, Model, SharedSeasons, Year};

use self::history::{Territory, label};
use self::outlook::{Outlook, Request};
use self::spec::*;
use crate::bad_rows;
use crate::example::example;
pub use spec::{ALL, DATE, EVENTS, LOGGED_COUNT, MODEL, TERRITORY};

pub const FORECAST: Analysis = Analysis {
    key: "forecast",
    group: "cables",
    tables: &[&COUNTS, &EVENTS],
    settings: &[
        SettingGroup {
            key: "forecast",
            fields: &[&FORECAST_YEAR, &MODEL.field, &CONFIDENCE],
        },
        SettingGroup {
            key: VIEW_GROUP,
            fields: &[&SHOWN_TERRITORY],
        },
        SettingGroup {
            key: "log_span",
            fields: &[&STARTS_LATE, &STOPS_EARLY],
        },
        bad_rows::SETTINGS,
    ],
    presets: &[],
    examples: &[
        example!("forecast", "districts", "counts", "settings"),
        example!("forecast", "fault_log", "events"),
        example!("forecast", "chelyabinsk", "counts", "settings"),
        example!("forecast", "roads_and_yards", "counts", "settings"),
    ],
    run,
};

/// The year to forecast. By default it is the one after the last observed year.
fn forecast_year(territories: &[Territory], settings: &Settings, log: &mut Log) -> Option<u16> {
    let observed = || {
        let years = territories.iter().flat_map(Territory::years);
        years.map(|year| year.number)
    };
    let Some((first, last)) = observed().min().zip(observed().max()) else {
        log.error(territories[0].place.clone(), msg!("no-counts"));
        return None;
    };
    let year = settings
        .optional(&FORECAST_YEAR)
        .map_or(last + 1, |year| year as u16);
    if year <= first {
        log.error(
            Place::setting(FORECAST_YEAR.key),
            msg!(
                "no-earlier-years",
                year = year.to_string(),
                first = first.to_string()
            ),
        );
    }
    Some(year)
}

/// The first territory is the whole network.
fn outlooks(territories: &[Territory], shown: usize, request: Request) -> Vec<Outlook<'_>> {
    let parts = if territories.len() > 1 {
        &territories[1..]
    } else {
        territories
    };
    let years: Vec<Year> = parts.iter().flat_map(Territory::years).collect();
    let seasons = SharedSeasons::new(&years);
    let outlook = |(index, territory)| {
        // The territories that are not shown share one level, or some would always draw a warning.
        let sharers = if index == shown { 1 } else { parts.len() };
        Outlook::new(territory, &seasons, request, DOUBT_LEVEL / sharers as f64)
    };
    territories.iter().enumerate().map(outlook).collect()
}

fn formulas(model: Model, request: Request) -> Vec<Msg> {
    let mut formulas = vec![Msg::of("formula-law", model_key(model))];
    if model.law().is_some() {
        formulas.extend([msg!("formula-total"), msg!("formula-fit")]);
    } else if request.is_monthly {
        formulas.push(msg!("formula-adaptive-months"));
    }
    if request.is_monthly {
        formulas.push(msg!("formula-backtest"));
    }
    formulas
}

fn assumptions(model: Model) -> Vec<Msg> {
    if model.law().is_some() {
        vec![
            msg!("assume-no-trend"),
            msg!("assume-independent-months"),
            msg!("assume-nominal-coverage"),
        ]
    } else {
        vec![msg!("assume-history-goes-on"), msg!("assume-own-forecasts")]
    }
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let territories = history::read(input, log)?;
    let settings = &input.settings;
    let year = forecast_year(&territories, settings, log)?;
    let mut names = Names::default();
    for territory in &territories {
        names.add(territory.name.as_str());
    }
    let shown = names.require(
        settings.name(&SHOWN_TERRITORY)?,
        "territory",
        || Place::setting(SHOWN_TERRITORY.key),
        log,
    )?;
    log.passed()?;

    let request = Request {
        year,
        law: MODEL.of_settings(settings),
        confidence: settings.number(&CONFIDENCE),
        is_monthly: territories.iter().all(|it| it.totals.is_empty()),
    };
    let outlooks = outlooks(&territories, shown, request);
    caveats::log_all(&outlooks, request, log);
    let shown = &outlooks[shown];
    let options = territories
        .iter()
        .map(|territory| (territory.name.clone(), label(&territory.name)))
        .collect();
    let view = View {
        setting: SHOWN_TERRITORY.key.into(),
        current: shown.territory.name.clone(),
        options,
    };
    Some(Report {
        summary: summary::sentences(shown, request),
        figures: summary::figures(shown, year),
        charts: charts::all(&outlooks, shown, request),
        tables: tables::all(&outlooks, request, log),
        formulas: formulas(shown.model, request),
        assumptions: assumptions(shown.model),
        views: if territories.len() > 1 {
            vec![view]
        } else {
            Vec::new()
        },
        ..Report::default()
    })
}
