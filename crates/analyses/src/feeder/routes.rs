//! Checks what the map is drawn from. None of it bears on a figure, so nothing here is an error.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names};
use gridrel_core::map::{CoordinateUnit, Position, RouteError, is_astray, is_on_globe, read_route};
use gridrel_core::msg;
use gridrel_core::text::clip;

use super::spec::*;
use super::ties::TieRow;

/// `points` are by node.
pub fn unit(input: &Input, points: &[Option<Position>], log: &mut Log) -> Option<CoordinateUnit> {
    let unit = CoordinateUnit::of_key(input.settings.choice(&COORDINATE_UNIT));
    if unit == Some(CoordinateUnit::Degrees) && !points.iter().flatten().all(|&it| is_on_globe(it))
    {
        log.warn(Place::setting(COORDINATE_UNIT.key), msg!("not-degrees"));
    }
    unit
}

/// `ids` and `edges` are those of the closed rows, and `points` are by node.
pub fn check(
    input: &Input,
    ids: &Names,
    edges: &[[usize; 2]],
    ties: &[TieRow],
    points: &[Option<Position>],
    log: &mut Log,
) {
    let Some(sheet) = input.sheet(&ROUTES) else {
        return;
    };
    let mut tie_ids = Names::default();
    let mut tie_nodes = Vec::new();
    for tie in ties {
        if tie_ids.add(tie.id.as_ref()).1 {
            tie_nodes.push(tie.nodes);
        }
    }
    for record in sheet.records() {
        let Some(text) = record.name(&ROUTE) else {
            continue;
        };
        let id = record.name(&ID).unwrap_or("");
        let of_section = ids.find(id).and_then(|edge| edges.get(edge));
        let of_tie = || Some(tie_nodes[tie_ids.find(id)?]);
        let Some(nodes) = of_section.map(|it| it.map(Some)).or_else(of_tie) else {
            log.note(record.place(&ID), msg!("stray-route", name = id));
            continue;
        };
        let ends = nodes.map(|node| *points.get(node?)?);
        let message = match read_route(text) {
            Ok(route) if is_astray(&route, ends) => msg!("route-astray", name = id),
            Ok(_) => continue,
            Err(RouteError::BadPoint(point)) => {
                msg!("route-bad-point", name = id, point = clip(&point, 40))
            }
            Err(RouteError::NotALine | RouteError::OnePoint) => msg!("route-not-line", name = id),
        };
        log.warn(record.place(&ROUTE), message);
    }
}
