//! The feeder report's words and headline figures.

use std::ops::Range;

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::Figure;
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::{IndicatorModel, Practice};

use super::basis::{Grounds, gain};
use super::network::Feeder;
use super::overlap::{Excess, TooLong};
use super::spec::*;
use super::{Compared, Shown, ranking};

/// The regulator's long-term SAIDI goals, in minutes a year.
pub const URBAN_TARGET_MIN: f64 = 150.0;
pub const RURAL_TARGET_MIN: f64 = 300.0;

pub fn target_name(target_min: f64) -> Msg {
    match target_min {
        URBAN_TARGET_MIN => msg!("target-urban"),
        RURAL_TARGET_MIN => msg!("target-rural"),
        _ => msg!("target-own", minutes = target_min),
    }
}

/// Whole minutes, with decimals for a figure that is small or very near the target.
pub fn minutes(saidi_min: f64, target_min: f64) -> Msg {
    let gap = (saidi_min - target_min).abs();
    let format = if gap > 0.0 && gap < 0.01 {
        // Enough decimals to show on which side of the target it is.
        Format::Fixed((-gap.log10()).ceil().min(15.0) as u8)
    } else if saidi_min < 10.0 {
        Format::Plain
    } else if gap < 1.0 {
        Format::Fixed(2)
    } else {
        Format::WHOLE
    };
    format.of(saidi_min)
}

/// "SAIDI", and among several feeders whose it is.
pub(super) fn index_name(feeder: &Feeder) -> Msg {
    if feeder.names.sections.len() > 1 {
        msg!("saidi-of-network")
    } else {
        Msg::word("saidi")
    }
}

/// Says whether SAIDI meets the target.
pub(super) fn against_target(feeder: &Feeder, saidi_min: f64, target_min: f64) -> Msg {
    let index = index_name(feeder);
    let saidi = minutes(saidi_min, target_min);
    let target = target_name(target_min);
    if saidi_min <= target_min {
        msg!(
            "feeder-within",
            index = index,
            saidi = saidi,
            target = target
        )
    } else {
        msg!(
            "feeder-above",
            index = index,
            saidi = saidi,
            target = target
        )
    }
}

/// Gives SAIDI by the other indicator model, for a layout with fault indicators.
pub(super) fn by_other_model(
    layout: &Compared,
    practice: &Practice,
    target_min: f64,
) -> Option<Msg> {
    let saidi = minutes(layout.other_saidi_min?, target_min);
    Some(match practice.indicator_model {
        IndicatorModel::Published => msg!("feeder-by-expected", saidi = saidi),
        IndicatorModel::Expected => msg!("feeder-by-published", saidi = saidi),
    })
}

/// The layout on show comes first, and then how it compares with the others.
pub(super) fn sentences(
    shown: &Shown,
    compared: &[Compared],
    chosen: usize,
    grounds: &Grounds,
) -> Vec<Msg> {
    let this = &compared[chosen];
    let mut sentences = Vec::new();
    if let Some(lead) = this.unreal(shown.feeder, grounds) {
        let saidi = minutes(this.saidi_min(), shown.target_min);
        sentences.extend([lead, msg!("saidi-as-entered", saidi = saidi)]);
        if chosen != 0 {
            sentences.push(msg!("layout-shown", layout = this.label.clone()));
        }
    } else {
        sentences.extend(ranking::sentence(shown, grounds, Msg::verbatim("")));
        sentences.extend(if grounds.is_firm {
            verdict(shown, compared, chosen, grounds)
        } else {
            estimate(shown, compared, chosen, grounds)
        });
        sentences.extend(by_other_model(this, &shown.practice, shown.target_min));
    }
    sentences.extend(grounds.sentences.clone());
    sentences
}

/// The first of those with the least SAIDI.
fn best<'a, 'b>(compared: &'a [Compared<'b>]) -> Option<&'a Compared<'b>> {
    (compared.iter()).min_by(|a, b| a.saidi_min().total_cmp(&b.saidi_min()))
}

/// For a SAIDI that can be judged against the target.
fn verdict(shown: &Shown, compared: &[Compared], chosen: usize, grounds: &Grounds) -> Vec<Msg> {
    let this = &compared[chosen];
    let target_min = shown.target_min;
    let mut sentences = vec![against_target(shown.feeder, this.saidi_min(), target_min)];
    if chosen != 0 {
        let base = &compared[0];
        let layout = this.label.clone();
        sentences.push(if base.unreal(shown.feeder, grounds).is_none() {
            let saidi = minutes(base.saidi_min(), target_min);
            msg!("layout-against-base", layout = layout, saidi = saidi)
        } else {
            msg!("layout-shown", layout = layout)
        });
    }
    if compared.len() > 1
        && this.saidi_min() > target_min
        && let Some(best) = best(compared)
    {
        let layout = best.label.clone();
        let saidi = minutes(best.saidi_min(), target_min);
        sentences.push(if best.saidi_min() <= target_min {
            msg!("feeder-best-meets", layout = layout, saidi = saidi)
        } else {
            msg!("feeder-none-meets", layout = layout, saidi = saidi)
        });
    }
    sentences
}

/// For a SAIDI that rests on placeholders. The relative gains depend on them less.
fn estimate(shown: &Shown, compared: &[Compared], chosen: usize, grounds: &Grounds) -> Vec<Msg> {
    let base = &compared[0];
    let this = &compared[chosen];
    let index = index_name(shown.feeder);
    let saidi = minutes(this.saidi_min(), shown.target_min);
    if compared.len() == 1 {
        return vec![msg!("saidi-assumed", index = index, saidi = saidi)];
    }
    // The messages choose their words by which layout is on show.
    let on_show = if chosen == 0 { "base" } else { "other" };
    let mut sentences = vec![msg!(
        "layout-saidi-assumed",
        shown = on_show,
        layout = this.label.clone(),
        index = index,
        saidi = saidi
    )];
    if base.unreal(shown.feeder, grounds).is_some() {
        return sentences;
    }
    let gain_of = |layout: &Compared, on_show: &str| {
        let percent = gain(base.saidi_min(), layout.saidi_min())?;
        let layout = layout.label.clone();
        Some(msg!(
            "layout-gain",
            shown = on_show,
            layout = layout,
            percent = percent
        ))
    };
    sentences.extend(gain_of(this, "this"));
    let better = best(compared).filter(|best| best.saidi_min() < this.saidi_min());
    sentences.extend(better.and_then(|best| gain_of(best, on_show)));
    sentences
}

/// In the order of their claim to be shown large.
pub(super) const HEADLINES: &[&str] = &[
    "saidi_min",
    "saifi",
    "chance_over_target",
    "saidi_p90_min",
    super::damage::KEY,
    "ens_kwh",
    "caidi_min",
];

pub(super) fn figures(shown: &Shown) -> Vec<Figure> {
    let indices = shown.evaluation.indices;
    vec![
        Figure::new("saidi_min", Format::Rough, indices.saidi_min()),
        Figure::new("saifi", Format::Rough, indices.saifi()),
        Figure::new("caidi_min", Format::Rough, indices.caidi_min()),
        Figure::new("maifi", Format::Rough, indices.maifi()),
        Figure::new("asai", Format::Percent, indices.asai()),
        Figure::new("ens_kwh", Format::Rough, shown.if_loaded(indices.ens_kwh)),
        Figure::new("customers", Format::WHOLE, indices.load.customers).minor(),
        Figure::new("load_kw", Format::Plain, shown.if_loaded(indices.load.kw)).minor(),
        Figure::new("length_km", Format::Plain, shown.feeder.length_km()).minor(),
    ]
}

pub(super) fn warn_if_too_long(
    feeder: &Feeder,
    layout: &Compared,
    grounds: &Grounds,
    log: &mut Log,
) {
    let Some(TooLong { excess, cause }) = layout.too_long.clone() else {
        return;
    };
    let name = layout.label.clone();
    if excess == Excess::Overlapping {
        log.warn(
            Place::NOWHERE,
            msg!("outages-overlap", layout = name, cause = cause),
        );
    } else if layout.unreal(feeder, grounds).is_some() {
        log.warn(
            Place::NOWHERE,
            msg!("outages-unlikely", layout = name, cause = cause),
        );
    }
}

/// Says why a figure is missing, and warns of those that should not be trusted as they stand.
pub(super) fn log_caveats(shown: &Shown, compared: &[Compared], grounds: &Grounds, log: &mut Log) {
    let feeder = shown.feeder;
    let target_min = shown.target_min;
    for layout in compared {
        let saidi_min = layout.saidi_min();
        let name = layout.label.clone();
        if let Some(other) = layout.other_saidi_min
            && shown.practice.indicator_model == IndicatorModel::Published
            && saidi_min <= target_min
            && other > target_min
        {
            let published = minutes(saidi_min, target_min);
            let expected = minutes(other, target_min);
            let message = msg!(
                "indicator-models-disagree",
                layout = name.clone(),
                published = published,
                expected = expected,
                model = INDICATOR_MODEL
                    .key_of(IndicatorModel::Expected)
                    .unwrap_or_default()
            );
            log.warn(Place::setting(INDICATOR_MODEL.field.key), message);
        }
        warn_if_too_long(feeder, layout, grounds, log);
        if layout.is_thinned {
            log.note(
                Place::NOWHERE,
                msg!("transfer-thinned", layout = name.clone()),
            );
        }
        if layout.has_untried_ties {
            log.note(Place::NOWHERE, msg!("ties-untried", layout = name.clone()));
        }
        if layout.indices.caidi_min().is_none() {
            log.note(Place::NOWHERE, msg!("no-interruptions", layout = name));
        }
    }
    if !feeder.has_kw {
        log.note(Place::NOWHERE, msg!("no-load"));
    }
    if feeder.network.source_load().customers > 0.0 {
        log.warn(
            Place::NOWHERE,
            msg!(
                "customers-at-source",
                count = feeder.network.source_load().customers as usize
            ),
        );
    }
    let sections = feeder.network.sections();
    let has_trunk = |feeder: &Range<usize>| sections[feeder.clone()].iter().any(|s| s.trunk);
    let names = &feeder.names;
    let without_trunk: Vec<&str> = (names.names.iter().zip(&names.sections))
        .filter(|(_, ranges)| !ranges.iter().all(has_trunk))
        .map(|(name, _)| name)
        .collect();
    if shown.practice.patrol_h_per_km > 0.0 && !without_trunk.is_empty() {
        log.warn(
            feeder.sheet.place(&TRUNK),
            msg!("feeder-without-trunk", feeders = Msg::names(without_trunk)),
        );
    }
}

pub fn formulas(practice: &Practice) -> Vec<Msg> {
    let search = match practice.indicator_model {
        IndicatorModel::Published => msg!("formula-search-published"),
        IndicatorModel::Expected => msg!("formula-search-expected"),
    };
    vec![
        msg!("formula-rate"),
        search,
        msg!("formula-locate"),
        msg!("formula-restore"),
        msg!("formula-indices"),
        msg!("formula-path-matrix"),
    ]
}

pub(super) fn assumptions(shown: &Shown) -> Vec<Msg> {
    let feeder = shown.feeder;
    let trunk_km: f64 = feeder
        .network
        .sections()
        .iter()
        .filter(|s| s.trunk)
        .map(|section| section.length_km)
        .sum();
    let mut assumptions = vec![msg!("assume-one-fault")];
    if shown.feeder_count() > 1 {
        assumptions.push(msg!("assume-whole-network", count = shown.feeder_count()));
    }
    if shown.practice.temporary_per_permanent == 0.0 {
        assumptions.push(msg!("assume-no-temporary"));
    }
    if feeder
        .calibrated
        .as_ref()
        .is_some_and(|it| it.is_by_table())
    {
        assumptions.push(msg!("assume-own-records"));
    }
    assumptions.extend(super::details::assumptions(feeder.network.details()));
    assumptions.extend([
        msg!(
            "assume-sources",
            nodes = Msg::names(feeder.sources.iter().map(|&node| feeder.nodes.get(node)))
        ),
        if feeder.trunk_is_marked {
            msg!("assume-trunk-marked", length = trunk_km)
        } else {
            msg!("assume-trunk-inferred", length = trunk_km)
        },
    ]);
    assumptions
}
