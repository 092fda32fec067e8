//! The `variants` table: each variant is the scheme with some parts changed, added or removed.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::input::{Input, Names, Record, Sheet};
use gridrel_core::layouts::BASE;
use gridrel_core::msg;
use gridrel_core::text::spelling::fold;
use gridrel_core::text::{Family, Msg};
use gridrel_sorting::Sorting;

use super::arrangement::{Arrangement, failure_column};
use super::failure::Failure;
use super::part::Part;
use super::spec::*;
use crate::labels::why_refused;

const MAX_VARIANTS: usize = 100;

/// What one row does. The numbers are those of parts in the scheme as given.
enum Edit<'a> {
    Change(Vec<usize>, Option<Failure>),
    Remove(Vec<usize>),
    Add(Part<'a>),
}

/// How a row picks its parts. A row for one part overrides those for its type, wherever it stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Picked {
    ByType,
    ByName,
    New,
}

pub struct Variant<'a> {
    pub name: &'a str,
    /// The sum of the costs in its rows.
    pub cost: Option<f64>,
    /// Where it is first named.
    place: Place,
    edits: Vec<(Picked, Record<'a, 'a>, Edit<'a>)>,
}

/// Finds parts by their type or their name.
struct PartIndex<'s, 'a> {
    arrangement: &'s Arrangement<'a>,
    /// All types and names.
    known: Names<'s>,
}

impl<'s, 'a> PartIndex<'s, 'a> {
    fn new(arrangement: &'s Arrangement<'a>) -> Self {
        let mut known = Names::default();
        let listed = arrangement.listed.iter().flatten();
        for name in listed.filter_map(|part| part.text(&TYPE)) {
            known.add(name);
        }
        for part in arrangement.parts() {
            known.add(arrangement.name(part));
        }
        Self { arrangement, known }
    }

    /// Reads a row's `id`, or else its `type`, which may also hold the name of a part.
    fn select(&self, row: Record, log: &mut Log) -> Option<(Picked, Vec<usize>)> {
        let has_id = row.is_filled(&ID);
        let field = if has_id { &ID } else { &TYPE };
        if !row.is_filled(field) {
            log.error(
                row.place(field),
                msg!("empty-cell", key = Family::Field.named(field.key)),
            );
        }
        let wanted = self.known.in_cell(row, field, "type", log)?;
        let is_wanted = |name: &str| self.known.find(name) == Some(wanted);
        let parts = self.arrangement.parts();
        let is_named = |&part: &usize| is_wanted(self.arrangement.name(part));
        let is_of_type = |&part: &usize| {
            let part = self.arrangement.listed[part].as_ref();
            part.and_then(|it| it.text(&TYPE)).is_some_and(is_wanted)
        };
        let named: Vec<usize> = parts.clone().filter(is_named).collect();
        let of_type: Vec<usize> = parts.filter(is_of_type).collect();
        Some(if of_type.is_empty() || (has_id && !named.is_empty()) {
            (Picked::ByName, named)
        } else {
            (Picked::ByType, of_type)
        })
    }

    fn edit(
        &self,
        row: Record<'a, 'a>,
        sheet: &Sheet,
        log: &mut Log,
    ) -> Option<(Picked, Edit<'a>)> {
        let action = ACTION.of_record(row);
        if action.is_none() && row.is_filled(&ACTION.field) {
            // The cell is bad, and that has been reported.
            return None;
        }
        if action == Some(Action::Add) {
            return Some((Picked::New, Edit::Add(new_part(row, sheet, log)?)));
        }
        let (picked, parts) = self.select(row, log)?;
        if action == Some(Action::Remove) {
            return Some((picked, Edit::Remove(parts)));
        }
        let failure = Failure::read(row, log);
        let mut figures = OF_ELEMENTS.iter().chain(&OF_ANY_PART);
        if failure.is_none() && !figures.any(|field| row.is_filled(field)) {
            log.error(row.place(failure_column(sheet)), msg!("no-failure-figure"));
        }
        let elements = self.arrangement.scheme.elements.len();
        if let Some(&busbar) = parts.iter().find(|&&part| part >= elements) {
            refuse_for_busbar(row, self.arrangement.name(busbar), log);
        }
        Some((picked, Edit::Change(parts, failure)))
    }
}

fn refuse_for_busbar(row: Record, name: &str, log: &mut Log) {
    if let Some(field) = OF_ELEMENTS.iter().find(|field| row.is_filled(field)) {
        log.error(row.place(field), msg!("not-for-a-busbar", name = name));
    }
}

/// A new element has two ends, and a new busbar has none.
fn new_part<'a>(row: Record<'a, 'a>, sheet: &Sheet, log: &mut Log) -> Option<Part<'a>> {
    let has_an_end = row.is_filled(&FROM) || row.is_filled(&TO);
    for (field, is_required) in [(&ID, true), (&FROM, has_an_end), (&TO, has_an_end)] {
        if is_required && !row.is_filled(field) {
            log.error(
                row.place(field),
                msg!("empty-cell", key = Family::Field.named(field.key)),
            );
        }
    }
    Some(Part::read(row.name(&ID)?, row, failure_column(sheet), log))
}

pub fn read<'a>(input: &'a Input<'a>, base: &Arrangement<'a>, log: &mut Log) -> Vec<Variant<'a>> {
    let mut names = Names::default();
    let mut variants = Vec::new();
    let Some(sheet) = input.sheet(&VARIANTS) else {
        return variants;
    };
    let index = PartIndex::new(base);
    for row in sheet.records() {
        let Some(name) = row.name(&VARIANT) else {
            continue;
        };
        let place = row.place(&VARIANT);
        let (number, is_new) = names.add(name);
        if fold(name) == BASE || number >= MAX_VARIANTS {
            let why = why_refused(name, fold(name) == BASE, MAX_VARIANTS);
            log.error(place, msg!("bad-variant", why = why));
            return Vec::new();
        }
        if is_new {
            variants.push(Variant {
                name,
                cost: None,
                place,
                edits: Vec::new(),
            });
        }
        let variant = &mut variants[number];
        if let Some(cost) = row.number(&COST) {
            *variant.cost.get_or_insert(0.0) += cost;
        }
        if let Some((picked, edit)) = index.edit(row, sheet, log) {
            variant.edits.push((picked, row, edit));
        }
    }
    for variant in &mut variants {
        variant.edits.order_by_key(|&(picked, ..)| picked);
    }
    variants
}

impl<'a> Variant<'a> {
    /// Runs `work`, and logs as this variant's whatever it finds that has not been said of the
    /// scheme as given.
    pub fn logging<T>(&self, log: &mut Log, work: impl FnOnce(&mut Log) -> T) -> T {
        let known = log.clone().finish();
        let mut own = Log::default();
        let result = work(&mut own);
        for mut found in own.finish() {
            if known.iter().any(|old| old.message == found.message) {
                continue;
            }
            if found.place.table != self.place.table {
                found.place = self.place.clone();
            }
            found.message = Msg::Located {
                key: found.message.key().into(),
                whole: Box::new(msg!("in-variant", name = self.name, why = found.message)),
            };
            log.push(found);
        }
        result
    }

    /// The scheme that the variant makes of `base`, checked as a study of its own would be.
    pub fn apply(&self, base: &Arrangement<'a>, log: &mut Log) -> Option<Arrangement<'a>> {
        let mut listed = base.listed.clone();
        let mut added = Vec::new();
        let mut removed = Vec::new();
        for (picked, row, edit) in &self.edits {
            match edit {
                Edit::Add(part) => added.push(part.clone()),
                Edit::Remove(parts) => removed.extend(parts.iter().map(|&part| (part, *row))),
                Edit::Change(parts, failure) => {
                    for &number in parts {
                        if let Some(part) = &mut listed[number] {
                            part.change(*row, *failure);
                            if failure.is_none() {
                                check_repair_time(part, *row, log);
                            }
                        }
                    }
                    if *picked == Picked::ByName {
                        self.check_not_removed(parts, *row, base, log);
                    }
                }
            }
        }
        for &(part, _) in &removed {
            listed[part] = None;
        }
        let busbars = listed.split_off(base.scheme.elements.len());
        let (new_elements, new_busbars): (Vec<_>, Vec<_>) = added
            .into_iter()
            .partition(|part| part.text(&FROM).is_some());
        let elements: Vec<Part> = listed.into_iter().flatten().chain(new_elements).collect();
        let mut nodes = Names::default();
        for name in elements
            .iter()
            .flat_map(|it| [it.text(&FROM), it.text(&TO)])
        {
            nodes.add(name?);
        }
        for &(part, row) in &removed {
            let name = base.name(part);
            let is_replaced = new_busbars.iter().any(|new| fold(new.name) == fold(name));
            if part >= base.scheme.elements.len() && nodes.find(name).is_some() && !is_replaced {
                log.error(row.place(&ACTION.field), msg!("busbar-in-use", name = name));
            }
        }
        for busbar in &new_busbars {
            if nodes.find(busbar.name).is_some() {
                refuse_for_busbar(busbar.row(&ID), busbar.name, log);
            } else {
                log.error(
                    busbar.place(&FROM),
                    msg!("added-nowhere", name = busbar.name),
                );
            }
        }
        let busbars = busbars.into_iter().flatten().chain(new_busbars).collect();
        base.rearranged(elements, busbars, log)
    }

    fn check_not_removed(&self, parts: &[usize], row: Record, base: &Arrangement, log: &mut Log) {
        for (.., edit) in &self.edits {
            if let Edit::Remove(gone) = edit
                && let Some(&part) = parts.iter().find(|part| gone.contains(part))
            {
                let message = msg!("changed-and-removed", name = base.name(part));
                log.error(row.place(&VARIANT), message);
            }
        }
    }
}

/// A new repair time means nothing for a part that has a fixed chance of failure.
fn check_repair_time(part: &Part, row: Record, log: &mut Log) {
    if row.is_filled(&REPAIR_H) && matches!(part.failure, Failure::Fixed(_)) {
        let message = msg!(
            "needed-with",
            key = Family::Field.named(FAILURES_PER_YEAR.key),
            given = Family::Field.named(REPAIR_H.key)
        );
        log.error(row.place(&FAILURES_PER_YEAR), message);
    }
}
