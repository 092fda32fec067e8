//! What the colour and the weight of a line mean.

use gridrel_core::drawing::{Drawing, DrawnSection};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};

use super::{Overlay, Scene};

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

/// A [`Colouring`], or one of those that need an [`Overlay`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shading {
    Of(Colouring),
    /// By each section's expected faults a year.
    Faults,
    /// The same for each kilometre, which does not depend on where the line is cut into sections.
    FaultsPerKm,
}

impl Shading {
    pub fn key(self) -> &'static str {
        match self {
            Self::Of(colouring) => colouring.key(),
            Self::Faults => "faults",
            Self::FaultsPerKm => "faults_per_km",
        }
    }

    pub fn offered(scene: &Scene) -> Vec<Self> {
        let colourings = Colouring::offered(&scene.drawing).into_iter();
        let mut offered: Vec<Self> = colourings.map(Self::Of).collect();
        if !scene.overlay.faults.is_empty() {
            offered.extend([Self::Faults, Self::FaultsPerKm]);
        }
        offered
    }
}

impl Default for Shading {
    fn default() -> Self {
        Self::Of(Colouring::default())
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
    shading: Shading,
    /// By section, for the colourings by faults, and the upper limit of each step of the ramp.
    rates: Vec<f64>,
    limits: Vec<f64>,
    /// The largest contribution of any section, and of all together.
    max_saidi_min: f64,
    total_saidi_min: f64,
    max_saving: f64,
}

impl<'a> Palette<'a> {
    pub fn new(drawing: &'a Drawing, overlay: &Overlay, shading: Shading) -> Self {
        let per_km = |(faults, section): (&f64, &DrawnSection)| match section.length_km {
            0.0 => 0.0,
            length_km => faults / length_km,
        };
        let rates = match shading {
            Shading::Of(_) => Vec::new(),
            Shading::Faults => overlay.faults.clone(),
            Shading::FaultsPerKm => {
                Vec::from_iter(overlay.faults.iter().zip(&drawing.sections).map(per_km))
            }
        };
        let minutes = || drawing.sections.iter().map(|section| section.saidi_min);
        let max_saving = drawing
            .sections
            .iter()
            .filter_map(|section| section.saving)
            .fold(0.0, f64::max);
        Self {
            drawing,
            shading,
            limits: limits_of(&rates),
            rates,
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
        let Shading::Of(colouring) = self.shading else {
            let rate = self.rates.get(section).filter(|&&rate| rate > 0.0);
            return rate.map_or(NO_SAVING, |&rate| {
                let is_above = |&&limit: &&f64| rate > limit * (1.0 + SAME_RATE);
                self.ramp()[self.limits.iter().take_while(is_above).count()]
            });
        };
        match colouring {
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
        let Shading::Of(colouring) = self.shading else {
            return self.faults_legend();
        };
        match colouring {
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

    /// One rate for all is neither the lowest nor the highest.
    fn ramp(&self) -> &[Stroke] {
        &RAMP[usize::from(self.limits.len() == 1)..]
    }

    fn faults_legend(&self) -> (Msg, Vec<(Stroke, Msg)>) {
        let (heading, nothing) = match self.shading {
            Shading::FaultsPerKm => (msg!("legend-faults-per-km"), msg!("legend-no-length")),
            _ => (msg!("legend-faults"), msg!("legend-no-faults")),
        };
        let mut steps = Vec::new();
        if self.rates.contains(&0.0) {
            steps.push((NO_SAVING, nothing));
        }
        for (&stroke, &limit) in self.ramp().iter().zip(&self.limits) {
            let value = Format::Rough.of(limit);
            steps.push(match self.limits.len() {
                1 => (stroke, msg!("legend-one-rate", value = value)),
                _ => (stroke, msg!("legend-up-to", value = value)),
            });
        }
        (heading, steps)
    }
}

/// Rates that differ by less than this share differ only by rounding.
const SAME_RATE: f64 = 1e-6;

/// Each step's limit is the same multiple of the one before, and at most twice it, so that a few
/// long sections do not leave all the others in the lowest step. Equal rates have one step.
fn limits_of(rates: &[f64]) -> Vec<f64> {
    let positive = || rates.iter().copied().filter(|&rate| rate > 0.0);
    let Some(most) = positive().reduce(f64::max) else {
        return Vec::new();
    };
    let spread = most / positive().fold(most, f64::min);
    if spread <= 1.0 + SAME_RATE {
        return vec![most];
    }
    let factor = spread.powf(0.2).min(2.0);
    (0..5).map(|step| most / factor.powi(4 - step)).collect()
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
