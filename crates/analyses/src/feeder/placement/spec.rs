//! The settings that a placement adds to a feeder's.

use gridrel_core::choice::ChoiceField;
use gridrel_core::choice_field;
use gridrel_core::spec::{Choice, Field, Kind, Range, SettingGroup};
use gridrel_models::feeder::IndicatorModel;
use gridrel_models::feeder::placement::Objective;

use crate::feeder::spec as feeder;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// The best places for a given number of devices.
    Count,
    /// The cheapest devices that meet the SAIDI target.
    Target,
}

impl Goal {
    /// The model for a study that names none. A search for a target would make the most of the
    /// published formula's optimism, and buy indicators that do not meet it.
    pub fn usual_indicator_model(self) -> IndicatorModel {
        match self {
            Self::Count => IndicatorModel::Published,
            Self::Target => IndicatorModel::Expected,
        }
    }
}

/// The sections on which devices may be placed.
#[derive(Clone, Copy, PartialEq)]
pub enum Candidates {
    All,
    Trunk,
}

pub const GOAL: ChoiceField<Goal> = choice_field!(
    "goal",
    [
        (Goal::Count, Choice::new("count", "number|кількість")),
        (Goal::Target, Choice::new("target", "ціль"))
    ]
)
.default("count");
pub const RECLOSERS: Field = Field::number("reclosers", Range::whole(0.0, 1e6)).default("3");
pub const INDICATORS: Field = Field::number("indicators", Range::whole(0.0, 1e6)).default("0");
pub const OBJECTIVE: ChoiceField<Objective> = choice_field!(
    "objective",
    [
        (Objective::Saidi, Choice::new("saidi", "saidi_min")),
        (Objective::Saifi, Choice::new("saifi", "")),
        (Objective::Ens, Choice::new("ens", "ens_kwh"))
    ]
)
.default("saidi");
pub const CANDIDATES: ChoiceField<Candidates> = choice_field!(
    "candidates",
    [
        (Candidates::All, Choice::new("all", "усі")),
        (Candidates::Trunk, Choice::new("trunk", "магістраль"))
    ]
)
.default("all");
/// Without a value: no for a given count, and yes for the cheapest mix.
pub const AUTOMATE_TIES: Field = Field::new("automate_ties", Kind::YesNo);
pub const EFFORT: Field = Field::number("effort", Range::between(0.0, 10_000.0)).default("1");

/// The feeder's, but the indicator model has no default of its own, since that depends on the goal.
pub const LOCATING_SETTINGS: SettingGroup = SettingGroup {
    key: feeder::SEARCH_SETTINGS.key,
    fields: &[
        &feeder::TRAVEL_H,
        &feeder::PATROL,
        &feeder::HALVINGS,
        &feeder::HALVING_H,
        &feeder::INDICATOR_RELIABILITY,
        &Field {
            default: None,
            ..feeder::INDICATOR_MODEL.field
        },
    ],
};

pub const RECLOSER_PRICE: Field =
    Field::number("recloser_price", Range::POSITIVE).default("500000");
pub const TIE_PRICE: Field = Field::number("tie_price", Range::POSITIVE).default("500000");
pub const INDICATOR_PRICE: Field =
    Field::number("indicator_price", Range::POSITIVE).default("40000");

/// The key of the feeder's figure that an objective minimises.
pub fn objective_key(objective: Objective) -> &'static str {
    match objective {
        Objective::Saidi => "saidi_min",
        Objective::Saifi => "saifi",
        Objective::Ens => "ens_kwh",
    }
}
