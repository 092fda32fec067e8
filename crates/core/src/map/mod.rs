//! Where a feeder lies on the ground: its nodes' coordinates, and the routes of its lines.

mod geography;
mod projection;
mod route;

pub use geography::{Geography, is_astray};
pub use projection::{Projection, is_on_globe};
pub use route::{RouteError, read_route, write_route};

use crate::choice::ChoiceField;
use crate::choice_field;
use crate::spec::Choice;

/// The key of the table of routes.
pub const ROUTES_KEY: &str = "routes";

/// East, then north, in the study's own coordinates.
pub type Position = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoordinateUnit {
    /// Of longitude and latitude.
    Degrees,
    Metres,
    Feet,
}

const UNIT: ChoiceField<CoordinateUnit> = choice_field!(
    "coordinate_unit",
    [
        (
            CoordinateUnit::Degrees,
            Choice::new("degrees", "degree|deg|градуси|градусы")
        ),
        (
            CoordinateUnit::Metres,
            Choice::new("m", "metres|meters|м|метри|метры")
        ),
        (CoordinateUnit::Feet, Choice::new("ft", "feet|фути|футы")),
    ]
);

/// The setting. It is empty where the unit is unknown.
pub const COORDINATE_UNIT: crate::spec::Field = UNIT.field.rare();

impl CoordinateUnit {
    /// As it stands in the setting.
    pub fn key(self) -> &'static str {
        UNIT.key_of(self).unwrap_or_default()
    }

    pub fn of_key(key: &str) -> Option<Self> {
        let all = [Self::Degrees, Self::Metres, Self::Feet];
        all.into_iter().find(|unit| unit.key() == key)
    }
}
