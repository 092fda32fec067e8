//! What a result rests on: records, the user's own rates and times, or placeholders.

use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::text::{Format, Msg};

use super::Shown;
use super::inputs::ModelInput;
use super::sensitivity::{self, Effect};

/// Placeholders do not matter while doubling them all would move SAIDI by less than this share.
const SLIGHT_CHANGE: f64 = 0.05;

pub struct Grounds {
    effects: Vec<Effect>,
    /// The one `basis-` sentence, and any that qualify it.
    pub sentences: Vec<Msg>,
    /// Whether SAIDI rests on the user's figures, so that it can be judged against the target.
    pub is_firm: bool,
}

impl Grounds {
    pub(super) fn of(shown: &Shown, settings: &Settings) -> Self {
        let effects = sensitivity::effects(shown, settings);
        let calibrated = shown.feeder.calibrated.as_ref();
        let recorded = calibrated.map_or((false, false), |it| (it.has_saifi, it.has_saidi));
        // A recorded SAIFI sets the level of the rates, whatever they were.
        let is_assumed =
            |it: &&Effect| it.placeholder_share > 0.0 && !(recorded.0 && it.input.is_rate());
        let assumed = || effects.iter().filter(is_assumed);
        let doubt: f64 = assumed().map(|it| it.change * it.placeholder_share).sum();
        let is_slight = doubt < SLIGHT_CHANGE;
        let has_own = effects
            .iter()
            .any(|it| it.placeholder_share < 1.0 && it.input != ModelInput::IndicatorReliability);
        let inputs = Msg::list(assumed().map(|it| Msg::word(it.input.field().key)));
        let mut sentences = vec![match recorded {
            (true, true) => msg!("basis-calibrated"),
            (false, true) => msg!("basis-calibrated-saidi"),
            (true, false) if is_slight => msg!("basis-calibrated-saifi"),
            (true, false) => msg!("basis-calibrated-saifi-assumed", inputs = inputs),
            _ if effects.is_empty() => msg!("basis-own-no-outages"),
            _ if assumed().next().is_none() => msg!("basis-own"),
            _ if is_slight => msg!("basis-own-mostly", inputs = inputs),
            _ if has_own => msg!("basis-placeholders-partly", inputs = inputs),
            _ => msg!("basis-placeholders"),
        }];
        if let Some(calibrated) = calibrated.filter(|it| !it.unrecorded.is_empty()) {
            let names = calibrated
                .unrecorded
                .iter()
                .map(|&it| shown.feeder.names.names.get(it));
            sentences.push(msg!("feeders-unrecorded", feeders = Msg::names(names)));
        }
        let mismatch = calibrated.and_then(|it| it.mismatch);
        if let Some(customers) = mismatch {
            sentences.push(msg!(
                "calibration-of-another-network",
                recorded = Format::WHOLE.of(customers.recorded),
                network = Format::WHOLE.of(customers.network)
            ));
        }
        let is_impossible = calibrated.is_some_and(|it| it.is_impossible);
        if is_impossible {
            sentences.push(msg!("calibration-impossible"));
        } else if calibrated.is_some_and(|it| it.is_strained()) {
            sentences.push(msg!("calibration-strained"));
        }
        Self {
            effects,
            sentences,
            is_firm: (recorded.1 || is_slight) && !is_impossible && mismatch.is_none(),
        }
    }

    /// Qualifies a sentence that would otherwise state as a fact what rests on placeholders.
    pub fn hedged(&self, sentence: Msg) -> Msg {
        if self.is_firm {
            sentence
        } else {
            msg!("if-placeholders-hold", sentence = sentence)
        }
    }

    /// Adds the factors and the sensitivity, and takes away a verdict that has no grounds.
    pub(super) fn add_to(&self, report: &mut Report, shown: &Shown, is_unreal: bool) {
        if let Some(calibrated) = &shown.feeder.calibrated {
            report.figures.extend(calibrated.figures());
            report.formulas.push(msg!("formula-calibration"));
            report.assumptions.push(msg!("assume-calibrated"));
        }
        sensitivity::add_to(report, shown, &self.effects);
        if is_unreal || !self.is_firm {
            report.met = None;
        }
        for figure in &mut report.figures {
            figure.headline &= !is_unreal;
        }
    }
}

/// By how much SAIDI falls, in per cent. `None` if it does not.
pub fn gain(before_min: f64, after_min: f64) -> Option<Msg> {
    let percent = 100.0 * (1.0 - after_min / before_min);
    let decimals = if percent < 0.1 {
        (-percent.log10()).ceil() as u8
    } else if percent >= 99.5 && after_min > 0.0 {
        // What is left of SAIDI must not be rounded away.
        (-(100.0 - percent).log10()).ceil().clamp(1.0, 6.0) as u8
    } else {
        u8::from(percent < 10.0)
    };
    (percent > 1e-7).then(|| Format::Fixed(decimals).of(percent))
}
