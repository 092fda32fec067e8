//! A feeder's diagram on paper.

use gridrel_core::drawing::Drawing;
use gridrel_core::msg;
use gridrel_core::report::Report;
use gridrel_core::text::Lang;

use super::page::Page;
use crate::diagram::{Feeders, Overlay, Painting, Proposals, Scene, Shading};

pub const WIDTH_PX: u32 = 820;
/// Of a study with many feeders, no more than this are drawn.
const MAX_DIAGRAMS: usize = 6;

/// The whole diagram with its legend.
pub fn whole_diagram(drawing: &Drawing, width: u32, lang: Lang) -> String {
    let scene = Scene::whole(drawing, &Proposals::default());
    painted(&scene, Shading::default(), width, lang)
}

/// The report's whole diagram, if it has one, with its plan marked.
pub fn report_diagram(report: &Report, width: u32, lang: Lang) -> Option<String> {
    overlaid_diagram(report, &Overlay::default(), width, lang)
}

/// [`report_diagram`], with the true routes and the scale of a map.
pub fn overlaid_diagram(
    report: &Report,
    overlay: &Overlay,
    width: u32,
    lang: Lang,
) -> Option<String> {
    let scene = Scene::overlaid(
        report.drawing.as_ref()?,
        &Proposals::of(report),
        overlay,
        None,
    );
    Some(painted(&scene, Shading::default(), width, lang))
}

fn painted(scene: &Scene, shading: Shading, width: u32, lang: Lang) -> String {
    let mut painting = Painting::new(scene, scene.camera_on_paper(width as f32), lang);
    painting.shading = shading;
    painting.svg()
}

impl Page<'_> {
    /// The whole network or, where its feeders do not fit together, the first of them.
    pub fn first_diagram(&mut self, report: &Report, overlay: &Overlay) {
        let feeders = Feeders::of(report);
        if !feeders.fit_together() {
            self.feeder_diagrams(report, overlay, &feeders, 0..1);
        } else if let Some(svg) = overlaid_diagram(report, overlay, WIDTH_PX, self.lang) {
            self.figure("network", &svg);
        }
    }

    pub fn other_diagrams(&mut self, report: &Report, overlay: &Overlay) {
        let Some(drawing) = &report.drawing else {
            return;
        };
        let feeders = Feeders::of(report);
        if !feeders.fit_together() {
            self.feeder_diagrams(report, overlay, &feeders, 1..MAX_DIAGRAMS);
            let total = feeders.ranked().len();
            if total > MAX_DIAGRAMS {
                self.aside(&msg!("feeders-drawn", drawn = MAX_DIAGRAMS, total = total));
            }
        }
        if overlay.has_routes() {
            let scene = Scene::overlaid(drawing, &Proposals::default(), overlay, None);
            if Shading::offered(&scene).contains(&Shading::Faults) {
                self.heading("h3", &msg!("heading-fault-map"));
                let svg = painted(&scene, Shading::Faults, WIDTH_PX, self.lang);
                self.figure("network", &svg);
            }
        }
    }

    /// Draws feeders one by one, by their places: those that a plan changes, and then the worst.
    fn feeder_diagrams(
        &mut self,
        report: &Report,
        overlay: &Overlay,
        feeders: &Feeders,
        places: std::ops::Range<usize>,
    ) {
        let Some(whole) = &report.drawing else {
            return;
        };
        let proposals = Proposals::of(report);
        let changed = proposals.parts();
        let changed: Vec<usize> = changed.flat_map(|it| feeders.holding(whole, it)).collect();
        let mut ranks: Vec<usize> = (0..feeders.ranked().len()).collect();
        ranks.sort_by_cached_key(|rank| !changed.contains(rank));
        for &rank in ranks.iter().take(places.end).skip(places.start) {
            let heading = msg!("feeder-heading", feeder = &feeders.ranked()[rank].name);
            self.heading("h3", &heading);
            let scene = Scene::overlaid(whole, &proposals, overlay, Some((feeders, rank)));
            let svg = painted(&scene, Shading::default(), WIDTH_PX, self.lang);
            self.figure("network", &svg);
        }
    }
}
