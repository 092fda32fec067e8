//! A drawing by itself as SVG, with straight lines and the colourings that it has the data for.

use gridrel_core::chart::theme::{FONT, PAPER, hex};
use gridrel_core::drawing::{Drawing, Part, Point};
use gridrel_core::text::{Lang, escape};

use super::{Camera, Colouring, Omissions, Overlay, Painting, Proposals, Shading};

pub struct Picture<'a> {
    pub drawing: &'a Drawing,
    pub camera: Camera,
    pub colouring: Colouring,
    pub selected: Option<Part>,
    pub lang: Lang,
}

pub(super) fn document(size: Point, label: &str, body: &str) -> String {
    let [width, height] = size;
    let paper = hex(PAPER);
    let label = escape(label);
    format!(
        "<svg role=\"img\" aria-label=\"{label}\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" \
         xmlns=\"http://www.w3.org/2000/svg\"><rect width=\"{width}\" height=\"{height}\" \
         fill=\"{paper}\"/>{body}</svg>"
    )
}

impl Picture<'_> {
    /// The diagram alone.
    pub fn view(&self) -> String {
        self.view_with(&Proposals::default())
    }

    pub fn legend(&self) -> String {
        self.legend_with(&Proposals::default())
    }

    /// The diagram with its legend under it, for a file or a report.
    pub fn svg(&self) -> String {
        self.svg_with(&Proposals::default())
    }

    /// [`Self::view`], with all that a plan changes marked.
    pub fn view_with(&self, proposals: &Proposals) -> String {
        self.view_of_part(proposals, &Omissions::default())
    }

    pub fn legend_with(&self, proposals: &Proposals) -> String {
        self.legend_of_part(proposals, &Omissions::default())
    }

    pub fn svg_with(&self, proposals: &Proposals) -> String {
        self.svg_of_part(proposals, &Omissions::default())
    }

    /// [`Self::view_with`], with the neighbouring feeders and the folds marked too.
    pub fn view_of_part(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        self.paint(proposals, omissions, |painting| painting.view())
    }

    pub fn legend_of_part(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        self.paint(proposals, omissions, |painting| painting.legend())
    }

    pub fn svg_of_part(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        self.paint(proposals, omissions, |painting| painting.svg())
    }

    fn paint(
        &self,
        proposals: &Proposals,
        omissions: &Omissions,
        write: fn(&Painting) -> String,
    ) -> String {
        write(&Painting {
            drawing: self.drawing,
            proposals,
            omissions,
            overlay: &Overlay::default(),
            camera: self.camera,
            shading: Shading::Of(self.colouring),
            selected: self.selected,
            lang: self.lang,
        })
    }
}
