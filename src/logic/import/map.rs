//! The map in the preview of a GIS's layers, and the sources that the user puts on it.

use std::collections::BTreeSet;

use gridrel_study::diagram::{CoordinateUnit, Landmark, Survey};
use gridrel_study::import::MapPreview;

use super::{Draft, Plan};

impl Draft {
    pub fn map(&self) -> Option<&MapPreview> {
        self.opened.map.as_ref()
    }

    pub fn survey(&self) -> Option<Survey> {
        let map = self.map()?;
        let unit = self.opened.imported.study.setting("coordinate_unit");
        let lines = map.lines.iter();
        let lines = lines.map(|line| (&line.points[..], line.piece, line.is_in_loop));
        let mut survey = Survey::new(
            &Vec::from_iter(lines),
            unit.and_then(CoordinateUnit::of_key),
        )?;
        for (kind, points) in [
            (Landmark::Source, &map.sources),
            (Landmark::Unattached, &map.unattached),
        ] {
            for point in points {
                survey.mark(kind, point.at, &point.name);
            }
        }
        Some(survey)
    }

    pub fn unfed_pieces(&self) -> BTreeSet<usize> {
        let lines = self.map().into_iter().flat_map(|map| &map.lines);
        lines.filter(|it| !it.is_fed).map(|it| it.piece).collect()
    }

    pub fn has_loops(&self) -> bool {
        (self.map()).is_some_and(|map| map.lines.iter().any(|line| line.is_in_loop))
    }

    /// Whether the map has something to show that the user must see.
    pub(super) fn is_map_in_doubt(&self) -> bool {
        self.map().is_some_and(|map| {
            !map.unattached.is_empty()
                || !self.unfed_pieces().is_empty()
                || self.has_loops()
                || self.trial.answer.is_none()
        })
    }
}

impl Plan {
    /// Moves the source of the piece at `position` there. A piece that has a source of another
    /// origin keeps it, so that a stray click does no harm.
    pub fn put_source(&mut self, draft: &Draft, survey: &Survey, position: [f64; 2]) {
        let piece = survey.piece_at(position);
        let (moved, kept): (Vec<_>, Vec<_>) = (self.map.source_positions().into_iter())
            .partition(|&other| survey.piece_at(other) == piece);
        if moved.is_empty() && !piece.is_some_and(|it| draft.unfed_pieces().contains(&it)) {
            return;
        }
        self.map.forget_sources();
        for position in kept.into_iter().chain([position]) {
            self.map.add_source_at(position);
        }
    }
}
