//! Leaves feeders out of a study by name, so that one bad feeder does not refuse the others.
//!
//! It works on the tables as typed, before any cell is checked. Rows are made blank and not taken
//! out, so the others keep their numbers.

mod parts;
mod rest;

use gridrel_core::diagnostic::{Diagnostic, Log, Place, SETTINGS, Severity};
use gridrel_core::input::Names;
use gridrel_core::report::{Figure, Report};
use gridrel_core::text::{Format, Msg};
use gridrel_core::{Study, msg};

use self::parts::{Parts, cells};
pub use super::spec::SKIP_FEEDERS;
use super::spec::*;
use super::{FEEDER, PLACEMENT};

pub struct Skipped {
    /// The study without them.
    pub rest: Study,
    names: Names<'static>,
}

impl Skipped {
    /// `None` for a study that leaves nothing out, or all.
    pub fn of(study: &Study, log: &mut Log) -> Option<Self> {
        let typed = study
            .setting(SKIP_FEEDERS.key)
            .filter(|_| has_feeders(study))?;
        let parts = Parts::of(study)?;
        let here = || Place::setting(SKIP_FEEDERS.key);
        let is_skipped = named_parts(&parts, typed, log);
        if !is_skipped.contains(&true) {
            return None;
        }
        if !is_skipped.contains(&false) {
            log.error(here(), msg!("all-feeders-skipped"));
            return None;
        }
        let mut names = Names::default();
        for (part, _) in parts.parts.iter().zip(&is_skipped).filter(|(_, it)| **it) {
            for name in part.names() {
                names.add(name.to_string());
            }
        }
        let feeders = Msg::names(names.iter());
        log.note(here(), msg!("feeders-skipped", feeders = feeders));
        let mut whole = [&RECORDED_SAIFI, &RECORDED_SAIDI].into_iter();
        if let Some(field) = whole.find(|field| study.setting(field.key).is_some()) {
            log.warn(
                Place::setting(field.key),
                msg!("records-of-skipped-feeders"),
            );
        }
        Some(Self {
            rest: rest::without(study, &parts, &is_skipped),
            names,
        })
    }

    pub fn add_to(&self, report: &mut Report) {
        let count = self.names.len();
        let feeders = Msg::names(self.names.iter());
        let sentence = msg!("result-without-feeders", count = count, feeders = feeders);
        report.summary.push(sentence);
        let figure = Figure::new("skipped_feeders", Format::WHOLE, count as f64);
        report.figures.push(figure.minor());
    }
}

fn has_feeders(study: &Study) -> bool {
    [FEEDER.key, PLACEMENT.key].contains(&study.analysis.as_str())
}

/// By part: whether the list names it. A name may itself hold a comma or a space.
fn named_parts(parts: &Parts, typed: &str, log: &mut Log) -> Vec<bool> {
    let mut known = Names::default();
    let own = parts.parts.iter().flat_map(|part| part.names());
    for name in own.chain(parts.parts.iter().flat_map(|part| part.answers_to())) {
        known.add(name);
    }
    let mut is_named = vec![false; known.len()];
    let mut items = vec![typed.trim()];
    for mark in [';', ',', ' '] {
        let mut split = Vec::new();
        for item in items {
            let pieces = item.split(mark).map(str::trim).filter(|it| !it.is_empty());
            let is_one_name = mark == ' ' && pieces.clone().any(|it| known.find(it).is_none());
            if known.find(item).is_some() || is_one_name {
                split.push(item);
            } else {
                split.extend(pieces);
            }
        }
        items = split;
    }
    let here = || Place::setting(SKIP_FEEDERS.key);
    for item in items {
        if let Some(name) = known.require(item, "feeder-to-skip", here, log) {
            is_named[name] = true;
        }
    }
    let is_listed = |name: &str| known.find(name).is_some_and(|name| is_named[name]);
    let parts = parts.parts.iter();
    parts.map(|part| part.answers_to().any(is_listed)).collect()
}

/// The feeder in which an error lies, with any that a loop joins to it. `None` unless the study has
/// others that would remain. Listing the first name leaves them all out.
pub fn feeders_at_fault(study: &Study, diagnostic: &Diagnostic) -> Option<Vec<String>> {
    // After a slip in a node's name, what looks like a feeder is half of one.
    let is_slip = diagnostic.argument("typed").is_some();
    let is_located = diagnostic.place.row.is_some() || diagnostic.argument("sections").is_some();
    if diagnostic.severity != Severity::Error || !has_feeders(study) || is_slip || !is_located {
        return None;
    }
    let parts = Parts::of(study)?;
    let names = parts.parts[part_at_fault(study, &parts, diagnostic)?].names();
    let earlier = study.setting(SKIP_FEEDERS.key).unwrap_or("");
    let list = format!("{earlier}; {}", names.first()?);
    let has_others = named_parts(&parts, &list, &mut Log::default()).contains(&false);
    has_others.then(|| names.into_iter().map(String::from).collect())
}

fn part_at_fault(study: &Study, parts: &Parts, diagnostic: &Diagnostic) -> Option<usize> {
    let key = diagnostic.place.table.as_deref()?;
    if key == SETTINGS {
        let id = *diagnostic.names("sections").first()?;
        return parts.lines.iter().find(|line| line.id == id)?.part;
    }
    let table = study.table(key)?;
    let row = table.row_index(diagnostic.place.row?)?;
    let node = if key == SECTIONS.key {
        let line = parts.lines.iter().find(|line| line.row == row)?;
        if line.part.is_some() {
            return line.part;
        }
        // An error at an open row names the node that it leaves without supply.
        *diagnostic.names("node").first()?
    } else if key == LOADS.key {
        *cells(table, &LOADS, &NODE).get(row)?
    } else {
        return None;
    };
    let node = parts.nodes.find(node)?;
    // A piece with no source begins at a node that looks like one.
    let mut lines = parts.lines.iter().filter(|line| line.ends.contains(&node));
    let of_head = || {
        lines
            .find_map(|line| line.part)
            .filter(|_| key == SECTIONS.key)
    };
    parts.part_of_node[node].or_else(of_head)
}
