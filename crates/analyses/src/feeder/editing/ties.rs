//! Adding, changing and removing ties.

use gridrel_core::edit::{same_name, unused_name};
use gridrel_core::input::Names;
use gridrel_core::layouts::{MANUAL, NONE};
use gridrel_core::text::{Lang, Msg};
use gridrel_core::{Study, msg};

use super::devices::{Slot, gone, shown_change, shown_layout};
use super::grid::Grid;
use super::references::names_in;
use super::{Editor, Quantity};
use crate::feeder::spec::*;

fn built_control(ties: &Grid, row: usize) -> &'static str {
    ties.choice(row, &CONTROL).unwrap_or(MANUAL.key)
}

/// In the layout on show. `None` for a tie that is gone, and for an open row of `sections` that
/// the layout leaves as it is.
pub fn tie_control(study: &Study, tie: &str) -> Option<&'static str> {
    let ties = Grid::of(study, &TIES, Lang::En);
    let built = || Some(built_control(&ties, ties.find(tie)?));
    shown_change(study, tie, Slot::Device).or_else(built)
}

impl Editor<'_> {
    /// Adds a tie, and returns its id. If `to` is no node, it leads to a neighbouring line outside
    /// the study, and takes that name. An empty `capacity` is no limit.
    pub fn add_tie(
        &mut self,
        from: &str,
        to: &str,
        control: &str,
        capacity: &str,
    ) -> Result<String, Msg> {
        let to = to.trim();
        if same_name(from, to) {
            return Err(msg!("draw-tie-to-itself"));
        }
        self.reshape(|editor, _, _| {
            let sections = editor.grid(&SECTIONS);
            let is_node = !to.is_empty() && names_in(&sections, &[&FROM, &TO]).find(to).is_some();
            let stem = if is_node || to.is_empty() {
                let word = sections.tongue.name(&msg!("draw-tie-word"));
                format!("{word} {from} {to}")
            } else {
                to.into()
            };
            let ids = editor.ids();
            let is_taken = |name: &str| ids.iter().flatten().any(|id| same_name(id, name));
            let id = unused_name(stem.trim_end(), is_taken);
            let is_built = editor.changes_as_built();
            editor.change(&TIES, |ties| {
                let row = ties.next_row();
                ties.set(row, &ID, &id);
                ties.set(row, &FROM, from);
                ties.set(row, &TO, if is_node { to } else { "" });
                ties.set_word(row, &CONTROL, if is_built { control } else { NONE.key });
            });
            if !is_built {
                editor.try_out(&id, control, NONE.key);
            }
            editor.set_number(Quantity::Capacity, &id, "", capacity)?;
            Ok(id)
        })
    }

    /// `control` is one of [`CONTROL_KEYS`].
    pub fn set_control(&mut self, tie: &str, control: &str) -> Result<(), Msg> {
        let ties = self.grid(&TIES);
        let (mut grid, row, field, built) = match ties.find(tie) {
            Some(row) => {
                let built = built_control(&ties, row);
                (ties, row, &CONTROL, built)
            }
            None => {
                let sections = self.grid(&SECTIONS);
                let row = sections.find(tie).ok_or(gone(tie))?;
                let built = sections.choice(row, &TIE_CONTROL).unwrap_or_default();
                (sections, row, &TIE_CONTROL, built)
            }
        };
        if self.changes_as_built() {
            grid.set_word(row, field, control);
            grid.save(self.study);
        } else {
            self.try_out(tie, control, built);
        }
        Ok(())
    }

    /// Takes the tie out of the layout on show, and out of the tables if nothing else has it. As
    /// built, it goes from every layout. An open row of `sections` stays, as a line that is no tie.
    pub fn remove_tie(&mut self, tie: &str) -> Result<(), Msg> {
        let ties = self.grid(&TIES);
        let Some(row) = ties.find(tie) else {
            return self.set_control(tie, NONE.key);
        };
        let layouts = self.grid(&LAYOUTS);
        let shown = shown_layout(self.study).unwrap_or_default();
        let is_other = |&row: &usize| !same_name(layouts.cell(row, &LAYOUT), &shown);
        let is_needed = built_control(&ties, row) != NONE.key
            || layouts.rows_with(&ELEMENT, tie).iter().any(is_other);
        if is_needed && !self.changes_as_built() {
            return self.set_control(tie, NONE.key);
        }
        self.reshape(|editor, _, _| {
            let mut ids = Names::default();
            ids.add(tie);
            editor.forget(&ids);
            editor.change(&TIES, |ties| ties.remove(|_, other| other == row));
            Ok(())
        })
    }
}
