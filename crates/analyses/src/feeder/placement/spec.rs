//! The settings that a placement adds to a feeder's, and which of them each goal uses.
//!
//! The crate exports [`setting_applies`], [`measure_keys`] and [`chosen_measures`] from `feeder`.

use gridrel_core::choice::ChoiceField;
use gridrel_core::input::read_choice;
use gridrel_core::spec::{Choice, Field, Kind, Range, SettingGroup};
use gridrel_core::text::{Format, Msg, human};
use gridrel_core::{Study, choice_field, msg, units};
use gridrel_models::feeder::IndicatorModel;
use gridrel_models::feeder::placement::Objective;

use super::measures::MeasureKind;
use crate::feeder::{damage, spec as feeder};
use crate::money::{CURRENCY, Money};

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// The best places for a given number of devices.
    Count,
    /// The cheapest devices that meet the SAIDI target.
    Target,
    /// The least objective for a sum of money.
    Budget,
    /// The greatest net present value.
    Value,
}

impl Goal {
    /// The model for a study that names none. A search that weighs prices would make the most of
    /// the published formula's optimism, and buy indicators that do not give what it promises.
    pub fn usual_indicator_model(self) -> IndicatorModel {
        match self {
            Self::Count => IndicatorModel::Published,
            Self::Target | Self::Budget | Self::Value => IndicatorModel::Expected,
        }
    }
}

/// The yearly figure that a plan lowers.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Index(Objective),
    Damage,
}

impl Aim {
    pub const SAIDI: Self = Self::Index(Objective::Saidi);
    pub const ENS: Self = Self::Index(Objective::Ens);

    /// The key of the feeder's figure.
    pub fn figure_key(self) -> &'static str {
        match self {
            Self::Index(Objective::Saidi) => "saidi_min",
            Self::Index(Objective::Saifi) => "saifi",
            Self::Index(Objective::Ens) => "ens_kwh",
            Self::Damage => damage::KEY,
        }
    }

    /// To begin a chart's title with.
    pub fn name(self) -> Msg {
        match self {
            Self::Index(_) => self.word(),
            Self::Damage => msg!("chart-of-damage"),
        }
    }

    /// For the middle of a sentence.
    pub fn word(self) -> Msg {
        Msg::word(OBJECTIVE.key_of(self).unwrap_or_default())
    }

    /// A value in a sentence, with its unit.
    pub fn quantity(self, value: f64, money: &Money) -> Msg {
        let amount = human::amount(value);
        match self {
            Self::Index(Objective::Saidi) => msg!("in-minutes-a-year", amount = amount),
            Self::Index(Objective::Saifi) => msg!("in-interruptions-a-year", amount = amount),
            Self::Index(Objective::Ens) => msg!("in-kwh-a-year", amount = amount),
            Self::Damage => msg!("in-money-a-year", amount = money.sum(value)),
        }
    }

    /// For a table's column.
    pub fn format(self) -> Format {
        match self {
            Self::Index(Objective::Saidi) => Format::Fixed(1),
            Self::Index(Objective::Saifi) => Format::Fixed(3),
            Self::Index(Objective::Ens) | Self::Damage => Format::WHOLE,
        }
    }
}

/// Whose SAIDI must meet the target.
#[derive(Clone, Copy, PartialEq)]
pub enum TargetFor {
    Network,
    EachFeeder,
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
        (Goal::Target, Choice::new("target", "ціль")),
        (Goal::Budget, Choice::new("budget", "бюджет")),
        (Goal::Value, Choice::new("value", "npv|вигода|выгода"))
    ]
)
.default("count");
pub const RECLOSERS: Field = Field::number("reclosers", Range::whole(0.0, 1e6)).default("3");
pub const INDICATORS: Field = Field::number("indicators", Range::whole(0.0, 1e6)).default("0");
pub const BUDGET: Field = Field::number("budget", Range::NOT_NEGATIVE);
pub const TARGET_FOR: ChoiceField<TargetFor> = choice_field!(
    "target_for",
    [
        (TargetFor::Network, Choice::new("network", "мережа|сеть")),
        (
            TargetFor::EachFeeder,
            Choice::new("each_feeder", "each|кожен фідер|кожна лінія|каждый фидер")
        )
    ]
)
.default("network");
pub const OBJECTIVE: ChoiceField<Aim> = choice_field!(
    "objective",
    [
        (Aim::SAIDI, Choice::new("saidi", "saidi_min")),
        (Aim::Index(Objective::Saifi), Choice::new("saifi", "")),
        (Aim::ENS, Choice::new("ens", "ens_kwh")),
        (
            Aim::Damage,
            Choice::new("damage", "damage_per_year|збиток|збитки|ущерб")
        )
    ]
)
.default("saidi");
/// A list of the keys of [`super::measures::MeasureKind`], or of their other spellings.
pub const MEASURES: Field = Field::name("measures").default("recloser, indicator, automatic_tie");
pub const CANDIDATES: ChoiceField<Candidates> = choice_field!(
    "candidates",
    [
        (Candidates::All, Choice::new("all", "усі")),
        (Candidates::Trunk, Choice::new("trunk", "магістраль"))
    ]
)
.default("all");
/// Without a value: no for a given count, and as [`MEASURES`] says for the other goals.
pub const AUTOMATE_TIES: Field = Field::new("automate_ties", Kind::YesNo);
pub const EFFORT: Field = Field::number("effort", Range::between(0.0, 10_000.0))
    .rare()
    .default("1");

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
pub const REMOTE_PRICE: Field = Field::number("remote_price", Range::POSITIVE).default("300000");
pub const SWITCH_PRICE: Field = Field::number("switch_price", Range::POSITIVE).default("50000");
pub const FUSE_PRICE: Field = Field::number("fuse_price", Range::POSITIVE).default("20000");
pub const REMOTE_TIE_PRICE: Field =
    Field::number("remote_tie_price", Range::POSITIVE).default("300000");
pub const REBUILD_PRICE: Field =
    Field::number("rebuild_price_per_km", Range::POSITIVE).default("1500000");
pub const REBUILD_TYPE: Field = Field::name(feeder::REBUILD_TYPE.key);

const fn yearly_share(key: &'static str) -> Field {
    Field::number(key, Range::SHARE).units(units::SHARE).rare()
}

pub const DISCOUNT_RATE: Field = yearly_share("discount_rate").default("0.1");
pub const UPKEEP_SHARE: Field = yearly_share("upkeep_share").default("0.02");
pub const LIFE_YEARS: Field = Field::number("life_years", Range::between(0.01, 1000.0))
    .rare()
    .default("15");
pub const BUDGET_PER_YEAR: Field = Field::number("budget_per_year", Range::POSITIVE).rare();
pub const RECLOSERS_IN_SERIES: Field =
    Field::number("reclosers_in_series", Range::whole(0.0, 1e6)).rare();

pub const GOAL_SETTINGS: SettingGroup = SettingGroup {
    key: "goal",
    fields: &[
        &GOAL.field,
        &RECLOSERS,
        &INDICATORS,
        &AUTOMATE_TIES,
        &BUDGET,
        &feeder::TARGET,
        &TARGET_FOR.field,
        &OBJECTIVE.field,
        &MEASURES,
        &REBUILD_TYPE,
        &CANDIDATES.field,
    ],
};
pub const EFFORT_SETTINGS: SettingGroup = SettingGroup {
    key: "effort",
    fields: &[&EFFORT],
};
pub const PRICE_SETTINGS: SettingGroup = SettingGroup {
    key: "prices",
    fields: &[
        &CURRENCY,
        &RECLOSER_PRICE,
        &REMOTE_PRICE,
        &SWITCH_PRICE,
        &FUSE_PRICE,
        &TIE_PRICE,
        &REMOTE_TIE_PRICE,
        &INDICATOR_PRICE,
        &REBUILD_PRICE,
        &feeder::KWH_PRICE,
    ],
};
pub const INVESTMENT_SETTINGS: SettingGroup = SettingGroup {
    key: "investment",
    fields: &[&BUDGET_PER_YEAR, &DISCOUNT_RATE, &LIFE_YEARS, &UPKEEP_SHARE],
};
pub const GRADING_SETTINGS: SettingGroup = SettingGroup {
    key: "grading",
    fields: &[&RECLOSERS_IN_SERIES],
};

fn typed<'a>(study: &'a Study, field: &Field) -> &'a str {
    study.setting(field.key).unwrap_or("").trim()
}

/// The goal as typed, or else the default.
fn goal_of(study: &Study) -> Goal {
    let key = read_choice(&GOAL.field, typed(study, &GOAL.field));
    let mut goals = [Goal::Target, Goal::Budget, Goal::Value].into_iter();
    let typed = goals.find(|&goal| GOAL.key_of(goal) == key);
    typed.unwrap_or(Goal::Count)
}

/// The keys of all that `measures` may list. Each has a `word-` message.
pub fn measure_keys() -> impl Iterator<Item = &'static str> {
    MeasureKind::ALL.into_iter().map(MeasureKind::key)
}

/// The keys of what a `placement` study may buy, for its goal.
pub fn chosen_measures(study: &Study) -> Vec<&'static str> {
    kinds_of(study).into_iter().map(MeasureKind::key).collect()
}

fn kinds_of(study: &Study) -> Vec<MeasureKind> {
    let text = Some(typed(study, &MEASURES)).filter(|text| !text.is_empty());
    let listed = MeasureKind::in_list(text.or(MEASURES.default).unwrap_or_default());
    let listed: Vec<MeasureKind> = listed.filter_map(Result::ok).collect();
    let automate = read_choice(&AUTOMATE_TIES, typed(study, &AUTOMATE_TIES));
    MeasureKind::allowed(goal_of(study), &listed, automate.map(|key| key == "yes"))
}

/// Whether a setting bears on the study's goal and measures, so that the page should show it. It is
/// true of every setting of another analysis.
pub fn setting_applies(study: &Study, key: &str) -> bool {
    if study.analysis != super::PLACEMENT.key {
        return true;
    }
    let goal = goal_of(study);
    let is = |field: &Field| field.key == key;
    let is_of_kind = |kind: &MeasureKind| {
        kind.price().is_some_and(is) || (*kind == MeasureKind::Rebuild && is(&REBUILD_TYPE))
    };
    if let Some(kind) = MeasureKind::ALL.into_iter().find(is_of_kind) {
        kinds_of(study).contains(&kind)
    } else if is(&RECLOSERS) || is(&INDICATORS) {
        goal == Goal::Count
    } else if is(&AUTOMATE_TIES) {
        goal == Goal::Count || !typed(study, &AUTOMATE_TIES).is_empty()
    } else if is(&MEASURES) {
        goal != Goal::Count
    } else if is(&BUDGET) {
        goal == Goal::Budget
    } else if is(&TARGET_FOR.field) {
        goal == Goal::Target
    } else if is(&OBJECTIVE.field) {
        matches!(goal, Goal::Count | Goal::Budget)
    } else {
        true
    }
}

/// The settings that a study leaves empty, and that `feeder` would fill in otherwise than
/// `placement` does.
pub fn implied_settings(study: &Study) -> Vec<(&'static str, &'static str)> {
    let choice = &feeder::INDICATOR_MODEL;
    let model = choice.key_of(goal_of(study).usual_indicator_model());
    let is_implied = study.analysis == super::PLACEMENT.key
        && model != choice.field.default
        && typed(study, &choice.field).is_empty();
    Vec::from_iter(
        model
            .filter(|_| is_implied)
            .map(|it| (choice.field.key, it)),
    )
}
