//! The length and the fault data of a line, a transformer or another branch.

use gridrel_core::text::Msg;
use gridrel_core::units::LENGTH;

use super::language::{Class, Property};
use super::words::{Value, number};

/// The length that OpenDSS gives a switch, and that scripts give a connection of no real length.
const CONNECTION_LENGTH: f64 = 0.001;

/// Kilometres to each of OpenDSS's units, in the order that settles abbreviations.
const UNITS: [(&str, f64); 8] = [
    ("meters", 1e-3),
    ("miles", 1.609_344),
    ("km", 1.0),
    ("kft", 0.304_8),
    ("ft", 0.000_304_8),
    ("inches", 0.000_025_4),
    ("cm", 1e-5),
    ("mm", 1e-6),
];

/// By OpenDSS's name for the unit, or by a spelling that a table's header could have.
pub fn unit_km(name: &str) -> Option<f64> {
    let name = name.to_lowercase();
    let own = UNITS.iter().find(|(known, _)| known.starts_with(&name));
    own.map(|&(_, km)| km).or_else(|| {
        let mut units = LENGTH.iter();
        let unit = units.find(|unit| unit.spellings.split('|').any(|known| known == name))?;
        Some(unit.factor)
    })
}

#[derive(Clone, Default)]
pub struct Conductor {
    pub length: Option<f64>,
    /// Kilometres to the unit of its length.
    pub unit_km: Option<f64>,
    has_impedance_after_unit: bool,
    /// The index of its line code among the elements.
    pub line_code: Option<usize>,
    /// The name of its line code or its geometry, whichever was given last.
    pub line_type: Option<String>,
    pub rated_a: Option<f64>,
    /// By terminal, as far as the script gives them.
    pub kv: Vec<Option<f64>>,
    pub is_switch: bool,
    pub fault_rate: Option<f64>,
    pub percent_permanent: Option<f64>,
    pub repair_h: Option<f64>,
}

impl Conductor {
    pub fn set(&mut self, property: Property, value: Value) -> Result<(), Msg> {
        match property {
            Property::Length => self.length = Some(value.number()?),
            Property::Units => {
                self.unit_km = unit_km(value.text);
                self.has_impedance_after_unit = false;
            }
            Property::Impedance => self.has_impedance_after_unit = true,
            Property::Switch => {
                self.is_switch = value.is_yes();
                if self.is_switch {
                    self.unit_km = None;
                    self.length = Some(CONNECTION_LENGTH);
                }
            }
            Property::Geometry => {
                self.line_type = Some(value.text.into());
                self.rated_a = None;
            }
            // No figure rests on a rating or a voltage, so one that is no number is not refused.
            Property::NormAmps => self.rated_a = value.number().ok(),
            Property::FaultRate => self.fault_rate = Some(value.number()?),
            Property::PctPerm => self.percent_permanent = Some(value.number()?),
            Property::Repair => self.repair_h = Some(value.number()?),
            _ => {}
        }
        Ok(())
    }

    pub fn set_kv(&mut self, terminal: usize, text: &str) {
        if self.kv.len() <= terminal {
            self.kv.resize(terminal + 1, None);
        }
        self.kv[terminal] = number(text);
    }

    /// Whether a transformer's windings are known to have one voltage, as a regulator's do.
    pub fn keeps_voltage(&self) -> bool {
        self.kv.len() > 1 && self.kv.iter().all(|kv| kv.is_some() && *kv == self.kv[0])
    }

    /// Whether a line is a switch or a jumper, of no real length.
    pub fn is_connection(&self) -> bool {
        let has_unit = self.unit_km.is_some();
        let is_token_length = self.length == Some(CONNECTION_LENGTH);
        (is_token_length && (!has_unit || self.has_impedance_after_unit))
            || (self.is_switch && !has_unit)
    }

    pub fn is_partly_rated(&self) -> bool {
        self.fault_rate.is_some() != self.percent_permanent.is_some()
            && self.fault_rate != Some(0.0)
    }

    /// Permanent faults a year, with OpenDSS's defaults for the rest if the script gives a part.
    pub fn failures_per_year(&self, class: Class) -> Option<f64> {
        self.fault_rate.or(self.percent_permanent)?;
        let (default_rate, default_percent) = match class {
            Class::Line => (0.1, 20.0),
            Class::Transformer | Class::AutoTrans => (0.007, 0.0),
            _ => (0.0005, 100.0),
        };
        let permanent = self.percent_permanent.unwrap_or(default_percent) / 100.0;
        Some(self.fault_rate.unwrap_or(default_rate) * permanent * self.length.unwrap_or(1.0))
    }
}
