//! All that a script has defined so far, and the properties by which one object refers to another.

use std::collections::{BTreeMap, HashMap};

use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::control::Control;
use super::demand::Scaling;
use super::element::{Details, Element};
use super::language::{Class, Property};

#[derive(Default)]
pub struct Model {
    pub elements: Vec<Element>,
    /// The first of each name.
    by_name: HashMap<(Class, String), usize>,
    /// The indices of the elements that are controls.
    pub controls: Vec<usize>,
    /// By a bus's name in lower case.
    pub points: HashMap<String, [f64; 2]>,
    pub scaling: Scaling,
    pub allows_duplicates: bool,
    /// How many objects there were of each class that has no bearing, but is told of.
    pub skipped: BTreeMap<String, usize>,
    /// The same for the classes that could change the result.
    pub unread: BTreeMap<String, usize>,
}

impl Model {
    pub fn find(&self, class: Class, name: &str) -> Option<usize> {
        self.by_name.get(&(class, name.to_lowercase())).copied()
    }

    /// By `class.name`.
    pub fn find_full(&self, full_name: &str) -> Option<usize> {
        let (class, name) = full_name.split_once('.')?;
        self.find(Class::named(class)?, name)
    }

    pub fn add(&mut self, element: Element) -> usize {
        let index = self.elements.len();
        let key = (element.class, element.name.to_lowercase());
        self.by_name.entry(key).or_insert(index);
        if matches!(element.details, Details::Control(_)) {
            self.controls.push(index);
        }
        self.elements.push(element);
        index
    }

    /// Gives an element a code or a shape. `other` is `None` if that is not defined.
    pub fn link(&mut self, index: usize, property: Property, other: Option<usize>) {
        let code = other.map(|other| &self.elements[other]);
        let size = code.map(|code| (code.phases, code.terminals.len()));
        let name = code.map(|code| code.name.clone());
        let rated_a = code.and_then(|code| code.conductor()?.rated_a);
        let element = &mut self.elements[index];
        match (&mut element.details, property) {
            (Details::Conductor(line), Property::LineCode) => {
                line.line_code = other;
                line.line_type = name;
                line.rated_a = rated_a;
            }
            (Details::Conductor(transformer), Property::XfmrCode) => transformer.kv.clear(),
            (Details::Load(demand), Property::Yearly) => demand.shapes[0] = other,
            (Details::Load(demand), Property::Daily) => {
                // The first daily shape is the yearly one too, until that is given.
                demand.shapes[0] = demand.shapes[0].or(other);
                demand.shapes[1] = other;
            }
            (Details::Load(demand), Property::Duty) => demand.shapes[2] = other,
            _ => {}
        }
        if let Some((phases, windings)) = size
            && element.class.is_branch()
        {
            element.phases = phases;
            element.set_windings(windings);
        }
    }

    /// Copies all of another element but its name and how it is connected, and enables the copy.
    pub fn make_like(&mut self, index: usize, other: &str) -> Result<(), Msg> {
        let class = self.elements[index].class;
        let Some(original) = self.find(class, other) else {
            let name = format!("{}.{other}", class.name());
            return Err(msg!("dss-undefined", name = name));
        };
        let original = &self.elements[original];
        let details = original.details.clone();
        let phases = original.phases;
        let windings = original.terminals.len();
        let element = &mut self.elements[index];
        element.is_disabled = false;
        element.phases = phases;
        element.set_windings(windings);
        match (&mut element.details, details) {
            (Details::Load(own), Details::Load(other)) => own.copy_from(&other),
            (own, other) => *own = other,
        }
        Ok(())
    }

    pub fn control_mut(&mut self, index: usize) -> Option<&mut Control> {
        match &mut self.elements[index].details {
            Details::Control(control) => Some(control),
            _ => None,
        }
    }

    /// Puts the element that a control switches into the control's state, if that is due and the
    /// element is defined. Returns whether this closed what the control itself had never opened.
    pub fn operate(&mut self, index: usize) -> bool {
        let control = self.control_mut(index).filter(|control| control.is_due);
        let Some(control) = control.cloned() else {
            return false;
        };
        let Some(target) = self.find_full(&control.target) else {
            return false;
        };
        if let Some(control) = self.control_mut(index) {
            control.is_due = false;
        }
        let target = &mut self.elements[target];
        target.choose_terminal(control.terminal.saturating_add(1));
        let terminal = target.active_terminal;
        let was_open = target.is_open(terminal);
        target.terminals[terminal].open = control.state;
        was_open && !target.is_open(terminal) && !control.has_position()
    }
}
