//! The diagram's symbols, each drawn round the origin on a line that runs to the right.

use gridrel_core::chart::theme::{INK, PAPER, hex};
use gridrel_core::drawing::Point;
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::layers::{outline_of, path};

/// The colour of what a plan adds.
const NEW: &str = "#009E73";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symbol {
    Source,
    Load,
    Breaker,
    Recloser,
    Fuse,
    Switch,
    RemoteSwitch,
    Indicator,
    ManualTie,
    RemoteTie,
    AutomaticTie,
    Fault,
    Proposed,
    Rebuilt,
    Fold,
}

impl Symbol {
    /// In the order of the legend.
    pub const ALL: [Self; 15] = [
        Self::Source,
        Self::Load,
        Self::Breaker,
        Self::Recloser,
        Self::Fuse,
        Self::Switch,
        Self::RemoteSwitch,
        Self::Indicator,
        Self::ManualTie,
        Self::RemoteTie,
        Self::AutomaticTie,
        Self::Fault,
        Self::Proposed,
        Self::Rebuilt,
        Self::Fold,
    ];

    /// From a drawn section's `device` or `far_device`; `None` where there is no device.
    pub fn of_device(key: &str) -> Option<Self> {
        match key {
            "breaker" => Some(Self::Breaker),
            "recloser" => Some(Self::Recloser),
            "fuse" => Some(Self::Fuse),
            "switch" => Some(Self::Switch),
            "remote" => Some(Self::RemoteSwitch),
            _ => None,
        }
    }

    /// From a drawn tie's `control`; `None` where the layout does not have the tie.
    pub fn of_tie(control: &str) -> Option<Self> {
        match control {
            "manual" => Some(Self::ManualTie),
            "remote" => Some(Self::RemoteTie),
            "automatic" => Some(Self::AutomaticTie),
            _ => None,
        }
    }

    /// Its name in the message catalogue and in the `data-symbol` attribute.
    pub fn key(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Load => "load",
            Self::Breaker => "breaker",
            Self::Recloser => "recloser",
            Self::Fuse => "fuse",
            Self::Switch => "switch",
            Self::RemoteSwitch => "remote",
            Self::Indicator => "indicator",
            Self::ManualTie => "tie_manual",
            Self::RemoteTie => "tie_remote",
            Self::AutomaticTie => "tie_automatic",
            Self::Fault => "fault",
            Self::Proposed => "proposed",
            Self::Rebuilt => "rebuilt",
            Self::Fold => "fold",
        }
    }

    /// Its name in the legend, which says how a switch or a tie normally stands.
    pub fn name(self) -> Msg {
        let name = Msg::of("symbol", self.key());
        match self {
            Self::Switch | Self::RemoteSwitch => msg!("sign-closed", name = name),
            Self::ManualTie | Self::RemoteTie | Self::AutomaticTie => {
                msg!("sign-open", name = name)
            }
            _ => name,
        }
    }

    /// How far labels keep from its centre, in pixels.
    pub fn radius(self, size: f32) -> f32 {
        match self {
            Self::Proposed => 14.0 * size,
            Self::ManualTie | Self::RemoteTie | Self::AutomaticTie => 9.0 * size,
            _ => 5.0,
        }
    }

    /// `angle` is the line's, in degrees; only the symbols that have a direction turn with it.
    pub fn markup(self, [x, y]: Point, angle: f32, size: f32) -> String {
        let has_direction = matches!(
            self,
            Self::Fuse
                | Self::Switch
                | Self::RemoteSwitch
                | Self::Indicator
                | Self::ManualTie
                | Self::RemoteTie
                | Self::AutomaticTie
                | Self::Fold
        );
        let angle = if has_direction { angle } else { 0.0 };
        let key = self.key();
        let shape = self.shape();
        let transform = format!("translate({x:.1} {y:.1}) rotate({angle:.0}) scale({size:.2})");
        format!(r#"<g data-symbol="{key}" transform="{transform}">{shape}</g>"#)
    }

    fn shape(self) -> String {
        let ink = hex(INK);
        let paper = hex(PAPER);
        let hollow = format!(r#"fill="{paper}" stroke="{ink}" stroke-width="1.4""#);
        let strokes = |path: &str, colour: &str| {
            format!(r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.4"/>"#)
        };
        let filled = |path: &str, fill: &str, edge: &str| {
            format!(r#"<path d="{path}" fill="{fill}" stroke="{edge}" stroke-width="1.2"/>"#)
        };
        let gap = format!(r#"<rect x="-7" y="-4" width="14" height="8" fill="{paper}"/>"#);
        let dot = |x: f32, y: f32, radius: f32| {
            format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{ink}"/>"#)
        };
        // A blade from its hinge: a switch's lies on the contact, and a tie's stands clear of it.
        let blade = |path: &str| strokes(path, &ink) + &dot(-6.0, 0.0, 2.0);
        let closed = |extra: &str| {
            filled("M-6-1H6V1H-6Z", &ink, &ink) + &blade(&format!("M-10 0H10M6-5V5{extra}"))
        };
        let open = |extra: &str| blade(&format!("M-6 0L4-7M6-3V3M6 0H10{extra}"));
        match self {
            Self::Source => {
                format!(r#"<rect x="-2.5" y="-9" width="5" height="18" fill="{ink}"/>"#)
            }
            Self::Load => load_points(&[[0.0; 2]], 1.0),
            Self::Breaker => {
                format!(r#"<rect x="-6" y="-6" width="12" height="12" fill="{ink}"/>"#)
            }
            Self::Recloser => {
                let square = r#"x="-7.5" y="-7.5" width="15" height="15" rx="2""#;
                let letter_r = "M-2.5 4.5V-4H1A2.2 2.2 0 0 1 1 .5H-2.5M.3 .5L3.3 4.5";
                let letter = strokes(letter_r, &paper);
                format!(r#"<rect {square} fill="{ink}"/>{letter}"#)
            }
            Self::Fuse => {
                let wire = strokes("M-6.5 0H6.5", &ink);
                format!(r#"<rect x="-6.5" y="-3.5" width="13" height="7" {hollow}/>{wire}"#)
            }
            Self::Switch => closed(""),
            Self::RemoteSwitch => closed("M0 0V-7") + &dot(0.0, -7.5, 2.8),
            Self::Indicator => filled("M-4-5.5L5.5 0L-4 5.5Z", "#F5D547", &ink),
            Self::ManualTie => gap.clone() + &open(""),
            Self::RemoteTie => gap.clone() + &open("M-1-3.5L-4-8") + &dot(-4.0, -8.0, 2.6),
            Self::AutomaticTie => {
                let square = r#"x="-10" y="-10" width="20" height="18" rx="2""#;
                format!("<rect {square} {hollow}/>{}", open(""))
            }
            Self::Fold => {
                filled("M-5 8L-1-8H5L1 8Z", &paper, &paper) + &strokes("M-5 8L-1-8M1 8L5-8", &ink)
            }
            Self::Fault => filled("M3-12L-6 2H-1L-3 12L7-3H1Z", "#C2255C", &paper),
            Self::Proposed => {
                format!(r#"<circle r="13" fill="{NEW}" fill-opacity="0.25" stroke="{NEW}"/>"#)
            }
            Self::Rebuilt => rebuilt_line(&[[-5.0, 0.0], [5.0, 0.0]], 1.0),
        }
    }
}

/// A band to lie under a section that a plan rebuilds.
pub(super) fn rebuilt_line(route: &[Point], size: f32) -> String {
    let extra = r#" stroke-opacity="0.4" data-rebuilt="""#;
    path(&outline_of(route), (NEW, (13.0 * size).round()), extra)
}

/// A circle at each point, all in one path.
pub(super) fn load_points(points: &[Point], size: f32) -> String {
    let radius = 3.6 * size;
    let arcs = format!("a{radius:.1} {radius:.1} 0 1 0 .01 0z");
    let outline: String = points
        .iter()
        .map(|[x, y]| format!("M{x:.1} {:.1}{arcs}", y - radius))
        .collect();
    format!(
        r#"<path d="{outline}" fill="{}" stroke="{}" stroke-width="{:.1}"/>"#,
        hex(PAPER),
        hex(INK),
        1.4 * size
    )
}
