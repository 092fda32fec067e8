//! The kinds of measure: their names, their prices, and which of them a study may buy.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Settings;
use gridrel_core::layouts::{ADD_INDICATOR, AUTOMATIC, FUSE, REBUILD, RECLOSER, REMOTE, SWITCH};
use gridrel_core::msg;
use gridrel_core::spec::{Choice, Field};
use gridrel_core::text::spelling::is_among;
use gridrel_core::text::{Family, Msg};
use gridrel_models::feeder::plan::{Catalogue, Offer};

use super::spec::*;
use crate::feeder::network::Feeder;

/// In the order in which a plan lists them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MeasureKind {
    Recloser,
    Remote,
    Switch,
    Fuse,
    NewTie,
    AutomaticTie,
    RemoteTie,
    Indicator,
    Rebuild,
}

impl MeasureKind {
    pub const ALL: [Self; 9] = [
        Self::Recloser,
        Self::Remote,
        Self::Switch,
        Self::Fuse,
        Self::NewTie,
        Self::AutomaticTie,
        Self::RemoteTie,
        Self::Indicator,
        Self::Rebuild,
    ];

    /// Its name in `measures`, and the spellings that only such a list has.
    fn choice(self) -> Choice {
        let (key, spellings) = match self {
            Self::Recloser => (RECLOSER.key, "reclosers|реклоузери|реклоузеры"),
            Self::Remote => (REMOTE.key, "remote switches|телекеровані роз'єднувачі"),
            Self::Switch => (SWITCH.key, "switches|роз'єднувачі|разъединители"),
            Self::Fuse => (FUSE.key, "fuses|запобіжники|предохранители"),
            Self::NewTie => (
                "new_tie",
                "new ties|новий резерв|нові резерви|новий резервний зв'язок|новый резерв",
            ),
            Self::AutomaticTie => ("automatic_tie", "automatic ties|auto tie|пункт АВР"),
            Self::RemoteTie => (
                "remote_tie",
                "remote ties|remote-controlled tie|телекерований резерв|телекеровані резерви|\
                 телекерований резервний зв'язок|телеуправляемый резерв",
            ),
            Self::Indicator => (
                ADD_INDICATOR.key,
                "indicators|fault indicators|індикатори|індикатори КЗ|индикаторы",
            ),
            Self::Rebuild => (REBUILD.key, "rebuilding|rebuilt line"),
        };
        Choice::new(key, spellings)
    }

    pub fn key(self) -> &'static str {
        self.choice().key
    }

    /// Its name in the `device` column of a result.
    pub fn word(self) -> &'static str {
        match self {
            Self::AutomaticTie => AUTOMATIC.key,
            _ => self.key(),
        }
    }

    fn is_named(self, text: &str) -> bool {
        let in_tables = [
            RECLOSER,
            REMOTE,
            SWITCH,
            FUSE,
            AUTOMATIC,
            ADD_INDICATOR,
            REBUILD,
        ];
        let in_tables = in_tables.into_iter().filter(|it| it.key == self.word());
        let mut choices = in_tables.chain([self.choice()]);
        choices.any(|it| is_among(text, it.key) || is_among(text, it.spellings))
    }

    /// `None` for a new tie, which has its price in its own row.
    pub fn price(self) -> Option<&'static Field> {
        match self {
            Self::Recloser => Some(&RECLOSER_PRICE),
            Self::Remote => Some(&REMOTE_PRICE),
            Self::Switch => Some(&SWITCH_PRICE),
            Self::Fuse => Some(&FUSE_PRICE),
            Self::NewTie => None,
            Self::AutomaticTie => Some(&TIE_PRICE),
            Self::RemoteTie => Some(&REMOTE_TIE_PRICE),
            Self::Indicator => Some(&INDICATOR_PRICE),
            Self::Rebuild => Some(&REBUILD_PRICE),
        }
    }

    /// Each item of a list that commas, semicolons or spaces set apart. An error is an item that
    /// names no kind.
    pub fn in_list(text: &str) -> impl Iterator<Item = Result<Self, &str>> {
        let named = |text: &str| Self::ALL.into_iter().find(|kind| kind.is_named(text));
        let items = text.split([',', ';', '+']).map(str::trim);
        items.filter(|item| !item.is_empty()).flat_map(move |item| {
            let by_words = || item.split_whitespace().map(named).collect();
            let kinds: Option<Vec<Self>> = named(item).map(|kind| vec![kind]).or_else(by_words);
            kinds.map_or(vec![Err(item)], |it| it.into_iter().map(Ok).collect())
        })
    }

    /// What may be bought for a goal. A tie is automated only if neither setting forbids it.
    pub fn allowed(goal: Goal, listed: &[Self], automate_ties: Option<bool>) -> Vec<Self> {
        let is_allowed = |kind: &Self| match (goal, kind) {
            (Goal::Count, Self::AutomaticTie) => automate_ties == Some(true),
            (Goal::Count, _) => matches!(kind, Self::Recloser | Self::Indicator),
            (_, Self::AutomaticTie) => listed.contains(kind) && automate_ties != Some(false),
            _ => listed.contains(kind),
        };
        Self::ALL.into_iter().filter(is_allowed).collect()
    }
}

/// What a study may buy.
pub struct Measures {
    pub kinds: Vec<MeasureKind>,
    /// Its place among the feeder's types, if sections may be rebuilt.
    pub rebuild_type: Option<usize>,
}

impl Measures {
    pub fn read(goal: Goal, settings: &Settings, feeder: &Feeder, log: &mut Log) -> Self {
        let listed = listed(settings, log);
        let automate_ties = automate_ties(settings);
        let mut measures = Self {
            kinds: MeasureKind::allowed(goal, &listed, automate_ties),
            rebuild_type: None,
        };
        let here = || Place::setting(MEASURES.key);
        if settings.is_given(&MEASURES) {
            if goal == Goal::Count {
                log.note(here(), msg!("measures-not-for-count"));
            } else if automate_ties == Some(!listed.contains(&MeasureKind::AutomaticTie)) {
                log.note(
                    Place::setting(AUTOMATE_TIES.key),
                    msg!("ties-not-automated"),
                );
            }
        }
        if measures.has(MeasureKind::NewTie) && feeder.ties.iter().all(|it| it.price.is_none()) {
            log.warn(here(), msg!("no-new-ties"));
        }
        if measures.has(MeasureKind::Rebuild) {
            let here = Place::setting(REBUILD_TYPE.key);
            measures.rebuild_type =
                feeder
                    .types
                    .to_rebuild_as(settings.name(&REBUILD_TYPE), here, log);
        }
        measures
    }

    pub fn has(&self, kind: MeasureKind) -> bool {
        self.kinds.contains(&kind)
    }

    /// Whether they are reclosers and indicators, with automatic ties or without.
    pub fn are_usual(&self) -> bool {
        let others = self
            .kinds
            .iter()
            .filter(|&&it| it != MeasureKind::AutomaticTie);
        others.eq(&[MeasureKind::Recloser, MeasureKind::Indicator])
    }

    pub fn catalogue(&self, settings: &Settings, feeder: &Feeder) -> Catalogue {
        let price = |kind: MeasureKind| {
            let field = kind.price().filter(|_| self.has(kind));
            field.map(|field| settings.number(field))
        };
        let mut catalogue = Catalogue::default();
        catalogue.recloser = price(MeasureKind::Recloser);
        catalogue.remote = price(MeasureKind::Remote);
        catalogue.switch = price(MeasureKind::Switch);
        catalogue.fuse = price(MeasureKind::Fuse);
        catalogue.indicator = price(MeasureKind::Indicator);
        catalogue.automatic_tie = price(MeasureKind::AutomaticTie);
        catalogue.remote_tie = price(MeasureKind::RemoteTie);
        if self.has(MeasureKind::NewTie) {
            catalogue.new_ties = feeder.ties.iter().map(|tie| tie.price).collect();
        }
        if let Some((line_type, per_km)) = self.rebuild_type.zip(price(MeasureKind::Rebuild)) {
            for (index, section) in feeder.network.sections().iter().enumerate() {
                if section.length_km > 0.0 && !feeder.is_built_as(index, line_type) {
                    let measure = feeder.rebuilding(index, line_type);
                    let offer = Offer::new(measure, per_km * section.length_km);
                    catalogue.rebuilds.push(offer);
                }
            }
        }
        catalogue
    }
}

/// Whether the search may build the ties that the study only proposes.
pub fn may_build_ties(goal: Goal, settings: &Settings) -> bool {
    goal != Goal::Count && listed(settings, &mut Log::default()).contains(&MeasureKind::NewTie)
}

fn automate_ties(settings: &Settings) -> Option<bool> {
    let is_given = settings.is_given(&AUTOMATE_TIES);
    is_given.then(|| settings.flag(&AUTOMATE_TIES))
}

fn listed(settings: &Settings, log: &mut Log) -> Vec<MeasureKind> {
    let text = settings.name(&MEASURES).unwrap_or_default();
    let mut items: Vec<_> = MeasureKind::in_list(text).collect();
    if items.is_empty() {
        items.push(Err(text));
    }
    for unknown in items.iter().filter_map(|item| item.err()) {
        let choices = Msg::List {
            items: measure_keys().map(|key| Family::Word.named(key)).collect(),
            more: 0,
        };
        let message = msg!("unknown-choice", text = unknown, choices = choices);
        log.error(Place::setting(MEASURES.key), message);
    }
    items.into_iter().flatten().collect()
}
