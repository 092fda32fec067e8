//! Moving about the feeder diagram by keyboard, and finding a part or a feeder by name.

use gridrel_study::diagram::{Drawing, Feeders, Part as DiagramPart};
use gridrel_study::text::spelling::fold;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
}

/// Left is towards the source, and right is away from it. Up and down visit every section and then
/// every tie, in a circle.
pub fn step(drawing: &Drawing, from: Option<DiagramPart>, direction: Direction) -> DiagramPart {
    let Some(from) = from else {
        return DiagramPart::Section(0);
    };
    let sections = &drawing.sections;
    let count = sections.len() + drawing.ties.len();
    let index = match from {
        DiagramPart::Section(section) => section,
        DiagramPart::Tie(tie) => sections.len() + tie,
    };
    let next = match (direction, from) {
        (Direction::Down, _) => Some((index + 1) % count),
        (Direction::Up, _) => Some((index + count - 1) % count),
        (Direction::Left, DiagramPart::Section(section)) => sections[section].parent,
        (Direction::Left, DiagramPart::Tie(tie)) => {
            drawing.ties[tie].sections.into_iter().flatten().next()
        }
        // The child on the trunk, if there is one.
        (Direction::Right, _) => (index..sections.len())
            .filter(|&other| sections[other].parent == Some(index))
            .min_by_key(|&child| !sections[child].trunk),
    };
    match next {
        None => from,
        Some(next) if next < sections.len() => DiagramPart::Section(next),
        Some(next) => DiagramPart::Tie(next - sections.len()),
    }
}

/// Which feeders the user has asked to see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Focus {
    All,
    Feeder(String),
}

impl Focus {
    /// The rank of the feeder to draw, or `None` for all. Unasked, it is the worst of many.
    pub fn rank(focus: Option<&Self>, feeders: &Feeders) -> Option<usize> {
        let usual = (!feeders.fit_together()).then_some(0);
        match focus {
            Some(Self::All) => None,
            Some(Self::Feeder(name)) if feeders.ranked().len() > 1 => {
                feeders.rank_of(name).or(usual)
            }
            _ => usual,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    Part(DiagramPart),
    /// By its rank.
    Feeder(usize),
}

/// Looks at the names of sections, nodes, ties and feeders, in that order. A whole name wins over
/// the start of a name, and that over its middle.
pub fn find(drawing: &Drawing, feeders: &Feeders, typed: &str) -> Option<Found> {
    let typed = fold(typed);
    if typed.is_empty() {
        return None;
    }
    let section = |index| Found::Part(DiagramPart::Section(index));
    let sections = || drawing.sections.iter().zip((0..).map(section));
    let ids = sections().map(|(section, found)| (&section.id, found));
    let nodes = sections().map(|(section, found)| (&section.node, found));
    let sources = sections().filter_map(|(section, found)| Some((section.source.as_ref()?, found)));
    let ties = drawing.ties.iter().enumerate();
    let ties = ties.map(|(index, tie)| (&tie.id, Found::Part(DiagramPart::Tie(index))));
    let feeders = feeders.ranked().iter().enumerate();
    let feeders = feeders.map(|(rank, feeder)| (&feeder.name, Found::Feeder(rank)));
    let mut at_start = None;
    let mut inside = None;
    for (name, found) in ids.chain(nodes).chain(sources).chain(ties).chain(feeders) {
        let name = fold(name);
        if name == typed {
            return Some(found);
        } else if name.starts_with(&typed) {
            at_start.get_or_insert(found);
        } else if name.contains(&typed) {
            inside.get_or_insert(found);
        }
    }
    at_start.or(inside)
}

/// Names a section or a tie in a way that stays valid from one drawing to the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PartId {
    Section(String),
    Tie(String),
}

impl PartId {
    pub fn of(drawing: &Drawing, part: DiagramPart) -> Self {
        match part {
            DiagramPart::Section(section) => Self::Section(drawing.sections[section].id.clone()),
            DiagramPart::Tie(tie) => Self::Tie(drawing.ties[tie].id.clone()),
        }
    }

    pub fn find_in(&self, drawing: &Drawing) -> Option<DiagramPart> {
        match self {
            Self::Section(id) => {
                let index = drawing
                    .sections
                    .iter()
                    .position(|section| section.id == *id);
                index.map(DiagramPart::Section)
            }
            Self::Tie(id) => {
                let index = drawing.ties.iter().position(|tie| tie.id == *id);
                index.map(DiagramPart::Tie)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use gridrel_study::analyses::ANALYSES;
    use gridrel_study::{import, run};

    use super::*;

    #[test]
    fn the_arrow_keys_reach_every_part_and_each_is_found_by_name() {
        let outcome = run(&import::example(ANALYSES[0], &ANALYSES[0].examples[0]));
        let drawing = outcome.report.unwrap().drawing.unwrap();
        let sections = (0..drawing.sections.len()).map(DiagramPart::Section);
        let ties = (0..drawing.ties.len()).map(DiagramPart::Tie);
        let mut selected = None;
        for part in sections.chain(ties).chain([DiagramPart::Section(0)]) {
            selected = Some(step(&drawing, selected, Direction::Down));
            assert_eq!(selected, Some(part));
            let id = PartId::of(&drawing, part);
            assert_eq!(id.find_in(&drawing), Some(part));
            let (PartId::Section(name) | PartId::Tie(name)) = id;
            assert_eq!(
                find(&drawing, &Feeders::default(), &name),
                Some(Found::Part(part))
            );
        }
    }
}
