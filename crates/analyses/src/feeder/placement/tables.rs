//! A plan's tables.

use gridrel_core::report::{Builder, ResultTable};
use gridrel_core::text::Format;

use super::appraisal::Appraisal;
use super::fallback;
use super::spec::{Aim, BUDGET_PER_YEAR, Goal};
use super::works::{self, Work};

pub(super) fn all(plan: &Appraisal) -> Vec<ResultTable> {
    let mut tables = vec![
        devices(plan),
        steps(plan),
        works(plan),
        feeders(plan),
        frontier(plan),
    ];
    if matches!(plan.request.goal, Goal::Count | Goal::Target) {
        tables.push(curve(plan));
    }
    tables
}

fn feeder_name<'a>(plan: &Appraisal<'a>, work: &Work) -> &'a str {
    work.feeder.map_or("", |name| plan.feeders[name].name)
}

fn with_year<'a, 'w>(plan: &Appraisal, table: Builder<'a, Work<'w>>) -> Builder<'a, Work<'w>> {
    table.when(plan.request.settings.is_given(&BUDGET_PER_YEAR), |table| {
        table.number("year", Format::Name, |work| work.year)
    })
}

fn devices(plan: &Appraisal) -> ResultTable {
    ResultTable::of("devices", &works::by_kind(&plan.works))
        .name("element", |work| work.element)
        .word("device", |work| work.kind.word())
        .name("from", |work| work.nodes[0])
        .name("feeder", |work| feeder_name(plan, work))
        .number("cost", plan.money_format(), |work| work.cost)
        .done()
}

fn steps(plan: &Appraisal) -> ResultTable {
    let format = plan.request.aim.format();
    // A small step must not seem to gain nothing.
    let gain_format = match format {
        Format::Fixed(decimals) if decimals > 0 => Format::Fixed(decimals + 1),
        _ => Format::Rough,
    };
    let table = ResultTable::of("steps", &plan.works);
    let table = table.number("step", Format::Name, |work| work.step as f64);
    with_year(plan, table)
        .name("element", |work| work.element)
        .word("device", |work| work.kind.word())
        .name("feeder", |work| feeder_name(plan, work))
        .number("cost", plan.money_format(), |work| work.cost)
        .number("gain", gain_format, |work| work.gain)
        .number("total_cost", plan.money_format(), |work| work.total_cost)
        .number("objective", format, |work| work.objective)
        .done()
}

/// By year, then by feeder, and within each in the order of building.
fn works(plan: &Appraisal) -> ResultTable {
    let mut works = plan.works.clone();
    works.sort_by(|a, b| a.year.total_cmp(&b.year).then(a.feeder.cmp(&b.feeder)));
    let table = ResultTable::of("works", &works).name("feeder", |work| feeder_name(plan, work));
    with_year(plan, table)
        .number("step", Format::Name, |work| work.step as f64)
        .word("device", |work| work.kind.word())
        .name("element", |work| work.element)
        .name("from", |work| work.nodes[0])
        .name("to", |work| work.nodes[1])
        .number("cost", plan.money_format(), |work| work.cost)
        .done()
}

fn feeders(plan: &Appraisal) -> ResultTable {
    let aim = plan.request.aim;
    ResultTable::of("feeders", &plan.feeders)
        .name("feeder", |row| row.name)
        .number("before", aim.format(), |row| row.before)
        .number("after", aim.format(), |row| row.after)
        .number("cost", plan.money_format(), |row| row.cost)
        .when(aim == Aim::SAIDI, |table| {
            table.flag("meets_target", |row| row.meets(plan.request.target_min()))
        })
        .done()
}

fn frontier(plan: &Appraisal) -> ResultTable {
    ResultTable::of("frontier", &plan.frontier())
        .number("cost", plan.money_format(), |&(cost, _)| cost)
        .number("objective", plan.request.aim.format(), |&(_, value)| value)
        .done()
}

fn curve(plan: &Appraisal) -> ResultTable {
    let prices = fallback::prices(plan.request);
    ResultTable::of("curve", &plan.found.curve)
        .number("reclosers", Format::WHOLE, |step| step.reclosers as f64)
        .number("objective", plan.request.aim.format(), |step| {
            step.objective
        })
        .flag("proven_optimal", |step| step.is_proven)
        .number("automatic_ties", Format::WHOLE, |step| step.ties as f64)
        .number("indicators", Format::WHOLE, |step| step.indicators as f64)
        .number("cost", plan.money_format(), |step| {
            prices.of_counts(step.reclosers, step.ties, step.indicators)
        })
        .done()
}
