//! A flat map in metres, on which nearness is judged, and the lines drawn on it.
//!
//! Degrees are scaled as at the network's middle latitude. That is within a few per cent over a
//! hundred kilometres, which is enough for tolerances. It only shares a line's length out.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use crate::gis::layer::Position;

/// East and north, in metres.
pub type Point = [f64; 2];

/// Places that are this near are one place.
pub const TIGHT_M: f64 = 0.1;
/// How far a hand may miss the place that it means.
pub const LOOSE_M: f64 = 3.0;
/// How many of the segments around a place are looked at, so that a heap of them takes no longer.
const MAX_NEAR: usize = 400;

#[derive(Clone, Copy)]
pub struct Plane {
    metres_per_unit: [f64; 2],
    pub is_in_degrees: bool,
}

impl Plane {
    /// The usual series for the length of a degree on WGS 84.
    pub fn at_latitude(latitude: f64) -> Self {
        let cos = |times: f64| (times * latitude).to_radians().cos();
        let east = 111_412.84 * cos(1.0) - 93.5 * cos(3.0) + 0.118 * cos(5.0);
        let north = 111_132.92 - 559.82 * cos(2.0) + 1.175 * cos(4.0);
        Self {
            metres_per_unit: [east.max(1000.0), north],
            is_in_degrees: true,
        }
    }

    pub fn in_unit(metres: f64) -> Self {
        Self {
            metres_per_unit: [metres; 2],
            is_in_degrees: false,
        }
    }

    pub fn point(self, position: Position) -> Point {
        [0, 1].map(|axis| position[axis] * self.metres_per_unit[axis])
    }

    /// Rounded to less than a millimetre, which hides the errors of scaling there and back.
    pub fn position(self, point: Point) -> Position {
        let steps = if self.is_in_degrees { 1e9 } else { 1e6 };
        [0, 1].map(|axis| (point[axis] / self.metres_per_unit[axis] * steps).round() / steps + 0.0)
    }
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

/// An unbroken run of one of the user's lines.
pub struct Stroke {
    /// Its place among the lines.
    pub line: usize,
    /// How much of that line's length it has.
    pub share: f64,
    /// Empty for a line that has node ids but no shape.
    pub points: Vec<Point>,
    /// For each point, the metres from the first.
    pub along: Vec<f64>,
}

/// A place on a stroke, and how far it is from the point that was asked about.
#[derive(Clone, Copy)]
pub struct Spot {
    pub stroke: usize,
    pub along: f64,
    pub gap: f64,
}

impl Stroke {
    pub fn new(line: usize, share: f64, points: Vec<Point>) -> Self {
        let mut along = vec![0.0; points.len()];
        for index in 1..points.len() {
            along[index] = along[index - 1] + distance(points[index - 1], points[index]);
        }
        Self {
            line,
            share,
            points,
            along,
        }
    }

    pub fn length(&self) -> f64 {
        self.along.last().copied().unwrap_or(0.0)
    }

    pub fn ends(&self) -> Option<[Point; 2]> {
        Some([*self.points.first()?, *self.points.last()?])
    }

    pub fn segments(&self) -> std::ops::Range<usize> {
        0..self.points.len().saturating_sub(1)
    }

    /// The stroke must have a shape.
    pub fn point_at(&self, along: f64) -> Point {
        let next = self.along.partition_point(|&own| own <= along).max(1);
        let Some(&end) = self.points.get(next) else {
            return self.points[next - 1];
        };
        let start = self.along[next - 1];
        let share = (along - start) / (self.along[next] - start);
        between(self.points[next - 1], end, share)
    }

    pub fn part(&self, start: f64, end: f64) -> Vec<Point> {
        if self.points.is_empty() {
            return Vec::new();
        }
        let first = self.along.partition_point(|&own| own <= start + 1e-6);
        let last = self.along.partition_point(|&own| own < end - 1e-6);
        let inner = self.points.get(first..last).unwrap_or(&[]);
        [&[self.point_at(start)], inner, &[self.point_at(end)]].concat()
    }

    /// The place on one segment that is nearest to `point`. `stroke` is this stroke's number.
    pub fn spot(&self, stroke: usize, segment: usize, point: Point) -> Spot {
        let [a, b] = [self.points[segment], self.points[segment + 1]];
        let length = self.along[segment + 1] - self.along[segment];
        let dot = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
        let share = if length > 0.0 {
            (dot / length / length).clamp(0.0, 1.0)
        } else {
            0.0
        };
        Spot {
            stroke,
            along: self.along[segment] + share * length,
            gap: distance(point, between(a, b, share)),
        }
    }
}

/// The segments of some strokes, each known by its stroke and its place there.
pub struct Index(RTree<GeomWithData<Line<Point>, [usize; 2]>>);

impl Index {
    pub fn new(strokes: &[Stroke]) -> Self {
        let mut segments = Vec::new();
        for (number, stroke) in strokes.iter().enumerate() {
            for segment in stroke.segments() {
                let [a, b] = [stroke.points[segment], stroke.points[segment + 1]];
                // The distance to a segment of no length is not a number.
                if distance(a, b) > 1e-9 {
                    segments.push(GeomWithData::new(Line::new(a, b), [number, segment]));
                }
            }
        }
        Self(RTree::bulk_load(segments))
    }

    pub fn near(&self, point: Point, radius: f64) -> impl Iterator<Item = [usize; 2]> {
        let found = self.0.locate_within_distance(point, radius * radius);
        found.take(MAX_NEAR).map(|segment| segment.data)
    }

    pub fn nearest(&self, point: Point) -> Option<[usize; 2]> {
        self.0.nearest_neighbor(point).map(|segment| segment.data)
    }
}
