//! Edits to the study that the user makes through the diagram, and the state of their controls.
//!
//! The controls read the study and not the report, so they are ready before the calculation is.

use std::cell::Cell;

use gridrel_study::Study;
use gridrel_study::analyses::feeder::editing::{self, Editor, Growth, Target};
use gridrel_study::diagram::{Drawing, DrawnSection};
use gridrel_study::text::Msg;
use gridrel_study::text::spelling::fold;
use leptos::html;
use leptos::prelude::*;
use web_sys::{FocusOptions, HtmlElement};

use super::viewer::Viewer;
use crate::app::language::{lang, translate};
use crate::app::{App, app};
use crate::logic::navigation::PartId;

thread_local! {
    /// The key of the work that is being changed as built. It outlives a change of language.
    static AS_BUILT: Cell<Option<u32>> = const { Cell::new(None) };
    /// The first section has just been drawn, and its controls are yet to appear.
    static HAS_JUST_BEGUN: Cell<bool> = const { Cell::new(false) };
}

/// Whoever draws a feeder is recording what is there, so its devices are as built at first.
pub fn begin_drawing(app: App) {
    AS_BUILT.set(Some(app.work.read_untracked().key));
    HAS_JUST_BEGUN.set(true);
    let mut id = String::new();
    app.edit(|study| id = Editor::new(study, lang(), Target::AsBuilt).start());
    app.selection.set(Some(PartId::Section(id)));
    let sketch = editing::sketch(&app.study());
    app.calculation.report.set(sketch.map(Into::into));
}

/// The selected section, as the tables have it now.
#[derive(Clone, Default, PartialEq)]
pub struct Spot {
    pub id: String,
    pub supply_node: String,
    pub node: String,
    pub device: &'static str,
    pub indicator: bool,
    /// It leaves a source, so it always has a protective device.
    pub is_head: bool,
}

/// What the controls of a section show.
#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Main,
    Names,
    /// A click on the diagram now chooses the tie's other end.
    NewTie,
}

/// What is to take the focus.
#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Length,
    Name,
    OtherEnd,
}

#[derive(Clone, Copy)]
pub struct Edits {
    pub app: App,
    pub viewer: Viewer,
    diagram: NodeRef<html::Div>,
    pub is_editable: Memo<bool>,
    pub spot: Memo<Option<Spot>>,
    pub target: RwSignal<Target>,
    pub panel: RwSignal<Panel>,
    pub focus: RwSignal<Option<Focus>>,
    /// Why the last edit was not made.
    pub objection: RwSignal<Option<String>>,
    /// SAIDI on show before the last edit, and the study that the edit gave.
    pub last_change: RwSignal<Option<(f64, Study)>>,
    /// What the last deletion took, and the study that it left.
    pub deletion: RwSignal<Option<(String, Study)>>,
    /// The controls for the line's numbers and shape are unfolded.
    pub is_line_open: RwSignal<bool>,
    /// The control and the capacity of the tie that is being added.
    pub new_control: RwSignal<String>,
    pub new_capacity: RwSignal<String>,
}

pub fn is_protective(device: &str) -> bool {
    matches!(device, "breaker" | "recloser" | "fuse")
}

pub fn focus_quietly(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

fn spot_of(study: &Study, drawing: &Drawing, id: &str) -> Option<Spot> {
    let fitted = editing::fitted(study, id)?;
    let drawn = drawing.sections.iter().find(|it| it.id == id);
    let [mut supply_node, mut node] = fitted.ends;
    // A row that is not drawn yet was written by the page, from its supply end.
    if let Some(drawn) = drawn {
        let supply = drawn.parent.map(|parent| &drawing.sections[parent].node);
        let supply = supply.or(drawn.source.as_ref());
        if fold(&drawn.node) == fold(&supply_node)
            || supply.is_some_and(|it| fold(it) == fold(&node))
        {
            std::mem::swap(&mut supply_node, &mut node);
        }
    }
    let is_head = drawn.is_some_and(|it| it.source.is_some());
    let is_implied = is_head && !is_protective(fitted.device);
    Some(Spot {
        id: id.into(),
        supply_node,
        node,
        device: if is_implied { "breaker" } else { fitted.device },
        indicator: fitted.indicator,
        is_head,
    })
}

impl Edits {
    pub fn new(viewer: Viewer, diagram: NodeRef<html::Div>) -> Self {
        let app = app();
        let is_built = AS_BUILT.get() == Some(app.work.read_untracked().key);
        let is_editable = move |_: Option<&bool>| {
            let report = viewer.report.read();
            report.drawing.as_ref().is_some_and(|it| it.is_editable)
        };
        let spot = Memo::new(move |_| match app.selection.get()? {
            PartId::Section(id) => {
                let report = viewer.report.read();
                spot_of(app.work.read().study(), report.drawing.as_ref()?, &id)
            }
            PartId::Tie(_) => None,
        });
        let edits = Self {
            app,
            viewer,
            diagram,
            is_editable: Memo::new(is_editable),
            spot,
            target: RwSignal::new(Target::Trial),
            panel: RwSignal::new(Panel::Main),
            focus: RwSignal::new(HAS_JUST_BEGUN.take().then_some(Focus::Length)),
            objection: RwSignal::new(None),
            last_change: RwSignal::new(None),
            deletion: RwSignal::new(None),
            is_line_open: RwSignal::new(is_built),
            new_control: RwSignal::new("manual".into()),
            new_capacity: RwSignal::default(),
        };
        if is_built {
            edits.target.set(Target::AsBuilt);
        }
        edits
    }

    pub fn set_target(self, target: Target) {
        let key = self.app.work.read_untracked().key;
        AS_BUILT.set((target == Target::AsBuilt).then_some(key));
        self.target.set(target);
    }

    /// The selected section as the last report has it, in the whole network.
    pub fn drawn<T>(self, read: impl FnOnce(&Drawing, &DrawnSection) -> T) -> Option<T> {
        let report = self.viewer.report.read();
        let drawing = report.drawing.as_ref()?;
        let Some(PartId::Section(id)) = self.app.selection.get() else {
            return None;
        };
        Some(read(
            drawing,
            drawing.sections.iter().find(|it| it.id == id)?,
        ))
    }

    /// How many sections are fed through the selected one.
    pub fn count_beyond(self) -> Option<usize> {
        self.drawn(|drawing, section| {
            let all = &drawing.sections;
            let index = all.iter().position(|it| it.id == section.id);
            let after = all.iter().skip(index? + 1);
            Some(after.take_while(|it| it.parent >= index).count())
        })?
    }

    pub fn focus_diagram(self) {
        if let Some(diagram) = self.diagram.get_untracked() {
            focus_quietly(&diagram);
        }
    }

    /// Makes one step of undo, or says why not.
    pub fn apply<T>(self, change: impl FnOnce(&mut Editor) -> Result<T, Msg>) -> Option<T> {
        let mut study = self.app.study();
        let result = change(&mut Editor::new(
            &mut study,
            lang(),
            self.target.get_untracked(),
        ));
        self.objection.set(result.as_ref().err().map(translate));
        if study != self.app.study() {
            let before = self.viewer.report.read_untracked().figure("saidi_min");
            self.last_change.set(before.map(|it| (it, study.clone())));
            self.app.edit(|old| *old = study);
        }
        result.ok()
    }

    /// Does nothing unless a section is selected.
    pub fn apply_here<T>(
        self,
        change: impl FnOnce(&mut Editor, &Spot) -> Result<T, Msg>,
    ) -> Option<T> {
        let spot = self.spot.get_untracked()?;
        self.apply(|editor| change(editor, &spot))
    }

    /// `change` returns the id of the section to select.
    pub fn reshape(self, change: impl FnOnce(&mut Editor, &Spot) -> Result<String, Msg>) -> bool {
        let id = self.apply_here(change);
        id.map(|id| self.app.selection.set(Some(PartId::Section(id))))
            .is_some()
    }

    pub fn set_device(self, device: &str) {
        self.apply_here(|editor, spot| match device {
            _ if device == spot.device => Ok(()),
            "breaker" if spot.is_head => editor.restore_breaker(&spot.id),
            _ => editor.set_device(&spot.id, device),
        });
    }

    /// Puts the device on, or takes it off if it is there.
    pub fn toggle_device(self, device: &str) {
        match self.spot.get_untracked() {
            Some(spot) if spot.is_head && spot.device == device => self.set_device("breaker"),
            Some(spot) if spot.is_head && !is_protective(device) => {}
            Some(spot) if spot.device == device => self.set_device("none"),
            _ => self.set_device(device),
        }
    }

    pub fn toggle_indicator(self) {
        self.apply_here(|editor, spot| editor.set_indicator(&spot.id, !spot.indicator));
    }

    pub fn grow(self, growth: Growth) {
        if self.reshape(|editor, spot| editor.grow(&spot.id, growth)) {
            self.is_line_open.set(true);
            self.open(Panel::Main, Focus::Length);
        }
    }

    pub fn split(self) {
        self.reshape(|editor, spot| editor.split(&spot.id));
    }

    pub fn open(self, panel: Panel, focus: Focus) {
        if self.spot.read_untracked().is_some() {
            self.panel.set(panel);
            self.focus.set(Some(focus));
        }
    }

    /// Another part is about to be selected, so what was said of this one goes.
    pub fn leave(self) {
        self.panel.set(Panel::Main);
        self.objection.set(None);
        self.last_change.set(None);
    }

    /// One step back: to the main controls, or else to nothing selected.
    pub fn back(self) {
        self.focus_diagram();
        if self.panel.get_untracked() == Panel::Main {
            self.viewer.clear_selection();
        }
        self.leave();
    }

    pub fn delete(self) {
        let count = untrack(|| self.count_beyond()).unwrap_or(0);
        let is_done = match self.app.selection.get_untracked() {
            Some(PartId::Tie(id)) => self.apply(|editor| editor.remove_tie(&id)),
            _ => self
                .apply_here(|editor, spot| editor.delete(&spot.id).map(|_| spot.id.clone()))
                .map(|id| {
                    let text = t!("draw-deleted", name = &id, count = count);
                    self.deletion.set(Some((text, self.app.study())));
                }),
        }
        .is_some();
        if is_done {
            self.focus_diagram();
            self.app.selection.set(None);
        }
    }

    pub fn add_tie(self, other_end: &str) {
        let control = self.new_control.get_untracked();
        let capacity = self.new_capacity.get_untracked();
        let added = self
            .apply_here(|editor, spot| editor.add_tie(&spot.node, other_end, &control, &capacity));
        if let Some(id) = added {
            self.focus_diagram();
            self.panel.set(Panel::Main);
            self.new_capacity.set(String::new());
            self.app.selection.set(Some(PartId::Tie(id)));
        }
    }

    /// Says if it used the key, whose `code` is the same on a Cyrillic keyboard.
    pub fn shortcut(self, code: &str) -> bool {
        if !self.is_editable.get_untracked() || self.app.selection.read_untracked().is_none() {
            return false;
        }
        match code {
            "KeyR" => self.toggle_device("recloser"),
            "KeyF" => self.toggle_device("fuse"),
            "KeyS" => self.toggle_device("switch"),
            "KeyI" => self.toggle_indicator(),
            "KeyT" => self.open(Panel::NewTie, Focus::OtherEnd),
            "KeyC" => self.grow(Growth::Continue),
            "KeyB" => self.grow(Growth::Branch),
            "KeyN" => self.grow(Growth::Feeder),
            "KeyD" => self.split(),
            "F2" => self.open(Panel::Names, Focus::Name),
            "Delete" | "Backspace" => self.delete(),
            _ => return false,
        }
        true
    }
}
