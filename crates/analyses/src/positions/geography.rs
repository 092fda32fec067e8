//! Lays a feeder out by its nodes' own coordinates.

use gridrel_core::drawing::{Drawing, between, distance};
use gridrel_core::map::{CoordinateUnit, Position, Projection};

/// How far a node without coordinates is drawn from the node that feeds it, in median sections.
const NUDGE: f32 = 0.35;

/// `points` are east and north of each section's supply node and far node, where known. Returns
/// whether enough are known; if not, the drawing is unchanged.
pub fn locate(drawing: &mut Drawing, points: &[[Option<[f64; 2]>; 2]]) -> bool {
    locate_in(drawing, points, None)
}

/// With a known unit the map is to scale, so a section with no length is drawn with none.
pub(crate) fn locate_in(
    drawing: &mut Drawing,
    points: &[[Option<Position>; 2]],
    unit: Option<CoordinateUnit>,
) -> bool {
    let Some(projection) = Projection::fit(points, unit) else {
        return false;
    };
    for (index, &[near, far]) in points.iter().enumerate() {
        let fed_from = drawing.sections[index]
            .parent
            .map(|parent| drawing.sections[parent].end);
        let nearest_known = || {
            points[index..]
                .iter()
                .take(100)
                .find_map(|[_, far]| *far)
                .unwrap_or(projection.origin())
        };
        let start =
            fed_from.unwrap_or_else(|| projection.apply(near.unwrap_or_else(nearest_known)));
        // The golden angle keeps the nudged neighbours of one node apart.
        let angle = index as f32 * 2.4;
        let nudged = [
            start[0] + angle.cos() * NUDGE,
            start[1] + angle.sin() * NUDGE,
        ];
        let end = far
            .map(|far| projection.apply(far))
            .filter(|&end| projection.metres().is_some() || distance(start, end) > 0.01)
            .unwrap_or(nudged);
        let section = &mut drawing.sections[index];
        section.start = start;
        section.far = end;
        section.end = end;
    }
    for tie in &mut drawing.ties {
        let ends = tie
            .sections
            .map(|section| section.map(|section| drawing.sections[section].end));
        tie.stubs = match ends {
            [Some(a), Some(b)] => [Some([a, between(a, b, 0.5)]), Some([b, between(b, a, 0.5)])],
            _ => ends.map(|end| end.map(|[x, y]| [[x, y], [x + 0.7, y - 0.7]])),
        };
    }
    drawing.is_map = true;
    true
}
