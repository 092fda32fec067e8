//! Tells the user how the layers were joined, and of all that was assumed or left out.

use gridrel_core::diagnostic::Place;
use gridrel_core::msg;
use gridrel_core::text::{Format, Msg};

use super::attributes::Item;
use super::drawing::{Net, Tie};
use super::plane::LOOSE_M;
use super::roles::Role;
use super::survey::Survey;
use super::tables::Writer;
use super::{Map, note, warn};
use crate::job::Job;
use crate::{Connectivity, Joining, MapLine, MapPoint, MapPreview, MapTables};

fn names<'a>(items: impl IntoIterator<Item = Item<'a>>) -> Msg {
    let mut names: Vec<String> = items.into_iter().map(Item::name).collect();
    names.dedup();
    Msg::names(names)
}

/// An empty sum is −0, and adding 0 drops the sign.
fn total(values: impl Iterator<Item = f64>) -> f64 {
    values.sum::<f64>() + 0.0
}

pub fn tell_of_joining(preview: &MapPreview, job: &mut Job) {
    let counts = |it: Connectivity| msg!("gis-connectivity", pieces = it.pieces, loops = it.loops);
    let geometry = counts(preview.by_geometry);
    let message = match (preview.by_ids.map(counts), preview.joined_by) {
        (None, _) => msg!("gis-joined-without-ids", geometry = geometry),
        (Some(ids), Joining::Ids) => msg!("gis-joined-by-ids", ids = ids, geometry = geometry),
        (Some(ids), _) => msg!("gis-joined-by-geometry", ids = ids, geometry = geometry),
    };
    note(job, message);
}

pub fn tell_of_findings(map: &Map, net: &Net, job: &mut Job) {
    let found = &net.findings;
    if !found.doubles.is_empty() {
        let message = msg!(
            "gis-drawn-twice",
            count = found.doubles.len(),
            length = total(found.doubles.iter().map(|(_, km)| *km)),
            names = names(found.doubles.iter().map(|(item, _)| *item))
        );
        warn(job, message);
    }
    if let Some(&(widest, _)) = found.gaps.last() {
        let widest = Format::Fixed(1).of(widest);
        note(
            job,
            msg!("gis-gaps", count = found.gaps.len(), widest = widest),
        );
    }
    let with_metres = |item: Item, metres: f64| {
        msg!(
            "gis-metres-away",
            name = item.name(),
            metres = Format::Fixed(0).of(metres)
        )
    };
    let wide = found
        .gaps
        .iter()
        .rev()
        .take_while(|(gap, _)| *gap > LOOSE_M);
    let wide: Vec<Msg> = wide.map(|&(gap, item)| with_metres(item, gap)).collect();
    if !wide.is_empty() {
        warn(job, msg!("gis-wide-gaps", names = Msg::list(wide)));
    }
    if !found.far.is_empty() {
        let far = found.far.iter().map(|&(item, gap)| with_metres(item, gap));
        warn(job, msg!("gis-far-points", names = Msg::list(far)));
    }
    let listed = |items: &[Item]| (!items.is_empty()).then(|| names(items.iter().copied()));
    let count = found.unattached.len();
    let warnings = [
        listed(&found.shapeless).map(|it| msg!("gis-shapeless-lines", names = it)),
        listed(&found.touching).map(|it| msg!("gis-touching", names = it)),
        listed(&found.at_junctions).map(|it| msg!("gis-device-at-junction", names = it)),
        listed(&found.unattached).map(|it| msg!("gis-unattached", count = count, names = it)),
    ];
    for message in warnings.into_iter().flatten() {
        warn(job, message);
    }
    for name in &found.unknown_sources {
        job.log
            .error(Place::NOWHERE, msg!("gis-unknown-source", name = name));
    }
    for &point in &found.stray_positions {
        let [x, y] = map.plane.position(point);
        let position = format!("{x},{y}");
        job.log.error(
            Place::NOWHERE,
            msg!("gis-stray-source", position = position),
        );
    }
}

pub fn tell_of_kindless_devices(map: &Map, tables: &MapTables, job: &mut Job) {
    for taken in map.layers.iter().filter(|it| it.role == Role::Devices) {
        // A code that is not understood has been told of already.
        let is_blank = |item: &Item| {
            let used = taken.find("device");
            used.is_none_or(|used| item.feature.cells[used.column].trim().is_empty())
        };
        let closed = taken
            .items()
            .filter(|item| !item.is_open())
            .filter(is_blank);
        let kindless: Vec<Item> = closed.filter(|it| it.kind(tables).is_none()).collect();
        let layer = || taken.layer.label.clone();
        if !kindless.is_empty() {
            warn(
                job,
                msg!(
                    "gis-kindless-devices",
                    layer = layer(),
                    names = names(kindless)
                ),
            );
        }
        if taken.find("status").is_none() {
            note(job, msg!("gis-all-closed", layer = layer()));
        }
    }
}

pub fn tell_of_left_out(net: &Net, survey: &Survey, writer: &Writer, job: &mut Job) {
    let dead = || net.edges.iter().filter(|edge| !writer.keeps_edge(edge));
    let lost = || net.loads.iter().filter(|(_, node)| !writer.keeps(*node));
    if dead().next().is_some() || lost().next().is_some() {
        let items = dead().map(|edge| edge.item);
        let message = msg!(
            "gis-unfed",
            pieces = survey.unfed_pieces,
            length = total(dead().map(|edge| edge.km)),
            loads = lost().count(),
            names = names(items.chain(lost().map(|(item, _)| *item)))
        );
        warn(job, message);
    }
    let useless = net.ties.iter().filter(|tie| writer.ends_of(tie).is_none());
    let useless: Vec<Item> = useless.map(|tie| tie.item).collect();
    if !useless.is_empty() {
        warn(
            job,
            msg!(
                "gis-loose-ties",
                count = useless.len(),
                names = names(useless)
            ),
        );
    }
    let is_guessed = |tie: &&Tie| {
        let says_so = !tie.item.node().is_empty() && tie.item.text("to").is_empty();
        !says_so && writer.ends_of(tie).is_some_and(|(_, to)| to.is_none())
    };
    let outside: Vec<Item> = net
        .ties
        .iter()
        .filter(is_guessed)
        .map(|tie| tie.item)
        .collect();
    if !outside.is_empty() {
        warn(job, msg!("gis-ties-outside", names = names(outside)));
    }
    let open = net
        .edges
        .iter()
        .filter(|it| it.is_open && writer.keeps_edge(it));
    let open_km = total(open.map(|edge| edge.km));
    if open_km > 0.0 {
        note(job, msg!("gis-open-lines", length = open_km));
    }
}

/// The example is an end of the longest piece, to show the form.
pub fn ask_for_source(map: &Map, net: &Net, survey: &Survey, job: &mut Job) {
    let is_end = |&node: &usize| survey.piece[node] == Some(0) && survey.edges_at[node].len() == 1;
    let node = (0..net.nodes.len()).find(is_end).unwrap_or(0);
    let [x, y] = map.plane.position(net.nodes[node].at.unwrap_or_default());
    let position = format!("{x:.6},{y:.6}");
    let message = msg!(
        "gis-no-source",
        node = net.node_name(node),
        position = position
    );
    job.log.error(Place::NOWHERE, message);
}

pub fn length_km(net: &Net, writer: &Writer) -> f64 {
    let live = net
        .edges
        .iter()
        .filter(|it| !it.is_open && writer.keeps_edge(it));
    total(live.map(|edge| edge.km))
}

pub fn draw(map: &Map, net: &Net, survey: &Survey, preview: &mut MapPreview) {
    for (edge, &is_in_loop) in net.edges.iter().zip(&survey.is_in_loop) {
        if !edge.route.is_empty() {
            preview.lines.push(MapLine {
                points: edge
                    .route
                    .iter()
                    .map(|&it| map.plane.position(it))
                    .collect(),
                piece: edge
                    .ends
                    .iter()
                    .find_map(|&it| survey.piece[it])
                    .unwrap_or(0),
                is_fed: edge.ends.iter().any(|&node| survey.is_fed[node]),
                is_in_loop,
            });
        }
    }
    let source = |&node: &usize| {
        Some(MapPoint {
            name: net.node_name(node),
            at: map.plane.position(net.nodes[node].at?),
        })
    };
    preview.sources = net.sources.iter().filter_map(source).collect();
    let point = |item: &Item| {
        Some(MapPoint {
            name: item.name(),
            at: item.position()?,
        })
    };
    preview.unattached = net.findings.unattached.iter().filter_map(point).collect();
    preview.needs_source = net.sources.is_empty();
}
