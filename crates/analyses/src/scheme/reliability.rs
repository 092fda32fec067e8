//! The report on a scheme without repair: its chances, its mean life, and its most important parts.

use gridrel_core::chart::{Axis, Chart, Series, Tone};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::scheme::Chance;
use gridrel_sorting::Sorting;

use super::blame::Blame;
use super::failure::Failure;
use super::sets::{MinimalSets, SetKind, highlight};
use super::{Solved, picture, words};

/// A curve or a mean life takes a few hundred passes over the diagram.
const MAX_STATES_IN_TIME: usize = 16_000_000;

pub(super) struct Importance {
    pub part: usize,
    pub birnbaum: f64,
    /// The chance that this part caused the scheme's failure. `None` if the scheme never fails.
    pub criticality: Option<f64>,
    /// The risk achievement worth: how many times likelier the scheme fails while this part is out.
    /// `None` if the scheme never fails.
    worth: Option<f64>,
}

fn importance(solved: &Solved, chances: &[Chance]) -> Vec<Importance> {
    let birnbaum = solved.diagram.birnbaum(chances);
    let fails = Some(solved.chance().fails).filter(|&fails| fails > 0.0);
    let of_part = |part: usize| Importance {
        part,
        birnbaum: birnbaum[part],
        criticality: fails.map(|fails| (birnbaum[part] * chances[part].fails / fails).min(1.0)),
        worth: fails.map(|fails| 1.0 + birnbaum[part] * chances[part].works / fails),
    };
    let mut all: Vec<Importance> = solved.arrangement.parts().map(of_part).collect();
    // Rounded to `f32`, so that equal parts stay in the table's order on every machine.
    let rank = |row: &Importance| row.criticality.unwrap_or(row.birnbaum) as f32;
    all.order_by(|a, b| rank(b).total_cmp(&rank(a)));
    all
}

pub(super) fn report(solved: &Solved, settings: &Settings, log: &mut Log) -> Option<Report> {
    let arrangement = &solved.arrangement;
    let chance = solved.chance();
    let chances = arrangement.chances(solved.mission_years);
    let importance = importance(solved, &chances);
    let cuts = MinimalSets::find(SetKind::Cut, solved);
    let paths = MinimalSets::find(SetKind::Path, solved);
    let (view, highlighted) = highlight(solved, [&cuts, &paths], settings, log)?;
    // A highlighted cut or path is that of the worst target without repair.
    let blame = Blame::with_repair(solved)
        .filter(|blame| highlighted.is_empty() || blame.target == solved.worst)
        .unwrap_or_else(|| Blame::without_repair(solved, &importance));
    let has_rates = arrangement
        .failures
        .iter()
        .any(|failure| matches!(failure, Failure::Rate { .. }));

    let mut report = Report {
        summary: sentences(solved, &blame, has_rates, log),
        figures: vec![
            Figure::new("reliability", Format::Probability, chance.works),
            Figure::new("unreliability", Format::Probability, chance.fails),
        ],
        charts: picture::chart(solved, &blame, highlighted, log)
            .into_iter()
            .collect(),
        tables: vec![
            importance_table(solved, &importance, &chances),
            cuts.table(solved, &chances, log),
            paths.table(solved, &chances, log),
        ],
        formulas: vec![
            msg!("formula-scheme"),
            msg!("formula-importance"),
            msg!("formula-mttf"),
        ],
        assumptions: vec![
            msg!("assume-independent-parts"),
            msg!("assume-no-repair"),
            msg!("assume-any-path"),
        ],
        ..Report::default()
    };
    if !report.charts.is_empty() {
        report.views.push(view);
    }
    if has_rates {
        add_time(&mut report, solved, log);
    }
    Some(report)
}

fn sentences(solved: &Solved, blame: &Blame, has_rates: bool, log: &mut Log) -> Vec<Msg> {
    if solved.chance().fails == 0.0 {
        log.note(Place::NOWHERE, msg!("scheme-never-fails"));
    }
    // With repair times the outages are the answer, and the chances without repair only figures.
    if solved.results.outages.is_some() {
        return Vec::new();
    }
    let arrangement = &solved.arrangement;
    let name = arrangement.target_name(solved.worst);
    let fails = words::chance(solved.chance().fails);
    let first = if has_rates {
        msg!(
            "scheme-over-years",
            target = name,
            years = human::years(solved.mission_years),
            fails = fails
        )
    } else {
        msg!("scheme-chance", target = name, fails = fails)
    };
    let mut sentences = vec![first];
    sentences.extend(blame.sentence(solved));
    sentences.extend(worst_of(solved));
    sentences
}

/// With several targets, the sentences are about the worst.
pub(super) fn worst_of(solved: &Solved) -> Option<Msg> {
    (solved.arrangement.targets.len() > 1).then(|| msg!("scheme-worst-of"))
}

fn importance_table(solved: &Solved, importance: &[Importance], chances: &[Chance]) -> ResultTable {
    ResultTable::of("importance", importance)
        .name("id", |row| solved.arrangement.name(row.part))
        .number("criticality", Format::Probability, |row| row.criticality)
        .number("birnbaum", Format::Probability, |row| row.birnbaum)
        .number("achievement_worth", Format::Rough, |row| row.worth)
        .number("unreliability", Format::Probability, |row| {
            chances[row.part].fails
        })
        .done()
}

/// The mean time to failure in years, or the reason why there is none.
fn mttf_years(solved: &Solved) -> Result<f64, Msg> {
    let arrangement = &solved.arrangement;
    let rate = |part: usize| match arrangement.failures[part] {
        Failure::Rate { per_year, .. } => {
            Some(per_year * f64::from(arrangement.groups[part].units))
        }
        Failure::Fixed(chance) => (chance.fails == 0.0 || chance.works == 0.0).then_some(0.0),
    };
    let at = |years: f64| arrangement.chances(years);
    let Some(total_rate) = arrangement.parts().map(rate).sum::<Option<f64>>() else {
        return Err(msg!("mttf-needs-rates"));
    };
    let in_the_end = at(1e200);
    let always_supplied = arrangement
        .scheme
        .supplied(|part| in_the_end[part].works > 0.0);
    if always_supplied[solved.target()] {
        Err(msg!("may-never-fail"))
    } else if solved.diagram.states() > MAX_STATES_IN_TIME {
        Err(msg!("mttf-too-wide"))
    } else if total_rate > 0.0 {
        Ok(solved.diagram.mean_life(total_rate, at))
    } else {
        Ok(0.0)
    }
}

/// The mean life and R(t), which need every part that can fail to have a rate.
fn add_time(report: &mut Report, solved: &Solved, log: &mut Log) {
    let mttf = match mttf_years(solved) {
        Ok(years) => Some(years),
        Err(reason) => {
            log.note(Place::NOWHERE, reason);
            None
        }
    };
    report
        .figures
        .push(Figure::new("mttf_years", Format::Rough, mttf));
    if let Some(mttf) = mttf
        && mttf > 0.0
    {
        report.charts.push(reliability_chart(solved, mttf));
    }
}

fn reliability_chart(solved: &Solved, mttf: f64) -> Chart {
    let arrangement = &solved.arrangement;
    let at = |years: f64| arrangement.chances(years);
    let times = (0..=30).map(|step| 3.0 * mttf * f64::from(step) / 30.0);
    let series = Series::line(
        Msg::field("scheme", "reliability"),
        Tone::Main,
        times.map(|years| (years, solved.diagram.chance(&at(years)).works)),
    );
    let axes = [
        Axis::from_zero(msg!("axis-years"), Format::Plain),
        Axis::from_zero(Msg::field("scheme", "reliability"), Format::Probability),
    ];
    let title = msg!("chart-reliability");
    Chart::lines("reliability", title, axes, vec![series], Vec::new())
}
