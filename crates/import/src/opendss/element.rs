//! One object of a script, with those of its properties that bear on reliability.

use gridrel_core::text::Msg;

use super::conductor::Conductor;
use super::control::Control;
use super::demand::Demand;
use super::language::{Class, Property};
use super::remarks::Origin;
use super::shape::Shape;
use super::words::{Value, items};

const MAX_TERMINALS: usize = 16;
const MAX_PHASES: usize = 31;

/// A set of a terminal's conductors, with the first in the lowest bit.
pub type Conductors = u32;
pub const ALL_CONDUCTORS: Conductors = Conductors::MAX;

#[derive(Clone, Default)]
pub struct Terminal {
    /// As written, with its nodes: `632.1.2`.
    pub connection: String,
    pub open: Conductors,
}

impl Terminal {
    pub fn bus(&self) -> Option<&str> {
        let bus = self.connection.split('.').next()?.trim();
        if bus.is_empty() { None } else { Some(bus) }
    }
}

#[derive(Clone)]
pub enum Details {
    /// Of a branch, a source, or the code of a line or transformer.
    Conductor(Conductor),
    Load(Box<Demand>),
    Shape(Box<Shape>),
    Control(Box<Control>),
}

pub struct Element {
    pub class: Class,
    pub name: String,
    pub origin: Origin,
    pub is_disabled: bool,
    pub phases: usize,
    /// At least two. A transformer has one for each winding.
    pub terminals: Vec<Terminal>,
    /// The one that `Open` and `Close` act on if they name none.
    pub active_terminal: usize,
    /// The one that `bus=` is for.
    active_winding: usize,
    pub details: Details,
}

impl Element {
    pub fn new(class: Class, name: &str, origin: Origin) -> Self {
        let details = match class {
            Class::Load => Details::Load(Box::default()),
            Class::LoadShape => Details::Shape(Box::default()),
            Class::Fuse | Class::Recloser | Class::Relay | Class::SwtControl => {
                Details::Control(Box::default())
            }
            _ => Details::Conductor(Conductor::default()),
        };
        Self {
            class,
            name: name.into(),
            origin,
            is_disabled: false,
            phases: 3,
            terminals: vec![Terminal::default(); 2],
            active_terminal: 0,
            active_winding: 0,
            details,
        }
    }

    /// With its class, as in `line.L1`.
    pub fn full_name(&self) -> String {
        format!("{}.{}", self.class.name(), self.name)
    }

    pub fn bus(&self, terminal: usize) -> Option<&str> {
        self.terminals.get(terminal)?.bus()
    }

    pub fn conductor(&self) -> Option<&Conductor> {
        match &self.details {
            Details::Conductor(conductor) => Some(conductor),
            _ => None,
        }
    }

    fn every_phase(&self) -> Conductors {
        (1 << self.phases) - 1
    }

    /// Whether any of its phases is open there.
    pub fn is_open(&self, terminal: usize) -> bool {
        let terminal = self.terminals.get(terminal);
        terminal.is_some_and(|terminal| terminal.open & self.every_phase() != 0)
    }

    pub fn is_open_anywhere(&self) -> bool {
        (0..self.terminals.len()).any(|terminal| self.is_open(terminal))
    }

    /// Whether some of its phases are open, and others conduct.
    pub fn is_partly_open(&self) -> bool {
        let open = self.terminals.iter().fold(0, |open, it| open | it.open);
        self.is_open_anywhere() && open & self.every_phase() != self.every_phase()
    }

    /// Scripts count terminals from 1. OpenDSS ignores a number that is no terminal's.
    pub fn choose_terminal(&mut self, number: usize) {
        if (1..=self.terminals.len()).contains(&number) {
            self.active_terminal = number - 1;
        }
    }

    pub fn set_windings(&mut self, count: usize) {
        let count = count.clamp(2, MAX_TERMINALS);
        self.terminals.resize(count, Terminal::default());
        self.active_terminal = self.active_terminal.min(count - 1);
        self.active_winding = self.active_winding.min(count - 1);
    }

    fn set_kv(&mut self, terminal: usize, text: &str) {
        if let Details::Conductor(conductor) = &mut self.details {
            conductor.set_kv(terminal, text);
        }
    }

    /// The voltage between phases at a terminal of a three-phase source or transformer.
    pub fn kv(&self, terminal: usize) -> Option<f64> {
        let kv = self.conductor()?.kv.get(terminal)?;
        kv.filter(|_| self.phases == 3)
    }

    /// For a property that names no other object.
    pub fn set(&mut self, property: Property, value: Value) -> Result<(), Msg> {
        let last_winding = self.terminals.len() - 1;
        match property {
            Property::Enabled => self.is_disabled = !value.is_yes(),
            Property::Phases => self.phases = value.count()?.clamp(1, MAX_PHASES),
            Property::Bus1 => self.terminals[0].connection = value.text.into(),
            Property::Bus2 => self.terminals[1].connection = value.text.into(),
            Property::Bus => self.terminals[self.active_winding].connection = value.text.into(),
            Property::Buses => {
                for (terminal, bus) in self.terminals.iter_mut().zip(items(value.text)) {
                    terminal.connection = bus.into();
                }
                self.active_winding = last_winding;
            }
            Property::Windings => self.set_windings(value.count()?),
            Property::WindingList => self.active_winding = last_winding,
            Property::Kv => self.set_kv(self.active_winding, value.text),
            Property::Kvs => {
                for (winding, kv) in (0..=last_winding).zip(items(value.text)) {
                    self.set_kv(winding, kv);
                }
                self.active_winding = last_winding;
            }
            Property::Wdg => {
                let winding = value.count()?.clamp(1, MAX_TERMINALS);
                // The number of windings may be in a code whose file was not given.
                self.set_windings(winding.max(self.terminals.len()));
                self.active_winding = winding - 1;
            }
            _ => match &mut self.details {
                Details::Conductor(conductor) => conductor.set(property, value)?,
                Details::Load(demand) => demand.set(property, value)?,
                Details::Shape(shape) => shape.set(property, value)?,
                Details::Control(control) => control.set(self.class, property, value)?,
            },
        }
        Ok(())
    }
}
