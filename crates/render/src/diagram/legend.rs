//! The legend: the symbols that this drawing uses, then what its colours mean.

use std::fmt::Write;

use gridrel_core::chart::theme::{MUTED, fitted, hex, text_width};
use gridrel_core::drawing::Drawing;
use gridrel_core::text::{Lang, escape};

use super::colouring::Palette;
use super::symbols::Symbol;
use super::{Omissions, Proposals};

const MARGIN: f32 = 12.0;
const LINE: f32 = 22.0;
const SAMPLE: f32 = 24.0;

fn is_used(
    drawing: &Drawing,
    proposals: &Proposals,
    omissions: &Omissions,
    symbol: Symbol,
) -> bool {
    let mut sections = drawing.sections.iter();
    match symbol {
        Symbol::Source | Symbol::Load => true,
        Symbol::Fold => !omissions.folds.is_empty(),
        Symbol::Fault => drawing.fault.is_some(),
        Symbol::Proposed => proposals.has_ties() || sections.any(|section| section.is_proposed),
        Symbol::Rebuilt => proposals.has_rebuilt_line(),
        Symbol::Indicator => sections.any(|section| section.indicator),
        Symbol::ManualTie | Symbol::RemoteTie | Symbol::AutomaticTie => drawing
            .ties
            .iter()
            .any(|tie| Symbol::of_tie(&tie.control) == Some(symbol)),
        Symbol::Breaker
        | Symbol::Recloser
        | Symbol::Fuse
        | Symbol::Switch
        | Symbol::RemoteSwitch => sections
            .flat_map(|section| [&section.device, &section.far_device])
            .any(|device| Symbol::of_device(device) == Some(symbol)),
    }
}

/// Lays out entries like words: from left to right, and on a new line when one is full.
struct Flow {
    width: f32,
    x: f32,
    y: f32,
    markup: String,
}

impl Flow {
    fn add(&mut self, text: &str, sample: Option<&dyn Fn(f32, f32) -> String>) {
        let indent = if sample.is_some() { SAMPLE } else { 0.0 };
        let text = fitted(text, ((self.width - MARGIN - indent) * 1.1) as i32);
        let needed = indent + 0.9 * text_width(&text) as f32;
        if self.x + needed > self.width {
            self.new_line();
        }
        if let Some(sample) = sample {
            self.markup += &sample(self.x + 9.0, self.y);
        }
        let x = self.x + indent;
        let y = self.y + 4.0;
        let colour = hex(MUTED);
        let _ = write!(
            self.markup,
            r#"<text x="{x}" y="{y}" font-size="11" fill="{colour}">{}</text>"#,
            escape(&text)
        );
        self.x += needed + 12.0;
    }

    fn new_line(&mut self) {
        if self.x > MARGIN {
            self.x = MARGIN;
            self.y += LINE;
        }
    }
}

/// The markup and its height.
pub(super) fn legend(
    drawing: &Drawing,
    proposals: &Proposals,
    omissions: &Omissions,
    palette: &Palette,
    width: f32,
    lang: Lang,
) -> (String, f32) {
    let mut flow = Flow {
        width,
        x: MARGIN,
        y: LINE / 2.0 + 4.0,
        markup: String::new(),
    };
    for symbol in Symbol::ALL {
        if is_used(drawing, proposals, omissions, symbol) {
            let name = lang.text(&symbol.name());
            flow.add(&name, Some(&|x, y| symbol.markup([x, y], 0.0, 0.9)));
        }
    }
    flow.new_line();
    let (heading, strokes) = palette.legend(omissions.feeder.is_some());
    flow.add(&lang.text(&heading), None);
    for ((colour, weight), meaning) in strokes {
        let sample = |x: f32, y: f32| {
            format!(
                r#"<path d="M{} {y}h18" stroke="{colour}" stroke-width="{weight}"/>"#,
                x - 9.0
            )
        };
        flow.add(&lang.text(&meaning), Some(&sample));
    }
    (flow.markup, flow.y + LINE / 2.0 + 4.0)
}
