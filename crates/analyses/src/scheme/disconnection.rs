//! The chance that a target stays connected when every switch is told to open.
//!
//! It is the dual of keeping supply: the same paths now do the harm, and a part "works" if it
//! stays closed. So the same decision diagram gives it exactly, from other chances.

use gridrel_core::diagnostic::Log;
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report};
use gridrel_core::text::Format;
use gridrel_models::scheme::{Chance, Group};

use super::arrangement::Arrangement;
use super::spec::*;
use super::{Solved, words};

/// Whether the study gives any chance of sticking.
pub fn is_asked(arrangement: &Arrangement, settings: &Settings) -> bool {
    let has_own = |part: usize| arrangement.number(part, &STUCK).is_some();
    settings.number(&STUCK) > 0.0 || arrangement.parts().any(has_own)
}

/// For each part, the chance that it stays closed. The units of a group stand side by side, so one
/// that sticks is enough.
pub fn closed_chances(
    arrangement: &Arrangement,
    settings: &Settings,
    log: &mut Log,
) -> Vec<Chance> {
    let mut chances = Vec::new();
    for (part, listed) in arrangement.listed.iter().enumerate() {
        let closed = if arrangement.flag(part, &NORMALLY_OPEN) {
            0.0
        } else if let Some(own) = arrangement.number(part, &STUCK) {
            own
        } else if arrangement.kind(part) == ElementKind::Breaker {
            if let Some(breaker) = listed
                && !settings.is_given(&STUCK)
            {
                let message = msg!("never-sticks", name = breaker.name);
                log.warn(breaker.place(&STUCK), message);
            }
            settings.number(&STUCK)
        } else {
            1.0
        };
        let any_unit = Group {
            needed: 1,
            ..arrangement.groups[part]
        };
        chances.push(any_unit.chance(Chance {
            works: closed,
            fails: 1.0 - closed,
        }));
    }
    chances
}

/// The target that is likeliest to stay connected, and its chances.
pub fn worst(connected: &[Chance]) -> Option<(usize, Chance)> {
    let targets = connected.iter().copied().enumerate();
    // Rounded to `f32`, so that the first of equal targets is named on every machine.
    targets.min_by(|a, b| (b.1.works as f32).total_cmp(&(a.1.works as f32)))
}

pub(super) fn add_to(report: &mut Report, solved: &Solved) {
    let Some((target, connected)) = worst(&solved.results.connected) else {
        return;
    };
    let target = solved.arrangement.target_name(target);
    report.summary.push(if connected.fails == 0.0 {
        msg!("scheme-cannot-disconnect", target = target)
    } else {
        let chance = words::chance(connected.works);
        msg!("scheme-stays-connected", target = target, chance = chance)
    });
    let figure = Figure::new("fail_to_disconnect", Format::Probability, connected.works);
    report.figures.push(figure.minor());
    report.formulas.push(msg!("formula-disconnect"));
}
