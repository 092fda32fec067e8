//! What is on show: the whole network or one feeder of it, with its long runs perhaps folded.
//!
//! A fold takes no section out of the drawing. It only gives those of a run less room, so each
//! keeps its index and its colour, and can be selected.

use std::ops::Range;

use gridrel_core::drawing::{
    Drawing, DrawnFault, DrawnSection, DrawnTie, Part, Point, between, distance,
};

use super::camera::{bounds_of, corners};
use super::overlay::along;
use super::pointing::part_at;
use super::symbols::Symbol;
use super::{Camera, Feeders, Overlay, Proposals};

/// A line with no more sections than this never folds.
const MAX_SMALL_FEEDER: usize = 40;
const MIN_FOLDED_RUN: usize = 5;
/// The room that a fold takes, and the longest stub to a feeder that is not drawn, in sections.
const FOLD_LENGTH: f32 = 2.0;
const MAX_STUB_LENGTH: f32 = 1.5;

/// What a picture says of the things that it leaves out. The default says nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Omissions {
    /// The feeder that is drawn without the others.
    pub feeder: Option<String>,
    /// Each tie to another feeder, with that feeder's name.
    pub neighbours: Vec<(usize, String)>,
    /// The sections of each folded run, in order.
    pub folds: Vec<Range<usize>>,
}

impl Omissions {
    pub fn neighbour(&self, tie: usize) -> Option<&str> {
        let (_, name) = self.neighbours.iter().find(|(index, _)| *index == tie)?;
        Some(name)
    }

    pub fn is_folded(&self, section: usize) -> bool {
        let next = self.folds.partition_point(|run| run.end <= section);
        self.folds
            .get(next)
            .is_some_and(|run| run.contains(&section))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    pub drawing: Drawing,
    pub proposals: Proposals,
    pub omissions: Omissions,
    pub overlay: Overlay,
}

impl Scene {
    pub fn whole(drawing: &Drawing, proposals: &Proposals) -> Self {
        Self {
            drawing: drawing.clone(),
            proposals: proposals.clone(),
            ..Self::default()
        }
    }

    /// The whole network, or the feeder of that rank, with the routes and the rates of `overlay`.
    pub fn overlaid(
        whole: &Drawing,
        proposals: &Proposals,
        overlay: &Overlay,
        feeder: Option<(&Feeders, usize)>,
    ) -> Self {
        match feeder {
            Some((feeders, rank)) => Self::of_part(whole, proposals, overlay, feeders, rank),
            None => Self {
                overlay: overlay.clone(),
                ..Self::whole(whole, proposals)
            },
        }
    }

    /// All of it, in a view of just that size.
    pub fn camera(&self, size: Point) -> Camera {
        if !self.overlay.has_routes() {
            return Camera::filling(&self.drawing, size);
        }
        let points = self.overlay.all_bends().chain(bounds_of(&self.drawing));
        Camera::of_map(corners(points), size)
    }

    /// All of it, in a view that is at most as high as it is wide.
    pub(crate) fn camera_on_paper(&self, width: f32) -> Camera {
        if self.overlay.has_routes() {
            self.camera([width; 2]).trimmed()
        } else {
            Camera::whole(&self.drawing, width, width)
        }
    }

    pub fn part_at(&self, camera: &Camera, pixel: Point) -> Option<Part> {
        part_at(&self.drawing, &self.overlay, camera, pixel)
    }

    /// The middle of a part, along its route.
    pub fn point_of(&self, part: Part) -> Option<Point> {
        let straight = self.drawing.point_of(part)?;
        let route: Vec<Point> = match part {
            Part::Section(index) => self.overlay.route(&self.drawing, index).collect(),
            Part::Tie(index) => self.overlay.tie_route(index).into(),
        };
        Some(if route.len() > 2 {
            along(&route, 0.5).0
        } else {
            straight
        })
    }

    /// The feeder of that rank, with every tie that ends on it. Everything stays in its place.
    pub fn of_feeder(
        whole: &Drawing,
        proposals: &Proposals,
        feeders: &Feeders,
        rank: usize,
    ) -> Self {
        Self::of_part(whole, proposals, &Overlay::default(), feeders, rank)
    }

    fn of_part(
        whole: &Drawing,
        proposals: &Proposals,
        overlay: &Overlay,
        feeders: &Feeders,
        rank: usize,
    ) -> Self {
        let is_own = |section: &usize| feeders.of_section(*section) == rank;
        let sections: Vec<usize> = (0..whole.sections.len()).filter(is_own).collect();
        let ties: Vec<usize> = (0..whole.ties.len())
            .filter(|&tie| whole.ties[tie].sections.iter().flatten().any(is_own))
            .collect();
        let place = |section: usize| sections.binary_search(&section).ok();
        let name = |rank: usize| feeders.ranked()[rank].name.clone();
        let section = |&index: &usize| DrawnSection {
            parent: whole.sections[index].parent.and_then(place),
            ..whole.sections[index].clone()
        };
        let neighbour = |(index, &tie): (usize, &usize)| {
            let mut ends = whole.ties[tie].sections.into_iter().flatten();
            let other = ends.find(|end| !is_own(end))?;
            Some((index, name(feeders.of_section(other))))
        };
        let fault = whole.fault.as_ref().and_then(|fault| {
            Some(DrawnFault {
                section: place(fault.section)?,
                groups: fault.groups.clone(),
                group_of: sections.iter().map(|&it| fault.group_of[it]).collect(),
            })
        });
        let if_inner = |&tie: &usize| {
            let mut ends = whole.ties[tie].sections.iter().flatten();
            ends.all(is_own).then_some(tie)
        };
        Self {
            overlay: overlay.within(&sections, &Vec::from_iter(ties.iter().map(if_inner))),
            drawing: Drawing {
                layout: whole.layout.clone(),
                sections: sections.iter().map(section).collect(),
                ties: ties
                    .iter()
                    .map(|&it| own_part(&whole.ties[it], place))
                    .collect(),
                fault,
                ..*whole
            },
            proposals: proposals.within(&sections, &ties),
            omissions: Omissions {
                feeder: Some(name(rank)),
                neighbours: ties.iter().enumerate().filter_map(neighbour).collect(),
                folds: Vec::new(),
            },
        }
    }

    /// Folds each long run with nothing on it, unless `is_wanted` holds for one of its sections.
    /// Returns the room that each section is to get when the schematic is arranged again.
    pub fn fold(&mut self, is_wanted: impl Fn(&DrawnSection) -> bool) -> Vec<f32> {
        let sections = &self.drawing.sections;
        let mut folds = bare_runs(&self.drawing);
        folds.retain(|run| !sections[run.clone()].iter().any(&is_wanted));
        let mut lengths = vec![1.0; sections.len()];
        for run in &folds {
            lengths[run.clone()].fill(FOLD_LENGTH / run.len() as f32);
        }
        self.omissions.folds = folds;
        lengths
    }
}

/// The tie without the end that has no `place` in the feeder.
fn own_part(tie: &DrawnTie, place: impl Fn(usize) -> Option<usize>) -> DrawnTie {
    let sections = tie.sections.map(|end| end.and_then(&place));
    let is_cut = sections.contains(&None);
    let stub = |end: usize| {
        let [from, to] = sections[end].and(tie.stubs[end])?;
        let share = MAX_STUB_LENGTH / distance(from, to);
        Some(if is_cut && share < 1.0 {
            [from, between(from, to, share)]
        } else {
            [from, to]
        })
    };
    DrawnTie {
        sections,
        stubs: [0, 1].map(stub),
        ..tie.clone()
    }
}

/// In depth-first order an only child comes straight after its parent, so a run is a range.
fn bare_runs(drawing: &Drawing) -> Vec<Range<usize>> {
    let sections = &drawing.sections;
    if drawing.is_map {
        return Vec::new();
    }
    let mut children = vec![0; sections.len()];
    for parent in sections.iter().filter_map(|section| section.parent) {
        children[parent] += 1;
    }
    let mut is_bare: Vec<bool> = (sections.iter().zip(children))
        .map(|(section, children)| children == 1 && !has_something(section))
        .collect();
    let tied = drawing.ties.iter().flat_map(|tie| tie.sections).flatten();
    for section in tied.chain(drawing.fault.as_ref().map(|fault| fault.section)) {
        is_bare[section] = false;
    }
    let mut start = 0;
    for line in sections.chunk_by(|_, next| next.parent.is_some()) {
        if line.len() <= MAX_SMALL_FEEDER {
            is_bare[start..start + line.len()].fill(false);
        }
        start += line.len();
    }
    let mut runs = Vec::new();
    let mut start = 0;
    for run in is_bare.chunk_by(|a, b| a == b) {
        if run[0] && run.len() >= MIN_FOLDED_RUN {
            runs.push(start..start + run.len());
        }
        start += run.len();
    }
    runs
}

fn has_something(section: &DrawnSection) -> bool {
    let devices = [&section.device, &section.far_device];
    section.loaded
        || section.indicator
        || section.is_proposed
        || section.parent.is_none()
        || devices.iter().any(|key| Symbol::of_device(key).is_some())
}
