//! The marks that stand for what a picture leaves out: where a tie leads, and what a fold holds.
//!
//! The page follows a click on one by its `data-tie-to` or `data-fold`, which is a part's index.

use gridrel_core::drawing::{Point, between};
use gridrel_core::msg;
use gridrel_core::text::escape;

use super::labels::{Look, direction};
use super::layers::Layers;
use super::overlay::along;
use super::symbols::Symbol;
use super::{Omissions, Painting};

/// With more stubs in view, or more folds, only those that have room are named.
const MAX_ALWAYS_NAMED: usize = 12;

impl Painting<'_> {
    /// Names the neighbour at each tie with one end. An outside neighbour goes by the tie's name,
    /// and so does a tie with both its ends in the picture.
    pub(super) fn name_stubs(&self, omissions: &Omissions, layers: &mut Layers) {
        let mut stubs: Vec<(usize, [Point; 2])> = Vec::new();
        for (index, tie) in self.drawing.ties.iter().enumerate() {
            let route = self.tie_route(index);
            let ends: Vec<[Point; 2]> = if route.is_empty() {
                let ends = tie.stubs.iter().flatten();
                ends.map(|stub| stub.map(self.camera.projection()))
                    .collect()
            } else {
                // Beside the symbol, which is at the middle of the route.
                let (middle, [from, to]) = along(&route, 0.5);
                let [x, y] = direction(from, to);
                vec![[[middle[0] - y, middle[1] + x], middle]]
            };
            let seen = ends.into_iter().find(|stub| self.is_in_view(&stub[1..]));
            stubs.extend(seen.map(|stub| (index, stub)));
        }
        let is_needed = stubs.len() <= MAX_ALWAYS_NAMED;
        for (index, [from, to]) in stubs {
            let neighbour = omissions.neighbour(index);
            let (name, look) = match neighbour {
                Some(name) => (name, Look::Link),
                None => (self.drawing.ties[index].id.as_str(), Look::Plain),
            };
            let ahead = direction(from, to);
            let is_needed = is_needed && self.drawing.ties[index].stubs.contains(&None);
            let Some(label) = layers.labels.sign(&[name], to, ahead, look, is_needed) else {
                continue;
            };
            layers.signs += &match neighbour {
                Some(feeder) => {
                    let about = escape(&self.lang.text(&msg!("go-to-feeder", feeder = feeder)));
                    format!(r#"<g data-tie-to="{index}"><title>{about}</title>{label}</g>"#)
                }
                None => format!(r#"<g pointer-events="none">{label}</g>"#),
            };
        }
    }

    pub(super) fn mark_folds(&self, omissions: &Omissions, layers: &mut Layers) {
        let is_needed = omissions.folds.len() <= MAX_ALWAYS_NAMED;
        for run in &omissions.folds {
            let sections = &self.drawing.sections[run.clone()];
            let ends = [sections[0].start, sections[run.len() - 1].end];
            let [from, to] = ends.map(self.camera.projection());
            let middle = between(from, to, 0.5);
            if !self.is_in_view(&[middle]) {
                continue;
            }
            let length_km: f64 = sections.iter().map(|section| section.length_km).sum();
            let size = msg!("fold-label", count = run.len(), length = length_km);
            let symbol = layers.symbol(Symbol::Fold, middle, [from, to]);
            let [x, y] = direction(from, to);
            let text = self.lang.text(&size);
            let lines: Vec<&str> = text.split(", ").collect();
            let label = layers
                .labels
                .sign(&lines, middle, [y, -x], Look::Plain, is_needed);
            let about = escape(&self.lang.text(&msg!("fold-help", run = size)));
            layers.signs += &format!(
                r#"<g data-fold="{}"><title>{about}</title>{symbol}{}</g>"#,
                run.start,
                label.unwrap_or_default()
            );
        }
    }
}
