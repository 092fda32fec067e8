//! The first loop or island of a refused study, as a picture from which it can be mended.

mod forest;
mod sketch;

use gridrel_core::diagnostic::{Diagnostic, Log, Topic};
use gridrel_core::edit::{append, columns, find_column, same_name};
use gridrel_core::input::{Input, Names};
use gridrel_core::text::Msg;
use gridrel_core::{Study, msg};

use self::forest::Forest;
pub use self::sketch::{Sketch, SketchLine, SketchNode};
use super::lines::Lines;
use super::skipped::Skipped;
use super::sources::named_sources;
use super::spec::*;
use super::wiring::read_wiring;
use super::{FEEDER, PLACEMENT};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Trouble {
    /// A loop, or a path between two sources.
    Loop,
    /// `head` is the node at which it begins.
    Island { head: String },
}

#[non_exhaustive]
pub struct Tangle {
    pub trouble: Trouble,
    /// How many of this kind the study has, this one too.
    pub count: usize,
    pub sketch: Sketch,
    nodes: Vec<String>,
    /// By node.
    is_in_island: Vec<bool>,
}

impl Tangle {
    /// `diagnostics` are those of running `study`. Loops come before islands.
    pub fn first(study: &Study, diagnostics: &[Diagnostic]) -> Option<Self> {
        let about = |topic| diagnostics.iter().filter(move |it| it.topic() == topic);
        about(Topic::Loop).chain(about(Topic::Island)).next()?;
        let log = &mut Log::default();
        let skipped = Skipped::of(study, log);
        let study = skipped.as_ref().map_or(study, |it| &it.rest);
        let mut analyses = [&FEEDER, &PLACEMENT].into_iter();
        let analysis = analyses.find(|it| it.key == study.analysis)?;
        let input = Input::read(analysis, study, &(), log)?;
        let sheet = input.sheet(&SECTIONS)?;
        let mut nodes = Names::default();
        let mut ends = Vec::new();
        for record in sheet.records() {
            let names = [record.name(&FROM)?, record.name(&TO)?];
            ends.push(names.map(|name| nodes.add(name).0));
        }
        let wiring = read_wiring(sheet, &nodes, &ends, &input.settings, log);
        let lines = Lines::new(sheet, &nodes, &wiring);
        let sources = named_sources(&nodes, &input.settings, log).unwrap_or_default();
        let heads = about(Topic::Island).filter_map(|it| nodes.find(it.names("node").first()?));
        let heads: Vec<usize> = heads.collect();
        let forest = Forest::grow(&lines, &sources, &heads);

        let mut is_in_island = vec![false; nodes.len()];
        let (trouble, count, sketch) = if let Some(&edge) = forest.closing.first() {
            let sketch = Sketch::of_loop(&lines, &forest, edge);
            (Trouble::Loop, forest.closing.len(), sketch)
        } else {
            let head = *heads.first()?;
            is_in_island = forest.root.iter().map(|&root| root == head).collect();
            let sketch = Sketch::of_island(&lines, &forest, head);
            let count = about(Topic::Island).map(|it| 1 + it.repeats).sum();
            let head = nodes.get(head).into();
            (Trouble::Island { head }, count, sketch)
        };
        Some(Self {
            trouble,
            count,
            sketch,
            nodes: nodes.iter().map(String::from).collect(),
            is_in_island,
        })
    }

    /// Feeds the island from the node with that name, by a new section of no length.
    pub fn join(&self, study: &mut Study, name: &str) -> Result<(), Msg> {
        let name = name.trim();
        let node = self.nodes.iter().position(|it| same_name(it, name));
        let (Trouble::Island { head }, Some(node)) = (&self.trouble, node) else {
            return Err(msg!("join-unknown", name = name));
        };
        if self.is_in_island[node] {
            return Err(msg!("join-inside", name = name));
        }
        let name = self.nodes[node].as_str();
        let (table, [from, to]) = columns(study, &SECTIONS, [&FROM, &TO]);
        let mut measures = [&LENGTH_KM, &EXTRA_RATE].into_iter();
        match measures.find_map(|field| find_column(table, &SECTIONS, field.key)) {
            Some(zero) => append(table, [from, to, zero], [name, head, "0"]),
            None => append(table, [from, to], [name, head]),
        }
        Ok(())
    }
}
