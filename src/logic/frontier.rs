//! Moving along the frontier of a placement.

use gridrel_study::report::{Report, Values};

/// The key of both the chart and the table.
pub const FRONTIER: &str = "frontier";

const LONG_STEP: usize = 10;

/// The cost of each row of the table, the cheapest first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Points(Vec<f64>);

impl Points {
    pub fn of(report: &Report) -> Self {
        let column = report.table(FRONTIER).and_then(|it| it.column("cost"));
        match column.map(|column| &column.values) {
            Some(Values::Numbers(costs, _)) => Self(costs.iter().flatten().copied().collect()),
            _ => Self::default(),
        }
    }

    pub fn last(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn cost(&self, index: usize) -> Option<f64> {
        self.0.get(index).copied()
    }

    pub fn nearest(&self, cost: f64) -> usize {
        let distance = |index: &usize| (self.0[*index] - cost).abs();
        let nearest = (0..self.0.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.unwrap_or(0)
    }

    /// Where a key moves the cursor, if it is one of a slider's.
    pub fn after_key(&self, index: usize, key: &str) -> Option<usize> {
        let next = match key {
            "ArrowLeft" | "ArrowDown" => index.saturating_sub(1),
            "ArrowRight" | "ArrowUp" => index + 1,
            "PageDown" => index.saturating_sub(LONG_STEP),
            "PageUp" => index + LONG_STEP,
            "Home" => 0,
            "End" => self.last(),
            _ => return None,
        };
        Some(next.min(self.last()))
    }
}

/// The chart, with `data-cursor` on the strip that holds `cost`.
pub fn with_cursor(svg: &str, cost: f64) -> String {
    const ATTRIBUTE: &str = " data-x=\"";
    let holds = |&(at, _): &(usize, &str)| {
        let text = svg[at + ATTRIBUTE.len()..].split('"').next();
        text.is_some_and(|text| text.parse().is_ok_and(|x: f64| x <= cost))
    };
    match svg.rmatch_indices(ATTRIBUTE).find(holds) {
        Some((at, _)) => format!("{} data-cursor=\"\"{}", &svg[..at], &svg[at..]),
        None => svg.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cursor_stays_on_the_frontier() {
        let points = Points(vec![0.0, 40.0, 500.0]);
        assert_eq!(points.nearest(300.0), 2);
        assert_eq!(points.after_key(0, "ArrowLeft"), Some(0));
        assert_eq!(points.after_key(1, "PageUp"), Some(2));
        assert_eq!(points.after_key(1, "Tab"), None);
        assert_eq!(Points::default().after_key(0, "End"), Some(0));
    }

    #[test]
    fn a_point_without_a_strip_of_its_own_marks_the_one_before() {
        let svg = r#"<rect data-x="0"/><rect data-x="40"/><rect data-x="500"/>"#;
        let marked = with_cursor(svg, 41.0);
        assert_eq!(marked.matches("data-cursor").count(), 1);
        assert!(marked.contains(r#"data-cursor="" data-x="40""#));
    }
}
