//! The scheme as a chart, coloured by blame.

use gridrel_core::chart::{Chart, Glyph, Joint, Link, Plot, Role, Scheme, Symbol, Tone, annotated};
use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};

use super::Solved;
use super::arrangement::Arrangement;
use super::blame::Blame;
use super::spec::{ElementKind, NORMALLY_OPEN, TYPE};
use crate::glyphs;
use crate::positions::lay_out;
use crate::positions::single_line::{Network, Node};

const MAX_NODES: usize = 160;
const MAX_LINKS: usize = 400;
/// A mesh with more independent loops is drawn as a graph, unless it is switchgear.
const MAX_LOOPS: usize = 12;
const MAX_SWITCHGEAR_LOOPS: usize = 40;

/// Colours a part by its share of the blame, relative to the `largest` share of any part.
fn tone(share: f64, largest: f64) -> Tone {
    if share > largest / 2.0 {
        Tone::Alert
    } else if share > largest / 10.0 {
        Tone::Main
    } else {
        Tone::Quiet
    }
}

fn legend(largest: f64) -> Vec<(Tone, Msg)> {
    let over = |share: f64| msg!("legend-over", value = Format::Percent.of(share));
    if largest > 0.0 {
        vec![
            (Tone::Alert, over(largest / 2.0)),
            (Tone::Main, over(largest / 10.0)),
            (Tone::Quiet, msg!("legend-less")),
        ]
    } else {
        Vec::new()
    }
}

pub(super) fn chart(
    solved: &Solved,
    blame: &Blame,
    highlighted: &[usize],
    log: &mut Log,
) -> Option<Chart> {
    let arrangement = &solved.arrangement;
    let scheme = &solved.arrangement.scheme;
    if scheme.nodes() > MAX_NODES || scheme.elements.len() > MAX_LINKS {
        log.note(
            Place::NOWHERE,
            msg!("scheme-not-drawn", nodes = MAX_NODES, elements = MAX_LINKS),
        );
        return None;
    }
    let largest = blame.largest();
    let symbol = |part: usize| {
        let name = arrangement.name(part);
        let own = blame.shares.iter().find(|&&(other, _)| other == part);
        let share = own.map(|&(_, share)| share);
        let detail = share.map_or(Msg::verbatim(name), |share| {
            let share = Format::Percent.of(share);
            match blame.hours {
                Some(_) => msg!("hover-part-hours", name = name, share = share),
                None => msg!("hover-part", name = name, share = share),
            }
        });
        Symbol {
            name: name.into(),
            detail,
            tone: share.map(|share| tone(share, largest)),
            is_highlighted: highlighted.contains(&part),
        }
    };
    let node = |node: usize| Node {
        symbol: symbol(scheme.node_part(node)),
        is_source: scheme.sources.contains(&node),
        is_load: arrangement.targets.contains(&node),
        load_notes: Vec::new(),
    };
    let element = |part: usize| Link {
        ends: scheme.elements[part].ends,
        role: match arrangement.kind(part) {
            ElementKind::Breaker => Role::Breaker,
            ElementKind::Disconnector => Role::Disconnector,
            ElementKind::Other => Role::Plain,
        },
        is_directed: scheme.elements[part].is_directed,
        is_open: arrangement.flag(part, &NORMALLY_OPEN),
        symbol: symbol(part),
    };
    let mut network = Network {
        nodes: (0..scheme.nodes()).map(node).collect(),
        elements: (0..scheme.elements.len()).map(element).collect(),
    };
    let has_switches = network.has_switches();
    let loops = (scheme.elements.len() + 1).saturating_sub(scheme.nodes());
    let picture = if loops <= MAX_LOOPS || (has_switches && loops <= MAX_SWITCHGEAR_LOOPS) {
        for (part, link) in network.elements.iter_mut().enumerate() {
            let glyph = glyph(arrangement, part, has_switches);
            let detail = link.symbol.detail.clone();
            link.symbol.detail = annotated(detail, Some(glyph), notes(arrangement, part));
        }
        network.single_line(legend(largest))
    } else {
        graph(network, arrangement, legend(largest))
    };
    let target = arrangement.target_name(blame.target);
    let title = match blame.hours {
        Some(_) => msg!("chart-scheme-hours", target = target),
        None => msg!("chart-scheme", target = target),
    };
    Some(Chart::new("scheme", title, Plot::Scheme(picture)))
}

/// Where the table marks its switches, nothing else is drawn as one.
fn glyph(arrangement: &Arrangement, part: usize, has_switches: bool) -> Glyph {
    match arrangement.kind(part) {
        ElementKind::Breaker => Glyph::Breaker,
        ElementKind::Disconnector => Glyph::Disconnector,
        ElementKind::Other => {
            let listed = arrangement.listed[part].as_ref();
            let type_name = listed.and_then(|listed| listed.text(&TYPE));
            let texts = type_name.into_iter().chain([arrangement.name(part)]);
            let suggested = texts.filter_map(glyphs::suggested).next();
            suggested
                .filter(|&glyph| glyph == Glyph::Transformer || !has_switches)
                .unwrap_or(Glyph::Element)
        }
    }
}

fn notes(arrangement: &Arrangement, part: usize) -> Vec<Msg> {
    let mut notes = Vec::new();
    let group = arrangement.groups[part];
    if group.units > 1 {
        let needed = group.needed as usize;
        notes.push(msg!(
            "note-group",
            needed = needed,
            units = group.units as usize
        ));
    }
    if arrangement.flag(part, &NORMALLY_OPEN) {
        notes.push(msg!("note-open"));
    }
    notes
}

fn graph(network: Network, arrangement: &Arrangement, legend: Vec<(Tone, Msg)>) -> Scheme {
    let ends: Vec<[usize; 2]> = network.elements.iter().map(|link| link.ends).collect();
    let sources = &arrangement.scheme.sources;
    let points = lay_out(network.nodes.len(), &ends, sources, &arrangement.targets);
    let joint = |(node, at): (Node, [f64; 2])| Joint {
        at,
        role: match (node.is_source, node.is_load) {
            (true, _) => Role::Source,
            (false, true) => Role::Target,
            (false, false) => Role::Plain,
        },
        symbol: node.symbol,
    };
    Scheme {
        joints: network.nodes.into_iter().zip(points).map(joint).collect(),
        links: network.elements,
        legend,
    }
}
