//! SAIDI with each input in use halved and doubled.

use gridrel_core::chart::{Bar, Chart, Mark, Plot, Ranking, Tone};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Report, ResultTable};
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::Sensitivity;
use gridrel_sorting::Sorting;

use super::Shown;
use super::charts::saidi_axis;
use super::inputs::ModelInput;

/// What one input does to SAIDI.
pub struct Effect {
    pub input: ModelInput,
    halved_min: f64,
    doubled_min: f64,
    /// The most by which either differs from SAIDI as it is, as a share of that.
    pub change: f64,
    pub placeholder_share: f64,
}

/// Of the inputs that move SAIDI, the largest effect first.
pub(super) fn effects(shown: &Shown, settings: &Settings) -> Vec<Effect> {
    let saidi_min = shown.saidi_min();
    let variant = shown.variant;
    let sensitivity = Sensitivity::new(&variant.network, &variant.effects, &shown.evaluation);
    let with = |input: ModelInput, factor: f64| {
        let practice = input.varied(factor, shown.practice, settings);
        match input {
            ModelInput::LineRate => sensitivity.saidi_min(&practice, factor, 1.0),
            ModelInput::Repair => sensitivity.saidi_min(&practice, 1.0, factor),
            _ if practice == shown.practice => saidi_min,
            _ => sensitivity.saidi_min(&practice, 1.0, 1.0),
        }
    };
    let mut effects = Vec::new();
    for input in ModelInput::ALL {
        let halved_min = with(input, 0.5);
        let doubled_min = with(input, 2.0);
        let change = (halved_min - saidi_min)
            .abs()
            .max((doubled_min - saidi_min).abs());
        if saidi_min > 0.0 && change > 1e-9 * saidi_min {
            effects.push(Effect {
                input,
                halved_min,
                doubled_min,
                change: change / saidi_min,
                placeholder_share: input.placeholder_share(shown, settings),
            });
        }
    }
    let swing = |effect: &Effect| (effect.doubled_min - effect.halved_min).abs();
    effects.order_by(|a, b| swing(b).total_cmp(&swing(a)));
    effects
}

pub(super) fn add_to(report: &mut Report, shown: &Shown, effects: &[Effect]) {
    let table = ResultTable::of("sensitivity", effects)
        .word("input", |effect| effect.input.field().key)
        .number("saidi_halved_min", Format::Fixed(1), |effect| {
            effect.halved_min
        })
        .number("saidi_doubled_min", Format::Fixed(1), |effect| {
            effect.doubled_min
        })
        .flag("placeholder", |effect| effect.placeholder_share > 0.0);
    report.tables.push(table.done());
    if !effects.is_empty() {
        report.charts.push(chart(shown, effects));
    }
}

fn chart(shown: &Shown, effects: &[Effect]) -> Chart {
    let bars = |effect: &Effect| {
        let input = || Msg::word(effect.input.field().key);
        [
            Bar {
                label: msg!("bar-doubled", input = input()),
                value: effect.doubled_min,
                tone: Tone::Main,
            },
            Bar {
                label: msg!("bar-halved", input = input()),
                value: effect.halved_min,
                tone: Tone::Pale,
            },
        ]
    };
    let mut ranking = Ranking::plain(saidi_axis(), effects.iter().flat_map(bars).collect());
    let value = shown.saidi_min();
    ranking.marks.push(Mark {
        label: msg!("mark-as-it-is", minutes = Format::Rough.of(value)),
        value,
    });
    let title = if shown.feeder.calibrated.is_some() {
        msg!("chart-sensitivity-calibrated")
    } else {
        msg!("chart-sensitivity")
    };
    Chart::new("sensitivity", title, Plot::Ranking(ranking))
}
