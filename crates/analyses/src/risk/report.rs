//! The breakers, ranked for replacement.

use gridrel_core::chart::{Axis, Bar, Chart, Mark, Plot, Ranking, Series, Shape, Tone};
use gridrel_core::msg;
use gridrel_core::report::{Figure, Report, ResultTable, View};
use gridrel_core::text::{Format, Msg};
use gridrel_models::risk::{Consequences, Line, Risk};

use super::Assessed;
use super::spec::SHOWN_BREAKER;
use crate::money::Money;

const MAX_BARS: usize = 20;
const MAX_OFFERED: usize = 200;
/// A usual rated life. A replacement that takes longer to pay for itself is not advised.
const MAX_PAYBACK_YEARS: f64 = 25.0;

/// One kind of damage, and how to get its share of a risk.
struct Damage {
    key: &'static str,
    tone: Tone,
    amount: fn(Risk) -> f64,
}

const DAMAGES: [Damage; 3] = [
    Damage {
        key: "material",
        tone: Tone::Main,
        amount: |risk| risk.material,
    },
    Damage {
        key: "social",
        tone: Tone::Alert,
        amount: |risk| risk.social,
    },
    Damage {
        key: "environmental",
        tone: Tone::Quiet,
        amount: |risk| risk.environmental,
    },
];

/// `breakers` are in their order of rank.
pub(super) fn build(
    breakers: &[Assessed],
    shown: Option<&str>,
    consequences: &Consequences,
    money: &Money,
) -> Report {
    let whole = breakers
        .iter()
        .fold(Risk::default(), |sum, breaker| sum + breaker.risk);
    let mut figures = vec![Figure::new("total", Format::Rough, whole.total())];
    for damage in DAMAGES {
        let amount = (damage.amount)(whole);
        let figure = Figure::new(damage.key, Format::Rough, amount);
        figures.push(if amount > 0.0 { figure } else { figure.minor() });
    }
    let mut report = Report {
        summary: sentences(breakers, whole, money),
        figures,
        charts: vec![match breakers {
            [only] => kinds_chart(only.risk, money),
            _ => risk_chart(breakers, money),
        }],
        tables: vec![table(breakers)],
        formulas: vec![
            msg!("formula-risk-aged"),
            msg!("formula-risk-current"),
            msg!("formula-risk-overrated"),
        ],
        assumptions: vec![
            money.assumption(),
            msg!("assume-bolted"),
            msg!("assume-only-excess-risk"),
            msg!(
                "assume-presence",
                share = Format::Percent.of(consequences.presence)
            ),
        ],
        ..Report::default()
    };
    add_currents(&mut report, breakers, shown, consequences);
    report
}

fn sentences(breakers: &[Assessed], whole: Risk, money: &Money) -> Vec<Msg> {
    let mut sentences = Vec::new();
    if whole.total() > 0.0 {
        sentences = advice(breakers, money);
    }
    let is_sound = |it: &Assessed| it.failures_per_year.is_none() && it.chances.exceed == 0.0;
    let (known, unknown): (Vec<_>, Vec<_>) = breakers.iter().partition(|it| it.has_data);
    if !breakers.iter().all(is_sound) {
        // The advice on a single row has already given its risk.
        if breakers.len() > 1 || sentences.is_empty() {
            sentences.push(msg!("risk-whole", risk = money.sum(whole.total())));
        }
    } else if !known.is_empty() {
        sentences.push(msg!("risk-none"));
    }
    if !unknown.is_empty() {
        let names = Msg::names(unknown.iter().map(|breaker| breaker.id));
        sentences.push(msg!("risk-partial", names = names));
    }
    if breakers.iter().any(|breaker| breaker.chances.exceed > 0.0) {
        sentences.push(msg!("risk-upper-bound"));
    }
    sentences
}

/// What to do about the breaker that ranks first.
fn advice(breakers: &[Assessed], money: &Money) -> Vec<Msg> {
    let first = &breakers[0];
    let risk = money.sum(first.risk.total());
    let share = Format::Percent.of(first.price_ratio());
    let mut sentences = vec![if first.price_ratio() * MAX_PAYBACK_YEARS >= 1.0 {
        msg!("risk-first", name = first.id, risk = risk, share = share)
    } else {
        msg!(
            "risk-first-slow",
            name = first.id,
            risk = risk,
            share = share,
            years = MAX_PAYBACK_YEARS
        )
    }];
    if let Some((line, _)) = first.line
        && first.overcurrent_risk > 0.0
    {
        sentences.push(msg!(
            "risk-needs-rating",
            current = Format::Exact.of(line.start_ka),
            risk = money.sum(first.overcurrent_risk)
        ));
    }
    let is_equal = |other: &&Assessed| other.price_ratio() >= first.price_ratio() * (1.0 - 1e-9);
    let equals: Vec<&Assessed> = breakers[1..].iter().take_while(is_equal).collect();
    if !equals.is_empty() {
        let names = Msg::names(equals.iter().map(|breaker| breaker.id));
        sentences.push(msg!("risk-tied", names = names));
    }
    sentences
}

fn table(breakers: &[Assessed]) -> ResultTable {
    let mut table = ResultTable::of("breakers", breakers)
        .name("id", |row| row.id)
        .number("price_ratio", Format::Fixed(3), Assessed::price_ratio)
        .number("total", Format::Fixed(1), |row| row.risk.total());
    for Damage { key, amount, .. } in DAMAGES {
        table = table.number(key, Format::Fixed(1), |row| amount(row.risk));
    }
    table
        .number("aged_failures_per_year", Format::Fixed(4), |row| {
            row.failures_per_year.unwrap_or(0.0)
        })
        .number("p_exceed", Format::Fixed(3), |row| row.chances.exceed)
        .number("p_destroy", Format::Fixed(3), |row| row.chances.destroy)
        .number("p_spread", Format::Fixed(3), |row| row.chances.spread)
        .done()
}

fn risk_axis(money: &Money) -> Axis {
    Axis::from_zero(money.axis(msg!("axis-yearly-risk")), Format::Rough)
}

/// For a single row, whose one bar would compare nothing.
fn kinds_chart(risk: Risk, money: &Money) -> Chart {
    let bars = DAMAGES.map(|damage| Bar {
        label: Msg::field("risk", damage.key),
        value: (damage.amount)(risk),
        tone: damage.tone,
    });
    let ranking = Ranking::plain(risk_axis(money), bars.into());
    Chart::new("breakers", msg!("chart-risk-kinds"), Plot::Ranking(ranking))
}

fn risk_chart(breakers: &[Assessed], money: &Money) -> Chart {
    let mut ranking = Ranking::plain(risk_axis(money), Vec::new());
    for Damage { key, tone, .. } in DAMAGES {
        ranking.legend.push((tone, Msg::field("risk", key)));
    }
    for breaker in breakers.iter().take(MAX_BARS) {
        ranking.bars.push(Bar {
            label: Msg::verbatim(breaker.id),
            value: breaker.risk.total(),
            tone: Tone::Main,
        });
        let stack = DAMAGES.map(|damage| (damage.tone, (damage.amount)(breaker.risk)));
        ranking.shapes.push(Shape::Stack(stack.into()));
    }
    Chart::new("breakers", msg!("chart-risk"), Plot::Ranking(ranking))
}

/// Adds the chart of fault currents along one breaker's line, and the choice of that breaker.
fn add_currents(
    report: &mut Report,
    breakers: &[Assessed],
    shown: Option<&str>,
    consequences: &Consequences,
) {
    let lines: Vec<_> = breakers
        .iter()
        .filter_map(|breaker| Some((breaker.id, breaker.line?)))
        .collect();
    let chosen = lines.iter().find(|&&(id, _)| Some(id) == shown);
    let Some(&(id, line)) = chosen.or(lines.first()) else {
        return;
    };
    report.charts.push(currents(id, line, consequences));
    if lines.len() > 1 {
        let options = lines
            .iter()
            .take(MAX_OFFERED)
            .map(|&(id, _)| (id.into(), Msg::verbatim(id)))
            .collect();
        report.views.push(View {
            setting: SHOWN_BREAKER.key.into(),
            current: id.into(),
            options,
        });
    }
}

fn currents(id: &str, (line, rated_ka): (Line, f64), consequences: &Consequences) -> Chart {
    let series = Series::of_function(msg!("axis-fault-current"), Tone::Main, 100.0, |percent| {
        line.current_ka(percent / 100.0)
    });
    let mark = |label: Msg, ratio: f64| Mark {
        label,
        value: ratio * rated_ka,
    };
    let marks = vec![
        mark(msg!("mark-spreads"), consequences.spread_ratio),
        mark(msg!("mark-destroys"), consequences.destroy_ratio),
        mark(msg!("mark-rated"), 1.0),
    ];
    let axes = [
        Axis::from_zero(msg!("axis-along-line"), Format::Plain),
        Axis::fitted(msg!("axis-fault-current"), Format::Plain),
    ];
    Chart::lines(
        "currents",
        msg!("chart-currents", name = id),
        axes,
        vec![series],
        marks,
    )
}
