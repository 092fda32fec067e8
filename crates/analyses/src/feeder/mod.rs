//! The `feeder` analysis: SAIDI and related indices for each layout of a radial feeder.

mod bad_year;
mod basis;
mod calibration;
mod charts;
mod damage;
mod details;
mod drawing;
pub mod edit;
pub mod editing;
pub mod example_costs;
mod fault;
mod inputs;
pub mod layers;
mod layouts;
mod lines;
mod loads;
mod names;
mod network;
pub mod open;
mod outlay;
mod overlap;
mod placement;
mod planned;
mod ranking;
mod rebuild;
mod records;
mod routes;
mod sensitivity;
mod shortcomings;
pub mod skipped;
mod slips;
mod sources;
mod spec;
mod status;
pub mod suggested_limits;
mod summary;
mod tables;
pub mod tangle;
mod tariff;
mod ties;
mod types;
mod variant;
mod wiring;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::handover::{Cargo, Handover};
use gridrel_core::input::Input;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::spec::{Analysis, SettingGroup, VIEW_GROUP};
use gridrel_core::text::Msg;
use gridrel_models::feeder::{Evaluation, IndicatorModel, Indices, Layout, Practice, zones};
use gridrel_sorting::Sorting;

use self::basis::Grounds;
use self::fault::ShownFault;
use self::network::Feeder;
use self::overlap::TooLong;
use self::spec::*;
use self::variant::Variant;
use crate::example::example;
use crate::headline;
use crate::labels::name_or_word;
use crate::money::Money;
use crate::rates::RATES;
pub use placement::{PLACEMENT, chosen_measures, implied_settings, measure_keys, setting_applies};
pub use sources::source_name;
pub use spec::{
    CAPACITY_KW, CONTROL_KEYS, COORDINATE_UNIT, COORDINATES, COST_PER_KW, DAMAGE, DEVICE_KEYS,
    FAULT, FIXED_REPAIR, LENGTH_KM, LOADS, MINUTES, NODE_COLUMNS, PEAK_KW, RECORDED,
    RECORDED_CUSTOMERS, RECORDED_FEEDER, RECORDED_SAIDI, RECORDED_SAIFI, ROUTE, ROUTES, SECTIONS,
    SECTOR, SKIP_OTHER_FEEDERS, SOURCES, SUGGESTED_LIMIT_KW, TIE_CAPACITY_KW, TIES, TYPE, TYPES,
    YEARLY_INTERRUPTIONS, YEARLY_MINUTES,
};

pub const FEEDER: Analysis = Analysis {
    key: "feeder",
    group: "lines",
    tables: &[
        &SECTIONS,
        &LOADS,
        &TIES,
        &LAYOUTS,
        &COORDINATES,
        &RATES,
        &RECORDED,
        &TYPES,
        &DAMAGE,
        &ROUTES,
    ],
    settings: &[
        RECORDED_SETTINGS,
        FAULT_SETTINGS,
        SettingGroup {
            key: "study",
            fields: &[&TARGET, &SOURCES],
        },
        SEARCH_SETTINGS,
        SWITCHING_SETTINGS,
        bad_year::SETTINGS,
        SettingGroup {
            key: "diagram",
            fields: &[&DIAGRAM.field],
        },
        SettingGroup {
            key: VIEW_GROUP,
            fields: &[&SHOWN_LAYOUT, &FAULT],
        },
        outlay::SETTINGS,
        SUCCESS_SETTINGS,
        PLANNED_SETTINGS,
        KVA_SETTINGS,
        MAP_SETTINGS,
        COVERAGE_SETTINGS,
        SKIPPING_SETTINGS,
        bad_year::SEED_SETTINGS,
    ],
    presets: PRESETS,
    examples: &[
        example!("feeder", "rural", "sections", "ties", "layouts"),
        example!("feeder", "f11", "sections", "loads", "ties", "layouts"),
        example!(
            "feeder", "rbts2", "sections", "loads", "ties", "layouts", "settings"
        ),
        example!(
            "feeder",
            "rbts2_limits",
            "sections",
            "loads",
            "ties",
            "layouts",
            "damage",
            "settings"
        ),
        example!("feeder", "district", "sections", "ties", "settings"),
    ],
    run,
};

/// One layout's row in the comparison of layouts.
struct Compared<'a> {
    name: &'a str,
    label: Msg,
    indices: Indices,
    /// SAIDI by the indicator model that was not chosen, for a layout with indicators.
    other_saidi_min: Option<f64>,
    too_long: Option<TooLong>,
    /// Whether a limited tie may take a little less than it could.
    is_thinned: bool,
    /// Whether some spare ties were counted as failed without being tried.
    has_untried_ties: bool,
    /// These two only where the study asks for them.
    damage_per_year: Option<f64>,
    planned: Option<Indices>,
    outlay: outlay::Outlay,
}

impl Compared<'_> {
    /// Why the result cannot be real, where it cannot.
    fn unreal(&self, feeder: &Feeder, grounds: &Grounds) -> Option<Msg> {
        self.too_long.as_ref()?.lead(feeder, grounds.is_firm)
    }

    fn saidi_min(&self) -> f64 {
        self.indices.saidi_min().unwrap_or(0.0)
    }
}

/// The layout that the report is about.
struct Shown<'a> {
    feeder: &'a Feeder<'a>,
    name: &'a str,
    layout: &'a Layout,
    variant: &'a Variant<'a>,
    practice: Practice,
    evaluation: Evaluation,
    target_min: f64,
}

impl Shown<'_> {
    fn saidi_min(&self) -> f64 {
        self.evaluation.indices.saidi_min().unwrap_or(0.0)
    }

    fn feeder_count(&self) -> usize {
        self.feeder.names.sections.len()
    }

    /// Each feeder that has customers, with its own SAIDI.
    fn feeders_saidi_min(&self) -> Vec<(&str, f64)> {
        let Feeder { names, network, .. } = self.feeder;
        let saidi_of =
            |ranges: &Vec<_>| self.evaluation.indices_of_all(network, ranges).saidi_min();
        (names.names.iter().zip(&names.sections))
            .filter_map(|(name, ranges)| Some((name, saidi_of(ranges)?)))
            .collect()
    }

    /// Customer-hours as minutes of the whole study's SAIDI.
    fn as_saidi_min(&self, customer_hours: f64) -> f64 {
        60.0 * customer_hours / self.evaluation.indices.load.customers
    }

    /// A figure in kW or kWh, which is undefined rather than zero when no load is given.
    fn if_loaded(&self, value: f64) -> Option<f64> {
        self.feeder.has_kw.then_some(value)
    }
}

fn with_other_model(practice: &Practice) -> Practice {
    let indicator_model = match practice.indicator_model {
        IndicatorModel::Published => IndicatorModel::Expected,
        IndicatorModel::Expected => IndicatorModel::Published,
    };
    Practice {
        indicator_model,
        ..*practice
    }
}

/// SAIDI by the indicator model that `practice` does not use.
fn other_model_saidi_min(variant: &Variant, practice: &Practice) -> Option<f64> {
    if !variant.layout().has_indicators() {
        return None;
    }
    variant
        .evaluate(&with_other_model(practice))
        .indices
        .saidi_min()
}

fn compare<'a>(
    feeder: &Feeder,
    name: &'a str,
    variant: &Variant,
    practice: &Practice,
) -> (Compared<'a>, Evaluation) {
    let other_saidi_min = other_model_saidi_min(variant, practice);
    let evaluation = variant.evaluate(practice);
    let compared = Compared {
        name,
        label: name_or_word(name, BASE),
        indices: evaluation.indices,
        other_saidi_min,
        too_long: TooLong::of(feeder, variant, practice, &evaluation.indices),
        is_thinned: variant.effects.is_thinned(&variant.network),
        has_untried_ties: variant.effects.has_untried_ties(&variant.network),
        damage_per_year: None,
        planned: None,
        outlay: Default::default(),
    };
    (compared, evaluation)
}

/// Asks `placement` for the cheapest way to the target.
fn find_best_layout(layout: &Compared, shown: &Shown) -> Vec<Handover> {
    let mut settings = placement::for_target();
    // A layout that meets the target here must meet it there, where the usual model is another.
    let is_met = |saidi_min: f64| saidi_min <= shown.target_min;
    if is_met(layout.saidi_min()) && layout.other_saidi_min.is_some_and(|it| !is_met(it)) {
        let model = INDICATOR_MODEL.key_of(shown.practice.indicator_model);
        settings.extend(model.map(|it| (INDICATOR_MODEL.field.key.into(), it.into())));
    }
    let handover = |cargo| Handover {
        label: msg!("find-best-layout"),
        to: PLACEMENT.key.into(),
        cargo,
    };
    [Cargo::Study, Cargo::Settings(settings)]
        .map(handover)
        .into()
}

fn run(input: &Input, log: &mut Log) -> Option<Report> {
    let mut feeder = Feeder::read(input, false, log)?;
    let chosen = feeder.layouts.chosen(&input.settings, log);
    let fault = input
        .settings
        .name(&FAULT)
        .and_then(|id| feeder.section_named(id, Place::setting(FAULT.key), log));
    let practice = practice(
        &input.settings,
        INDICATOR_MODEL.of_settings(&input.settings),
    );
    calibration::apply(&mut feeder, input, &practice, log)?;
    let chosen = chosen?;

    let mut compared = Vec::new();
    let mut kept = None;
    let base = feeder.layout(0);
    for (index, name) in feeder.layouts.names.iter().enumerate() {
        let variant = feeder.variant(index);
        let (mut row, evaluation) = compare(&feeder, name, &variant, &practice);
        let damage = damage::of(&feeder, &variant, &practice, &evaluation);
        let planned = planned::of(&feeder, &variant);
        row.damage_per_year = damage.as_ref().map(|it| it.per_year);
        row.planned = planned.as_ref().map(|it| it.indices);
        row.is_thinned |= planned.as_ref().is_some_and(|it| it.is_thinned);
        row.outlay = outlay::Outlay::of(&feeder, &base, &variant, &input.settings);
        compared.push(row);
        if index == chosen {
            kept = Some((variant, evaluation, damage, planned));
        }
    }
    let (variant, evaluation, damage, planned) = kept?;
    let name = compared[chosen].name;
    let target_min = input.settings.number(&TARGET);
    let shown = Shown {
        feeder: &feeder,
        name,
        layout: variant.layout(),
        variant: &variant,
        practice,
        evaluation,
        target_min,
    };
    let zones = zones(&feeder.network, shown.layout, &shown.evaluation);
    let fault = fault.map(|section| ShownFault::new(&shown, section));
    let grounds = Grounds::of(&shown, &input.settings);
    summary::log_caveats(&shown, &compared, &grounds, log);

    let mut tables = vec![
        tables::layouts(&shown, &compared),
        tables::feeders(&shown, planned.as_ref(), log),
        tables::load_points(&shown, planned.as_ref()),
        tables::zones(&shown, &zones),
        tables::sections(&shown, damage.as_ref()),
    ];
    tables.extend(ranking::outlets(&feeder));
    tables.extend(tables::path_matrix(&feeder));
    tables.extend(fault.as_ref().map(|fault| fault.table(&shown)));
    let mut report = Report {
        summary: summary::sentences(&shown, &compared, chosen, &grounds),
        met: Some(compared[chosen].saidi_min() <= target_min),
        figures: summary::figures(&shown),
        drawing: input
            .watcher
            .wants_drawing()
            .then(|| drawing::draw(&shown, &zones, fault.as_ref())),
        charts: charts::all(&shown, &compared, chosen),
        tables,
        formulas: summary::formulas(&practice),
        assumptions: summary::assumptions(&shown),
        views: vec![feeder.layouts.view(name)],
        handovers: find_best_layout(&compared[chosen], &shown),
    };
    let is_unreal = compared[chosen].unreal(&feeder, &grounds).is_some();
    let mut findings = shortcomings::add_to(&mut report, &shown);
    findings.extend(planned::sentence(&feeder, planned.as_ref()));
    if let Some(fault) = &fault {
        findings.extend(fault.sentences(&shown));
    }
    if !is_unreal {
        // They rest on the same grounds as SAIDI, so they stand before the words about those.
        let place = report.summary.len() - grounds.sentences.len();
        report.summary.splice(place..place, findings);
    }
    let money = Money::of(&input.settings);
    if damage.is_some() || outlay::has_own_prices(&input.settings) {
        report.assumptions.push(money.assumption());
    }
    damage::add_to(&mut report, &shown, damage.as_ref(), &input.settings, log);
    planned::add_to(&mut report, &feeder, planned.as_ref());
    bad_year::add_to(&mut report, &shown, &grounds, input, log);
    grounds.add_to(&mut report, &shown, is_unreal);
    headline::keep_first(&mut report.figures, summary::HEADLINES);
    report.tables.order_by_key(tables::repeats_figures);
    Some(report)
}
