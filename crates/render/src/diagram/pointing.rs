//! What lies under a point of the screen.

use gridrel_core::drawing::{Drawing, Part, Point, distance};

use super::camera::nearest_on;
use super::painting::symbol_places;
use super::symbols::Symbol;
use super::{Camera, Overlay};

/// How near a click must be to select a part, and to be on the symbol of a switch with no length.
const REACH_PX: f32 = 18.0;
const SYMBOL_REACH_PX: f32 = 7.0;

/// The nearest part, unless the pixel is on the symbol of a section that has no line of its own.
pub(super) fn part_at(
    drawing: &Drawing,
    overlay: &Overlay,
    camera: &Camera,
    pixel: Point,
) -> Option<Part> {
    let on_screen = camera.projection();
    let away = |route: &mut dyn Iterator<Item = Point>| {
        let mut route = route.map(&on_screen);
        let mut from = route.next().unwrap_or_default();
        let legs = route.map(|to| [std::mem::replace(&mut from, to), to]);
        let gaps = legs.map(|leg| distance(pixel, nearest_on(pixel, leg)));
        gaps.fold(f32::MAX, f32::min)
    };
    let from_section = |index: usize| {
        let section = &drawing.sections[index];
        let bearer = overlay.bearer(drawing, index);
        if bearer == index {
            return away(&mut overlay.route(drawing, index));
        }
        if Symbol::of_device(&section.device).is_none() {
            return f32::MAX;
        }
        let route = Vec::from_iter(overlay.route(drawing, bearer).map(&on_screen));
        let [(at, _), _] = symbol_places(section, &route);
        match distance(pixel, at) {
            gap if gap <= SYMBOL_REACH_PX => gap - SYMBOL_REACH_PX,
            _ => f32::MAX,
        }
    };
    let from_tie = |index: usize| match overlay.tie_route(index) {
        [] => (drawing.ties[index].stubs.into_iter().flatten())
            .map(|stub| away(&mut stub.into_iter()))
            .fold(f32::MAX, f32::min),
        route => away(&mut route.iter().copied()),
    };
    let sections = (0..drawing.sections.len()).map(|it| (Part::Section(it), from_section(it)));
    let ties = (0..drawing.ties.len()).map(|it| (Part::Tie(it), from_tie(it)));
    sections
        .chain(ties)
        .filter(|&(_, distance)| distance <= REACH_PX)
        .min_by(|(_, a), (_, b)| a.total_cmp(b))
        .map(|(part, _)| part)
}
