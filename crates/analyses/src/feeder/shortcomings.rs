//! What the ties' limits, failing ties and failing devices each cost, and which ties are the limit.

use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable};
use gridrel_core::text::{Format, Msg};
use gridrel_models::feeder::{Control, Details, Indices, TieLimit};
use gridrel_sorting::Sorting;

use super::Shown;
use super::spec::{CONTROL_KEYS, key_of};
use super::summary::minutes;

/// A share of SAIDI so small that it is only the order of summing.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
enum Shortcoming {
    Limits,
    FailingTies,
    FailingDevices,
    All,
}

impl Shortcoming {
    fn key(self) -> &'static str {
        match self {
            Self::Limits => "tie_limits",
            Self::FailingTies => "failing_ties",
            Self::FailingDevices => "failing_devices",
            Self::All => "all_together",
        }
    }

    fn removed_from(self, details: &Details) -> Details {
        match self {
            Self::Limits => details.with_unlimited_ties(),
            Self::FailingTies => details.with_working_ties(),
            Self::FailingDevices => details.with_working_devices(),
            Self::All => Details::default(),
        }
    }
}

/// A shortcoming, and the layout without it.
struct Cost {
    of: Shortcoming,
    without: Indices,
    added_min: f64,
}

impl Cost {
    fn new(shown: &Shown, of: Shortcoming) -> Self {
        let details = of.removed_from(shown.variant.network.details());
        let without = shown
            .variant
            .evaluate_with(details, &shown.practice)
            .indices;
        let added_min = shown.saidi_min() - without.saidi_min().unwrap_or(0.0);
        let is_real = added_min.abs() > ROUNDING * shown.saidi_min();
        Self {
            of,
            without,
            added_min: if is_real { added_min } else { 0.0 },
        }
    }

    fn sentence(&self, target_min: f64) -> Option<Msg> {
        let added = Format::Rough.of(self.added_min);
        let saidi = minutes(self.without.saidi_min()?, target_min);
        Some(match self.of {
            Shortcoming::Limits if self.added_min == 0.0 => msg!("limits-cost-nothing"),
            _ if self.added_min <= 0.0 => return None,
            Shortcoming::Limits => msg!("limits-cost", added = added, saidi = saidi),
            Shortcoming::FailingTies => msg!("failing-ties-cost", added = added),
            Shortcoming::FailingDevices => msg!("failing-devices-cost", added = added),
            Shortcoming::All => return None,
        })
    }
}

/// Adds the tables, and gives the sentences for the summary.
pub(super) fn add_to(report: &mut Report, shown: &Shown) -> Vec<Msg> {
    let network = &shown.variant.network;
    if network.is_plain() {
        return Vec::new();
    }
    let details = network.details();
    let is_present = |&tie: &usize| shown.layout.ties[tie].is_some();
    let ties: Vec<usize> = (0..network.ties().len()).filter(is_present).collect();
    let has_limits = ties.iter().any(|&it| details.tie(it).capacity_kw.is_some());
    let has_failing_ties = ties.iter().any(|&it| details.tie(it).success < 1.0);
    let mut costs = Vec::new();
    for (shortcoming, is_used) in [
        (Shortcoming::Limits, has_limits),
        (Shortcoming::FailingTies, has_failing_ties),
        (Shortcoming::FailingDevices, details.has_failing_devices()),
    ] {
        if is_used {
            costs.push(Cost::new(shown, shortcoming));
        }
    }
    if costs.len() > 1 {
        costs.push(Cost::new(shown, Shortcoming::All));
    }
    if has_failing_ties || details.has_failing_devices() {
        report.formulas.push(msg!("formula-failure-cases"));
    }

    let mut tables = Vec::new();
    if !costs.is_empty() {
        tables.push(costs_table(shown, &costs));
    }
    let mut sentences = Vec::new();
    if has_limits || has_failing_ties {
        let limits = shown.variant.effects.tie_limits(network, &shown.practice);
        tables.push(ties_table(shown, &ties, &limits, has_limits));
        sentences.extend(limiting_ties(shown, &limits));
    }
    for cost in &costs {
        let sentence = cost.sentence(shown.target_min);
        if cost.of == Shortcoming::Limits {
            let saidi_min = cost.without.saidi_min();
            let figure = Figure::new("saidi_unlimited_min", Format::Rough, saidi_min);
            report.figures.push(figure.minor());
            sentences.splice(..0, sentence);
        } else {
            sentences.extend(sentence);
        }
    }
    let is_manual = |&tie: &usize| shown.layout.ties[tie] == Some(Control::Manual);
    let mut repairs_h = network.sections().iter().map(|section| section.repair_h);
    if (has_limits || has_failing_ties)
        && ties.iter().any(is_manual)
        && repairs_h.all(|repair_h| repair_h <= shown.practice.transfer_h)
    {
        sentences.push(msg!("transfer-no-quicker"));
    }
    let after_layouts = 1;
    report.tables.splice(after_layouts..after_layouts, tables);
    sentences
}

/// Names the ties that leave customers waiting, the worst first.
fn limiting_ties(shown: &Shown, limits: &[TieLimit]) -> Option<Msg> {
    let hours = |tie: usize| limits[tie].customer_hours;
    let mut ties: Vec<usize> = (0..limits.len()).filter(|&it| hours(it) > 0.0).collect();
    ties.order_by(|&a, &b| hours(b).total_cmp(&hours(a)));
    let names = Msg::names(ties.iter().map(|&tie| &shown.feeder.ties[tie].id));
    (!ties.is_empty()).then(|| msg!("limiting-ties", count = ties.len(), names = names))
}

fn costs_table(shown: &Shown, costs: &[Cost]) -> ResultTable {
    ResultTable::of("shortcomings", costs)
        .word("shortcoming", |cost| cost.of.key())
        .number("saidi_added_min", Format::Fixed(1), |cost| cost.added_min)
        .number("saidi_without_min", Format::Fixed(1), |cost| {
            cost.without.saidi_min()
        })
        .number("ens_without_kwh", Format::WHOLE, |cost| {
            shown.if_loaded(cost.without.ens_kwh)
        })
        .done()
}

fn ties_table(shown: &Shown, ties: &[usize], limits: &[TieLimit], has_limits: bool) -> ResultTable {
    let details = shown.variant.network.details();
    let is_limit = |tie: usize| limits[tie].customer_hours > 0.0;
    ResultTable::of("ties", ties)
        .name("id", |&tie| shown.feeder.ties[tie].id.as_ref())
        .word("control", |&tie| {
            key_of(&CONTROL_KEYS, shown.layout.ties[tie])
        })
        .number("success", Format::Percent, |&tie| details.tie(tie).success)
        .when(has_limits, |table| {
            table
                .number("capacity_kw", Format::WHOLE, |&tie| {
                    details.tie(tie).capacity_kw
                })
                .flag("is_limit", |&tie| is_limit(tie))
                .number("wanted_kw", Format::WHOLE, |&tie| {
                    // Rounded up, so that the capacity as shown is enough.
                    is_limit(tie).then(|| limits[tie].wanted_kw.ceil())
                })
                .number("saidi_waiting_min", Format::Fixed(1), |&tie| {
                    shown.as_saidi_min(limits[tie].customer_hours)
                })
        })
        .done()
}
