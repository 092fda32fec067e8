//! `Reconductor`, which edits two lines, one downstream of the other, and all the lines between.

use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::LazyLock;

use serde::Deserialize;

use super::edit::edit_cost;
use super::{Script, Stop};
use crate::network::vocabulary::{Treatment, Vocabulary};
use crate::opendss::element::Element;
use crate::opendss::language::Class;
use crate::opendss::remarks::Remark;
use crate::opendss::words::{Value, Word, Words};

/// The work of tracing through one element, counted as so many bytes of script.
const TRACE_COST: usize = 16;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Argument {
    Line1,
    Line2,
    LineCode,
    Geometry,
    EditString,
    NPhases,
}

static ARGUMENTS: LazyLock<Vocabulary<Argument>> = LazyLock::new(|| {
    let list = "[reconductor]\n+line1 +line2 +linecode +geometry +editstring +nphases";
    Vocabulary::under("reconductor", list)
});

#[derive(Default)]
struct Request<'a> {
    lines: [&'a str; 2],
    line_code: Option<&'a str>,
    geometry: Option<&'a str>,
    edit: &'a str,
    /// Only lines with so many phases are edited; 0 is for any.
    phases: usize,
}

impl Script<'_> {
    pub(super) fn reconductor(&mut self, words: Words) -> Result<(), Stop> {
        let request = self.read_request(words)?;
        let elements = &self.model.elements;
        let terminals = elements.iter().flat_map(|element| &element.terminals);
        let bus_bytes: usize = terminals.map(|it| it.connection.len()).sum();
        self.spend(TRACE_COST * elements.len() + bus_bytes)?;
        let lines = request.lines.map(|line| {
            let name = line.split_once('.').map_or(line, |(_, name)| name);
            self.model.find(Class::Line, name)
        });
        let path = match lines {
            [Some(first), Some(second)] => {
                let parents = parents(&self.model.elements);
                path_up(&parents, first, second).or_else(|| path_up(&parents, second, first))
            }
            _ => None,
        };
        let Some(path) = path else {
            let [first, second] = request.lines;
            self.remark(
                Remark::NotFollowed,
                &format!("Reconductor {first} {second}"),
            );
            return Ok(());
        };
        let word = |name, value| Word {
            name: Some(name),
            value,
        };
        let code = request.line_code.map(|value| word("linecode", value));
        let code = code.or(request.geometry.map(|value| word("geometry", value)));
        let edit = Words::new(request.edit);
        for index in path {
            let element = &self.model.elements[index];
            if element.class == Class::Line && [0, element.phases].contains(&request.phases) {
                self.spend(edit_cost(&edit) + code.map_or(0, |code| code.value.len()))?;
                self.active = Some(index);
                self.is_after_like = false;
                self.active_class = Some(Class::Line);
                self.edit(code.into_iter().chain(edit.clone()))?;
            }
        }
        Ok(())
    }

    fn read_request<'w>(&mut self, words: Words<'w>) -> Result<Request<'w>, Stop> {
        let mut request = Request::default();
        let mut next = Some(0);
        for Word { name, value: text } in words {
            let place = name.map_or(next, |name| ARGUMENTS.place_of_abbreviation(name));
            next = place.map(|place| place + 1);
            let Some(term) = place.and_then(|place| ARGUMENTS.at(place)) else {
                self.remark(Remark::UnknownOption, name.unwrap_or(text));
                continue;
            };
            let Treatment::Followed(argument) = term.treatment else {
                continue;
            };
            match argument {
                Argument::Line1 => request.lines[0] = text,
                Argument::Line2 => request.lines[1] = text,
                Argument::LineCode => request.line_code = Some(text),
                Argument::Geometry => request.geometry = Some(text),
                Argument::EditString => request.edit = text,
                Argument::NPhases => {
                    request.phases = Value {
                        of: term.name,
                        text,
                    }
                    .count()?
                }
            }
        }
        Ok(request)
    }
}

fn buses(element: &Element) -> impl Iterator<Item = String> {
    let buses = element.terminals.iter().filter_map(|it| it.bus());
    buses.map(str::to_lowercase)
}

/// For each closed branch, the element that feeds it: a breadth-first search from the sources.
fn parents(elements: &[Element]) -> HashMap<usize, usize> {
    let mut at_bus: HashMap<String, Vec<usize>> = HashMap::new();
    let mut pending = VecDeque::new();
    for (index, element) in elements.iter().enumerate() {
        if element.is_disabled || element.is_open_anywhere() {
            continue;
        }
        if element.class == Class::Vsource {
            let bus = element.bus(0).unwrap_or("sourcebus");
            pending.push_back((bus.to_lowercase(), index));
        } else if element.class.is_branch() {
            for bus in buses(element) {
                at_bus.entry(bus).or_default().push(index);
            }
        }
    }
    let mut parents = HashMap::new();
    let mut seen = HashSet::new();
    while let Some((bus, parent)) = pending.pop_front() {
        for index in at_bus.remove(&bus).unwrap_or_default() {
            if seen.insert(index) {
                parents.insert(index, parent);
                pending.extend(buses(&elements[index]).map(|bus| (bus, index)));
            }
        }
    }
    parents
}

/// From `lower` up to `upper`, with both.
fn path_up(parents: &HashMap<usize, usize>, lower: usize, upper: usize) -> Option<Vec<usize>> {
    let mut path = vec![lower];
    let mut element = lower;
    while element != upper {
        element = *parents.get(&element)?;
        path.push(element);
    }
    Some(path)
}
