//! What a chart of a network says beyond its released fields.
//!
//! The chart types cannot gain fields or variants. So a part's [`Glyph`], and the notes that are
//! written beside it, travel as further arguments of its hover text. That text reads the same with
//! them as without, and a program that knows nothing of them still has a whole graph to draw.

use crate::msg;
use crate::text::{Arg, Msg};

const GLYPH: &str = "glyph";
const NOTE: &str = "note";

/// How a part of a single-line diagram is drawn.
///
/// A [`Scheme`](super::Scheme) is a single-line diagram if its joints have glyphs. Its coordinates
/// are then in columns across and in elements down, and every link is horizontal or vertical. A
/// node is one or more joints with wires or a busbar between them, and one of those has its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Glyph {
    Wire,
    Busbar,
    Breaker,
    Disconnector,
    Transformer,
    /// A line, a cable, or anything else.
    Element,
}

impl Glyph {
    const ALL: [Self; 6] = [
        Self::Wire,
        Self::Busbar,
        Self::Breaker,
        Self::Disconnector,
        Self::Transformer,
        Self::Element,
    ];

    /// From a hover text that is [`annotated`].
    pub fn of(detail: &Msg) -> Option<Self> {
        match arguments(detail, GLYPH).next()? {
            Arg::Count(index) => Self::ALL.get(*index as usize).copied(),
            Arg::Msg(_) => None,
        }
    }
}

/// A hover text that also carries a glyph, and short notes to be written in the picture.
pub fn annotated(detail: Msg, glyph: Option<Glyph>, notes: Vec<Msg>) -> Msg {
    let mut message = msg!("annotated", detail = detail);
    if let Msg::Keyed { args, .. } = &mut message {
        args.extend(glyph.map(|glyph| (GLYPH.into(), Arg::from(glyph as usize))));
        args.extend(notes.into_iter().map(|note| (NOTE.into(), note.into())));
    }
    message
}

/// The notes of a hover text that is [`annotated`].
pub fn notes(detail: &Msg) -> impl Iterator<Item = &Msg> {
    arguments(detail, NOTE).filter_map(|argument| match argument {
        Arg::Msg(note) => Some(note),
        Arg::Count(_) => None,
    })
}

fn arguments<'a>(detail: &'a Msg, name: &'a str) -> impl Iterator<Item = &'a Arg> {
    let all = match detail {
        Msg::Keyed { key, args } if key == "annotated" => args.as_slice(),
        _ => &[],
    };
    let named = all.iter().filter(move |(own, _)| own == name);
    named.map(|(_, argument)| argument)
}
