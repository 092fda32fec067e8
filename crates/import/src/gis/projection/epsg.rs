//! The systems that a GeoJSON file may name by their EPSG codes.

use super::datum::Datum;
use super::method::{Method, Projection};
use super::{Crs, Projected};

/// From a name such as `EPSG:32636` or `urn:ogc:def:crs:OGC:1.3:CRS84`.
pub fn from_name(name: &str) -> Crs {
    let last = name.trim().rsplit([':', '/']).next().unwrap_or("");
    if last.eq_ignore_ascii_case("CRS84") {
        return Crs::WGS84;
    }
    let known = last.parse().ok().and_then(from_code);
    known.unwrap_or_else(|| Crs::Unknown {
        name: name.into(),
        metres_per_unit: None,
    })
}

pub fn from_code(code: u32) -> Option<Crs> {
    let from = |first: u32| f64::from(code - first);
    Some(match code {
        // WGS 84, and ETRS89, NAD83, SIRGAS 2000, GDA94, GDA2020 and NZGD2000, which are close.
        4326 | 4979 | 4258 | 4269 | 4674 | 4283 | 7844 | 4167 => Crs::WGS84,
        4284 => Crs::Geographic(Datum::PULKOVO),
        5561 => Crs::Geographic(Datum::UCS_2000),
        3857 | 3785 | 900_913 | 102_100 => web_mercator(),
        32601..=32660 => utm(from(32600), NORTH),
        32701..=32760 => utm(from(32700), SOUTH),
        25828..=25837 => utm(from(25800), NORTH),
        26901..=26923 => utm(from(26900), NORTH),
        28348..=28358 => utm(from(28300), SOUTH),
        7846..=7859 => utm(from(7800), SOUTH),
        31965..=31976 => utm(from(31954), NORTH),
        31977..=31985 => utm(from(31960), SOUTH),
        28402..=28432 => gauss_kruger(Datum::PULKOVO, from(28400)),
        5562..=5565 => gauss_kruger(Datum::UCS_2000, from(5558)),
        5566..=5569 => ukrainian(21.0 + 6.0 * from(5566), 500_000.0),
        6381..=6387 => ukrainian(21.0 + 3.0 * from(6381), 300_000.0),
        27700 => transverse(
            Datum::OSGB,
            [-2.0, 49.0],
            [400_000.0, -100_000.0],
            0.999_601_271_7,
        ),
        _ => return None,
    })
}

/// The false northings of UTM.
const NORTH: f64 = 0.0;
const SOUTH: f64 = 10_000_000.0;

fn utm(zone: f64, northing_m: f64) -> Crs {
    let origin = [6.0 * zone - 183.0, 0.0];
    transverse(Datum::WGS84, origin, [500_000.0, northing_m], 0.9996)
}

/// The zone's number stands before the easting.
fn gauss_kruger(datum: Datum, zone: f64) -> Crs {
    let offset_m = [zone * 1e6 + 500_000.0, 0.0];
    transverse(datum, [6.0 * zone - 3.0, 0.0], offset_m, 1.0)
}

fn ukrainian(meridian: f64, easting_m: f64) -> Crs {
    transverse(Datum::UCS_2000, [meridian, 0.0], [easting_m, 0.0], 1.0)
}

fn transverse(datum: Datum, origin: [f64; 2], offset_m: [f64; 2], scale: f64) -> Crs {
    let projection = Projection {
        method: Method::TransverseMercator,
        origin,
        offset_m,
        scale,
    };
    in_metres(datum, projection)
}

fn web_mercator() -> Crs {
    let projection = Projection {
        method: Method::WebMercator,
        origin: [0.0; 2],
        offset_m: [0.0; 2],
        scale: 1.0,
    };
    in_metres(Datum::WGS84, projection)
}

fn in_metres(datum: Datum, projection: Projection) -> Crs {
    Crs::Projected(Projected {
        datum,
        metres_per_unit: 1.0,
        projection,
    })
}
