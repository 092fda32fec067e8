//! Coordinate systems, and the way from each back to longitude and latitude on WGS 84.
//!
//! The projections are those in which networks are mostly kept: transverse Mercator (UTM,
//! Gauss-Krüger, half of the state planes), Lambert's conformal conic, and Mercator. They are
//! written here because proj4rs and proj4wkt export functions to JavaScript, which would put them
//! in the page's first download. The tests hold them to values from PROJ.

mod datum;
mod epsg;
mod method;
#[cfg(test)]
mod tests;
mod wkt;

use self::datum::Datum;
pub use self::epsg::from_name;
use self::method::Projection;
pub use self::wkt::from_wkt;
use super::layer::Position;

/// What a file says of its coordinates.
#[derive(Clone, Debug, PartialEq)]
pub enum Crs {
    Geographic(Datum),
    Projected(Projected),
    /// A system that cannot be undone here.
    Unknown {
        name: String,
        metres_per_unit: Option<f64>,
    },
    /// A plane that claims no place on the Earth.
    Local {
        metres_per_unit: Option<f64>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Projected {
    pub datum: Datum,
    pub metres_per_unit: f64,
    projection: Projection,
}

impl Crs {
    pub const WGS84: Self = Self::Geographic(Datum::WGS84);
}

impl Projected {
    /// `None` for a position that the projection was not made for.
    pub fn to_degrees(&self, position: Position) -> Option<Position> {
        let metres = position.map(|it| it * self.metres_per_unit);
        let degrees = self.projection.inverse(self.datum.ellipsoid, metres)?;
        Some(self.datum.to_wgs84(degrees))
    }

    /// Mercator stretches lengths by half at 48°. The others keep them within a part in 1,000.
    pub fn keeps_lengths(&self) -> bool {
        self.projection.keeps_lengths()
    }
}
