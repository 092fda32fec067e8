//! The symbol that an element's type or name suggests. It changes no figure and no layout.

use gridrel_core::chart::Glyph;

/// Each glyph with parts of the words for it, and the letters that stand before its number.
const KNOWN: [(Glyph, &str, &str); 3] = [
    (
        Glyph::Disconnector,
        "disconnector|isolator|єднувач|единитель",
        "qs|ds|лр|шр",
    ),
    (Glyph::Breaker, "breaker|вимикач|выключатель", "q|qf|cb|св"),
    (
        Glyph::Transformer,
        "transformer|трансформатор",
        "t|tr|at|т|тр|ат",
    ),
];

/// Transformers that measure, and are not drawn as those that carry the power.
const INSTRUMENTS: &str = "current|voltage|струму|напруги|тока|напряжения";

/// From a text such as "power transformer", "QS1" or "Т-2". A "transformer breaker" is a breaker.
pub fn suggested(text: &str) -> Option<Glyph> {
    let text = text.to_lowercase();
    let has_any = |words: &str| words.split('|').any(|word| text.contains(word));
    let (letters, number) = text.split_at(text.find(|it: char| it.is_ascii_digit()).unwrap_or(0));
    let letters = letters.trim_end_matches([' ', '-', '_']);
    let is_code = |codes: &str| {
        codes.split('|').any(|code| code == letters) && !number.contains(char::is_alphabetic)
    };
    let mut known = KNOWN.into_iter();
    let (glyph, ..) = known.find(|(_, words, codes)| has_any(words) || is_code(codes))?;
    (glyph != Glyph::Transformer || !has_any(INSTRUMENTS)).then_some(glyph)
}
