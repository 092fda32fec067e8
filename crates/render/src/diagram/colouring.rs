//! What the colour and the weight of a line mean.

use gridrel_core::drawing::Drawing;
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colouring {
    /// By each section's share of SAIDI.
    #[default]
    Share,
    Zone,
    /// By what one more recloser on each section would save.
    Saving,
}

impl Colouring {
    pub fn key(self) -> &'static str {
        match self {
            Self::Share => "share",
            Self::Zone => "zone",
            Self::Saving => "saving",
        }
    }

    pub fn offered(drawing: &Drawing) -> Vec<Self> {
        let has_savings = drawing
            .sections
            .iter()
            .any(|section| section.saving.is_some());
        let mut offered = vec![Self::Share, Self::Zone];
        if has_savings {
            offered.push(Self::Saving);
        }
        offered
    }
}

/// A colour and a width in pixels.
pub(super) type Stroke = (&'static str, f32);

/// Heavier as well as warmer, so that the order does not rest on colour alone.
const RAMP: [Stroke; 5] = [
    ("#8FA3B5", 2.0),
    ("#3D8FD1", 2.6),
    ("#E0A100", 3.4),
    ("#E06A10", 4.2),
    ("#C2255C", 5.0),
];
const ZONES: [&str; 6] = [
    "#3D8FD1", "#E06A10", "#009E73", "#CC79A7", "#E0A100", "#7B6FD0",
];
const UNAFFECTED: Stroke = ("#8FA3B5", 1.5);
const NO_SAVING: Stroke = ("#8FA3B5", 0.9);
const STAGES: [Stroke; 5] = [
    ("#009E73", 3.0),
    ("#3D8FD1", 3.4),
    ("#E0A100", 3.8),
    ("#E06A10", 4.2),
    ("#C2255C", 5.0),
];

/// A chosen fault takes the place of every colouring.
pub(super) struct Palette<'a> {
    drawing: &'a Drawing,
    colouring: Colouring,
    /// The largest contribution of any section, and of all together.
    max_saidi_min: f64,
    total_saidi_min: f64,
    max_saving: f64,
}

impl<'a> Palette<'a> {
    pub fn new(drawing: &'a Drawing, colouring: Colouring) -> Self {
        let minutes = || drawing.sections.iter().map(|section| section.saidi_min);
        let max_saving = drawing
            .sections
            .iter()
            .filter_map(|section| section.saving)
            .fold(0.0, f64::max);
        Self {
            drawing,
            colouring,
            max_saving,
            max_saidi_min: minutes().fold(0.0, f64::max),
            total_saidi_min: minutes().sum(),
        }
    }

    pub fn line(&self, section: usize) -> Stroke {
        if let Some(fault) = &self.drawing.fault {
            let [of_line, _] = fault.group_of[section];
            return of_line.map_or(UNAFFECTED, |group| STAGES[fault.groups[group].stage]);
        }
        let drawn = &self.drawing.sections[section];
        match self.colouring {
            Colouring::Share if self.max_saidi_min == 0.0 => RAMP[0],
            Colouring::Share => {
                RAMP[((5.0 * drawn.saidi_min / self.max_saidi_min) as usize).min(4)]
            }
            Colouring::Saving => match drawn.saving.filter(|&saving| saving > 0.0) {
                Some(saving) => RAMP[((5.0 * saving / self.max_saving) as usize).min(4)],
                None => NO_SAVING,
            },
            Colouring::Zone => (
                ZONES[drawn.zone % ZONES.len()],
                if drawn.trunk { 4.0 } else { 2.4 },
            ),
        }
    }

    /// The colour of a section's far node, if a chosen fault cuts its supply.
    pub fn node_outage(&self, section: usize) -> Option<&'static str> {
        let fault = self.drawing.fault.as_ref()?;
        let [_, of_node] = fault.group_of[section];
        let (colour, _) = STAGES[fault.groups[of_node?].stage];
        Some(colour)
    }

    /// A heading, and each stroke with its meaning.
    pub fn legend(&self, is_one_of_many: bool) -> (Msg, Vec<(Stroke, Msg)>) {
        if let Some(fault) = &self.drawing.fault {
            let groups = fault
                .groups
                .iter()
                .map(|group| (STAGES[group.stage], group.text.clone()));
            let heading = msg!(
                "legend-fault",
                section = &self.drawing.sections[fault.section].id
            );
            return (
                heading,
                groups
                    .chain([(UNAFFECTED, msg!("legend-unaffected"))])
                    .collect(),
            );
        }
        match self.colouring {
            Colouring::Share if self.max_saidi_min > 0.0 => (
                if is_one_of_many {
                    msg!("legend-share-feeder")
                } else {
                    msg!("legend-share")
                },
                ramp_legend(self.max_saidi_min / self.total_saidi_min),
            ),
            Colouring::Saving => (
                msg!("legend-saving"),
                [(NO_SAVING, msg!("legend-no-saving"))]
                    .into_iter()
                    .chain(ramp_legend(self.max_saving))
                    .collect(),
            ),
            Colouring::Share => (msg!("legend-no-share"), Vec::new()),
            Colouring::Zone => (msg!("legend-zones"), Vec::new()),
        }
    }
}

/// Each step of the ramp with its upper limit. `max_share` is the last one's.
fn ramp_legend(max_share: f64) -> Vec<(Stroke, Msg)> {
    let mut steps = Vec::new();
    if max_share > 0.0 {
        for (step, stroke) in (1..).zip(RAMP) {
            let limit = Format::Percent.of(f64::from(step) / 5.0 * max_share);
            steps.push((stroke, msg!("legend-up-to", value = limit)));
        }
    }
    steps
}
