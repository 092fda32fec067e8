//! How the user looks at the diagram: the feeder on show, the camera, the colouring and the
//! selection. Parts are numbered as in the drawing on screen, which may be one feeder of many.

use std::sync::Arc;

use gridrel_study::analyses;
use gridrel_study::diagram::{
    Camera, Drawing, Feeders, Overlay, Painting, Part as DiagramPart, Point, Proposals, Scene,
    Shading, arrange_with_lengths,
};
use leptos::html;
use leptos::prelude::*;

use super::signposts;
use crate::app::app;
use crate::app::language::lang;
use crate::browser::size::size_of;
use crate::logic::navigation::{Focus, PartId};
use crate::ui::results::ShownReport;

const ZOOM_STEP: f32 = 1.6;
/// Pixels to a section: at which names can be read, and at which zooming in opens the folds.
const READABLE_SCALE: f32 = 70.0;
const UNFOLDING_SCALE: f32 = 60.0;

/// A camera that the user has moved, with a section that is to keep its place on the screen when
/// the drawing changes.
#[derive(Clone)]
struct Moved {
    camera: Camera,
    anchor: PartId,
    anchor_point: Point,
}

#[derive(Clone, Copy)]
pub struct Viewer {
    pub report: ShownReport,
    pub feeders: Memo<Feeders>,
    /// The rank of the feeder on show. `None` when all are.
    pub shown_feeder: Memo<Option<usize>>,
    /// The colourings that this drawing has data for.
    pub colourings: Memo<Vec<Shading>>,
    pub chosen_colouring: RwSignal<Option<Shading>>,
    focus: RwSignal<Option<Focus>>,
    /// A memo, so that an edit that leaves it as it was draws nothing.
    scene: Memo<Arc<Scene>>,
    /// The ids of sections whose runs stay open.
    opened: RwSignal<Vec<String>>,
    is_unfolded: RwSignal<bool>,
    /// By id, because an edit can change a part's index.
    selection: RwSignal<Option<PartId>>,
    selected: Memo<Option<DiagramPart>>,
    /// What was last selected on the diagram itself, and so needs no zooming to.
    picked: StoredValue<Option<PartId>>,
    /// `None` until the user pans or zooms.
    moved: RwSignal<Option<Moved>>,
    awaits_frame: StoredValue<bool>,
    /// The camera that shows the whole scene. `None` until the size is known.
    whole_camera: Memo<Option<Camera>>,
}

impl Viewer {
    /// The diagram fills `element`.
    pub fn new(report: ShownReport, element: NodeRef<html::Div>) -> Self {
        let focus = app().focus;
        let selection = app().selection;
        let opened = RwSignal::new(Vec::new());
        let is_unfolded = RwSignal::new(false);
        let feeders = Memo::new(move |_| Feeders::of(&report.read()));
        let shown_feeder = Memo::new(move |_| Focus::rank(focus.read().as_ref(), &feeders.read()));
        let calculation = app().calculation;
        let overlay = Memo::new(move |_| {
            let report = report.get();
            let study = calculation.reported();
            let analysis = analyses::find(&study.analysis);
            analysis.map_or_else(Overlay::default, |it| Overlay::of(it, &study, &report))
        });
        let scene = Memo::new(move |_| {
            let report = report.get();
            let Some(whole) = &report.drawing else {
                return Arc::default();
            };
            let proposals = Proposals::of(&report);
            let rank = shown_feeder.get();
            let feeders = feeders.read();
            let feeder = rank.map(|rank| (&*feeders, rank));
            let mut scene = Scene::overlaid(whole, &proposals, &overlay.read(), feeder);
            if !whole.is_map {
                let is_unfolded = is_unfolded.get();
                let opened = opened.read();
                let lengths = scene.fold(|section| is_unfolded || opened.contains(&section.id));
                arrange_with_lengths(&mut scene.drawing, &lengths);
            }
            Arc::new(scene)
        });
        let size = size_of(element);
        let whole_camera = Memo::new(move |_| {
            let size = size.get().map(|side| side as f32);
            let scene = scene.get();
            (size[0] > 0.0 && !scene.drawing.sections.is_empty()).then(|| scene.camera(size))
        });
        let viewer = Self {
            report,
            feeders,
            shown_feeder,
            colourings: Memo::new(move |_| Shading::offered(&scene.read())),
            chosen_colouring: RwSignal::new(None),
            focus,
            scene,
            opened,
            is_unfolded,
            selection,
            selected: Memo::new(move |_| selection.read().as_ref()?.find_in(&scene.read().drawing)),
            picked: StoredValue::new(None),
            moved: RwSignal::new(None),
            awaits_frame: StoredValue::new(false),
            whole_camera,
        };
        viewer.follow_focus();
        viewer.follow_selection();
        signposts::listen(viewer, element);
        viewer
    }

    fn follow_focus(self) {
        // A fault takes the view to its feeder.
        let faulted = Memo::new(move |_| {
            let report = self.report.read();
            let whole = report.drawing.as_ref()?;
            Some(PartId::of(
                whole,
                DiagramPart::Section(whole.fault.as_ref()?.section),
            ))
        });
        Effect::new(move || {
            if let Some(section) = faulted.get() {
                untrack(|| self.show_feeder_of(&section));
            }
        });
        // The worst feeder stays on show when an edit makes another the worst.
        Effect::new(move || {
            if self.focus.read().is_none()
                && let Some(rank) = self.shown_feeder.get()
            {
                self.focus.set(Some(self.focus_on(rank)));
            }
        });
        Effect::new(move || {
            self.focus.track();
            if self.selection.read_untracked().is_none() {
                self.show_whole();
            }
        });
    }

    /// Whoever sets the selection, it is brought into view as soon as the report has that part.
    fn follow_selection(self) {
        let is_ready = Memo::new(move |_| self.whole_camera.read().is_some());
        let exists = Memo::new(move |_| self.selected_in_whole().is_some());
        Effect::new(move || {
            let selection = self
                .selection
                .get()
                .filter(|_| exists.get() && is_ready.get());
            if let Some(id) = selection {
                let is_picked = self.picked.write_value().take().as_ref() == Some(&id);
                untrack(|| self.reveal(&id, !is_picked));
            }
        });
    }

    fn reveal(self, id: &PartId, zooms: bool) {
        self.show_feeder_of(id);
        if let Some(DiagramPart::Section(section)) = self.selected() {
            self.open_fold(section);
        }
        if let Some(point) = self.selected().and_then(|part| self.point_of(part)) {
            self.move_camera(|camera| {
                if zooms {
                    camera.closing_in(point, READABLE_SCALE)
                } else {
                    camera.showing(point)
                }
            });
        }
    }

    fn show_feeder_of(self, id: &PartId) {
        let report = self.report.get();
        if let Some(shown) = self.shown_feeder.get()
            && let Some(whole) = &report.drawing
            && let Some(part) = id.find_in(whole)
        {
            let ranks = self.feeders.read().holding(whole, part);
            if let Some(&rank) = ranks.first().filter(|_| !ranks.contains(&shown)) {
                self.show_whole();
                self.focus.set(Some(self.focus_on(rank)));
            }
        }
    }

    fn focus_on(self, rank: usize) -> Focus {
        Focus::Feeder(self.feeders.read_untracked().ranked()[rank].name.clone())
    }

    /// Shows the feeder that a tie leads to, with the tie selected.
    pub fn follow_tie(self, tie: usize) {
        let scene = self.scene.get_untracked();
        if let Some(name) = scene.omissions.neighbour(tie) {
            self.select(|_| Some(DiagramPart::Tie(tie)));
            self.show_whole();
            self.focus.set(Some(Focus::Feeder(name.into())));
        }
    }

    /// The selected tie, and the feeder that it leads to.
    pub fn neighbour(self) -> Option<(usize, String)> {
        let DiagramPart::Tie(tie) = self.selected()? else {
            return None;
        };
        Some((tie, self.scene.read().omissions.neighbour(tie)?.into()))
    }

    pub fn open_fold(self, section: usize) {
        let scene = self.scene.get_untracked();
        if scene.omissions.is_folded(section) {
            let id = scene.drawing.sections[section].id.clone();
            self.opened.write().push(id);
        }
    }

    /// Reads the drawing on screen.
    pub fn with_drawing<T>(self, read: impl FnOnce(&Drawing) -> Option<T>) -> Option<T> {
        let scene = self.scene.get();
        Some(&scene.drawing)
            .filter(|it| !it.sections.is_empty())
            .and_then(read)
    }

    fn point_of(self, part: DiagramPart) -> Option<Point> {
        self.scene.get().point_of(part)
    }

    pub fn part_at(self, pixel: Point) -> Option<DiagramPart> {
        self.scene.get().part_at(&self.camera()?, pixel)
    }

    pub fn selected(self) -> Option<DiagramPart> {
        self.selected.get()
    }

    /// The selected part, numbered as in the report's drawing of the whole network.
    pub fn selected_in_whole(self) -> Option<DiagramPart> {
        self.selection
            .read()
            .as_ref()?
            .find_in(self.report.read().drawing.as_ref()?)
    }

    /// Selects the part that `find` returns, and brings it into view.
    pub fn select(self, find: impl FnOnce(&Drawing) -> Option<DiagramPart>) {
        let id = untrack(|| self.with_drawing(|drawing| Some(PartId::of(drawing, find(drawing)?))));
        self.picked.set_value(id.clone());
        self.selection.set(id);
    }

    pub fn clear_selection(self) {
        self.selection.set(None);
    }

    pub fn camera(self) -> Option<Camera> {
        let whole = self.whole_camera.get()?;
        let Some(moved) = self.moved.get() else {
            return Some(whole);
        };
        let now = self.with_drawing(|drawing| self.point_of(moved.anchor.find_in(drawing)?));
        let was = moved.anchor_point;
        Some(whole.following(moved.camera, was, now.unwrap_or(was)))
    }

    /// However often it moves, the diagram is drawn once a frame.
    pub fn move_camera(self, change: impl FnOnce(Camera) -> Camera) {
        let Some(old) = untrack(|| self.camera()) else {
            return;
        };
        let camera = change(old);
        if camera == old {
            return;
        }
        if camera.is_whole() {
            return self.show_whole();
        }
        *self.moved.write_untracked() = untrack(|| self.anchored(camera));
        if camera.least_scale() > old.least_scale().max(UNFOLDING_SCALE) {
            self.set_unfolded(true);
        }
        if !self.awaits_frame.get_value() {
            self.awaits_frame.set_value(true);
            request_animation_frame(move || {
                if self.awaits_frame.try_set_value(false).is_none() {
                    self.moved.notify();
                }
            });
        }
    }

    /// The anchor is the selected part if that is in view, or else the section nearest the centre.
    fn anchored(self, camera: Camera) -> Option<Moved> {
        self.with_drawing(|drawing| {
            let is_seen = |part: &DiagramPart| {
                self.point_of(*part)
                    .is_some_and(|point| camera.showing(point) == camera)
            };
            let selected = self.selected().filter(is_seen);
            let part = selected.or_else(|| camera.central_section(drawing))?;
            Some(Moved {
                camera,
                anchor: PartId::of(drawing, part),
                anchor_point: self.point_of(part)?,
            })
        })
    }

    fn set_unfolded(self, is_unfolded: bool) {
        if self.is_unfolded.get_untracked() != is_unfolded {
            self.is_unfolded.set(is_unfolded);
        }
    }

    pub fn is_zoomed(self) -> bool {
        self.camera().is_some_and(|camera| !camera.is_whole())
    }

    pub fn zoom_in(self) {
        self.zoom(ZOOM_STEP);
    }

    pub fn zoom_out(self) {
        self.zoom(1.0 / ZOOM_STEP);
    }

    /// Also folds the runs again, but for the selected section's.
    pub fn show_whole(self) {
        let kept = match self.selection.get_untracked() {
            Some(PartId::Section(id)) => vec![id],
            _ => Vec::new(),
        };
        self.opened.set(kept);
        self.set_unfolded(false);
        self.moved.set(None);
    }

    /// Zooms about the selected part, or about the centre if nothing is selected. The centre of a
    /// map may be empty, so there it is about the section nearest to it.
    fn zoom(self, factor: f32) {
        let central = |map: &Drawing| self.camera().filter(|_| map.is_map)?.central_section(map);
        let pivot = || self.selected().or_else(|| self.with_drawing(central));
        let selected = untrack(|| self.point_of(pivot()?));
        self.move_camera(|camera| {
            let pixel = match selected {
                Some(point) => camera.projection()(point),
                None => camera.size.map(|side| side / 2.0),
            };
            camera.zoomed(factor, pixel)
        });
    }

    pub fn colouring(self) -> Shading {
        match self.chosen_colouring.get() {
            Some(chosen) if self.colourings.read().contains(&chosen) => chosen,
            _ => Shading::default(),
        }
    }

    pub fn screen_svg(self) -> String {
        self.render(self.camera(), self.selected(), |it| it.view())
    }

    pub fn legend_svg(self, width_px: u32) -> String {
        let camera =
            self.with_drawing(|drawing| Some(Camera::whole(drawing, width_px as f32, 0.0)));
        self.render(camera.filter(|_| width_px > 0), None, |it| it.legend())
    }

    /// The diagram with its legend, for download.
    pub fn file_svg(self) -> String {
        self.render(self.camera(), None, |it| it.svg())
    }

    fn render(
        self,
        camera: Option<Camera>,
        selected: Option<DiagramPart>,
        draw: fn(&Painting) -> String,
    ) -> String {
        let scene = self.scene.get();
        let Some(camera) = camera else {
            return String::new();
        };
        let mut painting = Painting::new(&scene, camera, lang());
        painting.shading = self.colouring();
        painting.selected = selected;
        draw(&painting)
    }
}
