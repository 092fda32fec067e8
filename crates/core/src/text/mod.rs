//! Everything that a user reads. Reports carry [`Msg`]s, and a [`Lang`] puts them into words.

mod catalogue;
mod declared;
mod flags;
pub mod human;
mod message;
mod number;
pub mod spelling;

pub use catalogue::{CATALOGUES, Label, Lang};
pub use declared::Family;
pub use message::{Arg, Msg};
pub use number::Format;

/// Makes any text safe between tags and inside double-quoted attributes, in HTML and in SVG.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            other => escaped.push(printable(other)),
        }
    }
    escaped
}

/// XML forbids these characters, and a terminal would obey some of them.
pub fn printable(character: char) -> char {
    if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') {
        ' '
    } else {
        character
    }
}

/// At most `most` characters on one line, with an ellipsis where the rest was.
pub fn clip(text: &str, most: usize) -> String {
    let mut clipped: String = text.chars().take(most + 1).map(printable).collect();
    if clipped.chars().count() > most {
        clipped = clipped
            .chars()
            .take(most.saturating_sub(1))
            .chain(['…'])
            .collect();
    }
    clipped
}
