//! Undoes three conformal projections.
//!
//! Each gives the longitude and the isometric latitude ψ = asinh(tan φ) − e atanh(e sin φ), from
//! which the latitude φ follows by iteration. Mercator's northing is ψ itself; the conic's radius
//! is proportional to exp(−nψ); and the transverse Mercator goes through Krüger's series, which to
//! the third order is good to a millimetre in a zone. Each costs a few dozen elementary functions.

use super::datum::Ellipsoid;
use crate::gis::layer::Position;

/// No transverse Mercator zone is used this far from its central meridian.
const MAX_EASTING_M: f64 = 1_500_000.0;
/// Nor is any network this near a pole.
const MAX_LATITUDE: f64 = 85.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    TransverseMercator,
    /// With its standard parallels in degrees, which may be the same.
    Conic([f64; 2]),
    /// With the parallel that is true to scale.
    Mercator(f64),
    /// The sphere's formulas, used on the ellipsoid's latitudes.
    WebMercator,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub method: Method,
    /// In degrees.
    pub origin: Position,
    /// The origin's easting and northing.
    pub offset_m: Position,
    pub scale: f64,
}

impl Projection {
    pub fn keeps_lengths(&self) -> bool {
        matches!(self.method, Method::TransverseMercator | Method::Conic(_))
    }

    pub fn inverse(&self, ellipsoid: Ellipsoid, metres: Position) -> Option<Position> {
        let x = (metres[0] - self.offset_m[0]) / self.scale;
        let y = (metres[1] - self.offset_m[1]) / self.scale;
        let origin = self.origin[1].to_radians();
        let (east, isometric) = match self.method {
            Method::TransverseMercator => transverse(ellipsoid, origin, [x, y])?,
            Method::Conic(parallels) => conic(ellipsoid, origin, parallels, [x, y]),
            Method::Mercator(parallel) => {
                let radius = parallel_radius_m(ellipsoid, parallel.to_radians());
                (x / radius, y / radius)
            }
            Method::WebMercator => (x / ellipsoid.radius_m, y / ellipsoid.radius_m),
        };
        let latitude = match self.method {
            Method::WebMercator => isometric.sinh().atan(),
            _ => latitude_of(ellipsoid, isometric),
        };
        let longitude = (self.origin[0] + east.to_degrees() + 180.0).rem_euclid(360.0) - 180.0;
        let is_on_map = east.to_degrees().abs() <= 180.0 && longitude.is_finite();
        (is_on_map && latitude.to_degrees().abs() <= MAX_LATITUDE)
            .then_some([longitude, latitude.to_degrees()])
    }
}

fn isometric_of(ellipsoid: Ellipsoid, latitude: f64) -> f64 {
    let e = ellipsoid.eccentricity_squared().sqrt();
    latitude.tan().asinh() - e * (e * latitude.sin()).atanh()
}

/// Each step shrinks the error by e², or 150 times.
fn latitude_of(ellipsoid: Ellipsoid, isometric: f64) -> f64 {
    let e = ellipsoid.eccentricity_squared().sqrt();
    let mut sine = isometric.tanh();
    for _ in 0..5 {
        sine = (isometric + e * (e * sine).atanh()).tanh();
    }
    sine.asin()
}

fn parallel_radius_m(ellipsoid: Ellipsoid, latitude: f64) -> f64 {
    ellipsoid.normal_radius_m(latitude) * latitude.cos()
}

/// The longitude from the origin, and the isometric latitude.
fn transverse(ellipsoid: Ellipsoid, origin: f64, [x, y]: Position) -> Option<(f64, f64)> {
    let n = ellipsoid.flattening / (2.0 - ellipsoid.flattening);
    let [n2, n3] = [n * n, n * n * n];
    let radius = ellipsoid.radius_m / (1.0 + n) * (1.0 + n2 / 4.0 + n2 * n2 / 64.0);
    let forward = [
        (2.0, n / 2.0 - 2.0 * n2 / 3.0 + 5.0 * n3 / 16.0),
        (4.0, 13.0 * n2 / 48.0 - 3.0 * n3 / 5.0),
        (6.0, 61.0 * n3 / 240.0),
    ];
    let backward = [
        (2.0, n / 2.0 - 2.0 * n2 / 3.0 + 37.0 * n3 / 96.0),
        (4.0, n2 / 48.0 + n3 / 15.0),
        (6.0, 17.0 * n3 / 480.0),
    ];
    let conformal = isometric_of(ellipsoid, origin).sinh().atan();
    let terms = forward.map(|(order, alpha)| alpha * (order * conformal).sin());
    let xi = y / radius + conformal + terms.iter().sum::<f64>();
    let eta = x / radius;
    if x.abs() > MAX_EASTING_M || xi.abs() > std::f64::consts::FRAC_PI_2 {
        return None;
    }
    let mut north = xi;
    let mut east = eta;
    for (order, beta) in backward {
        north -= beta * (order * xi).sin() * (order * eta).cosh();
        east -= beta * (order * xi).cos() * (order * eta).sinh();
    }
    let isometric = (north.sin() / east.cosh()).atanh();
    Some((east.sinh().atan2(north.cos()), isometric))
}

/// The longitude from the origin, and the isometric latitude. Radii have the sign of the cone.
fn conic(ellipsoid: Ellipsoid, origin: f64, parallels: [f64; 2], [x, y]: Position) -> (f64, f64) {
    let parallels = parallels.map(f64::to_radians);
    let radii = parallels.map(|it| parallel_radius_m(ellipsoid, it));
    let [first, second] = parallels.map(|it| isometric_of(ellipsoid, it));
    let cone = if (first - second).abs() < 1e-9 {
        parallels[0].sin()
    } else {
        (radii[0] / radii[1]).ln() / (second - first)
    };
    let first_radius = radii[0] / cone;
    let origin_radius = first_radius * (cone * (first - isometric_of(ellipsoid, origin))).exp();
    let sign = cone.signum();
    let radius = sign * x.hypot(origin_radius - y);
    let angle = (sign * x).atan2(sign * (origin_radius - y));
    (angle / cone, first - (radius / first_radius).ln() / cone)
}
