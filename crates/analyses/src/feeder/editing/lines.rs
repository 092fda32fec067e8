//! Drawing the line itself: adding, splitting, renaming and deleting sections, in every layout.

use gridrel_core::drawing::Drawing;
use gridrel_core::edit::same_name;
use gridrel_core::input::Names;
use gridrel_core::layouts::BREAKER;
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::Msg;

use super::Editor;
use super::devices::gone;
use super::grid::Grid;
use super::numbers::{copy_units, halve, written};
use super::outline::outline;
use super::references::names_in;
use crate::feeder::spec::*;
use crate::rates::{PER_YEAR, RATES, WEAR_OUT};

/// What a row says of its supply end, and of its far end.
const AT_SUPPLY_END: [&Field; 3] = [&DEVICE, &INDICATOR, &SUCCESS];
const AT_FAR_END: [&Field; 7] = [
    &FAR_DEVICE,
    &CUSTOMERS,
    &LOAD_KW,
    &LOAD_KVA,
    &LOAD_MVA,
    &PEAK_KW,
    &SECTOR,
];

/// Where a new section goes, from one that is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Growth {
    /// From its far node. At the trunk's end, the new section is trunk too.
    Continue,
    /// From its far node, as a lateral.
    Branch,
    /// From its source.
    Feeder,
}

fn index_of(drawing: &Drawing, id: &str) -> Result<usize, Msg> {
    let mut sections = drawing.sections.iter();
    (sections.position(|it| same_name(&it.id, id))).ok_or(gone(id))
}

fn supply_node(drawing: &Drawing, index: usize) -> &str {
    let section = &drawing.sections[index];
    match section.parent {
        Some(parent) => &drawing.sections[parent].node,
        None => section.source.as_deref().unwrap_or_default(),
    }
}

fn sources_of(drawing: &Drawing) -> Vec<String> {
    let all = drawing.sections.iter().filter_map(|it| it.source.clone());
    let mut sources: Vec<String> = all.collect();
    sources.sort();
    sources.dedup();
    sources
}

/// A letter and the first number, from that of the rows, which makes a new name.
fn numbered(sections: &Grid, letter: &Msg, is_taken: impl Fn(&str) -> bool) -> String {
    let letter = sections.tongue.name(letter);
    let mut names = (sections.rows().count() + 1..).map(|number| format!("{letter}{number}"));
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

impl Editor<'_> {
    /// Draws the first section of a blank study, and returns its id.
    pub fn start(&mut self) -> String {
        let (node, id) = self.new_names();
        self.change(&SECTIONS, |sections| {
            let row = sections.next_row();
            let source = sections.tongue.name(&msg!("draw-source"));
            let length = written(sections, 1.0 / sections.factor(&LENGTH_KM), "");
            for (field, text) in [
                (&ID, id),
                (&FROM, source),
                (&TO, node),
                (&LENGTH_KM, length),
            ] {
                sections.set(row, field, &text);
            }
            sections.set_word(row, &DEVICE, BREAKER.key);
            sections.set_word(row, &TRUNK, "yes");
            sections.id(row)
        })
    }

    /// Adds a section of 1 km, of the same kind of line, and returns its id.
    pub fn grow(&mut self, section: &str, growth: Growth) -> Result<String, Msg> {
        self.reshape(|editor, drawing, _| {
            let index = index_of(drawing, section)?;
            let all = &drawing.sections;
            let goes_on = all.iter().any(|it| it.parent == Some(index) && it.trunk);
            let (from, is_trunk) = match growth {
                Growth::Continue => (&*all[index].node, all[index].trunk && !goes_on),
                Growth::Branch => (&*all[index].node, false),
                Growth::Feeder => {
                    let head = all[..=index].iter().rposition(|it| it.parent.is_none());
                    (supply_node(drawing, head.unwrap_or(0)), true)
                }
            };
            let (node, id) = editor.new_names();
            Ok(editor.change(&SECTIONS, |sections| {
                let (old, row) = (all[index].table_index, sections.next_row());
                let mut inherited = vec![&TYPE, &RATE, &REPAIR_H, &PLANNED_RATE, &STATUS];
                let length = written(sections, 1.0 / sections.factor(&LENGTH_KM), "");
                sections.set(row, &LENGTH_KM, &length);
                copy_units(sections, old, row, &LOAD_KW);
                if copy_units(sections, old, row, &LENGTH_KM) {
                    inherited.push(&LENGTH_KM);
                }
                if growth == Growth::Feeder {
                    sections.set_word(row, &DEVICE, BREAKER.key);
                } else {
                    inherited.push(&FEEDER_NAME);
                }
                for field in inherited {
                    let text = sections.cell(old, field).to_string();
                    sections.set(row, field, &text);
                }
                for (field, text) in [(&ID, &*id), (&FROM, from), (&TO, &node)] {
                    sections.set(row, field, text);
                }
                if is_trunk {
                    sections.set_word(row, &TRUNK, "yes");
                }
                sections.id(row)
            }))
        })
    }

    /// Puts a node in the middle, which changes no index. Returns the id of the half before it.
    pub fn split(&mut self, section: &str) -> Result<String, Msg> {
        self.reshape(|editor, drawing, _| {
            let index = index_of(drawing, section)?;
            let (old, near) = (
                &drawing.sections[index],
                drawing.sections[index].table_index,
            );
            let ids = editor.ids();
            let halves = editor.halves(drawing, index);
            let (middle, id) = editor.new_names();
            let [near_id, far_id] = editor.change(&SECTIONS, |sections| {
                halve(sections, near, &LENGTH_KM);
                halve(sections, near, &EXTRA_RATE);
                let far = sections.copy(near);
                for (row, fields) in [(near, &AT_FAR_END[..]), (far, &AT_SUPPLY_END[..])] {
                    for field in fields {
                        sections.set(row, field, "");
                    }
                }
                sections.set(near, &FROM, supply_node(drawing, index));
                sections.set(near, &TO, &middle);
                for (field, text) in [(&ID, &id), (&FROM, &middle), (&TO, &old.node)] {
                    sections.set(far, field, text);
                }
                [near, far].map(|row| sections.id(row))
            });
            editor.follow_ids(ids);
            if let Some(halves) = halves {
                editor.place_halves(halves, &middle, [&near_id, &far_id]);
            }
            editor.change_layouts(|layouts| {
                for row in layouts.rows_with(&ELEMENT, &near_id) {
                    if layouts.choice(row, &CHANGE) == Some(REBUILD.key) {
                        let copy = layouts.copy(row);
                        layouts.set(copy, &ELEMENT, &far_id);
                    }
                }
            });
            editor.change(&RATES, |rates| {
                for row in rates.rows_with(&ID, &near_id) {
                    halve(rates, row, &PER_YEAR);
                    halve(rates, row, &WEAR_OUT);
                    let copy = rates.copy(row);
                    rates.set(copy, &ID, &far_id);
                }
            });
            Ok(near_id)
        })
    }

    /// Deletes a section and all beyond it. Returns the id of the one before it, if there is one.
    pub fn delete(&mut self, section: &str) -> Result<Option<String>, Msg> {
        self.reshape(|editor, drawing, sources| {
            let index = index_of(drawing, section)?;
            let all = &drawing.sections;
            let beyond = all[index + 1..].iter();
            let count = 1 + beyond.take_while(|it| it.parent >= Some(index)).count();
            let mut nodes = Names::default();
            for section in &all[index..index + count] {
                nodes.add(&*section.node);
            }
            if let Some(source) = &all[index].source
                && all
                    .iter()
                    .filter(|it| it.source == all[index].source)
                    .count()
                    == 1
            {
                nodes.add(&**source);
                sources.retain(|it| it != source);
            }
            let names = |editor: &Editor| {
                let feeders = names_in(&editor.grid(&SECTIONS), &[&FEEDER_NAME]);
                let feeders = feeders.iter().map(String::from);
                let ids = editor.ids().into_iter().flatten();
                ids.chain(feeders).collect::<Vec<_>>()
            };
            let before = names(editor);
            editor.remove_nodes(&nodes);
            let (mut kept, mut lost) = (Names::default(), Names::default());
            for name in names(editor) {
                kept.add(name);
            }
            for name in before {
                if !name.is_empty() && kept.find(&name).is_none() {
                    lost.add(name);
                }
            }
            editor.forget(&lost);
            Ok(all[index].parent.map(|parent| all[parent].id.clone()))
        })
    }

    /// Returns the id of `section`, which changes if it is made of its nodes' names.
    pub fn rename_node(&mut self, section: &str, old: &str, new: &str) -> Result<String, Msg> {
        let new = new.trim();
        let sections = self.grid(&SECTIONS);
        let row = sections.find(section).ok_or(gone(section))?;
        let is_taken = names_in(&sections, &[&FROM, &TO]).find(new).is_some();
        if new.is_empty() || (is_taken && !same_name(old, new)) {
            return Err(msg!("draw-name-taken"));
        }
        self.reshape(|editor, _, sources| {
            let ids = editor.ids();
            editor.replace_node(old, new);
            editor.follow_ids(ids);
            for source in sources.iter_mut().filter(|it| same_name(it, old)) {
                *source = new.into();
            }
            Ok(editor.grid(&SECTIONS).id(row))
        })
    }

    /// Returns the section's new id.
    pub fn rename_section(&mut self, section: &str, new: &str) -> Result<String, Msg> {
        let ids = self.ids();
        let is_taken = ids.iter().flatten().any(|id| same_name(id, new.trim()));
        if is_taken && !same_name(section, new.trim()) {
            return Err(msg!("draw-name-taken"));
        }
        self.reshape(|editor, drawing, _| {
            let row = drawing.sections[index_of(drawing, section)?].table_index;
            let id = editor.change(&SECTIONS, |sections| {
                sections.set(row, &ID, new.trim());
                sections.id(row)
            });
            editor.follow_ids(ids);
            Ok(id)
        })
    }

    pub fn set_trunk(&mut self, section: &str, is_trunk: bool) -> Result<(), Msg> {
        self.reshape(|editor, drawing, _| {
            let row = drawing.sections[index_of(drawing, section)?].table_index;
            let word = if is_trunk { "yes" } else { "no" };
            editor.change(&SECTIONS, |sections| sections.set_word(row, &TRUNK, word));
            Ok(())
        })
    }

    /// For a new node and a new section. The id is empty in a table whose rows have none.
    fn new_names(&self) -> (String, String) {
        let sections = self.grid(&SECTIONS);
        let nodes = names_in(&sections, &[&FROM, &TO]);
        let is_node = |name: &str| nodes.find(name).is_some();
        let node = numbered(&sections, &msg!("draw-node-letter"), is_node);
        if sections.column(&ID).is_none() {
            return (node, String::new());
        }
        let ids = self.ids();
        let is_id = |name: &str| ids.iter().flatten().any(|id| same_name(id, name));
        (node, numbered(&sections, &msg!("draw-line-letter"), is_id))
    }

    /// Writes the inferred trunk into its column, where a change of shape can no longer move it.
    /// A study that marks any section infers nothing, and stays as it is.
    pub(in crate::feeder) fn mark_trunk(&mut self) -> Result<Drawing, Msg> {
        let drawing = outline(self.study)?;
        self.change(&SECTIONS, |sections| {
            let trunk = || drawing.sections.iter().filter(|it| it.trunk);
            let first = trunk().next().map(|it| it.table_index);
            if first.is_some_and(|row| sections.choice(row, &TRUNK) != Some("yes")) {
                let yes = sections.tongue.word("yes");
                trunk().for_each(|it| sections.set(it.table_index, &TRUNK, &yes));
            }
        });
        Ok(drawing)
    }

    /// Changes the network's shape, and keeps its trunk and its sources. `change` is given the
    /// network as it was, and the sources, to keep up to date. It is taken back if it fails, or
    /// leaves tables that would be refused.
    pub(super) fn reshape<T>(
        &mut self,
        change: impl FnOnce(&mut Self, &Drawing, &mut Vec<String>) -> Result<T, Msg>,
    ) -> Result<T, Msg> {
        let before = self.study.clone();
        let result = self.mark_trunk().and_then(|drawing| {
            let mut sources = sources_of(&drawing);
            let result = change(self, &drawing, &mut sources)?;
            self.keep_sources(sources)?;
            Ok(result)
        });
        if result.is_err() {
            *self.study = before;
        }
        result
    }

    /// Names the sources in their setting, if the tables no longer show them.
    fn keep_sources(&mut self, mut sources: Vec<String>) -> Result<(), Msg> {
        sources.sort();
        let are_found = |study: &_| outline(study).is_ok_and(|it| sources_of(&it) == sources);
        if !are_found(self.study) {
            self.study.set(SOURCES.key, &sources.join("; "));
            if !sources.is_empty() && !are_found(self.study) {
                return Err(msg!("draw-would-break"));
            }
        }
        Ok(())
    }
}
