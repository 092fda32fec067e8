//! What a change did to SAIDI, and what a recloser would do.

use gloo::timers::callback::Timeout;
use gridrel_study::analyses::feeder::editing::saidi_with_recloser;
use gridrel_study::diagram::Part;
use gridrel_study::report::{Cell, Report};
use gridrel_study::text::Format;
use leptos::prelude::*;

use super::edits::Edits;
use crate::app::language::lang;

/// A saving is worked out only once the pointer or the selection has rested so long.
const REST_MS: u32 = 120;

/// Such as "1,579 → 910 min, −42%".
fn change(before: f64, after: f64) -> String {
    let share = (after - before).abs() / before;
    // A small change in a large network needs more digits to show.
    let formats = [Format::Rough, Format::Fixed(1), Format::Fixed(2)];
    let texts = formats.map(|format| [before, after].map(|it| lang().number(it, format)));
    let Some([old, new]) = texts.iter().find(|[old, new]| old != new) else {
        return t!("draw-no-change", saidi = &texts[0][0]);
    };
    let sign = if after < before { '−' } else { '+' };
    let percent = match 100.0 * share {
        percent if !percent.is_finite() => "∞".into(),
        percent if percent < 0.1 => format!("<{}", lang().number(0.1, Format::Plain)),
        percent if percent < 1.0 => lang().number(percent, Format::Fixed(1)),
        percent if after > 0.0 && after < before => lang().number(percent.min(99.0), Format::WHOLE),
        percent => lang().number(percent, Format::WHOLE),
    };
    let share = format!("{sign}{percent}%");
    t!("draw-change", before = old, after = new, share = &share)
}

/// Of the layout on show, unless that is `base`.
pub fn gain(report: &Report) -> Option<String> {
    let saidis = report.table("layouts")?.column("saidi_min")?;
    let Cell::Number(base, _) = saidis.cell(0) else {
        return None;
    };
    let change = change(base, report.figure("saidi_min")?);
    Some(t!("draw-gain", change = &change))
}

/// The selected section's part in what the faults of its feeder's sections add to SAIDI.
pub fn share_of_feeder(edits: Edits) -> Option<String> {
    let feeders = edits.viewer.feeders.read();
    let part = edits.viewer.selected_in_whole()?;
    let percent = edits.drawn(|whole, section| {
        let own = feeders.holding(whole, part);
        let all = whole.sections.iter().enumerate();
        let fellows = all.filter(|(index, _)| feeders.holding(whole, Part::Section(*index)) == own);
        100.0 * section.saidi_min / fellows.map(|(_, it)| it.saidi_min).sum::<f64>()
    })?;
    let share = || lang().number(percent, Format::Rough);
    percent
        .is_finite()
        .then(|| t!("draw-share", share = &share()))
}

/// SAIDI, if the report matches the study.
fn current_saidi(edits: Edits) -> Option<f64> {
    let is_current = edits.app.calculation.status.get().is_current();
    let saidi = edits.viewer.report.read().figure("saidi_min");
    saidi.filter(|_| is_current)
}

/// Of the last edit, for as long as nothing else has changed the study.
pub fn last_effect(edits: Edits) -> Option<String> {
    let (before, study) = edits.last_change.get()?;
    let after = current_saidi(edits).filter(|_| *edits.app.work.read().study() == study)?;
    Some(t!("draw-effect", change = &change(before, after)))
}

/// What a recloser on the section with that id would save.
pub fn saving(edits: Edits, section: Memo<Option<String>>) -> ReadSignal<Option<String>> {
    let (text, set_text) = signal(None);
    let timer = StoredValue::new_local(None);
    Effect::new(move || {
        set_text.set(None);
        let start = || {
            let (id, before) = (section.get()?, current_saidi(edits)?);
            let report = edits.viewer.report.read();
            let drawing = report.drawing.as_ref().filter(|it| it.is_editable)?;
            let drawn = drawing.sections.iter().find(|it| it.id == id)?;
            if matches!(drawn.device.as_str(), "recloser" | "breaker") {
                return None;
            }
            Some(Timeout::new(REST_MS, move || {
                let after = saidi_with_recloser(&edits.app.study(), &id);
                let saving = |after| t!("draw-saving", change = &change(before, after));
                set_text.try_set(after.map(saving));
            }))
        };
        timer.set_value(start());
    });
    text
}
