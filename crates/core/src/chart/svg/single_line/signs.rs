//! The symbols of a single-line diagram, and their legend.

use plotters::style::RGBColor;

use super::{BUSBAR, WIRE};
use crate::chart::svg::canvas::{Canvas, MARGIN};
use crate::chart::svg::sketch::{Anchor, Sketch, circle};
use crate::chart::theme::{INK, MUTED, PAPER, fitted, text_width};
use crate::chart::{Glyph, Joint, Link, Role};
use crate::msg;
use crate::text::Msg;

const LEGEND_LINE: f64 = 24.0;
const SAMPLE: f64 = 40.0;

/// In the order of the legend.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Source,
    Load,
    Busbar,
    Breaker,
    OpenBreaker,
    Disconnector,
    OpenDisconnector,
    Transformer,
    Element,
    OpenElement,
    OneWay,
    Crossing,
}

impl Sign {
    const ALL: [Self; 12] = [
        Self::Source,
        Self::Load,
        Self::Busbar,
        Self::Breaker,
        Self::OpenBreaker,
        Self::Disconnector,
        Self::OpenDisconnector,
        Self::Transformer,
        Self::Element,
        Self::OpenElement,
        Self::OneWay,
        Self::Crossing,
    ];

    pub fn of_joint(joint: &Joint) -> Option<Self> {
        match joint.role {
            Role::Source => Some(Self::Source),
            Role::Target => Some(Self::Load),
            Role::Plain | Role::Breaker | Role::Disconnector => None,
        }
    }

    /// `None` for a part of a node.
    pub fn of_link(link: &Link) -> Option<Self> {
        let glyph = Glyph::of(&link.symbol.detail).unwrap_or(Glyph::Element);
        Some(match (glyph, link.is_open) {
            (Glyph::Wire | Glyph::Busbar, _) => return None,
            (Glyph::Breaker, false) => Self::Breaker,
            (Glyph::Breaker, true) => Self::OpenBreaker,
            (Glyph::Disconnector, false) => Self::Disconnector,
            (Glyph::Disconnector, true) => Self::OpenDisconnector,
            (Glyph::Transformer, _) => Self::Transformer,
            (Glyph::Element, false) => Self::Element,
            (Glyph::Element, true) => Self::OpenElement,
        })
    }

    fn name(self) -> Msg {
        match self {
            Self::Source => msg!("sign-source"),
            Self::Load => msg!("sign-load"),
            Self::Busbar => msg!("sign-busbar"),
            Self::Breaker => msg!("sign-breaker"),
            Self::OpenBreaker => msg!("sign-open-breaker"),
            Self::Disconnector => msg!("sign-disconnector"),
            Self::OpenDisconnector => msg!("sign-open-disconnector"),
            Self::Transformer => msg!("sign-transformer"),
            Self::Element => msg!("sign-element"),
            Self::OpenElement => msg!("sign-open-element"),
            Self::OneWay => msg!("sign-one-way"),
            Self::Crossing => msg!("sign-crossing"),
        }
    }

    /// Round the origin. An element lies on a wire that runs from left to right.
    pub fn draw(self, sketch: &mut Sketch, ink: RGBColor) {
        let square = "M-7-7H7V7H-7Z";
        let capsule = "M-8-4H8a4 4 0 0 1 0 8H-8a4 4 0 0 1 0-8Z";
        let cut_wire = |sketch: &mut Sketch, half: u8| {
            sketch.path(&format!("M-{half} 0H{half}"), PAPER, 3.0, None);
        };
        match self {
            Self::Source => {
                sketch.path(&circle([0.0; 2], 10.0), ink, WIRE, Some(PAPER));
                sketch.path("M-6 0Q-3-7 0 0T6 0", ink, WIRE, None);
            }
            Self::Load => sketch.path("M-6-6H6L0 8Z", ink, 0.0, Some(ink)),
            Self::Busbar => sketch.path("M-15 0H15", ink, BUSBAR, None),
            Self::Breaker => sketch.path(square, ink, 2.0, Some(ink)),
            Self::OpenBreaker => sketch.path(square, ink, 2.0, Some(PAPER)),
            Self::Disconnector | Self::OpenDisconnector => {
                cut_wire(sketch, 8);
                let blade = match self {
                    Self::Disconnector => "M8 0H-8",
                    _ => "M8 0L-4 10",
                };
                sketch.path(blade, INK, 2.2, None);
                sketch.path("M-8-7V7", ink, 3.2, None);
                sketch.path(&circle([8.0, 0.0], 3.6), ink, 0.0, Some(ink));
            }
            Self::Transformer => {
                cut_wire(sketch, 13);
                let windings = circle([-5.0, 0.0], 8.5) + &circle([5.0, 0.0], 8.5);
                sketch.path(&windings, ink, 2.2, None);
            }
            Self::Element => sketch.path(capsule, ink, 1.0, Some(ink)),
            Self::OpenElement => {
                cut_wire(sketch, 15);
                sketch.path(capsule, ink, 1.8, Some(PAPER));
            }
            Self::OneWay => sketch.path("M-3-4L4 0L-3 4Z", ink, 0.0, Some(ink)),
            Self::Crossing => sketch.path("M0-11V-6a6 6 0 0 1 0 12V11", ink, WIRE, None),
        }
    }
}

/// The legend, with its height.
pub(super) fn legend(used: &[Sign], canvas: &Canvas) -> (Sketch, f64) {
    let mut sketch = Sketch::default();
    let margin = f64::from(MARGIN);
    let mut x = margin;
    let mut y = LEGEND_LINE / 2.0;
    for sign in Sign::ALL.into_iter().filter(|sign| used.contains(sign)) {
        let room = canvas.width - 2 * MARGIN - SAMPLE as i32;
        let name = fitted(&canvas.lang.text(&sign.name()), room);
        let width = SAMPLE + f64::from(text_width(&name));
        if x > margin && x + width > f64::from(canvas.width) - margin {
            x = margin;
            y += LEGEND_LINE;
        }
        sketch.placed([x + 17.0, y], 0.0, &|sketch| {
            if !matches!(sign, Sign::Source | Sign::Load | Sign::Busbar) {
                sketch.path("M-18 0H18", MUTED, WIRE, None);
            }
            sign.draw(sketch, MUTED);
        });
        sketch.text(&name, [x + SAMPLE, y], Anchor::Start, MUTED);
        x += width + 12.0;
    }
    (sketch, y + LEGEND_LINE / 2.0)
}
