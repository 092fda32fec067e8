//! Putting devices into a layout, which is named for what it holds, or into the network as built.

use gridrel_core::edit::same_name;
use gridrel_core::input::Names;
use gridrel_core::layouts::{BREAKER, NONE, REMOTE};
use gridrel_core::text::{Lang, Msg};
use gridrel_core::{Study, msg};

use super::Editor;
use super::grid::Grid;
use crate::feeder::spec::*;

const REMOTE_TIE: &str = "remote_tie";
/// In the order in which a layout's name lists them. Each has a `holds-` message.
const HOLDINGS: [&str; 11] = [
    "recloser",
    "breaker",
    "remote",
    "switch",
    "fuse",
    "automatic",
    REMOTE_TIE,
    "manual",
    "indicator",
    "rebuild",
    "none",
];

/// Where a device or a tie goes while `base` is on show. Any other layout takes it itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A new layout.
    Trial,
    AsBuilt,
}

/// What the tables put on a section in the layout on show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fitted {
    pub device: &'static str,
    pub indicator: bool,
    /// The names in its `from` and `to` cells.
    pub ends: [String; 2],
}

/// A layout has one change of each for an element.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    Device,
    Indicator,
    Line,
}

impl Slot {
    fn of(key: &str) -> Self {
        match value_of(&INDICATOR_KEYS, key) {
            Some(_) => Self::Indicator,
            None if key == REBUILD.key => Self::Line,
            None => Self::Device,
        }
    }
}

/// `None` for `base`, which is also shown in place of a layout that is gone.
pub fn shown_layout(study: &Study) -> Option<String> {
    let name = study.setting(SHOWN_LAYOUT.key)?.trim();
    let rows = Grid::of(study, &LAYOUTS, Lang::En).rows_with(&LAYOUT, name);
    (!rows.is_empty()).then(|| name.into())
}

fn rows_changing(layouts: &Grid, layout: &str, element: &str, slot: Slot) -> Vec<usize> {
    let mut rows = layouts.rows_with(&ELEMENT, element);
    rows.retain(|&row| {
        same_name(layouts.cell(row, &LAYOUT), layout)
            && layouts.choice(row, &CHANGE).map(Slot::of) == Some(slot)
    });
    rows
}

/// The key of the change that the layout on show makes to an element.
pub(super) fn shown_change(study: &Study, element: &str, slot: Slot) -> Option<&'static str> {
    let layouts = Grid::of(study, &LAYOUTS, Lang::En);
    let rows = rows_changing(&layouts, study.setting(SHOWN_LAYOUT.key)?, element, slot);
    layouts.choice(*rows.first()?, &CHANGE)
}

fn as_built(sections: &Grid, row: usize) -> Fitted {
    Fitted {
        device: sections.choice(row, &DEVICE).unwrap_or(NONE.key),
        indicator: sections.choice(row, &INDICATOR) == Some("yes"),
        ends: [&FROM, &TO].map(|end| sections.cell(row, end).into()),
    }
}

/// `None` if the study has no such section.
pub fn fitted(study: &Study, section: &str) -> Option<Fitted> {
    let sections = Grid::of(study, &SECTIONS, Lang::En);
    let built = as_built(&sections, sections.find(section)?);
    let indicator = shown_change(study, section, Slot::Indicator);
    Some(Fitted {
        device: shown_change(study, section, Slot::Device).unwrap_or(built.device),
        indicator: indicator.map_or(built.indicator, |key| key == ADD_INDICATOR.key),
        ..built
    })
}

pub(super) fn gone(id: &str) -> Msg {
    msg!("draw-gone", name = id)
}

impl Editor<'_> {
    /// `device` is one of [`DEVICE_KEYS`].
    pub fn set_device(&mut self, section: &str, device: &str) -> Result<(), Msg> {
        let mut sections = self.grid(&SECTIONS);
        let row = sections.find(section).ok_or(gone(section))?;
        if !self.changes_as_built() {
            self.try_out(section, device, as_built(&sections, row).device);
        } else if device == NONE.key {
            sections.set(row, &DEVICE, "");
        } else {
            sections.set_word(row, &DEVICE, device);
        }
        sections.save(self.study);
        Ok(())
    }

    /// For a section that leaves a source, which has a breaker unless it has another protective
    /// device. A layout needs no change for that.
    pub fn restore_breaker(&mut self, section: &str) -> Result<(), Msg> {
        let sections = self.grid(&SECTIONS);
        let built = as_built(&sections, sections.find(section).ok_or(gone(section))?).device;
        let is_implied = value_of(&DEVICE_KEYS, built).is_some_and(|it| !it.is_protective());
        let keeps_cell = is_implied && !self.changes_as_built();
        self.set_device(section, if keeps_cell { built } else { BREAKER.key })
    }

    pub fn set_indicator(&mut self, section: &str, is_fitted: bool) -> Result<(), Msg> {
        let mut sections = self.grid(&SECTIONS);
        let row = sections.find(section).ok_or(gone(section))?;
        if self.changes_as_built() {
            sections.set_word(row, &INDICATOR, if is_fitted { "yes" } else { "no" });
        } else {
            let both = [is_fitted, as_built(&sections, row).indicator];
            let [new, built] = both.map(|it| key_of(&INDICATOR_KEYS, it));
            self.try_out(section, new, built);
        }
        sections.save(self.study);
        Ok(())
    }

    pub(super) fn changes_as_built(&self) -> bool {
        self.target == Target::AsBuilt && shown_layout(self.study).is_none()
    }

    /// Changes an element in the layout on show, or in a new one. `built` is its key in `base`.
    pub(super) fn try_out(&mut self, element: &str, key: &str, built: &str) {
        let shown = shown_layout(self.study);
        if shown.is_none() && key == built {
            return;
        }
        let layout = shown.unwrap_or_else(|| {
            let stem = self.lang.text(&msg!("new-layout-name"));
            unused_layout(&self.grid(&LAYOUTS), &stem, "")
        });
        self.study.set(SHOWN_LAYOUT.key, &layout);
        self.change_layouts(|layouts| {
            let mut rows = rows_changing(layouts, &layout, element, Slot::of(key));
            if key == built {
                return layouts.remove(|_, row| rows.contains(&row));
            }
            let own = layouts.rows_with(&LAYOUT, &layout).into_iter();
            rows.extend(own.filter(|&row| layouts.cell(row, &ELEMENT).is_empty()));
            if rows.is_empty() {
                rows.push(layouts.next_row());
            }
            for row in rows {
                layouts.set(row, &LAYOUT, &layout);
                layouts.set(row, &ELEMENT, element);
                layouts.set_word(row, &CHANGE, key);
            }
        });
    }

    /// A layout that was named for what it held is named for what it holds now, and goes if that
    /// is nothing. One that the user named stays, under that name.
    pub(super) fn change_layouts(&mut self, change: impl FnOnce(&mut Grid)) {
        let ties = self.grid(&TIES);
        let mut layouts = self.grid(&LAYOUTS);
        let shown = self.study.setting(SHOWN_LAYOUT.key).map(String::from);
        let mut names = Names::default();
        for row in layouts.rows() {
            names.add(layouts.cell(row, &LAYOUT).to_string());
        }
        let old: Vec<_> = (names.iter())
            .map(|name| (name.to_string(), Some(holdings(&layouts, &ties, name))))
            .collect();
        let new = shown.clone().filter(|name| names.find(name).is_none());
        change(&mut layouts);
        for (name, before) in old.into_iter().chain(new.map(|name| (name, None))) {
            let held = holdings(&layouts, &ties, &name);
            if before.as_ref() == Some(&held) {
                continue;
            }
            let rows = layouts.rows_with(&LAYOUT, &name);
            if before.is_some_and(|before| !is_named_for(&name, &before)) {
                if rows.is_empty() {
                    layouts.set(layouts.next_row(), &LAYOUT, &name);
                }
                continue;
            }
            let mut new_name = String::new();
            if held.is_empty() {
                layouts.remove(|_, row| rows.contains(&row));
            } else {
                new_name = unused_layout(&layouts, &name_for(&held, self.lang), &name);
                for row in rows {
                    layouts.set(row, &LAYOUT, &new_name);
                }
            }
            if shown.as_ref().is_some_and(|it| same_name(it, &name)) {
                self.study.set(SHOWN_LAYOUT.key, &new_name);
            }
        }
        layouts.save(self.study);
    }
}

fn unused_layout(layouts: &Grid, stem: &str, own: &str) -> String {
    let mut name = stem.to_string();
    let mut number = 1;
    while !same_name(&name, own) && !layouts.rows_with(&LAYOUT, &name).is_empty() {
        number += 1;
        name = format!("{stem} ({number})");
    }
    name
}

/// Each of [`HOLDINGS`] that the layout has, with its count.
fn holdings(layouts: &Grid, ties: &Grid, layout: &str) -> Vec<(&'static str, usize)> {
    let kind = |row: usize| match layouts.choice(row, &CHANGE)? {
        key if key == REMOTE.key && ties.find(layouts.cell(row, &ELEMENT)).is_some() => {
            Some(REMOTE_TIE)
        }
        key if key == NO_INDICATOR.key => Some(NONE.key),
        key => Some(key),
    };
    let rows = layouts.rows_with(&LAYOUT, layout);
    let kinds: Vec<&str> = rows.into_iter().filter_map(kind).collect();
    let counted = HOLDINGS.map(|kind| (kind, kinds.iter().filter(|&&it| it == kind).count()));
    counted.into_iter().filter(|&(_, it)| it > 0).collect()
}

fn name_for(holdings: &[(&str, usize)], lang: Lang) -> String {
    let part = |&(kind, count): &(&str, usize)| {
        lang.text(&Msg::Keyed {
            key: format!("holds-{kind}"),
            args: vec![("count".into(), count.into())],
        })
    };
    holdings.iter().map(part).collect::<Vec<_>>().join(", ")
}

/// Whether the page gave the name, in either language.
fn is_named_for(name: &str, holdings: &[(&str, usize)]) -> bool {
    let unnumbered = name.trim_end_matches(|it: char| it.is_ascii_digit() || "()".contains(it));
    Lang::ALL.into_iter().any(|lang| {
        let own = name_for(holdings, lang);
        let copy = lang.text(&msg!("copied-layout-name", name = &own));
        let stems = [own, copy, lang.text(&msg!("new-layout-name"))];
        (stems.iter()).any(|stem| name == stem || unnumbered.strip_suffix(' ') == Some(stem))
    })
}
