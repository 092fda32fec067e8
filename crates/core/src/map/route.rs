//! A route as a cell holds it, in well-known text (WKT): `LINESTRING (30.1 50.2, 30.2 50.25)`.

use std::fmt::Write;

use super::Position;
use crate::spec::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RouteError {
    NotALine,
    /// The text of a point that is not two numbers.
    BadPoint(String),
    OnePoint,
}

/// Heights are passed over. A `MULTILINESTRING` of one part, as GIS programs write, is a line too.
pub fn read_route(text: &str) -> Result<Vec<Position>, RouteError> {
    let (kind, rest) = text.split_once('(').ok_or(RouteError::NotALine)?;
    let kind = kind.trim().to_ascii_uppercase();
    let points = rest.trim_start_matches(['(', ' ']);
    let points = points.trim_end_matches([')', ' ']);
    let is_line = kind.trim_start_matches("MULTI").starts_with("LINESTRING");
    if !is_line || !rest.trim_end().ends_with(')') || points.contains(['(', ')']) {
        return Err(RouteError::NotALine);
    }
    let read =
        |text: &str| read_point(text).ok_or_else(|| RouteError::BadPoint(text.trim().into()));
    let route: Vec<Position> = points.split(',').map(read).collect::<Result<_, _>>()?;
    if route.len() < 2 {
        return Err(RouteError::OnePoint);
    }
    Ok(route)
}

fn read_point(text: &str) -> Option<Position> {
    let mut numbers = text.split_whitespace().map(|word| {
        let number: f64 = word.parse().ok()?;
        (number.abs() <= Range::HUGE).then_some(number)
    });
    let point = [numbers.next()??, numbers.next()??];
    let others: Vec<f64> = numbers.collect::<Option<_>>()?;
    (others.len() <= 2).then_some(point)
}

/// Every digit is kept, so round the positions first if the text is to be short.
pub fn write_route(route: &[Position]) -> String {
    let mut text = String::from("LINESTRING (");
    for (index, [east, north]) in route.iter().enumerate() {
        let comma = if index == 0 { "" } else { ", " };
        let _ = write!(text, "{comma}{east} {north}");
    }
    text + ")"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_route_reads_back_and_other_shapes_are_refused() {
        let route = vec![[30.123456789, -50.0], [0.0, 1e-7]];
        assert_eq!(read_route(&write_route(&route)), Ok(route));
        let plain = Ok(vec![[1.0, 2.0], [3.0, 4.0]]);
        assert_eq!(read_route("MultiLineStringZ ((1 2 9,3 4 9))"), plain);
        for text in [
            "",
            "POINT (1 2)",
            "LINESTRING (1 2, 3 4",
            "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
        ] {
            assert_eq!(read_route(text), Err(RouteError::NotALine), "{text}");
        }
        assert_eq!(read_route("LINESTRING (1 2)"), Err(RouteError::OnePoint));
        let bad = Err(RouteError::BadPoint("NaN 4".into()));
        assert_eq!(read_route("LINESTRING (1 2, NaN 4)"), bad);
    }
}
