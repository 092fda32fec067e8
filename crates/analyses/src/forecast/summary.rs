//! The forecast's words and headline figures.

use gridrel_core::msg;
use gridrel_core::report::Figure;
use gridrel_core::text::{Arg, Format, Msg};

use super::history::in_territory;
use super::outlook::{Doubt, Outlook, Request, Total};
use super::spec::model_name;

/// The significance level for an interval that missed too many years in the back-test. It is low
/// because the first forecasts there come from fewer years than the real one.
const MISSED_LEVEL: f64 = 0.005;

pub fn sentences(outlook: &Outlook, request: Request) -> Vec<Msg> {
    let mut sentences = of_total(outlook, request);
    if (1..3).contains(&outlook.years()) {
        sentences.push(msg!("forecast-too-short", count = outlook.years()));
    }
    sentences.extend(of_actual_total(outlook));
    let hits = outlook.hits();
    if !hits.is_empty() {
        let inside = hits.iter().filter(|&&hit| hit).count();
        sentences.push(msg!(
            "forecast-actuals",
            inside = inside,
            count = hits.len()
        ));
    }
    sentences.extend(of_model(outlook, request));
    sentences
}

/// The confidence is claimed only when nothing speaks against it.
fn of_total(outlook: &Outlook, request: Request) -> Vec<Msg> {
    let place = in_territory(&outlook.territory.name);
    let Some(Total { mean, low, high }) = outlook.total else {
        return vec![msg!("forecast-no-total", place = place)];
    };
    let steps = if mean < 20.0 { 10.0 } else { 1.0 };
    let mean = Arg::Count((mean * steps).round() / steps);
    match objection(outlook, request.confidence) {
        None => vec![msg!(
            "forecast-total",
            place = place,
            year = request.year.to_string(),
            mean = mean,
            low = low as usize,
            high = high as usize,
            confidence = Format::Percent.of(request.confidence),
        )],
        Some(objection) => vec![
            msg!(
                "forecast-total-unsure",
                place = place,
                year = request.year.to_string(),
                law = model_name(outlook.model),
                mean = mean,
                low = low as usize,
                high = high as usize,
            ),
            objection,
        ],
    }
}

/// The gravest reason not to trust the year's interval.
fn objection(outlook: &Outlook, confidence: f64) -> Option<Msg> {
    if outlook.territory.has_silence {
        return Some(msg!("forecast-silence"));
    }
    if let Some(doubt) = outlook.doubt {
        return Some(match doubt {
            Doubt::Rises => msg!("forecast-rises"),
            Doubt::Falls => msg!("forecast-falls"),
            Doubt::Varies => msg!("forecast-varies"),
        });
    }
    let tested = outlook.comparison.of(outlook.model).years;
    if let Some(score) = tested.filter(|score| score.p_value(confidence) <= MISSED_LEVEL) {
        return Some(msg!(
            "forecast-missed",
            inside = score.inside,
            count = score.years
        ));
    }
    let confidence = Format::Percent.of(confidence);
    outlook
        .has_unsure_means()
        .then(|| msg!("forecast-nominal", confidence = confidence))
}

fn of_actual_total(outlook: &Outlook) -> Option<Msg> {
    let Total { low, high, .. } = outlook.total?;
    let faults = outlook.actual?.faults();
    let total = faults as usize;
    if outlook.actual_total().is_none() {
        return (faults > high).then(|| msg!("forecast-already-above", total = total));
    }
    Some(if faults > high {
        msg!("forecast-actual-above", total = total)
    } else if faults < low {
        msg!("forecast-actual-below", total = total)
    } else {
        msg!("forecast-actual-inside", total = total)
    })
}

fn of_model(outlook: &Outlook, request: Request) -> Option<Msg> {
    let best = outlook.comparison.best?;
    let law = model_name(best);
    let used = model_name(outlook.model);
    let scores = |model| outlook.comparison.of(model).log_scores();
    // Two laws tie when one has fallen back to the other.
    Some(if scores(best) == scores(outlook.model) {
        msg!("forecast-best-used", law = used)
    } else if request.law.is_some() {
        msg!("forecast-best-other", law = law, used = used)
    } else {
        msg!("forecast-best-unsafe", law = law, used = used)
    })
}

pub fn figures(outlook: &Outlook, year: u16) -> Vec<Figure> {
    let mean = outlook.total.map(|total| total.mean);
    let low = outlook.total.map(|total| f64::from(total.low));
    let high = outlook.total.map(|total| f64::from(total.high));
    let mut figures = vec![
        Figure::new("expected_total", Format::Fixed(1), mean),
        Figure::new("total_low", Format::WHOLE, low),
        Figure::new("total_high", Format::WHOLE, high),
    ];
    if let Some(actual) = outlook.actual_total() {
        figures.push(Figure::new(
            "actual_total",
            Format::WHOLE,
            f64::from(actual),
        ));
    }
    let hits = outlook.hits();
    if !hits.is_empty() {
        let inside = hits.iter().filter(|&&hit| hit).count() as f64;
        figures.push(Figure::new("months_inside", Format::WHOLE, inside).minor());
    }
    figures.push(Figure::new("forecast_year", Format::Name, f64::from(year)).minor());
    figures.push(Figure::new("years", Format::WHOLE, outlook.years() as f64).minor());
    figures
}
