//! Figures in two units. Scripts always get both, and people see the one that suits the size.

use gridrel_core::report::Figure;
use gridrel_core::text::Format;

/// From here on a time is shown in hours, as it is in sentences.
const MAX_MINUTES: f64 = 120.0;

/// The first is shown if `is_first`, and otherwise the second.
pub fn one_of([first, second]: [Figure; 2], is_first: bool) -> [Figure; 2] {
    if is_first {
        [first, second.unlisted()]
    } else {
        [first.unlisted(), second]
    }
}

/// The figures `STEM_h` and `STEM_min`.
pub fn time(stem: &str, hours: Option<f64>) -> [Figure; 2] {
    let minutes = hours.map(|hours| hours * 60.0);
    let both = [
        Figure::new(&format!("{stem}_h"), Format::Rough, hours),
        Figure::new(&format!("{stem}_min"), Format::Rough, minutes),
    ];
    one_of(both, minutes.is_none_or(|minutes| minutes >= MAX_MINUTES))
}

/// So many outages a year, or one in so many years.
pub fn outages(per_year: Option<f64>) -> [Figure; 2] {
    let between = per_year.map(f64::recip);
    let between = Figure::new("years_between_outages", Format::Rough, between);
    let is_frequent = between.value.is_none_or(|years| years <= 1.0);
    let often = Figure::new("outages_per_year", Format::Rough, per_year);
    one_of([often, between], is_frequent)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(figures: [Figure; 2]) -> Vec<(String, Option<f64>)> {
        let listed = figures.into_iter().filter(Figure::is_listed);
        listed.map(|figure| (figure.key, figure.value)).collect()
    }

    #[test]
    fn one_unit_is_shown_and_it_suits_the_size() {
        for (figures, key, value) in [
            (time("down", Some(0.5)), "down_min", Some(30.0)),
            (time("down", Some(2.0)), "down_h", Some(2.0)),
            (time("down", None), "down_h", None),
            (outages(Some(0.25)), "years_between_outages", Some(4.0)),
            (outages(Some(3.0)), "outages_per_year", Some(3.0)),
            (outages(Some(0.0)), "outages_per_year", Some(0.0)),
        ] {
            assert_eq!(shown(figures), [(key.into(), value)]);
        }
    }
}
