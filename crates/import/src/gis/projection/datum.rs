//! Ellipsoids, and the Helmert shift from an older datum to WGS 84, which is good to some metres.

use crate::gis::layer::Position;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipsoid {
    pub radius_m: f64,
    pub flattening: f64,
}

impl Ellipsoid {
    pub const WGS84: Self = Self::new(6_378_137.0, 298.257_223_563);
    const KRASOVSKY: Self = Self::new(6_378_245.0, 298.3);
    const AIRY: Self = Self::new(6_377_563.396, 299.324_964_6);

    /// An inverse flattening of 0 stands for a sphere.
    pub const fn new(radius_m: f64, inverse_flattening: f64) -> Self {
        Self {
            radius_m,
            flattening: if inverse_flattening == 0.0 {
                0.0
            } else {
                1.0 / inverse_flattening
            },
        }
    }

    pub fn eccentricity_squared(self) -> f64 {
        self.flattening * (2.0 - self.flattening)
    }

    /// The radius of curvature across the meridian, ν = a / √(1 − e² sin² φ).
    pub fn normal_radius_m(self, latitude: f64) -> f64 {
        self.radius_m / (1.0 - self.eccentricity_squared() * latitude.sin().powi(2)).sqrt()
    }
}

/// Three translations in metres, three rotations of the position vector in seconds of arc, and a
/// change of scale in parts per million.
pub type Shift = [f64; 7];

const NO_SHIFT: Shift = [0.0; 7];
const PULKOVO: Shift = [23.57, -140.95, -79.8, 0.0, 0.35, 0.79, -0.22];
const UCS_2000: Shift = [24.0, -121.0, -76.0, 0.0, 0.0, 0.0, 0.0];
const OSGB: Shift = [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489];

/// By the datum's name in lower case, without spaces, punctuation or ESRI's `D_`.
const SHIFTS: [(&str, Shift); 6] = [
    ("pulkovo1942", PULKOVO),
    ("ukraine2000", UCS_2000),
    ("ucs2000", UCS_2000),
    ("osgb1936", OSGB),
    ("osgb36", OSGB),
    ("ordnancesurveyofgreatbritain1936", OSGB),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Datum {
    pub ellipsoid: Ellipsoid,
    /// `None` if it is not known.
    pub shift: Option<Shift>,
}

impl Datum {
    pub const WGS84: Self = Self::known(Ellipsoid::WGS84, NO_SHIFT);
    pub const PULKOVO: Self = Self::known(Ellipsoid::KRASOVSKY, PULKOVO);
    pub const UCS_2000: Self = Self::known(Ellipsoid::KRASOVSKY, UCS_2000);
    pub const OSGB: Self = Self::known(Ellipsoid::AIRY, OSGB);

    const fn known(ellipsoid: Ellipsoid, shift: Shift) -> Self {
        Self {
            ellipsoid,
            shift: Some(shift),
        }
    }

    /// A datum on the ellipsoid of WGS 84 or GRS 80 is taken for WGS 84: nearly all are within two
    /// metres of it.
    pub fn named(name: &str, ellipsoid: Ellipsoid) -> Self {
        let known = SHIFTS.iter().find(|(known, _)| *known == name);
        let is_modern = (ellipsoid.radius_m - Ellipsoid::WGS84.radius_m).abs() < 1.5;
        Self {
            ellipsoid,
            shift: (known.map(|(_, shift)| *shift)).or(is_modern.then_some(NO_SHIFT)),
        }
    }

    pub fn to_wgs84(self, degrees: Position) -> Position {
        let Some(shift) = self.shift.filter(|shift| *shift != NO_SHIFT) else {
            return degrees;
        };
        let [x, y, z] = geocentric(self.ellipsoid, degrees);
        let [rx, ry, rz] = [3, 4, 5].map(|index| (shift[index] / 3600.0).to_radians());
        let scale = 1.0 + shift[6] * 1e-6;
        geographic([
            shift[0] + scale * (x - rz * y + ry * z),
            shift[1] + scale * (rz * x + y - rx * z),
            shift[2] + scale * (-ry * x + rx * y + z),
        ])
    }
}

fn geocentric(ellipsoid: Ellipsoid, degrees: Position) -> [f64; 3] {
    let [longitude, latitude] = degrees.map(f64::to_radians);
    let radius = ellipsoid.normal_radius_m(latitude);
    [
        radius * latitude.cos() * longitude.cos(),
        radius * latitude.cos() * longitude.sin(),
        radius * (1.0 - ellipsoid.eccentricity_squared()) * latitude.sin(),
    ]
}

/// Near the surface, each step of tan φ = (z + e² ν sin φ) / p gains two digits.
fn geographic([x, y, z]: [f64; 3]) -> Position {
    let squared = Ellipsoid::WGS84.eccentricity_squared();
    let from_axis = x.hypot(y);
    let mut latitude = z.atan2(from_axis * (1.0 - squared));
    for _ in 0..2 {
        let radius = Ellipsoid::WGS84.normal_radius_m(latitude);
        latitude = (z + squared * radius * latitude.sin()).atan2(from_axis);
    }
    [y.atan2(x), latitude].map(f64::to_degrees)
}
