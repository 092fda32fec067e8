//! Checks that the sections form trees, and finds the source of each.
//!
//! With several connected pieces, a source is never inferred from the shape alone: one mistyped
//! node would turn half a feeder into a new one, and quietly improve SAIDI.

use std::cmp::Reverse;
use std::collections::HashSet;

use gridrel_core::Study;
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::edit::find_column;
use gridrel_core::input::{Names, Settings};
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::feeder::Device;
use gridrel_models::feeder::topology::Pieces;
use gridrel_sorting::Sorting;

use super::lines::{Lines, OpenRow};
use super::slips::{Slip, slip_at};
use super::spec::*;

/// Explaining a loop or an island takes a pass over the feeder, and only the first few are shown.
pub const MAX_EXPLAINED: usize = 6;
/// How many of a loop's lines are offered for opening.
const MAX_OFFERED: usize = 4;

#[derive(Clone, Default)]
struct Piece {
    edges: Vec<usize>,
    named: Vec<usize>,
    never_fed: Vec<usize>,
    /// The `from` of each breaker.
    breakers: Vec<usize>,
    /// An open row that leads to another piece, and its end in this one.
    border: Option<(usize, usize)>,
    /// An open row from another piece leads to its head, which is therefore no source.
    is_behind_open_row: bool,
}

impl Piece {
    fn inferred(&self) -> Option<usize> {
        match (&self.never_fed[..], &self.breakers[..]) {
            (&[only], _) | (_, &[only]) => Some(only),
            _ => None,
        }
    }
}

/// One node for each connected piece, or `None` with the reasons logged.
pub fn find_sources(lines: &Lines, settings: &Settings, log: &mut Log) -> Option<Vec<usize>> {
    if lines.edges.is_empty() {
        log.error(lines.sheet.place(&STATUS), msg!("all-open"));
        return None;
    }
    let found = lines.graph.pieces();
    report_loops(lines, &found.closing, log);
    let mut pieces = describe(lines, &found, &named_sources(lines.nodes, settings, log)?);
    // The loose end of an open row needs no source.
    pieces.retain(|piece| !piece.edges.is_empty() || !piece.named.is_empty());
    let is_declared = |piece: &Piece| {
        let has_breaker = |source: usize| {
            lines
                .graph
                .edges_at(source)
                .iter()
                .any(|&edge| lines.has_breaker(edge))
        };
        !piece.named.is_empty()
            || (!piece.is_behind_open_row && piece.inferred().is_some_and(has_breaker))
    };
    // Where no piece declares a source, the largest stands for the feeder and the others are
    // islands.
    let largest = (0..pieces.len())
        .rev()
        .filter(|&index| !pieces[index].is_behind_open_row)
        .max_by_key(|&index| pieces[index].edges.len());
    let excused = largest.filter(|_| !pieces.iter().any(is_declared));

    let mut sources = Vec::new();
    let mut inferred = Vec::new();
    let mut unfed = 0;
    for (index, piece) in pieces.iter().enumerate() {
        match (&piece.named[..], piece.inferred()) {
            (&[source], _) => sources.push(source),
            (&[first, second, ..], _) => {
                let path = lines
                    .graph
                    .path(first, second, |_| true)
                    .unwrap_or_default();
                let [first, second] = [first, second].map(|node| lines.nodes.get(node));
                let openable = best_to_open(lines, &path, path.len() / 2);
                let message = msg!(
                    "joined-sources",
                    first = first,
                    second = second,
                    sections = lines.ids(&path),
                    option = option_for(lines, &openable),
                    openable = lines.ids(&openable)
                );
                log.error(Place::setting(SOURCES.key), message);
            }
            _ if !is_declared(piece) && excused != Some(index) => {
                unfed += 1;
                let main = excused.map(|index| &pieces[index]);
                let slip = (unfed <= MAX_EXPLAINED)
                    .then(|| slip_beside(lines, &found, piece, main))
                    .flatten();
                if let Some((row, node)) = piece.border {
                    let head = piece.inferred().unwrap_or(node);
                    report_cut_off(lines, &lines.open[row], head, slip, log);
                } else {
                    report_island(lines, piece, slip, log);
                }
            }
            (_, Some(source)) => {
                if let Some(&other) = piece.breakers.first().filter(|_| !is_declared(piece)) {
                    let message = msg!(
                        "doubtful-source",
                        source = lines.nodes.get(source),
                        other = lines.nodes.get(other)
                    );
                    log.warn(lines.place_of(source), message);
                }
                sources.push(source);
                inferred.push(lines.nodes.get(source));
            }
            // A loop explains why every node is fed from somewhere.
            (_, None) if piece.never_fed.is_empty() => {}
            (_, None) => {
                let heads = likeliest_first(lines, &piece.never_fed);
                let candidates = Msg::names(heads.iter().map(|&node| lines.nodes.get(node)));
                log.error(
                    Place::setting(SOURCES.key),
                    msg!("unknown-source", candidates = candidates),
                );
            }
        }
    }
    let complete = sources.len() == pieces.len() && found.closing.is_empty();
    if complete && !inferred.is_empty() {
        log.note(
            Place::setting(SOURCES.key),
            msg!(
                "inferred-source",
                count = inferred.len(),
                nodes = Msg::names(inferred)
            ),
        );
    }
    complete.then_some(sources)
}

const MAX_SOURCES_IN_NAME: usize = 2;

/// What to call a network that has no name: its few named sources, or the first node that no row
/// feeds. It reads the table as typed, so it serves a refused study too.
pub fn source_name(study: &Study) -> Option<&str> {
    let table = study.table(SECTIONS.key)?;
    if let Some(named) = study.setting(SOURCES.key) {
        return (named.split([',', ';']).count() <= MAX_SOURCES_IN_NAME).then_some(named);
    }
    let cells = |key| {
        let column = find_column(table, &SECTIONS, key)?;
        let cells = table.rows.iter().map(move |row| row.cell(column).trim());
        Some(cells.filter(|cell| !cell.is_empty()))
    };
    // Most tables begin at the source, and need no set of their nodes.
    let first = cells(FROM.key)?.next()?;
    if cells(TO.key)?.all(|node| node != first) {
        return Some(first);
    }
    let fed: HashSet<&str> = cells(TO.key)?.collect();
    cells(FROM.key)?.find(|node| !fed.contains(node))
}

/// Most rows run away from the source, so it is likely the head from which the most nodes are
/// reached. A node that several heads reach counts for the first.
fn likeliest_first(lines: &Lines, heads: &[usize]) -> Vec<usize> {
    let mut is_reached = vec![false; lines.nodes.len()];
    let mut ranked = Vec::new();
    for &head in heads {
        let mut count = 0;
        let mut stack = vec![head];
        while let Some(node) = stack.pop() {
            count += 1;
            for &edge in lines.graph.edges_at(node) {
                let [from, to] = lines.edges[edge];
                if from == node && !is_reached[to] {
                    is_reached[to] = true;
                    stack.push(to);
                }
            }
        }
        ranked.push((head, count));
    }
    ranked.order_by_key(|&(_, count)| Reverse(count));
    ranked.into_iter().map(|(head, _)| head).collect()
}

pub fn named_sources(nodes: &Names, settings: &Settings, log: &mut Log) -> Option<Vec<usize>> {
    let Some(text) = settings.name(&SOURCES) else {
        return Some(Vec::new());
    };
    nodes.require_all(text, || Place::setting(SOURCES.key), log)
}

fn describe(lines: &Lines, found: &Pieces, named: &[usize]) -> Vec<Piece> {
    let mut pieces = vec![Piece::default(); found.count];
    let mut fed = vec![false; lines.nodes.len()];
    for (edge, &[from, to]) in lines.edges.iter().enumerate() {
        let piece = &mut pieces[found.of_node[from]];
        piece.edges.push(edge);
        fed[to] = true;
        if lines.has_breaker(edge) && piece.breakers.last() != Some(&from) {
            piece.breakers.push(from);
        }
    }
    for node in (0..fed.len()).filter(|&node| !fed[node]) {
        pieces[found.of_node[node]].never_fed.push(node);
    }
    follow_open_rows(lines, found, &mut pieces);
    for &node in named {
        let named = &mut pieces[found.of_node[node]].named;
        if !named.contains(&node) {
            named.push(node);
        }
    }
    pieces
}

/// Opening a row must not turn the node that it led to into a source.
fn follow_open_rows(lines: &Lines, found: &Pieces, pieces: &mut [Piece]) {
    let mut is_led_to = vec![false; lines.nodes.len()];
    for row in lines.open {
        is_led_to[row.ends[1]] = true;
    }
    let mut has_own_head = Vec::new();
    for piece in pieces.iter_mut() {
        let has_head = piece.never_fed.iter().any(|&node| !is_led_to[node]);
        if has_head {
            piece.never_fed.retain(|&node| !is_led_to[node]);
        }
        has_own_head.push(has_head);
    }
    for (index, row) in lines.open.iter().enumerate() {
        let [from, to] = row.ends;
        let [first, second] = row.ends.map(|node| found.of_node[node]);
        if first == second {
            continue;
        }
        pieces[first].border.get_or_insert((index, from));
        pieces[second].border.get_or_insert((index, to));
        if !has_own_head[second] && pieces[second].never_fed.contains(&to) {
            pieces[second].border = Some((index, to));
            pieces[second].is_behind_open_row = true;
        }
    }
}

/// A slip that parts an unfed piece from the rest. It lies at the head of that piece, or at the head
/// of the `main` one, which was taken for the feeder only because it is the larger.
fn slip_beside(lines: &Lines, found: &Pieces, piece: &Piece, main: Option<&Piece>) -> Option<Slip> {
    let own = found.of_node[lines.edges[piece.edges[0]][0]];
    let at_heads = |piece: &Piece, is_sought_inside: bool| {
        let could_be = |node: usize| (found.of_node[node] == own) == is_sought_inside;
        let mut heads = piece.never_fed.iter().take(MAX_EXPLAINED);
        heads.find_map(|&head| slip_at(lines, head, could_be))
    };
    at_heads(piece, false).or_else(|| at_heads(main?, true))
}

pub fn report_cut_off(
    lines: &Lines,
    row: &OpenRow,
    node: usize,
    slip: Option<Slip>,
    log: &mut Log,
) {
    let status = lines.sheet.record(row.record).place(&STATUS);
    let by_row = msg!(
        "cut-off-by-row",
        section = lines.open_id(row).as_ref(),
        node = lines.nodes.get(node)
    );
    let Some(slip) = slip else {
        return log.error(status, msg!("cut-off", why = by_row));
    };
    // The button that closes the row is made from `row`.
    let by_slip = msg!(
        "cut-off-by-slip",
        typed = lines.nodes.get(slip.typed),
        nearest = lines.nodes.get(slip.meant),
        otherwise = by_row,
        row = status.row.unwrap_or_default() as usize
    );
    log.error(lines.place_of(slip.typed), msg!("cut-off", why = by_slip));
}

/// A few edges of a path: those with a switch first, then those with a breaker or a recloser, and
/// among equals the nearest to the `likeliest` place in it.
fn best_to_open(lines: &Lines, path: &[usize], likeliest: usize) -> Vec<usize> {
    let rank = |edge: usize, field| match device_in(lines.record(edge), field) {
        Device::Switch | Device::Remote => 0,
        Device::Recloser | Device::Breaker => 1,
        Device::Fuse | Device::None => 2,
    };
    let mut ranked: Vec<(usize, usize)> = path.iter().copied().enumerate().collect();
    ranked.sort_by_cached_key(|&(place, edge)| {
        let best = rank(edge, &DEVICE).min(rank(edge, &FAR_DEVICE));
        (best, place.abs_diff(likeliest))
    });
    // Lines side by side may have one id.
    let mut ids = Names::default();
    let edges = ranked.into_iter().map(|(_, edge)| edge);
    let edges = edges.filter(|&edge| ids.add(lines.id(edge)).1);
    edges.take(MAX_OFFERED).collect()
}

/// The first edge's id, as it is typed after `--open`.
fn option_for(lines: &Lines, edges: &[usize]) -> String {
    let id = edges
        .first()
        .map(|&edge| lines.id(edge))
        .unwrap_or_default();
    if id
        .chars()
        .all(|it| it.is_alphanumeric() || "-_.".contains(it))
    {
        id.into()
    } else {
        format!("\"{id}\"")
    }
}

fn report_loops(lines: &Lines, closing: &[usize], log: &mut Log) {
    for (count, &edge) in closing.iter().enumerate() {
        let [from, to] = lines.edges[edge];
        let here = lines.record(edge).place(&TO);
        if from == to {
            log.error(here, msg!("same-ends", node = lines.nodes.get(to)));
            continue;
        }
        let rest = (count < MAX_EXPLAINED)
            .then(|| lines.graph.path(from, to, |other| other < edge))
            .flatten();
        let sections = [vec![edge], rest.unwrap_or_default()].concat();
        let openable = best_to_open(lines, &sections, 0);
        log.error(
            here,
            msg!(
                "loop",
                section = lines.id(edge).as_ref(),
                sections = lines.ids(&sections),
                option = option_for(lines, &openable),
                openable = lines.ids(&openable)
            ),
        );
    }
}

fn report_island(lines: &Lines, piece: &Piece, slip: Option<Slip>, log: &mut Log) {
    let head = piece
        .never_fed
        .first()
        .copied()
        .unwrap_or(lines.edges[piece.edges[0]][0]);
    let node = lines.nodes.get(head);
    let hint = match slip {
        Some(slip) => msg!(
            "island-by-slip",
            typed = lines.nodes.get(slip.typed),
            nearest = lines.nodes.get(slip.meant)
        ),
        None => msg!("island-begins", node = node),
    };
    let message = msg!(
        "island",
        sections = lines.ids(&piece.edges),
        node = node,
        hint = hint
    );
    log.error(lines.place_of(slip.map_or(head, |it| it.typed)), message);
}
