//! Which part of the drawing is in view.

use gridrel_core::drawing::{Drawing, Part, Point, between, distance};

use super::Overlay;
use super::pointing::part_at;

/// Room round the drawing for the labels at its edges, in pixels.
const PADDING: Point = [46.0, 28.0];
/// Limits on the scale, in pixels to a section: for the whole on paper, for the whole on the
/// screen, and when zoomed in.
const MAX_WHOLE_SCALE: Point = [110.0, 46.0];
const MAX_FILLING_SCALE: Point = [130.0, 80.0];
const MAX_SCALE: f32 = 160.0;
/// A map with true routes fills the view however few its sections, and can be zoomed further.
const MAX_MAP_SCALE: f32 = 4000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// In pixels.
    pub size: Point,
    /// The corners of the whole drawing.
    bounds: [Point; 2],
    /// 1 shows the whole.
    zoom: f32,
    centre: Point,
    is_map: bool,
    max_whole_scale: Point,
    max_scale: f32,
}

impl Camera {
    /// The whole drawing, in a view as high as suits it, up to `max_height`.
    pub fn whole(drawing: &Drawing, width: f32, max_height: f32) -> Self {
        let bounds = bounds_of(drawing);
        let height = ((bounds[1][1] - bounds[0][1]) * MAX_WHOLE_SCALE[1] + 2.0 * PADDING[1])
            .clamp(170.0, max_height.max(170.0));
        Self {
            size: [width.max(200.0), height.round()],
            bounds,
            zoom: 1.0,
            centre: between(bounds[0], bounds[1], 0.5),
            is_map: drawing.is_map,
            max_whole_scale: MAX_WHOLE_SCALE,
            max_scale: MAX_SCALE,
        }
    }

    /// The whole drawing, in a view of just that size.
    pub fn filling(drawing: &Drawing, [width, height]: Point) -> Self {
        Self {
            size: [width.max(200.0), height.max(120.0)],
            max_whole_scale: MAX_FILLING_SCALE,
            ..Self::whole(drawing, width, height)
        }
    }

    /// All between two corners of a map, in a view of just that size.
    pub(super) fn of_map(bounds: [Point; 2], [width, height]: Point) -> Self {
        Self {
            size: [width.max(200.0), height.max(120.0)],
            bounds,
            zoom: 1.0,
            centre: between(bounds[0], bounds[1], 0.5),
            is_map: true,
            max_whole_scale: [MAX_MAP_SCALE; 2],
            max_scale: MAX_MAP_SCALE,
        }
    }

    pub(super) fn zoomed_like(self, old: Self, centre: Point) -> Self {
        Self {
            zoom: old.zoom,
            centre,
            ..self
        }
    }

    /// No higher than the whole drawing needs.
    pub(super) fn trimmed(self) -> Self {
        let height = (self.bounds[1][1] - self.bounds[0][1]) * self.scale()[1] + 2.0 * PADDING[1];
        Self {
            size: [self.size[0], height.max(170.0).ceil()],
            ..self
        }
    }

    /// Whether the box between two corners on the screen is in view, or nearly.
    pub(super) fn sees(&self, [low, high]: [Point; 2]) -> bool {
        (0..2).all(|axis| high[axis] > -30.0 && low[axis] < self.size[axis] + 30.0)
    }

    /// From the screen to the drawing.
    pub(super) fn point_at(&self, pixel: Point) -> Point {
        let scale = self.scale();
        [0, 1].map(|axis| self.centre[axis] + (pixel[axis] - self.size[axis] / 2.0) / scale[axis])
    }

    /// Takes the scale of a camera that showed another drawing, or had another size. What stood at
    /// `was` in that drawing stands at `now` in this one, and keeps its place on the screen.
    pub fn following(self, old: Self, was: Point, now: Point) -> Self {
        if (self.size, self.bounds, now) == (old.size, old.bounds, was) {
            return old;
        }
        let zoom = old.least_scale() / self.least_scale();
        if old.is_whole() || zoom <= 1.0 {
            return self;
        }
        let zoomed = Self { zoom, ..self };
        let scale = zoomed.scale();
        let pixel = old.projection()(was);
        let centre = |axis: usize| now[axis] - (pixel[axis] - old.size[axis] / 2.0) / scale[axis];
        Self {
            centre: [0, 1].map(centre),
            ..zoomed
        }
    }

    /// Pixels to a section, along the side that is more cramped.
    pub fn least_scale(&self) -> f32 {
        let [across, down] = self.scale();
        across.min(down)
    }

    /// Zooms in on `point` until a section has `scale` pixels, unless it has nearly that already.
    pub fn closing_in(self, point: Point, scale: f32) -> Self {
        let factor = scale / self.least_scale();
        if factor < 1.5 {
            return self.showing(point);
        }
        Self {
            zoom: self.zoom * factor,
            centre: point,
            ..self
        }
    }

    /// Keeps the old camera's zoom and centre if it showed a drawing of about the same shape.
    pub fn continuing(self, old: Self) -> Self {
        let alike = (0..2).all(|corner| distance(self.bounds[corner], old.bounds[corner]) <= 3.0);
        if alike && old.zoom > 1.0 {
            Self {
                zoom: old.zoom,
                centre: old.centre,
                ..self
            }
        } else {
            self
        }
    }

    /// The scale at which the whole drawing is in view.
    fn fitting_scale(&self) -> Point {
        let extent = |axis: usize| (self.bounds[1][axis] - self.bounds[0][axis]).max(1e-3);
        let fitting = [0, 1].map(|axis| {
            ((self.size[axis] - 2.0 * PADDING[axis]) / extent(axis)).min(self.max_whole_scale[axis])
        });
        if self.is_map {
            [fitting[0].min(fitting[1]); 2]
        } else {
            fitting
        }
    }

    /// Pixels to a section. A long, flat feeder is stretched only along the side that is cramped.
    pub fn scale(&self) -> Point {
        let fitting = self.fitting_scale();
        let cramped = self.zoom * fitting[0].min(fitting[1]);
        fitting.map(|fitting| {
            (self.zoom * fitting).min(cramped.max(fitting).max(self.max_whole_scale[1]))
        })
    }

    /// From the drawing to the screen.
    pub fn projection(&self) -> impl Fn(Point) -> Point + use<> {
        let scale = self.scale();
        let Self { size, centre, .. } = *self;
        move |point| {
            [0, 1].map(|axis| (point[axis] - centre[axis]) * scale[axis] + size[axis] / 2.0)
        }
    }

    pub fn is_whole(&self) -> bool {
        self.zoom == 1.0
    }

    pub fn panned(self, by_pixels: Point) -> Self {
        let scale = self.scale();
        let moved = |axis: usize| {
            (self.centre[axis] - by_pixels[axis] / scale[axis])
                .clamp(self.bounds[0][axis], self.bounds[1][axis])
        };
        Self {
            centre: [0, 1].map(moved),
            ..self
        }
    }

    /// Keeps still what is under `pivot`, a point of the screen.
    pub fn zoomed(self, factor: f32, pivot: Point) -> Self {
        let fitting = self.fitting_scale();
        let zoom = (self.zoom * factor).min(self.max_scale / fitting[0].min(fitting[1]));
        if zoom <= 1.0 {
            return Self {
                zoom: 1.0,
                centre: between(self.bounds[0], self.bounds[1], 0.5),
                ..self
            };
        }
        let offset = [0, 1].map(|axis| pivot[axis] - self.size[axis] / 2.0);
        let on_pivot = self.panned(offset.map(|pixels| -pixels));
        Self { zoom, ..on_pivot }.panned(offset)
    }

    /// Moves only if `point` is out of view.
    pub fn showing(self, point: Point) -> Self {
        let seen = self.projection()(point);
        let in_view = (0..2).all(|axis| (20.0..self.size[axis] - 20.0).contains(&seen[axis]));
        if in_view {
            self
        } else {
            Self {
                centre: point,
                ..self
            }
        }
    }

    /// The section that ends nearest to the middle of the view.
    pub fn central_section(&self, drawing: &Drawing) -> Option<Part> {
        let away = |index: &usize| {
            let [x, y] = drawing.sections[*index].end;
            (x - self.centre[0]).abs() + (y - self.centre[1]).abs()
        };
        let nearest = (0..drawing.sections.len()).min_by(|a, b| away(a).total_cmp(&away(b)));
        nearest.map(Part::Section)
    }

    pub fn part_at(&self, drawing: &Drawing, pixel: Point) -> Option<Part> {
        part_at(drawing, &Overlay::default(), self, pixel)
    }
}

pub(super) fn bounds_of(drawing: &Drawing) -> [Point; 2] {
    let sections = drawing
        .sections
        .iter()
        .map(|section| [section.start, section.end]);
    let stubs = drawing.ties.iter().flat_map(|tie| tie.stubs).flatten();
    corners(sections.chain(stubs).flatten())
}

/// The top left and bottom right corners of the box round some points.
pub(super) fn corners(points: impl Iterator<Item = Point>) -> [Point; 2] {
    points.fold([[f32::MAX; 2], [f32::MIN; 2]], |[low, high], [x, y]| {
        [
            [low[0].min(x), low[1].min(y)],
            [high[0].max(x), high[1].max(y)],
        ]
    })
}

/// The nearest point between the line's two ends.
pub(super) fn nearest_on(point: Point, [from, to]: [Point; 2]) -> Point {
    let along = (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
    let share = along / distance(from, to).powi(2).max(1e-9);
    between(from, to, share.clamp(0.0, 1.0))
}
