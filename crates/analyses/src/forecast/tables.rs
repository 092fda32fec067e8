//! The forecast's tables.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::report::ResultTable;
use gridrel_core::text::Format::{self, Fixed};
use gridrel_models::forecast::{Candidate, Fitted, Model};

use super::outlook::{Fit, Month, Outlook, Request};
use super::spec::{ALL, model_key};

/// For one month of one territory.
const MAX_PROBABILITIES: u32 = 200;

/// A territory's outlook, and a month counted from 0.
type Row<'a> = (&'a Outlook<'a>, usize);

pub fn all(outlooks: &[Outlook], request: Request, log: &mut Log) -> Vec<ResultTable> {
    if !request.is_monthly {
        return vec![totals(outlooks), models(outlooks, request)];
    }
    vec![
        totals(outlooks),
        months(outlooks, request.confidence),
        models(outlooks, request),
        probabilities(outlooks, log),
    ]
}

fn months(outlooks: &[Outlook], confidence: f64) -> ResultTable {
    let rows: Vec<Row> = outlooks
        .iter()
        .flat_map(|outlook| (0..12).map(move |month| (outlook, month)))
        .collect();
    let of = |value: fn(&Month) -> f64| {
        move |&(outlook, month): &Row| outlook.months[month].as_ref().map(value)
    };
    let of_fit = |value: fn(Fit) -> f64| {
        move |&(outlook, month): &Row| outlook.months[month].as_ref()?.fit.map(value)
    };
    let geometric = |&(outlook, month): &Row| match outlook.months[month].as_ref()?.fitted {
        Fitted::Geometric(law) => Some(law),
        _ => None,
    };
    ResultTable::of("months", &rows)
        .name_or(ALL, "territory", |(outlook, _)| &outlook.territory.name)
        .number("month", Format::Name, |(_, month)| (month + 1) as f64)
        .number("years", Format::WHOLE, |row| {
            of(|month| month.counts.len() as f64)(row).unwrap_or(0.0)
        })
        .number("mean", Fixed(2), of(|month| month.fitted.mean()))
        .number("low", Format::WHOLE, of(|_| 0.0))
        .number("high", Format::WHOLE, of(|month| month.high.into()))
        .number("actual", Format::WHOLE, |&(outlook, month)| {
            outlook.actual_in(month).map(f64::from)
        })
        .number(
            "coverage",
            Format::Percent,
            of(|month| month.fitted.cumulative(month.high)),
        )
        .number("p", Fixed(3), |row| geometric(row).map(|law| law.p()))
        .number("k_max", Fixed(2), |row| {
            geometric(row).and_then(|law| law.k_max(confidence))
        })
        .number("chi2", Fixed(2), of_fit(|fit| fit.chi_squared))
        .number("p_value", Fixed(3), of_fit(|fit| fit.p_values.chi_squared))
        .number("p_narrow", Fixed(3), of_fit(|fit| fit.p_values.narrowness))
        .word("model", |&(outlook, month)| {
            // A month of another law may have fallen back to Poisson's.
            let month = outlook.months[month].as_ref().filter(|it| it.fit.is_some());
            model_key(month.map_or(outlook.model, |it| Model::Fixed(it.fitted.law())))
        })
        .done()
}

fn totals(outlooks: &[Outlook]) -> ResultTable {
    let actual = |outlook: &Outlook| outlook.actual_total().map(f64::from);
    let is_inside = |outlook: &Outlook| {
        let total = outlook.total?;
        Some((total.low..=total.high).contains(&outlook.actual_total()?))
    };
    ResultTable::of("totals", outlooks)
        .name_or(ALL, "territory", |outlook| &outlook.territory.name)
        .word("model", |outlook| model_key(outlook.model))
        .number("expected_total", Fixed(1), |outlook| {
            Some(outlook.total?.mean)
        })
        .number("total_low", Format::WHOLE, |outlook| {
            Some(f64::from(outlook.total?.low))
        })
        .number("total_high", Format::WHOLE, |outlook| {
            Some(f64::from(outlook.total?.high))
        })
        .when(
            outlooks.iter().any(|outlook| actual(outlook).is_some()),
            |table| {
                table
                    .number("actual", Format::WHOLE, actual)
                    .flag("inside", is_inside)
            },
        )
        .done()
}

fn models(outlooks: &[Outlook], request: Request) -> ResultTable {
    let mut rows: Vec<(&Outlook, &Candidate)> = Vec::new();
    for outlook in outlooks {
        let candidates = outlook.comparison.candidates.iter();
        let fitted = candidates.filter(|it| request.is_monthly || it.model == Model::Adaptive);
        rows.extend(fitted.map(|candidate| (outlook, candidate)));
    }
    ResultTable::of("models", &rows)
        .name_or(ALL, "territory", |(outlook, _)| &outlook.territory.name)
        .word("model", |(_, it)| model_key(it.model))
        .when(request.is_monthly, |table| {
            table
                .number("months_tested", Format::WHOLE, |(_, it)| {
                    it.months.map_or(0.0, |score| score.months as f64)
                })
                .number("coverage", Format::Percent, |(_, it)| {
                    Some(it.months?.coverage)
                })
                .number("width", Fixed(2), |(_, it)| Some(it.months?.width))
                .number("log_score", Fixed(3), |(_, it)| it.months?.log_score)
        })
        .number("years_tested", Format::WHOLE, |(_, it)| {
            it.years.map_or(0.0, |score| score.years as f64)
        })
        .number("year_coverage", Format::Percent, |(_, it)| {
            it.years
                .map(|score| score.inside as f64 / score.years as f64)
        })
        .number("year_log_score", Fixed(3), |(_, it)| it.years?.log_score)
        .when(request.is_monthly, |table| {
            table.flag("best", |(outlook, it)| {
                outlook.comparison.best == Some(it.model)
            })
        })
        .done()
}

fn probabilities(outlooks: &[Outlook], log: &mut Log) -> ResultTable {
    let mut rows = Vec::new();
    let mut cut = false;
    for outlook in outlooks {
        for (number, month) in outlook.forecast_months() {
            let last = month.high.max(outlook.largest);
            let first = if last < MAX_PROBABILITIES {
                0
            } else {
                (month.fitted.mean() as u32).saturating_sub(MAX_PROBABILITIES / 2)
            };
            cut |= last >= MAX_PROBABILITIES;
            let counts = (first..=last).take(MAX_PROBABILITIES as usize);
            rows.extend(
                counts.map(|count| (outlook, number, count, month.fitted.probability(count))),
            );
        }
    }
    if cut {
        log.note(
            Place::NOWHERE,
            msg!("probabilities-cut", count = MAX_PROBABILITIES as usize),
        );
    }
    ResultTable::of("probabilities", &rows)
        .name_or(ALL, "territory", |(outlook, ..)| &outlook.territory.name)
        .number("month", Format::Name, |&(_, month, ..)| month as f64)
        .number("k", Format::WHOLE, |&(.., count, _)| f64::from(count))
        .number("probability", Format::Probability, |&(.., probability)| {
            probability
        })
        .done()
}
