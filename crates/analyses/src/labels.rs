//! Labels that several analyses use.

use gridrel_core::msg;
use gridrel_core::text::Msg;

/// A user's name as typed, unless it is the reserved `word` (such as `all`), which is translated.
pub fn name_or_word(name: &str, word: &str) -> Msg {
    if name == word {
        Msg::word(word)
    } else {
        Msg::verbatim(name)
    }
}

/// Why a name is refused: it is a reserved word, or else one more than the `most` allowed.
pub fn why_refused(name: &str, is_reserved: bool, most: usize) -> Msg {
    if is_reserved {
        msg!("name-is-reserved", name = name)
    } else {
        msg!("too-many-names", most = most)
    }
}

/// The short names of the twelve months.
pub fn month_labels() -> Vec<Msg> {
    (1..=12)
        .map(|month| Msg::of("month-short", month))
        .collect()
}
