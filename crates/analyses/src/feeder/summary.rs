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

/// Says whether SAIDI meets the target.
pub fn against_target(saidi_min: f64, target_min: f64) -> Msg {
    let saidi = minutes(saidi_min, target_min);
    let target = target_name(target_min);
    if saidi_min <= target_min {
        msg!("feeder-within", saidi = saidi, target = target)
    } else {
        msg!("feeder-above", saidi = saidi, target = target)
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

pub(super) fn sentences(
    shown: &Shown,
    compared: &[Compared],
    chosen: usize,
    grounds: &Grounds,
) -> Vec<Msg> {
    let this = &compared[chosen];
    let target_min = shown.target_min;
    let saidi = minutes(this.saidi_min(), target_min);
    let best = compared
        .iter()
        .min_by(|a, b| a.saidi_min().total_cmp(&b.saidi_min()));
    let mut sentences = Vec::new();
    if let Some(lead) = this.unreal(shown.feeder, grounds) {
        sentences.extend([lead, msg!("saidi-as-entered", saidi = saidi)]);
        if chosen != 0 {
            sentences.push(msg!("layout-shown", layout = this.label.clone()));
        }
        sentences.extend(grounds.sentences.clone());
        return sentences;
    }
    sentences.extend(ranking::sentence(shown, grounds));
    if grounds.is_firm {
        sentences.push(against_target(this.saidi_min(), target_min));
    } else {
        let base = &compared[0];
        let other = best.filter(|_| chosen == 0).unwrap_or(this);
        if base.unreal(shown.feeder, grounds).is_none()
            && let Some(percent) = gain(base.saidi_min(), other.saidi_min())
        {
            sentences.push(msg!(
                "layout-gain",
                layout = other.label.clone(),
                percent = percent
            ));
        }
        sentences.push(if compared.len() > 1 {
            msg!(
                "layout-saidi-assumed",
                layout = this.label.clone(),
                saidi = saidi
            )
        } else {
            msg!("saidi-assumed", saidi = saidi)
        });
    }
    sentences.extend(by_other_model(this, &shown.practice, target_min));
    if grounds.is_firm
        && compared.len() > 1
        && this.saidi_min() > target_min
        && let Some(best) = best
    {
        let layout = best.label.clone();
        let saidi = minutes(best.saidi_min(), target_min);
        sentences.push(if best.saidi_min() <= target_min {
            msg!("feeder-best-meets", layout = layout, saidi = saidi)
        } else {
            msg!("feeder-none-meets", layout = layout, saidi = saidi)
        });
    }
    if grounds.is_firm && chosen != 0 {
        let base = &compared[0];
        let layout = this.label.clone();
        sentences.push(if base.unreal(shown.feeder, grounds).is_none() {
            let saidi = minutes(base.saidi_min(), target_min);
            msg!("layout-against-base", layout = layout, saidi = saidi)
        } else {
            msg!("layout-shown", layout = layout)
        });
    }
    sentences.extend(grounds.sentences.clone());
    sentences
}

pub(super) fn figures(shown: &Shown) -> Vec<Figure> {
    let indices = shown.evaluation.indices;
    vec![
        Figure::new("saidi_min", Format::Plain, indices.saidi_min()),
        Figure::new("saifi", Format::Plain, indices.saifi()),
        Figure::new("caidi_min", Format::Plain, indices.caidi_min()),
        Figure::new("maifi", Format::Plain, indices.maifi()),
        Figure::new("asai", Format::Percent, indices.asai()),
        Figure::new("ens_kwh", Format::Plain, shown.if_loaded(indices.ens_kwh)),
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

pub fn assumptions(feeder: &Feeder) -> Vec<Msg> {
    let trunk_km: f64 = feeder
        .network
        .sections()
        .iter()
        .filter(|s| s.trunk)
        .map(|section| section.length_km)
        .sum();
    let mut assumptions = vec![msg!("assume-one-fault")];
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
