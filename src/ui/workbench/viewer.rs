//! How the user looks at the diagram: the camera, the colouring and the selection.

use gridrel_study::diagram::{Camera, Colouring, Drawing, Part as DiagramPart, Picture, Proposals};
use leptos::prelude::*;

use crate::app::app;
use crate::app::language::lang;
use crate::logic::navigation::PartId;
use crate::ui::results::ShownReport;

const MAX_HEIGHT_PX: f32 = 360.0;
const ZOOM_STEP: f32 = 1.6;

#[derive(Clone, Copy)]
pub struct Viewer {
    pub report: ShownReport,
    /// The colourings that this drawing has data for.
    pub colourings: Memo<Vec<Colouring>>,
    pub chosen_colouring: RwSignal<Option<Colouring>>,
    proposals: Memo<Proposals>,
    /// By id, because an edit can change a part's index.
    selection: RwSignal<Option<PartId>>,
    /// `None` until the user pans or zooms.
    moved_camera: RwSignal<Option<Camera>>,
    /// The camera that shows the whole drawing. `None` until the width is known.
    whole_camera: Memo<Option<Camera>>,
}

impl Viewer {
    pub fn new(report: ShownReport, width_px: Memo<u32>) -> Self {
        let whole_camera = Memo::new(move |_| {
            let width = width_px.get();
            if width == 0 {
                return None;
            }
            let report = report.read();
            let drawing = report.drawing.as_ref()?;
            Some(Camera::whole(drawing, width as f32, MAX_HEIGHT_PX))
        });
        let colourings = Memo::new(move |_| match &report.read().drawing {
            Some(drawing) => Colouring::offered(drawing),
            None => Vec::new(),
        });
        Self {
            report,
            colourings,
            chosen_colouring: RwSignal::new(None),
            proposals: Memo::new(move |_| Proposals::of(&report.read())),
            selection: app().selection,
            moved_camera: RwSignal::new(None),
            whole_camera,
        }
    }

    pub fn with_drawing<T>(self, read: impl FnOnce(&Drawing) -> Option<T>) -> Option<T> {
        self.report.read().drawing.as_ref().and_then(read)
    }

    pub fn selected(self) -> Option<DiagramPart> {
        self.with_drawing(|drawing| self.selection.read().as_ref()?.find_in(drawing))
    }

    /// Selects the part that `find` returns, and brings it into view.
    pub fn select(self, find: impl FnOnce(&Drawing) -> Option<DiagramPart>) {
        let report = self.report.get_untracked();
        let Some(drawing) = &report.drawing else {
            return;
        };
        let part = untrack(|| find(drawing));
        if let Some(point) = part.and_then(|part| drawing.point_of(part)) {
            self.move_camera(|camera| camera.showing(point));
        }
        self.selection
            .set(part.map(|part| PartId::of(drawing, part)));
    }

    pub fn clear_selection(self) {
        self.selection.set(None);
    }

    pub fn camera(self) -> Option<Camera> {
        let whole = self.whole_camera.get()?;
        match self.moved_camera.get() {
            Some(moved) => Some(whole.continuing(moved)),
            None => Some(whole),
        }
    }

    pub fn move_camera(self, change: impl FnOnce(Camera) -> Camera) {
        self.moved_camera.set(untrack(|| self.camera()).map(change));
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

    pub fn show_whole(self) {
        self.moved_camera.set(None);
    }

    /// Zooms about the selected part, or about the centre if nothing is selected.
    fn zoom(self, factor: f32) {
        let selected = untrack(|| self.with_drawing(|drawing| drawing.point_of(self.selected()?)));
        self.move_camera(|camera| {
            let pixel = match selected {
                Some(point) => camera.projection()(point),
                None => camera.size.map(|side| side / 2.0),
            };
            camera.zoomed(factor, pixel)
        });
    }

    pub fn colouring(self) -> Colouring {
        match self.chosen_colouring.get() {
            Some(chosen) if self.colourings.read().contains(&chosen) => chosen,
            _ => Colouring::default(),
        }
    }

    pub fn screen_svg(self) -> String {
        self.render(self.camera(), self.selected(), |picture, new| {
            picture.view_with(new)
        })
    }

    pub fn legend_svg(self) -> String {
        self.render(self.whole_camera.get(), None, |picture, new| {
            picture.legend_with(new)
        })
    }

    /// The diagram with its legend, for download.
    pub fn file_svg(self) -> String {
        self.render(self.camera(), None, |picture, new| picture.svg_with(new))
    }

    fn render(
        self,
        camera: Option<Camera>,
        selected: Option<DiagramPart>,
        draw: fn(&Picture, &Proposals) -> String,
    ) -> String {
        let report = self.report.read();
        let (Some(drawing), Some(camera)) = (&report.drawing, camera) else {
            return String::new();
        };
        let picture = Picture {
            drawing,
            camera,
            colouring: self.colouring(),
            selected,
            lang: lang(),
        };
        draw(&picture, &self.proposals.read())
    }
}
