//! From the `elements` and `nodes` tables to a scheme and how its parts fail.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Sheet};
use gridrel_core::msg;
use gridrel_core::spec::Field;
use gridrel_core::text::{Family, Msg};
use gridrel_models::scheme::{Behaviour, Chance, Element, Group, Repairable, Scheme};

use super::failure::Failure;
use super::part::Part;
use super::spec::*;
use crate::ends::{End, nodes_never_at};

const MAX_ELEMENTS: usize = 5000;
const MAX_TARGETS: usize = 64;

/// A checked scheme. A part is an element or a node, and lists by part have the elements first.
pub struct Arrangement<'a> {
    pub scheme: Scheme,
    pub targets: Vec<usize>,
    pub nodes: Names<'a>,
    /// `None` for a node that is not listed.
    pub listed: Vec<Option<Part<'a>>>,
    pub failures: Vec<Failure>,
    pub groups: Vec<Group>,
}

/// The elements, and how they are joined.
struct Wiring<'a> {
    parts: Vec<Part<'a>>,
    elements: Vec<Element>,
    nodes: Names<'a>,
}

impl<'a> Wiring<'a> {
    fn new(parts: Vec<Part<'a>>, log: &mut Log) -> Option<Self> {
        if let Some(extra) = parts.get(MAX_ELEMENTS) {
            let message = msg!("too-many-elements", most = MAX_ELEMENTS);
            log.error(extra.place(&ID), message);
            return None;
        }
        let mut ids = Names::default();
        let mut nodes = Names::default();
        let mut elements = Vec::new();
        for part in &parts {
            elements.extend(read_element(part, &mut ids, &mut nodes, log));
        }
        (elements.len() == parts.len()).then_some(Self {
            parts,
            elements,
            nodes,
        })
    }

    /// The cell that first names a node.
    fn place_of(&self, node: usize) -> Place {
        for (part, element) in self.parts.iter().zip(&self.elements) {
            if element.ends.contains(&node) {
                return part.place(if element.ends[0] == node { &FROM } else { &TO });
            }
        }
        Place::NOWHERE
    }

    /// `busbars` has an entry for each node.
    fn arrange(
        self,
        busbars: Vec<Option<Part<'a>>>,
        ends: Option<(Vec<usize>, Vec<usize>)>,
        log: &mut Log,
    ) -> Option<Arrangement<'a>> {
        let place_of = |node: usize| self.place_of(node);
        self.nodes.warn_of_look_alikes(place_of, log);
        let fallible = busbars.iter().map(Option::is_some).collect();
        let elements = self.parts.iter().cloned().map(Some);
        let listed: Vec<Option<Part>> = elements.chain(busbars).collect();
        let mut failures = Vec::new();
        let mut groups = Vec::new();
        for part in listed.iter().map(Option::as_ref) {
            failures.push(part.map_or(Failure::NEVER, |part| part.failure));
            groups.push(part.map_or(Group::SINGLE, |part| part.group(log)));
        }
        let (sources, targets) = ends?;
        let scheme = Scheme {
            elements: self.elements.clone(),
            fallible,
            sources,
        };
        check_paths(&scheme, &targets, &self.nodes, place_of, log);
        Some(Arrangement {
            scheme,
            targets,
            nodes: self.nodes,
            listed,
            failures,
            groups,
        })
    }
}

impl<'a> Arrangement<'a> {
    pub fn read(input: &'a Input<'a>, log: &mut Log) -> Option<Self> {
        let sheet = input.sheet(&ELEMENTS)?;
        let column = failure_column(sheet);
        let rows = sheet.records().take(MAX_ELEMENTS + 1);
        let parts: Vec<Option<Part>> = rows
            .map(|row| Some(Part::read(row.name(&ID)?, row, column, log)))
            .collect();
        let is_whole = parts.iter().all(Option::is_some);
        let wiring =
            Wiring::new(parts.into_iter().flatten().collect(), log).filter(|_| is_whole)?;
        let nodes = &wiring.nodes;
        let busbars = read_busbars(input, nodes, log);
        let links: Vec<[usize; 2]> = wiring.elements.iter().map(|it| it.ends).collect();
        let sources = terminals(input, &SOURCE, End::To, nodes, &links, log);
        let targets = terminals(input, &TARGET, End::From, nodes, &links, log);
        wiring.arrange(busbars, sources.zip(targets), log)
    }

    /// Other parts between the same sources and targets. A busbar that no element ends at is left
    /// out.
    pub fn rearranged(
        &self,
        elements: Vec<Part<'a>>,
        busbars: Vec<Part<'a>>,
        log: &mut Log,
    ) -> Option<Self> {
        let mut wiring = Wiring::new(elements, log)?;
        let mut renumber = |nodes: &[usize]| -> Vec<usize> {
            let names = nodes.iter().map(|&node| self.nodes.get(node).to_owned());
            names.map(|name| wiring.nodes.add(name).0).collect()
        };
        let ends = (renumber(&self.scheme.sources), renumber(&self.targets));
        let mut by_node = vec![None; wiring.nodes.len()];
        for busbar in busbars {
            if let Some(node) = wiring.nodes.find(busbar.name) {
                put_busbar(&mut by_node[node], busbar, &ID, log);
            }
        }
        wiring.arrange(by_node, Some(ends), log)
    }

    /// Whether the two have the same decision diagrams.
    pub fn is_wired_as(&self, other: &Self) -> bool {
        self.scheme.elements == other.scheme.elements
            && self.scheme.fallible == other.scheme.fallible
            && self.scheme.sources == other.scheme.sources
            && self.targets == other.targets
    }

    pub fn name(&self, part: usize) -> &str {
        match part.checked_sub(self.scheme.elements.len()) {
            Some(node) => self.nodes.get(node),
            None => self.listed[part].as_ref().map_or("", |part| part.name),
        }
    }

    /// `target` is an index into `targets`.
    pub fn target_name(&self, target: usize) -> &str {
        self.nodes.get(self.targets[target])
    }

    /// The parts that the tables list.
    pub fn parts(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.listed.len()).filter(|&part| self.listed[part].is_some())
    }

    /// For each part, its chance of lasting so long without repair.
    pub fn chances(&self, years: f64) -> Vec<Chance> {
        let member = |failure: &Failure| match *failure {
            Failure::Fixed(chance) => chance,
            Failure::Rate { per_year, .. } => Chance::surviving(per_year * years),
        };
        self.failures
            .iter()
            .zip(&self.groups)
            .map(|(failure, group)| group.chance(member(failure)))
            .collect()
    }

    pub fn number(&self, part: usize, field: &Field) -> Option<f64> {
        self.listed[part].as_ref()?.number(field)
    }

    pub fn flag(&self, part: usize, field: &Field) -> bool {
        self.listed[part].as_ref().is_some_and(|it| it.flag(field))
    }

    pub fn kind(&self, part: usize) -> ElementKind {
        self.listed[part]
            .as_ref()
            .and_then(|part| KIND.of_record(part.row(&KIND.field)))
            .unwrap_or(ElementKind::Other)
    }

    /// Of one unit of each part. `None` unless every part that can fail has a rate and a repair
    /// time.
    pub fn behaviours(&self) -> Option<Vec<Behaviour>> {
        let behaviour = |part: usize| {
            let number = |field: &Field| self.number(part, field).unwrap_or(0.0);
            Some(Behaviour {
                failure: self.failures[part].repairable()?,
                active_share: number(&ACTIVE_SHARE),
                maintenance: Repairable {
                    failures_per_year: number(&MAINTENANCE_PER_YEAR),
                    repair_h: number(&MAINTENANCE_H),
                },
                is_breaker: self.kind(part) == ElementKind::Breaker,
                is_normally_open: self.flag(part, &NORMALLY_OPEN),
            })
        };
        (0..self.failures.len()).map(behaviour).collect()
    }
}

fn read_element<'a>(
    part: &Part<'a>,
    ids: &mut Names<'a>,
    nodes: &mut Names<'a>,
    log: &mut Log,
) -> Option<Element> {
    ids.add_unique(part.name, || part.place(&ID), log)?;
    let ends = [nodes.add(part.text(&FROM)?).0, nodes.add(part.text(&TO)?).0];
    if ends[0] == ends[1] {
        let message = msg!("same-ends", node = nodes.get(ends[0]));
        log.error(part.place(&TO), message);
    }
    Some(Element {
        ends,
        is_directed: part.flag(&DIRECTED),
    })
}

/// For each node, its row in the `nodes` table.
fn read_busbars<'a>(input: &'a Input<'a>, nodes: &Names, log: &mut Log) -> Vec<Option<Part<'a>>> {
    let mut busbars = vec![None; nodes.len()];
    let Some(sheet) = input.sheet(&NODES) else {
        return busbars;
    };
    for row in sheet.records() {
        if let Some(node) = nodes.in_cell(row, &NODE, "node", log)
            && let Some(name) = row.name(&NODE)
        {
            let busbar = Part::read(name, row, failure_column(sheet), log);
            put_busbar(&mut busbars[node], busbar, &NODE, log);
        }
    }
    busbars
}

/// A node can be listed only once. `named_in` is the column of the busbar's name.
fn put_busbar<'a>(slot: &mut Option<Part<'a>>, busbar: Part<'a>, named_in: &Field, log: &mut Log) {
    if slot.is_some() {
        let message = msg!("repeated-name", name = busbar.name);
        log.error(busbar.place(named_in), message);
    }
    *slot = Some(busbar);
}

/// The column in which a table says how its parts fail.
pub fn failure_column(sheet: &Sheet) -> &'static Field {
    [&RELIABILITY, &UNRELIABILITY]
        .into_iter()
        .find(|field| sheet.has(field))
        .unwrap_or(&FAILURES_PER_YEAR)
}

/// The sources or the targets: the nodes that a setting names, or else the only node that is never
/// at the given end of an element.
fn terminals(
    input: &Input,
    field: &Field,
    never_at: End,
    nodes: &Names,
    links: &[[usize; 2]],
    log: &mut Log,
) -> Option<Vec<usize>> {
    let here = || Place::setting(field.key);
    if let Some(text) = input.settings.name(field) {
        return nodes.require_all(text, here, log);
    }
    let [only] = nodes_never_at(never_at, nodes.len(), links)[..] else {
        let names = Msg::names(nodes.iter());
        log.error(
            here(),
            msg!(
                "name-the-ends",
                key = Family::Field.named(field.key),
                nodes = names
            ),
        );
        return None;
    };
    let label = Msg::field("scheme", field.key);
    log.note(
        here(),
        msg!("inferred-end", label = label, node = nodes.get(only)),
    );
    Some(vec![only])
}

fn check_paths(
    scheme: &Scheme,
    targets: &[usize],
    nodes: &Names,
    place_of: impl Fn(usize) -> Place,
    log: &mut Log,
) {
    let supplied = scheme.supplied(|_| true);
    let here = || Place::setting(TARGET.key);
    if targets.len() > MAX_TARGETS {
        log.error(here(), msg!("too-many-targets", most = MAX_TARGETS));
    }
    for &target in targets {
        if scheme.sources.contains(&target) {
            log.error(here(), msg!("target-is-source", node = nodes.get(target)));
        } else if !supplied[target] {
            log.error(
                here(),
                msg!("target-without-path", node = nodes.get(target)),
            );
        }
    }
    let mut degrees = vec![0; nodes.len()];
    for node in scheme.elements.iter().flat_map(|element| element.ends) {
        degrees[node] += 1;
    }
    let is_loose = |&node: &usize| {
        (degrees[node] == 1 || !supplied[node])
            && !targets.contains(&node)
            && !scheme.sources.contains(&node)
    };
    let loose: Vec<usize> = (0..nodes.len()).filter(is_loose).collect();
    if let Some(&first) = loose.first() {
        log.warn(
            place_of(first),
            msg!(
                "loose-nodes",
                nodes = Msg::names(loose.iter().map(|&node| nodes.get(node)))
            ),
        );
    }
}
