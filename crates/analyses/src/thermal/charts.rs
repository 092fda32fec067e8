//! How the life depends on the rating, and how it is spread.

use gridrel_core::chart::{Axis, Chart, Mark, Series, Tone};
use gridrel_core::msg;
use gridrel_core::report::ResultTable;
use gridrel_core::text::{Format, Msg};
use gridrel_models::thermal::{Ageing, rule_life_years};

use super::questions::fluctuating_life_years;

/// The same insulation, under a load with another margin and variation.
fn with_load(ageing: &Ageing, beta: f64, variation: f64) -> Ageing {
    Ageing {
        margin: 1.0 + beta * variation,
        variation,
        ..*ageing
    }
}

fn axis(key: &str) -> Axis {
    Axis::from_zero(Msg::field("thermal", key), Format::Plain)
}

pub(super) fn by_beta(ageing: &Ageing) -> ResultTable {
    let betas: Vec<f64> = (0..=8).map(|half| f64::from(half) / 2.0).collect();
    let at = |&beta: &f64| with_load(ageing, beta, ageing.variation);
    ResultTable::of("ratings", &betas)
        .number("beta", Format::Fixed(1), |&beta| beta)
        .number("rating_ratio", Format::Fixed(3), |beta| at(beta).margin)
        .number("mean_life_years", Format::Fixed(1), |beta| {
            at(beta).mean_life_years()
        })
        .number("fluctuating_life_years", Format::Fixed(1), |beta| {
            fluctuating_life_years(&at(beta))
        })
        .number("rule_life_years", Format::Fixed(1), |&beta| {
            rule_life_years(beta, ageing.variation)
        })
        .done()
}

pub(super) fn all(ageing: &Ageing, beta: f64, target_years: Option<f64>) -> Vec<Chart> {
    let mut charts = vec![life_by_beta(ageing, beta, target_years)];
    if ageing.variation > 0.0 {
        let [rise, density, hazard] = distributions(ageing);
        // The others are about a fleet, and so come last.
        charts.insert(0, rise);
        charts.extend([density, hazard]);
    }
    charts
}

fn life_axis() -> Axis {
    Axis::from_zero(msg!("axis-life"), Format::Rough)
}

fn target_marks(target_years: Option<f64>) -> Vec<Mark> {
    let mark = |value| Mark {
        label: Msg::field("thermal", "target_life_years"),
        value,
    };
    target_years.map(mark).into_iter().collect()
}

/// The life that is the answer, at ratings round the cable's own. `keys` label the rating and the life.
pub(super) fn life_by_rating(
    keys: [&str; 2],
    rating: f64,
    life_at: impl Fn(f64) -> f64,
    target_years: Option<f64>,
) -> Chart {
    let [x, y] = keys.map(|key| Msg::field("thermal", key));
    let ratings = (7..=20).map(|tenths| rating * f64::from(tenths) / 10.0);
    let series = vec![
        Series::line(
            y,
            Tone::Main,
            ratings.map(|rating| (rating, life_at(rating))),
        ),
        Series::points(
            msg!("legend-this-cable"),
            Tone::Alert,
            [(rating, life_at(rating))],
        ),
    ];
    let axes = [Axis::fitted(x, Format::Rough), life_axis()];
    Chart::lines(
        "rating",
        msg!("chart-life-by-rating"),
        axes,
        series,
        target_marks(target_years),
    )
}

pub(super) fn life_by_ratio(ageing: &Ageing, target_years: Option<f64>) -> Chart {
    let life_at = |margin| fluctuating_life_years(&Ageing { margin, ..*ageing });
    let keys = ["rating_ratio", "fluctuating_life_years"];
    life_by_rating(keys, ageing.margin, life_at, target_years)
}

fn life_by_beta(ageing: &Ageing, beta: f64, target_years: Option<f64>) -> Chart {
    let most_beta = if beta.is_finite() {
        beta.ceil().max(4.0)
    } else {
        4.0
    };
    let curves =
        [(0.1, Tone::Pale), (0.2, Tone::Quiet), (0.3, Tone::Main)].map(|(variation, tone)| {
            Series::of_function(
                msg!("legend-variation", value = variation),
                tone,
                most_beta,
                |beta| with_load(ageing, beta, variation).mean_life_years(),
            )
        });
    let own = Series::points(
        msg!("legend-this-cable"),
        Tone::Alert,
        [(beta, ageing.mean_life_years())],
    );

    Chart::lines(
        "life",
        msg!("chart-life-by-beta"),
        [axis("beta"), life_axis()],
        curves.into_iter().chain([own]).collect(),
        target_marks(target_years),
    )
}

/// A chart of one function, from 0 to `end`.
fn curve(
    key: &str,
    title: Msg,
    [x, y]: [Axis; 2],
    end: f64,
    function: impl Fn(f64) -> f64,
) -> Chart {
    let series = Series::of_function(y.title.clone(), Tone::Main, end, function);
    Chart::lines(key, title, [x, y], vec![series], Vec::new())
}

fn distributions(ageing: &Ageing) -> [Chart; 3] {
    let density = || Axis::from_zero(msg!("axis-density"), Format::Plain);
    let hottest = ageing.usual_rise_k() * (1.0 + 3.5 * ageing.variation).powi(2);
    let longest = ageing.life_quantile_years(0.995);
    [
        curve(
            "rise",
            msg!("chart-rise-density"),
            [axis("rise_k"), density()],
            hottest,
            |rise| ageing.rise_density(rise),
        ),
        curve(
            "density",
            msg!("chart-life-density"),
            [axis("age_years"), density()],
            longest,
            |age| ageing.survival_and_density(age).1,
        ),
        curve(
            "hazard",
            msg!("chart-thermal-hazard"),
            [axis("age_years"), axis("hazard_per_year")],
            ageing.life_quantile_years(0.95),
            |age| ageing.hazard_per_year(age).unwrap_or(f64::NAN),
        ),
    ]
}
