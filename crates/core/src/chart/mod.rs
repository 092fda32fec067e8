//! Charts, as analyses describe them in their reports.
//!
//! Their drawing is here too, and not in `gridrel-render`, because [`Chart::svg`] is a released
//! method, and a method must be in its type's crate. In a browser plotters measures text through
//! the DOM, so that method is for the main thread.

mod annotation;
mod scheme;
mod svg;
pub mod theme;

use serde::{Deserialize, Serialize};

pub use self::annotation::{Glyph, annotated, notes};
pub use self::scheme::{Joint, Link, Role, Scheme, Symbol};
use crate::text::{Format, Lang, Msg};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub key: String,
    pub title: Msg,
    pub plot: Plot,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Plot {
    Ranking(Ranking),
    Lines(Lines),
    Heat(Heat),
    Graph(Graph),
    Scheme(Scheme),
}

/// Horizontal bars, each with its name and value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ranking {
    pub axis: Axis,
    pub bars: Vec<Bar>,
    pub legend: Vec<(Tone, Msg)>,
    pub marks: Vec<Mark>,
    /// Empty, or one for each bar.
    pub shapes: Vec<Shape>,
}

/// What is drawn in place of a plain bar.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// Parts that add up to the value.
    Stack(Vec<(Tone, f64)>),
    /// A point at the value, on a line between its bounds.
    Interval([f64; 2]),
    /// The value is the median: whiskers to the least and the greatest, and a box between the
    /// quartiles.
    Box([f64; 4]),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bar {
    pub label: Msg,
    pub value: f64,
    pub tone: Tone,
}

/// A dashed line across the chart at a value, such as a target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub label: Msg,
    pub value: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lines {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// On the y axis.
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: Msg,
    pub style: Style,
    pub tone: Tone,
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    Line,
    Points,
    /// From the axis to each point, unless the series is a [band](Series::band).
    Columns,
}

/// A colour, by its part in the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    Main,
    Pale,
    Quiet,
    Alert,
}

/// Shares from 0 to 1, in labelled rows and columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heat {
    pub columns: Vec<Msg>,
    pub rows: Vec<(Msg, Vec<Option<f64>>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    pub legend: Vec<(Tone, Msg)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vertex {
    pub label: String,
    /// Shown on hover.
    pub detail: Msg,
    pub column: usize,
    pub tone: Tone,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub detail: Msg,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub title: Msg,
    /// Of the values written on bars and shown on hover.
    pub format: Format,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Span {
    FromZero,
    Fitted,
    Logarithmic,
    /// At 0, 1, 2 and so on.
    Categories(Vec<Msg>),
}

impl Axis {
    pub fn from_zero(title: Msg, format: Format) -> Self {
        Self {
            title,
            format,
            span: Span::FromZero,
        }
    }

    pub fn fitted(title: Msg, format: Format) -> Self {
        Self {
            title,
            format,
            span: Span::Fitted,
        }
    }

    pub fn logarithmic(title: Msg, format: Format) -> Self {
        Self {
            title,
            format,
            span: Span::Logarithmic,
        }
    }

    pub fn categories(title: Msg, labels: Vec<Msg>) -> Self {
        Self {
            title,
            format: Format::WHOLE,
            span: Span::Categories(labels),
        }
    }
}

impl Ranking {
    pub fn plain(axis: Axis, bars: Vec<Bar>) -> Self {
        Self {
            axis,
            bars,
            legend: Vec::new(),
            marks: Vec::new(),
            shapes: Vec::new(),
        }
    }
}

impl Series {
    pub fn line(name: Msg, tone: Tone, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points = points
            .into_iter()
            .filter(|(x, y)| x.is_finite() && y.is_finite())
            .collect();
        Self {
            name,
            style: Style::Line,
            tone,
            points,
        }
    }

    pub fn points(name: Msg, tone: Tone, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self {
            style: Style::Points,
            ..Self::line(name, tone, points)
        }
    }

    /// A filled band between a lower and an upper value at each x, in order of x.
    ///
    /// [`Style`] is released and cannot gain a variant. So a band is a series of
    /// [`Style::Columns`] with two points at every x, the lower first, which plain columns never
    /// have. [`Self::ranges`] reads it back. A program that knows nothing of bands draws columns up
    /// to the upper values.
    pub fn band(name: Msg, tone: Tone, ranges: impl IntoIterator<Item = (f64, [f64; 2])>) -> Self {
        let points = ranges
            .into_iter()
            .filter(|(x, ends)| x.is_finite() && ends.iter().all(|end| end.is_finite()))
            .flat_map(|(x, ends)| ends.map(|end| (x, end)));
        Self {
            style: Style::Columns,
            ..Self::line(name, tone, points)
        }
    }

    /// Each x with its lower and upper value, or `None` if the series is no [band](Self::band).
    pub fn ranges(&self) -> Option<Vec<(f64, [f64; 2])>> {
        if self.style != Style::Columns {
            return None;
        }
        let range = |pair: &[(f64, f64)]| match *pair {
            [(x, low), (same_x, high)] if x == same_x => Some((x, [low, high])),
            _ => None,
        };
        self.points.chunks(2).map(range).collect()
    }

    /// A function at even steps from 0 to `end`.
    pub fn of_function(name: Msg, tone: Tone, end: f64, function: impl Fn(f64) -> f64) -> Self {
        Self::line(
            name,
            tone,
            (0..=50)
                .map(|step| end * f64::from(step) / 50.0)
                .map(|x| (x, function(x))),
        )
    }
}

impl Chart {
    pub fn lines(
        key: &str,
        title: Msg,
        [x, y]: [Axis; 2],
        series: Vec<Series>,
        marks: Vec<Mark>,
    ) -> Self {
        Self::new(
            key,
            title,
            Plot::Lines(Lines {
                x,
                y,
                series,
                marks,
            }),
        )
    }

    pub fn new(key: &str, title: Msg, plot: Plot) -> Self {
        Self {
            key: key.into(),
            title,
            plot,
        }
    }

    /// A whole SVG document, `width` pixels wide and as high as it needs to be.
    pub fn svg(&self, lang: Lang, width: u32) -> String {
        svg::draw(self, lang, width)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_band_is_told_from_columns_and_drawn_in_pieces() {
        let name = || Msg::verbatim("a");
        let ranges = vec![(0.0, [1.0, 3.0]), (1.0, [2.0, 5.0]), (3.0, [4.0, 4.0])];
        let band = Series::band(name(), Tone::Pale, ranges.clone());
        assert_eq!(band.ranges(), Some(ranges));
        let columns = Series {
            points: vec![(0.0, 1.0), (1.0, 3.0)],
            ..band.clone()
        };
        assert_eq!(columns.ranges(), None);

        let axes = [
            Axis::categories(name(), vec![name(); 4]),
            Axis::from_zero(name(), Format::Plain),
        ];
        let svg = Chart::lines("key", name(), axes, vec![band], Vec::new()).svg(Lang::En, 600);
        assert_eq!(svg.matches("<polygon").count(), 2);
        assert!(svg.contains("a: 2–5"));
    }
}
