//! The charts of a solved system.

use gridrel_core::chart::{
    Axis, Bar, Chart, Edge, Graph, Lines, Mark, Plot, Ranking, Series, Style, Tone, Vertex,
    annotated,
};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg, human};
use gridrel_models::HOURS_PER_YEAR;
use gridrel_models::markov::{Chain, LoadLevel, State, Transition};
use gridrel_sorting::Sorting;

use super::report::{course_points, ranked_influence};
use super::{Naming, Solved};

const MAX_BARS: usize = 16;
const MAX_CAPACITIES: usize = 5;
const MAX_LOAD_STEPS: usize = 200;

pub(super) fn all(solved: &Solved) -> Vec<Chart> {
    let mut likeliest: Vec<&State> = solved
        .solution
        .listed
        .iter()
        .filter(|state| state.probability > 0.0)
        .collect();
    likeliest.order_by(|a, b| b.probability.total_cmp(&a.probability));
    let charts = [
        solved.network.clone(),
        Some(probabilities(solved, &likeliest)),
        load(solved, &likeliest),
        graph(solved),
        influence(solved),
        course(solved),
    ];
    charts.into_iter().flatten().collect()
}

fn tone(state: &State) -> Tone {
    if state.up { Tone::Main } else { Tone::Alert }
}

fn up_and_down(solved: &Solved) -> Vec<(Tone, Msg)> {
    if solved.knows_up {
        vec![
            (Tone::Main, msg!("legend-up")),
            (Tone::Alert, msg!("legend-down")),
        ]
    } else {
        Vec::new()
    }
}

fn probabilities(solved: &Solved, likeliest: &[&State]) -> Chart {
    let bar = |state: &&State| Bar {
        label: solved.naming.label(state.index),
        value: state.probability,
        tone: tone(state),
    };
    let ranking = Ranking {
        shapes: Vec::new(),
        axis: Axis::logarithmic(Msg::field("markov", "probability"), Format::Probability),
        bars: likeliest.iter().take(MAX_BARS).map(bar).collect(),
        legend: up_and_down(solved),
        marks: Vec::new(),
    };
    let title = if likeliest.len() > MAX_BARS {
        msg!("chart-likeliest", count = MAX_BARS)
    } else {
        msg!("chart-states")
    };
    Chart::new("states", title, Plot::Ranking(ranking))
}

fn course(solved: &Solved) -> Option<Chart> {
    if !solved.knows_up {
        return None;
    }
    let mut points = course_points(solved)?;
    let solution = &solved.solution;
    // An availability of seven nines or more would need axis labels too long to read.
    let (key, limit, title) = if points.iter().any(|&(_, down)| down > 1e-6) {
        for (_, down) in &mut points {
            *down = 1.0 - *down;
        }
        (
            "availability",
            solution.availability,
            msg!("chart-availability"),
        )
    } else {
        (
            "unavailability",
            solution.unavailability,
            msg!("chart-unavailability"),
        )
    };
    let lines = Lines {
        x: Axis::from_zero(Msg::field("markov", "time_h"), Format::Plain),
        y: Axis::fitted(Msg::field("markov", key), Format::Probability),
        series: vec![Series {
            name: Msg::field("markov", key),
            style: Style::Line,
            tone: Tone::Main,
            points,
        }],
        marks: vec![Mark {
            label: msg!("mark-steady"),
            value: limit,
        }],
    };
    Some(Chart::new("course", title, Plot::Lines(lines)))
}

/// The corners of the load-duration curve: a percentage of the time, and the load in kW.
fn load_duration(levels: &[LoadLevel], scale: f64) -> Vec<(f64, f64)> {
    let hours = levels.iter().map(|level| level.hours).sum::<f64>();
    let stride = levels.len().div_ceil(MAX_LOAD_STEPS);
    let mut points = Vec::new();
    let mut share = 0.0;
    for group in levels.rchunks(stride) {
        let highest_kw = scale * group[group.len() - 1].kw;
        points.push((share, highest_kw));
        share += 100.0 * group.iter().map(|level| level.hours).sum::<f64>() / hours;
        points.push((share.min(100.0), highest_kw));
    }
    points
}

/// The capacities in kW of the likeliest states, each with its probability, the largest first.
fn likeliest_capacities(likeliest: &[&State]) -> Vec<(f64, f64)> {
    let mut capacities: Vec<(f64, f64)> = Vec::new();
    for state in likeliest
        .iter()
        .filter(|state| state.capacity_kw.is_finite() && state.capacity_kw > 0.0)
    {
        let is_same = |kw: f64| (kw - state.capacity_kw).abs() <= 1e-9 * kw;
        match capacities.iter_mut().find(|(kw, _)| is_same(*kw)) {
            Some((_, probability)) => *probability += state.probability,
            None => capacities.push((state.capacity_kw, state.probability)),
        }
    }
    capacities.truncate(MAX_CAPACITIES);
    capacities.order_by(|a, b| b.0.total_cmp(&a.0));
    capacities
}

/// The load-duration curve of all consumers together, with the likeliest capacities across it.
fn load(solved: &Solved, likeliest: &[&State]) -> Option<Chart> {
    if !solved.knows_up {
        return None;
    }
    let question = &solved.question;
    let scale = question
        .consumers
        .iter()
        .map(|consumer| consumer.scale)
        .sum();
    let points = load_duration(question.load.as_ref()?.levels(), scale);
    let capacities = likeliest_capacities(likeliest);
    let mark = |(kw, probability): (f64, f64)| Mark {
        label: msg!(
            "mark-capacity",
            kw = kw,
            share = Format::Percent.of(probability)
        ),
        value: kw,
    };
    let lines = Lines {
        x: Axis::from_zero(msg!("axis-share-of-time"), Format::Plain),
        y: Axis::from_zero(Msg::field("markov", "load_kw"), Format::Plain),
        series: vec![Series {
            name: msg!("legend-load"),
            style: Style::Line,
            tone: Tone::Main,
            points,
        }],
        marks: capacities.into_iter().map(mark).collect(),
    };
    Some(Chart::new("load", msg!("chart-load"), Plot::Lines(lines)))
}

fn influence(solved: &Solved) -> Option<Chart> {
    let bar = |(id, gain): (&String, f64)| Bar {
        label: Msg::verbatim(id),
        value: gain * HOURS_PER_YEAR,
        tone: Tone::Main,
    };
    let bars = ranked_influence(solved)?
        .into_iter()
        .take(MAX_BARS)
        .map(bar)
        .collect();
    let ranking = Ranking::plain(
        Axis::from_zero(Msg::field("markov", "gain_h"), Format::Plain),
        bars,
    );
    Some(Chart::new(
        "influence",
        msg!("chart-influence"),
        Plot::Ranking(ranking),
    ))
}

/// The fewest transitions from the first state to each state, or `None` if it cannot be reached.
fn depths(chain: &Chain) -> Vec<Option<usize>> {
    let mut depth = vec![None; chain.states()];
    depth[0] = Some(0);
    for step in 0..chain.states() {
        for transition in chain.transitions() {
            if depth[transition.from] == Some(step) && depth[transition.to].is_none() {
                depth[transition.to] = Some(step + 1);
            }
        }
    }
    depth
}

/// What has failed in a state of components.
fn failures(naming: &Naming, state: u64) -> Vec<Msg> {
    match naming {
        Naming::Components(_) if state == 0 => vec![msg!("note-all-working")],
        _ => naming
            .failed(state)
            .into_iter()
            .map(|id| msg!("note-failed", name = id))
            .collect(),
    }
}

/// The rates of each component's arrows, which are the same wherever they stand.
fn rates(ids: &[String], chain: &Chain) -> Vec<Msg> {
    let rate = |ends: [usize; 2]| {
        let mut transitions = chain.transitions().iter();
        let found = transitions.find(|it| [it.from, it.to] == ends);
        human::amount(found.map_or(0.0, |it| it.per_hour * HOURS_PER_YEAR))
    };
    let of_component = |(bit, id): (usize, &String)| {
        let failure = rate([0, 1 << bit]);
        let repair = rate([1 << bit, 0]);
        msg!("note-rates", name = id, failure = failure, repair = repair)
    };
    ids.iter().enumerate().map(of_component).collect()
}

/// A state's column is its number of failed components, or else its depth in the chain. There, the
/// states that are down come after those that are up.
fn graph(solved: &Solved) -> Option<Chart> {
    let chain = solved.chain.as_ref()?;
    let naming = &solved.naming;
    let states = &solved.solution.listed;
    let depth = depths(chain);
    let place = |state: &State| match naming {
        Naming::Components(_) => state.index.count_ones() as usize,
        Naming::States(_) => {
            let steps = depth[state.index as usize].unwrap_or(depth.len());
            if state.up {
                steps
            } else {
                steps + depth.len() + 1
            }
        }
    };
    let mut places: Vec<usize> = states.iter().map(place).collect();
    places.sort_unstable();
    places.dedup();
    let vertex = |state: &State| {
        let detail = msg!(
            "hover-state",
            state = naming.label(state.index),
            probability = Format::Probability.of(state.probability)
        );
        Vertex {
            label: naming.state(state.index),
            detail: annotated(detail, None, failures(naming, state.index)),
            column: places.partition_point(|&before| before < place(state)),
            tone: tone(state),
        }
    };
    let edge = |&Transition { from, to, per_hour }: &Transition| {
        let rate = human::amount(per_hour * HOURS_PER_YEAR);
        let detail = msg!(
            "hover-transition",
            from = naming.state(from as u64),
            to = naming.state(to as u64),
            rate = rate.clone()
        );
        let detail = annotated(detail, None, vec![rate]);
        Edge { from, to, detail }
    };
    let graph = Graph {
        vertices: states.iter().map(vertex).collect(),
        edges: chain.transitions().iter().map(edge).collect(),
        legend: up_and_down(solved),
    };
    let title = match naming {
        Naming::Components(ids) => {
            annotated(msg!("chart-graph-components"), None, rates(ids, chain))
        }
        Naming::States(_) => msg!("chart-graph"),
    };
    Some(Chart::new("graph", title, Plot::Graph(graph)))
}
