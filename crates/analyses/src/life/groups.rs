//! The `group` column: groups of units compared in one fit.

use gridrel_core::chart::{Axis, Bar, Chart, Plot, Ranking, Shape, Tone};
use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Names, Sheet};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::spec::Field;
use gridrel_core::text::{Format, Msg};
use gridrel_models::life::{Comparison, Difference, GroupFit, Lifetime, Weibull, compare, misfit};
use gridrel_sorting::Sorting;

use super::curve::{self, Curve, Units};
use super::replacement::{Advice, Prices};
use super::report::handover_to_risk;

/// It has few aliases: a table often has both a type and a make, and only the user can choose.
pub const GROUP: Field = Field::name("group").rare().aliases("cohort|група|группа");

const MAX_GROUPS: usize = 200;
const MAX_DRAWN: usize = 20;
/// More groups than this are left to the tables.
const MAX_DESCRIBED: usize = 4;

pub struct Groups<'a> {
    names: Names<'a>,
    units: Vec<Vec<(Lifetime, usize)>>,
    comparison: Comparison,
}

/// One group under one of the two models.
struct Row<'a> {
    name: &'a str,
    units: &'a Units,
    /// `None` without a failure.
    curve: Option<Curve<'a>>,
    scale_bounds: [f64; 2],
    advice: Option<Advice>,
}

impl<'a> Groups<'a> {
    /// `group_of` has an entry for each of the `units`. `None` if there is nothing to compare.
    pub fn fit(
        units: &Units,
        group_of: &[Option<&'a str>],
        sheet: &Sheet,
        confidence: f64,
        log: &mut Log,
    ) -> Option<Self> {
        let mut names = Names::default();
        let mut by_group = Vec::new();
        for (&unit, &name) in units.iter().zip(group_of) {
            if let Some(name) = name {
                let group = names.add(name).0;
                by_group.resize(names.len(), Vec::new());
                by_group[group].push(unit);
            }
        }
        if names.is_empty() {
            return None;
        }
        let here = sheet.place(&GROUP);
        if !(2..=MAX_GROUPS).contains(&names.len()) {
            let message = msg!("life-group-count", count = names.len(), most = MAX_GROUPS);
            log.warn(here, message);
            return None;
        }
        let empty = group_of.iter().filter(|name| name.is_none()).count();
        if empty > 0 {
            log.warn(here.clone(), msg!("life-rows-without-group", count = empty));
        }
        names.warn_of_look_alikes(|_| here.clone(), log);
        let Ok(comparison) = compare(&by_group, confidence) else {
            log.warn(here, msg!("life-groups-unfitted"));
            return None;
        };
        if comparison.p_same_shape.is_none() {
            log.note(here, msg!("life-shape-unchecked"));
        }
        Some(Self {
            names,
            units: by_group,
            comparison,
        })
    }

    pub fn differ(&self) -> bool {
        self.comparison.difference() != Difference::NotShown
    }

    /// Groups that differ get their own sentences, advice and handovers, in place of the fleet's.
    pub fn add_to(&self, report: &mut Report, prices: Option<&Prices>) {
        let mut shared = self.shared_rows();
        let mut alone = self.rows_alone();
        report.summary.push(self.verdict());
        let chosen = if self.comparison.difference() == Difference::Shapes {
            &mut alone
        } else {
            &mut shared
        };
        if self.differ() {
            for figure in &mut report.figures {
                // Only the counts mean anything for a mix of groups.
                figure.headline = figure.key == "units" || figure.key == "failures";
            }
            report.handovers.clear();
            describe(report, chosen, prices);
        }
        // Groups that are alike are not worth a place before the fleet's own charts.
        let place = if self.differ() {
            0
        } else {
            report.charts.len()
        };
        report.charts.splice(place..place, chart(chosen));
        let mut tables = vec![table("groups", &shared)];
        if !alone.is_empty() {
            tables.push(table("groups_alone", &alone));
        }
        report.tables.splice(..0, tables);
        report.figures.extend(self.figures());
        report.formulas.push(msg!("formula-life-groups"));
    }

    fn each(&self) -> impl Iterator<Item = (&str, &Units, &GroupFit)> {
        let groups = self.names.iter().zip(&self.units);
        let fitted = groups.zip(&self.comparison.groups);
        fitted.map(|((name, units), fit)| (name, &units[..], fit))
    }

    fn shared_rows(&self) -> Vec<Row<'_>> {
        let mut rows = Vec::new();
        for (name, units, fit) in self.each() {
            let curve = fit.law.map(|law| Curve {
                units,
                law,
                shape_bounds: self.comparison.shape_bounds,
                ageing: self.comparison.ageing,
            });
            rows.push(Row {
                name,
                units,
                curve,
                scale_bounds: fit.scale_bounds,
                advice: None,
            });
        }
        rows
    }

    fn rows_alone(&self) -> Vec<Row<'_>> {
        let mut rows = Vec::new();
        for (name, units, fit) in self.each() {
            rows.extend(fit.alone.map(|alone| Row {
                name,
                units,
                curve: Some(Curve::of(&alone, units)),
                scale_bounds: alone.scale_bounds,
                advice: None,
            }));
        }
        rows
    }

    fn verdict(&self) -> Msg {
        if !self.differ() {
            return msg!("life-groups-alike");
        }
        let is_all_failed = |units: &Vec<_>| curve::failures(units) == curve::count(units);
        if self.units.iter().all(is_all_failed) {
            return msg!("life-groups-only-failed");
        }
        if self.comparison.difference() == Difference::Shapes {
            return msg!("life-shapes-differ");
        }
        // The groups that are furthest from their expected failures, in standard errors.
        let excess = |fit: &GroupFit| (fit.failures as f64 - fit.expected) / fit.expected.sqrt();
        let mut groups: Vec<_> = self.each().filter(|it| it.2.expected > 0.0).collect();
        groups.order_by(|a, b| excess(a.2).total_cmp(&excess(b.2)));
        let (best, _, sound) = groups[0];
        let (worst, _, failing) = groups[groups.len() - 1];
        match (failing.law, sound.law) {
            (Some(short), Some(long)) => msg!(
                "life-groups-differ",
                worst = worst,
                share = Format::WHOLE.of(100.0 * short.scale / long.scale),
                best = best
            ),
            _ => msg!(
                "life-group-unfailed",
                best = best,
                expected = Format::Rough.of(sound.expected)
            ),
        }
    }

    fn figures(&self) -> Vec<Figure> {
        let fit = &self.comparison;
        vec![
            Figure::new("shared_shape", Format::Rough, fit.shape).minor(),
            Figure::new("p_same_scale", Format::Probability, fit.p_same_scale).minor(),
            Figure::new("p_same_shape", Format::Probability, fit.p_same_shape).minor(),
            Figure::new("likelihood_ratio", Format::Fixed(2), fit.likelihood_ratio).minor(),
        ]
    }
}

/// Gives each group its advice, unless the curves miss the records.
fn describe(report: &mut Report, rows: &mut [Row], prices: Option<&Prices>) {
    let fitted: Vec<(&Units, Weibull)> = rows
        .iter()
        .filter_map(|row| Some((row.units, row.curve?.law)))
        .collect();
    let misfit = misfit(&fitted);
    report.summary.extend(misfit.map(curve::misfit_sentence));
    let is_described = fitted.len() <= MAX_DESCRIBED;
    for row in rows {
        let Some(curve) = row.curve else { continue };
        if report.handovers.len() < MAX_DRAWN {
            let label = msg!("use-group-curve-in-risk", name = row.name);
            report.handovers.push(handover_to_risk(label, curve.law));
        }
        if misfit.is_some() {
            continue;
        }
        row.advice = prices.map(|prices| Advice::new(&curve, prices));
        if is_described {
            let advice = row.advice.iter().flat_map(Advice::sentences);
            for sentence in curve.sentences().into_iter().chain(advice) {
                let of_group = msg!("life-of-group", name = row.name, sentence = sentence);
                report.summary.push(of_group);
            }
        }
    }
    report.summary.push(msg!("life-figures-mix-groups"));
}

fn table(key: &str, rows: &[Row]) -> ResultTable {
    let law = |row: &Row| Some(row.curve?.law);
    let shape_bound = |row: &Row, side: usize| Some(row.curve?.shape_bounds[side]);
    let rough = Format::Rough;
    ResultTable::of(key, rows)
        .name("group", |row| row.name)
        .number("units", Format::WHOLE, |row| curve::count(row.units) as f64)
        .number("failures", Format::WHOLE, |row| {
            curve::failures(row.units) as f64
        })
        .number("scale_years", rough, |row| law(row).map(|it| it.scale))
        .number("scale_low_years", rough, |row| row.scale_bounds[0])
        .number("scale_high_years", rough, |row| row.scale_bounds[1])
        .number("shape", rough, |row| law(row).map(|it| it.shape))
        .number("shape_low", rough, |row| shape_bound(row, 0))
        .number("shape_high", rough, |row| shape_bound(row, 1))
        .number("mean_life_years", rough, |row| law(row).map(Weibull::mean))
        .number("b10_years", rough, |row| {
            law(row).map(|it| it.quantile(0.1))
        })
        .when(rows.iter().any(|row| row.advice.is_some()), |table| {
            table
                .number("replacement_age_years", rough, |row| {
                    row.advice.as_ref()?.age
                })
                .flag("advice_in_doubt", |row| {
                    Some(row.advice.as_ref()?.caveat.is_some())
                })
        })
        .done()
}

fn chart(rows: &[Row]) -> Option<Chart> {
    let mut drawn: Vec<(&Row, f64)> = rows
        .iter()
        .filter(|row| row.scale_bounds[1].is_finite())
        .filter_map(|row| Some((row, row.curve?.law.scale)))
        .collect();
    if drawn.len() < 2 {
        return None;
    }
    drawn.order_by(|a, b| a.1.total_cmp(&b.1));
    let axis = Axis::from_zero(Msg::field("life", "scale_years"), Format::Fixed(1));
    let mut ranking = Ranking::plain(axis, Vec::new());
    for &(row, scale) in drawn.iter().take(MAX_DRAWN) {
        ranking.bars.push(Bar {
            label: Msg::verbatim(row.name),
            value: scale,
            tone: Tone::Main,
        });
        ranking.shapes.push(Shape::Interval(row.scale_bounds));
    }
    let title = msg!("chart-life-groups");
    Some(Chart::new("groups", title, Plot::Ranking(ranking)))
}
