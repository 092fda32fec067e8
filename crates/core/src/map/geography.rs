//! The true route of each section and tie of a drawing, from the study's own tables.

use super::{COORDINATE_UNIT, CoordinateUnit, Position, ROUTES_KEY, read_route};
use crate::diagnostic::Log;
use crate::drawing::{Drawing, DrawnSection, DrawnTie};
use crate::input::{Names, Settings, Sheet};
use crate::spec::{Analysis, Field};
use crate::study::Study;
use crate::table::MAX_ROWS;

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Geography {
    /// `None` where the study does not say.
    pub unit: Option<CoordinateUnit>,
    /// For each of the drawing's sections, its supply node and its far node, where they are known.
    pub ends: Vec<[Option<Position>; 2]>,
    /// For each of the drawing's sections, its whole route from the supply end: two points or
    /// more, or none where it has no route and an end has no coordinates.
    pub sections: Vec<Vec<Position>>,
    /// For each of the drawing's ties, its route from its first end. It is one point for a tie
    /// with only one known end, and none if neither is known.
    pub ties: Vec<Vec<Position>>,
}

impl Geography {
    /// `drawing` is that of the study's report. `None` if the study places none of its nodes.
    pub fn of(analysis: &Analysis, study: &Study, drawing: &Drawing) -> Option<Self> {
        let sheet = |key: &str| {
            let (spec, table) = analysis.table(key).zip(study.table(key))?;
            Sheet::read(spec, table, &|_| true, &mut Log::default())
        };
        let places = Places::read(&sheet("coordinates")?, sheet(ROUTES_KEY).as_ref());
        let ends_of = |section: &DrawnSection| {
            let parent = section.parent.map(|it| &drawing.sections[it].node);
            let supply = parent.or(section.source.as_ref());
            [supply, Some(&section.node)].map(|name| places.node(name?))
        };
        let ends: Vec<_> = drawing.sections.iter().map(ends_of).collect();
        if ends.iter().flatten().all(Option::is_none) {
            return None;
        }
        let section = |(section, &ends): (&DrawnSection, _)| {
            Some(places.route(&section.id, ends)).filter(|route| route.len() > 1)
        };
        let sections = drawing.sections.iter().zip(&ends).map(section);
        // The drawing does not tell a tie to a source from one to an outside neighbour.
        let rows = ["ties", "sections"].map(|_| std::cell::OnceCell::new());
        let end_in_row = |tie: &DrawnTie, end: usize| {
            let table = usize::from(tie.table_index >= MAX_ROWS);
            let sheet = rows[table].get_or_init(|| sheet(["ties", "sections"][table]));
            let record = sheet.as_ref()?.record_at(tie.table_index % MAX_ROWS)?;
            places.node(record.name(&Field::name(["from", "to"][end]))?)
        };
        let tie = |tie: &DrawnTie| {
            let end = |end: usize| match tie.sections[end] {
                Some(section) => ends[section][1],
                None => end_in_row(tie, end),
            };
            places.route(&tie.id, [0, 1].map(end))
        };
        let settings = Settings::read(analysis, study, &mut Log::default());
        Some(Self {
            unit: CoordinateUnit::of_key(settings.choice(&COORDINATE_UNIT)),
            sections: sections.map(Option::unwrap_or_default).collect(),
            ties: drawing.ties.iter().map(tie).collect(),
            ends,
        })
    }
}

/// The rows of `coordinates` and of `routes`, by name. Of two with one name, the last holds.
#[derive(Default)]
struct Places<'a> {
    nodes: Names<'a>,
    positions: Vec<Option<Position>>,
    ids: Names<'a>,
    routes: Vec<&'a str>,
}

impl<'a> Places<'a> {
    fn read(coordinates: &Sheet<'a>, routes: Option<&Sheet<'a>>) -> Self {
        let [node, x, y, id, route] = ["node", "x", "y", "id", "route"].map(Field::name);
        let mut places = Self::default();
        for record in coordinates.records() {
            if let Some(name) = record.name(&node) {
                let (index, _) = places.nodes.add(name);
                places.positions.resize(places.nodes.len(), None);
                places.positions[index] = record.number(&x).zip(record.number(&y)).map(Into::into);
            }
        }
        for record in routes.into_iter().flat_map(Sheet::records) {
            if let Some((name, text)) = record.name(&id).zip(record.name(&route)) {
                let (index, _) = places.ids.add(name);
                places.routes.resize(places.ids.len(), "");
                places.routes[index] = text;
            }
        }
        places
    }

    fn node(&self, name: &str) -> Option<Position> {
        self.positions[self.nodes.find(name)?]
    }

    fn route(&self, id: &str, ends: [Option<Position>; 2]) -> Vec<Position> {
        let text = self.ids.find(id).map(|index| self.routes[index]);
        let route = text.and_then(|text| read_route(text).ok());
        let route = route.filter(|route| !is_astray(route, ends));
        fitted(route.unwrap_or_default(), ends)
    }
}

/// Whether a route is plainly somewhere else than its nodes, as when east and north are swapped.
pub fn is_astray(route: &[Position], ends: [Option<Position>; 2]) -> bool {
    let apart = |a: &Position, b: &Position| (a[0] - b[0]).hypot(a[1] - b[1]);
    let [Some(from), Some(to)] = ends else {
        return false;
    };
    let length: f64 = route.windows(2).map(|leg| apart(&leg[0], &leg[1])).sum();
    let reach = 20.0 * (length + apart(&from, &to));
    route.iter().all(|point| apart(point, &from) > reach)
}

/// The route turned to run from the first end to the second, and drawn out to reach both.
fn fitted(mut route: Vec<Position>, [from, to]: [Option<Position>; 2]) -> Vec<Position> {
    let (Some(&first), Some(&last)) = (route.first(), route.last()) else {
        return from.into_iter().chain(to).collect();
    };
    let gap = |end: Option<Position>, [x, y]: Position| {
        end.map_or(0.0, |[east, north]| (east - x).hypot(north - y))
    };
    if gap(from, last) + gap(to, first) < gap(from, first) + gap(to, last) {
        route.reverse();
    }
    if let Some(from) = from.filter(|from| route.first() != Some(from)) {
        route.insert(0, from);
    }
    if let Some(to) = to.filter(|to| route.last() != Some(to)) {
        route.push(to);
    }
    route
}
