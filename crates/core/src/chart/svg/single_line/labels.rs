//! Writes each name and its notes beside its symbol, where they cover nothing.

use plotters::style::RGBColor;

use super::signs::Sign;
use super::{Diagram, HOP};
use crate::chart::svg::sketch::{Anchor, Area, LINE, Point, Sketch};
use crate::chart::theme::{INK, MUTED, fitted, text_width, wrapped};
use crate::chart::{Scheme, Symbol, notes};
use crate::text::Lang;

/// The side of a symbol at which a label stands, as a step across and a step down.
type Side = [i8; 2];

/// Of a line of text, in pixels.
pub(super) const MAX_WIDTH: i32 = 150;

const RIGHT: Side = [1, 0];
const LEFT: Side = [-1, 0];
const ABOVE: Side = [0, -1];
const BELOW: Side = [0, 1];
const CORNERS: [Side; 4] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

#[derive(Clone)]
struct Text {
    lines: Vec<(String, RGBColor)>,
    /// Its width and its height.
    size: Point,
}

impl Text {
    /// A name takes at most two lines. A line is wider than `width` rather than cut a word short.
    fn of(symbol: &Symbol, lang: Lang, width: i32) -> Self {
        let words = symbol.name.split(' ').map(text_width);
        let width = words.fold(width, i32::max).min(MAX_WIDTH);
        let mut name = wrapped(&symbol.name, width);
        if name.len() > 2 {
            name[1] = fitted(&name[1..].join(" "), width);
            name.truncate(2);
        }
        name.retain(|line| !line.is_empty());
        let mut lines: Vec<_> = name.into_iter().map(|line| (line, INK)).collect();
        for note in notes(&symbol.detail) {
            let note = wrapped(&lang.text(note), width);
            lines.extend(note.into_iter().map(|line| (line, MUTED)));
        }
        let widest = lines.iter().map(|(line, _)| text_width(line)).max();
        Self {
            size: [f64::from(widest.unwrap_or(0)), LINE * lines.len() as f64],
            lines,
        }
    }
}

/// The text of each joint and of each link.
pub(super) struct Words {
    joints: Vec<Text>,
    links: Vec<Text>,
}

impl Words {
    pub fn of(scheme: &Scheme, lang: Lang, width: i32) -> Self {
        let text = |symbol: &Symbol| Text::of(symbol, lang, width);
        Self {
            joints: scheme.joints.iter().map(|it| text(&it.symbol)).collect(),
            links: scheme.links.iter().map(|it| text(&it.symbol)).collect(),
        }
    }

    /// The greatest width and the greatest height of an element's text.
    pub fn largest(&self) -> Point {
        [0, 1].map(|axis| {
            let sizes = self.links.iter().map(|text| text.size[axis]);
            sizes.fold(0.0, f64::max)
        })
    }
}

struct Label {
    text: Text,
    area: Area,
    side: Side,
    is_turned: bool,
}

#[derive(Default)]
pub(super) struct Labels {
    placed: Vec<Label>,
    /// By wires, symbols and labels.
    taken: Vec<Area>,
    /// How many names of elements, busbars, sources and loads found no room.
    pub missing: usize,
}

impl Labels {
    pub fn place(diagram: &Diagram, words: &Words) -> Self {
        let scheme = diagram.scheme;
        let is_turned = diagram.spacing.is_turned;
        let mut labels = Self::default();
        let mut elements = Vec::new();
        for (link, text) in scheme.links.iter().zip(&words.links) {
            let area = diagram.area(link);
            labels.taken.push(area.grown(2.0));
            if Sign::of_link(link).is_some() {
                let is_upright = diagram.is_upright(link);
                let half = if is_upright {
                    [10.0, 13.0]
                } else {
                    [13.0, 10.0]
                };
                labels.taken.push(Area::new(area.centre, half));
                elements.push((text, Area::new(area.centre, half), is_upright));
            }
        }
        let mut terminals = Vec::new();
        let mut busbars = Vec::new();
        let mut junctions = Vec::new();
        for (index, (joint, text)) in scheme.joints.iter().zip(&words.joints).enumerate() {
            let at = diagram.at(index);
            if let Some(sign) = Sign::of_joint(joint) {
                let area = Area::new(at, [if sign == Sign::Source { 11.0 } else { 8.0 }; 2]);
                labels.taken.push(area);
                terminals.push((text, area, if sign == Sign::Source { ABOVE } else { BELOW }));
            } else if let Some(area) = diagram.busbar(index) {
                labels.taken.push(area.grown(4.0));
                busbars.push((text, area.grown(4.0)));
            } else if diagram.meetings[index].links <= 1 {
                terminals.push((text, Area::new(at, [3.0; 2]), BELOW));
            } else if diagram.is_junction(index) {
                junctions.push((text, Area::new(at, [3.0; 2])));
            }
        }
        for (text, area, side) in terminals {
            let is_placed = labels.add(text, area, &[side], is_turned)
                || labels.add(text, area, &[side, RIGHT, LEFT], false)
                || labels.add(text, area, &CORNERS, false);
            labels.missing += usize::from(!is_placed);
        }
        for (text, area, is_upright) in elements {
            let is_placed = if is_upright {
                labels.add(text, area, &[RIGHT, LEFT], is_turned)
            } else {
                labels.add(text, area, &[ABOVE, BELOW], false)
                    || labels.add(text, area, &[ABOVE, BELOW], is_turned)
            };
            labels.missing += usize::from(!is_placed);
        }
        for (text, area) in busbars {
            let is_placed = labels.add_to_busbar(text, area);
            labels.missing += usize::from(!is_placed);
        }
        for (text, area) in junctions {
            let mut text = text.clone();
            for (_, colour) in &mut text.lines {
                *colour = MUTED;
            }
            let _ = labels.add(&text, area, &[LEFT, RIGHT], false)
                || labels.add(&text, area, &CORNERS, false);
        }
        labels
    }

    /// Puts the text at the first of the sides of a symbol that has room, if any has.
    fn add(&mut self, text: &Text, symbol: Area, sides: &[Side], is_turned: bool) -> bool {
        if text.lines.is_empty() {
            return true;
        }
        let mut half = text.size.map(|size| size / 2.0);
        if is_turned {
            half.reverse();
        }
        for &side in sides {
            let centre = [0, 1].map(|axis| {
                let distance = symbol.half[axis] + half[axis] + [4.0, 2.0][axis];
                symbol.centre[axis] + f64::from(side[axis]) * distance
            });
            let area = Area::new(centre, half);
            let clear = Area::new(centre, [half[0] + 2.0, half[1]]);
            if !self.taken.iter().any(|other| other.meets(&clear)) {
                self.taken.push(area);
                self.placed.push(Label {
                    text: text.clone(),
                    area,
                    side,
                    is_turned,
                });
                return true;
            }
        }
        false
    }

    /// At one of its ends, or else anywhere along it.
    fn add_to_busbar(&mut self, text: &Text, busbar: Area) -> bool {
        if self.add(text, busbar, &[LEFT, RIGHT], false) {
            return true;
        }
        let [left, _] = busbar.corner(-1.0);
        let steps = (busbar.half[0] / 3.0).min(400.0) as u16;
        (0..=steps).any(|step| {
            let at = [left + 6.0 * f64::from(step), busbar.centre[1]];
            self.add(text, Area::new(at, [0.0, HOP]), &[ABOVE, BELOW], false)
        })
    }

    /// Of the whole diagram.
    pub fn bounds(&self) -> Area {
        Area::around(&self.taken)
    }

    pub fn write(&self, sketch: &mut Sketch) {
        for label in &self.placed {
            let [width, height] = label.text.size;
            // A turned text reads upwards.
            let (turn, along) = if label.is_turned {
                (-90.0, -label.side[1])
            } else {
                (0.0, label.side[0])
            };
            let anchor = match along {
                1 => Anchor::Start,
                0 => Anchor::Middle,
                _ => Anchor::End,
            };
            let x = -f64::from(along) * width / 2.0;
            sketch.placed(label.area.centre, turn, &|sketch| {
                for (row, (line, colour)) in label.text.lines.iter().enumerate() {
                    let y = LINE * (row as f64 + 0.5) - height / 2.0;
                    sketch.text(line, [x, y], anchor, *colour);
                }
            });
        }
    }
}
