//! A `.prj` file: well-known text, in ESRI's dialect or OGC's. Of the newer WKT 2, only the EPSG
//! code and the unit are read.

use super::datum::{Datum, Ellipsoid};
use super::method::{Method, Projection};
use super::{Crs, Projected, epsg};

const MAX_DEPTH: usize = 16;
const MAX_BYTES: usize = 1 << 16;

/// `None` if the text describes no coordinate system.
pub fn from_wkt(text: &str) -> Option<Crs> {
    if text.len() > MAX_BYTES {
        return None;
    }
    let (keyword, mut rest) = text.trim_start_matches('\u{feff}').split_once('[')?;
    system(&Node::parse(keyword, &mut rest, 0)?)
}

/// `KEYWORD["name", 1, 2, CHILD[...]]`
struct Node<'a> {
    keyword: String,
    values: Vec<&'a str>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// `rest` starts after the opening bracket, and is left after the closing one.
    fn parse(keyword: &str, rest: &mut &'a str, depth: usize) -> Option<Self> {
        if depth > MAX_DEPTH {
            return None;
        }
        let mut node = Self {
            keyword: keyword.trim().to_ascii_uppercase(),
            values: Vec::new(),
            children: Vec::new(),
        };
        loop {
            let (word, after) = rest.split_at(rest.find(['"', '[', ']', ','])?);
            let (mark, after) = after.split_at(1);
            *rest = after;
            if mark == "[" {
                node.children.push(Self::parse(word, rest, depth + 1)?);
            } else if mark == "\"" {
                let (quoted, after) = rest.split_once('"')?;
                node.values.push(quoted);
                *rest = after;
            } else if !word.trim().is_empty() {
                node.values.push(word.trim());
            }
            if mark == "]" {
                return Some(node);
            }
        }
    }

    fn child(&self, keyword: &str) -> Option<&Self> {
        self.children.iter().find(|it| it.keyword == keyword)
    }

    fn title(&self) -> &str {
        self.values.first().copied().unwrap_or("")
    }

    /// The title in lower case, with only its letters and digits.
    fn name(&self) -> String {
        let title = self.title().strip_prefix("D_").unwrap_or(self.title());
        let kept = title.chars().filter(char::is_ascii_alphanumeric);
        kept.collect::<String>().to_ascii_lowercase()
    }

    fn number(&self, index: usize) -> Option<f64> {
        let number: f64 = self.values.get(index)?.parse().ok()?;
        number.is_finite().then_some(number)
    }

    /// In metres or in radians.
    fn unit(&self) -> Option<f64> {
        let of_axis = || self.child("AXIS")?.child("LENGTHUNIT");
        let unit = self.child("UNIT").or(self.child("LENGTHUNIT"));
        let size = unit.or_else(of_axis)?.number(1)?;
        (1e-6..=1e4).contains(&size).then_some(size)
    }

    fn parameter(&self, names: &[&str]) -> Option<f64> {
        let mut parameters = self.children.iter().filter(|it| it.keyword == "PARAMETER");
        (parameters.find(|it| names.contains(&it.name().as_str())))?.number(1)
    }

    fn by_code(&self) -> Option<Crs> {
        let id = self.child("ID").or(self.child("AUTHORITY"));
        let code = id.filter(|id| id.name() == "epsg")?.values.get(1)?;
        epsg::from_code(code.parse().ok()?)
    }
}

fn system(node: &Node) -> Option<Crs> {
    let unknown = |metres_per_unit| Crs::Unknown {
        name: node.title().into(),
        metres_per_unit,
    };
    Some(match node.keyword.as_str() {
        "COMPD_CS" | "COMPOUNDCRS" => system(node.children.first()?)?,
        "GEOGCS" | "GEOGCRS" => (datum(node).map(Crs::Geographic))
            .or_else(|| node.by_code())
            .unwrap_or_else(|| unknown(None)),
        "PROJCS" | "PROJCRS" => (projected(node).map(Crs::Projected))
            .or_else(|| node.by_code())
            .unwrap_or_else(|| unknown(node.unit())),
        "LOCAL_CS" | "ENGCRS" => Crs::Local {
            metres_per_unit: node.unit(),
        },
        _ => return None,
    })
}

/// `None` unless angles are in degrees from Greenwich.
fn datum(geographic: &Node) -> Option<Datum> {
    let meridian = geographic.child("PRIMEM").and_then(|it| it.number(1));
    let is_in_degrees = (geographic.unit()?.to_degrees() - 1.0).abs() < 1e-6;
    if meridian.unwrap_or(0.0) != 0.0 || !is_in_degrees {
        return None;
    }
    let node = geographic.child("DATUM")?;
    let spheroid = node.child("SPHEROID")?;
    let ellipsoid = Ellipsoid::new(spheroid.number(1)?, spheroid.number(2)?);
    if !(6.3e6..6.4e6).contains(&ellipsoid.radius_m) || !(0.0..0.01).contains(&ellipsoid.flattening)
    {
        return None;
    }
    let mut datum = Datum::named(&node.name(), ellipsoid);
    if let Some(given) = node.child("TOWGS84") {
        let shift = std::array::from_fn(|index| given.number(index).unwrap_or(0.0));
        datum.shift = Some(shift).filter(|shift| shift.iter().all(|it| it.abs() < 5000.0));
    }
    Some(datum)
}

fn projected(node: &Node) -> Option<Projected> {
    let metres_per_unit = node.unit()?;
    let or_zero = |names: &[&str]| node.parameter(names).unwrap_or(0.0);
    let latitude = or_zero(&["latitudeoforigin"]);
    let first_parallel = node.parameter(&["standardparallel1"]);
    let is_web = ["webmercator", "pseudomercator", "googlemaps"]
        .iter()
        .any(|word| node.name().contains(word));
    let method = match node.child("PROJECTION")?.name().as_str() {
        "transversemercator" | "gausskruger" => Method::TransverseMercator,
        "lambertconformalconic" | "lambertconformalconic1sp" | "lambertconformalconic2sp" => {
            let first = first_parallel.unwrap_or(latitude);
            Method::Conic([
                first,
                node.parameter(&["standardparallel2"]).unwrap_or(first),
            ])
        }
        "mercatorauxiliarysphere" | "popularvisualisationpseudomercator" => Method::WebMercator,
        "mercator" | "mercator1sp" | "mercator2sp" if is_web => Method::WebMercator,
        "mercator" | "mercator1sp" | "mercator2sp" => {
            Method::Mercator(first_parallel.unwrap_or(0.0))
        }
        _ => return None,
    };
    let scale = node.parameter(&["scalefactor"]).unwrap_or(1.0);
    // Some local systems turn the plane as well.
    if !(0.5..2.0).contains(&scale) || or_zero(&["xyplanerotation"]) != 0.0 {
        return None;
    }
    Some(Projected {
        datum: datum(node.child("GEOGCS")?)?,
        metres_per_unit,
        projection: Projection {
            method,
            origin: [or_zero(&["centralmeridian", "longitudeoforigin"]), latitude],
            offset_m: ["falseeasting", "falsenorthing"].map(|it| or_zero(&[it]) * metres_per_unit),
            scale,
        },
    })
}
