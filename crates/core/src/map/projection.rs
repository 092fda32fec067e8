//! From the study's coordinates to those of a drawing, in which the median section has length 1.
//!
//! Degrees are laid flat about the middle latitude, with the lengths that a degree has there on the
//! WGS 84 ellipsoid. At 50°, lengths east are then off by 1% at 50 km north or south of the middle.

use gridrel_sorting::Sorting;

use super::{CoordinateUnit, Position};
use crate::drawing::Point;

const EQUATORIAL_RADIUS_M: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_38;
const METRES_IN_FOOT: f64 = 0.3048;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    origin: Position,
    /// The lengths of a unit east and of a unit north: in metres, if the unit is known.
    steps: [f64; 2],
    unit: Option<CoordinateUnit>,
    median_length: f64,
}

pub fn is_on_globe([longitude, latitude]: Position) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}

fn metres_in_degree(latitude: f64) -> [f64; 2] {
    let (sine, cosine) = latitude.to_radians().sin_cos();
    let w = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    let across = EQUATORIAL_RADIUS_M.to_radians() / w.sqrt();
    [across * cosine, across * (1.0 - ECCENTRICITY_SQUARED) / w]
}

/// For coordinates with no unit. Those that look like degrees have shorter steps east.
fn guessed_steps(known: &[Position], origin: Position) -> [f64; 2] {
    let is_near = |point: &Position| (0..2).all(|axis| (point[axis] - origin[axis]).abs() < 3.0);
    if known.iter().all(is_near) && (10.0..85.0).contains(&origin[1].abs()) {
        [origin[1].to_radians().cos(), 1.0]
    } else {
        [1.0; 2]
    }
}

impl Projection {
    /// `ends` are each section's supply node and far node, where known. `None` if less than a
    /// third of the nodes have coordinates, or no section has a length.
    pub fn fit(ends: &[[Option<Position>; 2]], unit: Option<CoordinateUnit>) -> Option<Self> {
        let known: Vec<Position> = ends.iter().filter_map(|[_, far]| *far).collect();
        if 3 * known.len() < ends.len() {
            return None;
        }
        let origin = *known.first()?;
        let unit = unit.filter(|&unit| {
            unit != CoordinateUnit::Degrees || known.iter().copied().all(is_on_globe)
        });
        let steps = match unit {
            Some(CoordinateUnit::Degrees) => {
                let latitudes = || known.iter().map(|point| point[1]);
                let south = latitudes().fold(90.0, f64::min);
                metres_in_degree((south + latitudes().fold(-90.0, f64::max)) / 2.0)
            }
            Some(CoordinateUnit::Metres) => [1.0; 2],
            Some(CoordinateUnit::Feet) => [METRES_IN_FOOT; 2],
            None => guessed_steps(&known, origin),
        };
        let mut projection = Self {
            origin,
            steps,
            unit,
            median_length: 1.0,
        };
        let length = |&[near, far]: &[Option<Position>; 2]| Some(projection.distance(near?, far?));
        let mut lengths: Vec<f64> = ends.iter().filter_map(length).collect();
        lengths.retain(|&length| length > 0.0);
        lengths.order_by(f64::total_cmp);
        projection.median_length = *lengths.get(lengths.len() / 2)?;
        Some(projection)
    }

    pub fn origin(&self) -> Position {
        self.origin
    }

    /// How many metres a length of 1 in the drawing is, where the coordinates' unit is known.
    pub fn metres(&self) -> Option<f64> {
        self.unit.map(|_| self.median_length)
    }

    /// In metres, if the unit is known.
    pub fn distance(&self, from: Position, to: Position) -> f64 {
        let from = self.flatten(from);
        let to = self.flatten(to);
        (from[0] - to[0]).hypot(from[1] - to[1])
    }

    /// Right and down from the origin.
    fn flatten(&self, [east, north]: Position) -> [f64; 2] {
        let mut across = east - self.origin[0];
        if self.unit == Some(CoordinateUnit::Degrees) {
            // The short way round, for a line that crosses the 180th meridian.
            across -= 360.0 * (across / 360.0).round();
        }
        let down = self.origin[1] - north;
        [across * self.steps[0], down * self.steps[1]]
    }

    pub fn apply(&self, position: Position) -> Point {
        self.flatten(position)
            .map(|side| (side / self.median_length).clamp(-1e6, 1e6) as f32)
    }

    /// The position that is drawn at a point.
    pub fn undo(&self, point: Point) -> Position {
        let [across, down] = point.map(|side| f64::from(side) * self.median_length);
        [
            self.origin[0] + across / self.steps[0],
            self.origin[1] - down / self.steps[1],
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degree_has_its_published_length_and_a_point_leads_back_to_its_position() {
        let [east, north] = metres_in_degree(45.0);
        assert!((east - 78_847.0).abs() < 1.0 && (north - 111_132.0).abs() < 1.0);
        let ends = [[Some([179.99, 45.0]), Some([-179.99, 45.0])]];
        let projection = Projection::fit(&ends, Some(CoordinateUnit::Degrees)).unwrap();
        assert!((projection.metres().unwrap() - 0.02 * east).abs() < 1e-3);
        let [x, y] = projection.undo(projection.apply([-179.9, 45.1]));
        assert!((x + 179.9).abs() < 1e-6 && (y - 45.1).abs() < 1e-6);
    }
}
