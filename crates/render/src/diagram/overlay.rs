//! What a study and its report know beyond the drawing: the bends of its lines, its scale, and how
//! often each section fails.

use gridrel_core::Study;
use gridrel_core::drawing::{Drawing, Point, between, distance};
use gridrel_core::map::{COORDINATE_UNIT, Geography, Position, Projection, ROUTES_KEY};
use gridrel_core::report::{Report, Values};
use gridrel_core::spec::Analysis;

/// The default adds nothing to a drawing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    /// By section, the points between its ends. Empty unless the study has routes or a scale.
    bends: Vec<Vec<Point>>,
    /// By tie, its whole route if it bends.
    tie_routes: Vec<Vec<Point>>,
    /// The metres in a length of 1.
    pub(super) metres: Option<f64>,
    /// By section, a year. Empty if the report does not give them.
    pub(super) faults: Vec<f64>,
}

impl Overlay {
    /// `report` is that of `study`.
    pub fn of(analysis: &Analysis, study: &Study, report: &Report) -> Self {
        let mut overlay = Self::default();
        let Some(drawing) = &report.drawing else {
            return overlay;
        };
        let column = (report.table("sections")).and_then(|it| it.column("failures_per_year"));
        if let Some(Values::Numbers(faults, _)) = column.map(|it| &it.values)
            && faults.len() == drawing.sections.len()
        {
            overlay.faults = faults.iter().map(|it| it.unwrap_or(0.0)).collect();
        }
        let has_more =
            study.table(ROUTES_KEY).is_some() || study.setting(COORDINATE_UNIT.key).is_some();
        if drawing.is_map
            && has_more
            && let Some(geography) = Geography::of(analysis, study, drawing)
            && let Some(projection) = Projection::fit(&geography.ends, geography.unit)
        {
            let drawn = |route: &[Position]| route.iter().map(|&it| projection.apply(it)).collect();
            let inner = |route: &Vec<Position>| match &route[..] {
                [_, bends @ .., _] => drawn(bends),
                _ => Vec::new(),
            };
            let bent = |route: &Vec<Position>| drawn(if route.len() > 2 { route } else { &[] });
            overlay.bends = geography.sections.iter().map(inner).collect();
            overlay.tie_routes = geography.ties.iter().map(bent).collect();
            overlay.metres = projection.metres();
        }
        overlay
    }

    /// Whether the lines follow their true routes.
    pub(crate) fn has_routes(&self) -> bool {
        !self.bends.is_empty()
    }

    /// That of some sections and ties. A tie that is `None` is drawn as a stub.
    pub(super) fn within(&self, sections: &[usize], ties: &[Option<usize>]) -> Self {
        let tie = |tie: &Option<usize>| tie.map_or(Vec::new(), |it| self.tie_route(it).to_vec());
        let sections = || sections.iter().copied();
        Self {
            bends: Vec::from_iter(sections().filter_map(|it| self.bends.get(it).cloned())),
            tie_routes: ties.iter().map(tie).collect(),
            metres: self.metres,
            faults: Vec::from_iter(sections().filter_map(|it| self.faults.get(it).copied())),
        }
    }

    /// The points that a section's line passes through, from its supply end.
    pub(super) fn route(&self, drawing: &Drawing, index: usize) -> impl Iterator<Item = Point> {
        let section = &drawing.sections[index];
        let bends = self.bends.get(index).into_iter().flatten().copied();
        std::iter::once(section.start)
            .chain(bends)
            .chain([section.end])
    }

    /// Empty for a tie that is drawn as its stubs.
    pub(super) fn tie_route(&self, index: usize) -> &[Point] {
        self.tie_routes.get(index).map_or(&[], Vec::as_slice)
    }

    pub(super) fn all_bends(&self) -> impl Iterator<Item = Point> {
        let routes = self.bends.iter().chain(&self.tie_routes);
        routes.flatten().copied()
    }

    /// The section on whose line this one's symbols stand. A switch on a map has no length, and
    /// is drawn on the line that it feeds, so that it does not seem to be in the line that it taps.
    pub(super) fn bearer(&self, drawing: &Drawing, mut index: usize) -> usize {
        const MAX_LINKS: usize = 4;
        let sections = &drawing.sections;
        for _ in 0..MAX_LINKS {
            let start = sections[index].start;
            let goes_on = (sections.get(index + 1)).is_some_and(|it| it.parent == Some(index));
            if !(self.has_routes() && goes_on && self.route(drawing, index).all(|it| it == start)) {
                break;
            }
            index += 1;
        }
        index
    }
}

pub(super) fn length_of(route: &[Point]) -> f32 {
    route.windows(2).map(|leg| distance(leg[0], leg[1])).sum()
}

/// The point at a share of the route's length, and the leg that it is on. A route has two points
/// or more.
pub(super) fn along(route: &[Point], share: f32) -> (Point, [Point; 2]) {
    let mut left = share * length_of(route);
    let mut leg = [route[0], route[1]];
    for next in &route[2..] {
        let length = distance(leg[0], leg[1]);
        if left < length {
            break;
        }
        left -= length;
        leg = [leg[1], *next];
    }
    let share = left / distance(leg[0], leg[1]).max(1e-9);
    (between(leg[0], leg[1], share.min(1.0)), leg)
}

/// Fills `route` with the points, but for the bends within a pixel of the one before.
pub(super) fn thin(route: &mut Vec<Point>, mut points: impl Iterator<Item = Point>) {
    route.clear();
    route.extend(points.next());
    let mut dropped = None;
    for point in points {
        let [x, y] = route[route.len() - 1];
        dropped = Some(point).filter(|it| (it[0] - x).abs() + (it[1] - y).abs() < 1.0);
        if dropped.is_none() {
            route.push(point);
        }
    }
    route.extend(dropped);
}
