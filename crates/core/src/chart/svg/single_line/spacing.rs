//! Chooses how far apart the bays stand, and how names are written, to suit a chart's width.

use super::Diagram;
use super::labels::{Labels, MAX_WIDTH, Words};
use crate::chart::Scheme;
use crate::chart::svg::canvas::Canvas;
use crate::chart::svg::sketch::{LINE, scale};

const MIN_PITCH: f64 = 38.0;

/// In pixels.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub column: f64,
    /// The height of an element.
    pub pitch: f64,
    /// Whether names run along the bays.
    pub is_turned: bool,
}

/// A way to write the names.
struct Writing {
    /// Longer lines are wrapped.
    line_width: i32,
    is_turned: bool,
    /// The widths of a column to try with it.
    columns: &'static [f64],
    /// As a scale at which the first way would be as easy to read.
    worth: f64,
}

const WRITINGS: [Writing; 3] = [
    Writing {
        line_width: MAX_WIDTH,
        is_turned: false,
        columns: &[176.0, 156.0, 136.0, 112.0, 92.0, 76.0, 64.0, 54.0, 46.0],
        worth: 1.0,
    },
    Writing {
        line_width: 84,
        is_turned: false,
        columns: &[112.0, 104.0, 92.0, 80.0, 70.0],
        worth: 0.95,
    },
    Writing {
        line_width: 110,
        is_turned: true,
        columns: &[84.0, 68.0, 54.0, 46.0, 40.0],
        worth: 0.7,
    },
];

/// The spacing with which the diagram is scaled down least and loses fewest names.
pub(super) fn fit<'a>(scheme: &'a Scheme, canvas: &Canvas) -> (Diagram<'a>, Labels) {
    let across = || scheme.joints.iter().map(|joint| joint.at[0]);
    let columns = across().fold(f64::MIN, f64::max) - across().fold(f64::MAX, f64::min);
    let mut best = None;
    let mut best_worth = f64::MIN;
    for writing in WRITINGS {
        let words = Words::of(scheme, canvas.lang, writing.line_width);
        let [width, height] = words.largest();
        let needed = if writing.is_turned { width } else { height };
        for &column in writing.columns {
            // A few bays do not need all the room that there is.
            let is_roomy = column > width + 90.0 && column > 112.0;
            let ease = writing.worth * if is_roomy { 0.99 } else { 1.0 };
            if ease * scale(column * columns, canvas.width) <= best_worth {
                continue;
            }
            let spacing = Spacing {
                column,
                pitch: (needed + LINE).max(MIN_PITCH),
                is_turned: writing.is_turned,
            };
            let diagram = Diagram::new(scheme, spacing);
            let labels = Labels::place(&diagram, &words);
            let scale = scale(2.0 * labels.bounds().half[0], canvas.width);
            let worth = ease * scale / (1.0 + labels.missing as f64);
            if worth > best_worth {
                best_worth = worth;
                best = Some((diagram, labels));
            }
        }
    }
    best.unwrap_or_else(|| {
        let spacing = Spacing {
            column: MIN_PITCH,
            pitch: MIN_PITCH,
            is_turned: false,
        };
        (Diagram::new(scheme, spacing), Labels::default())
    })
}
