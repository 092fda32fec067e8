//! The commands, options, classes and properties that are followed. `vocabulary.txt` lists them
//! among all of OpenDSS's others.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::network::vocabulary::{Treatment, Vocabulary};

const WORDS: &str = include_str!("vocabulary.txt");

pub static COMMANDS: LazyLock<Vocabulary<Command>> =
    LazyLock::new(|| Vocabulary::under("commands", WORDS));
pub static OPTIONS: LazyLock<Vocabulary<SetOption>> =
    LazyLock::new(|| Vocabulary::under("options", WORDS));
pub static CLASSES: LazyLock<Vocabulary<Class>> =
    LazyLock::new(|| Vocabulary::under("classes", WORDS));
static PROPERTIES: LazyLock<[Vocabulary<Property>; CLASS_NAMES.len()]> =
    LazyLock::new(|| CLASS_NAMES.map(|class| Vocabulary::under(class, WORDS)));

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Command {
    New,
    Edit,
    #[serde(alias = "m", alias = "~")]
    More,
    Select,
    /// Asking for a property selects its element.
    #[serde(rename = "?")]
    Query,
    BatchEdit,
    Reconductor,
    Enable,
    Disable,
    Open,
    Close,
    Set,
    Solve,
    Reset,
    Compile,
    Redirect,
    #[serde(rename = "cd")]
    ChangeFolder,
    #[serde(alias = "clearall")]
    Clear,
    BusCoords,
    LatLongCoords,
    SetBusXy,
    Var,
}

/// An option of `Set` and `Solve`.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SetOption {
    #[serde(alias = "type")]
    Class,
    #[serde(alias = "element")]
    Object,
    Terminal,
    /// Choosing one resets the controls.
    Mode,
    LoadMult,
    Year,
    #[serde(rename = "%growth")]
    Growth,
    AllocationFactors,
    CFactors,
    AllowDuplicates,
    DataPath,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Class {
    Line,
    LineCode,
    Transformer,
    AutoTrans,
    XfmrCode,
    Reactor,
    Capacitor,
    Load,
    LoadShape,
    Fuse,
    Recloser,
    Relay,
    SwtControl,
    Vsource,
}

/// In the order of [`Class`].
const CLASS_NAMES: [&str; 14] = [
    "line",
    "linecode",
    "transformer",
    "autotrans",
    "xfmrcode",
    "reactor",
    "capacitor",
    "load",
    "loadshape",
    "fuse",
    "recloser",
    "relay",
    "swtcontrol",
    "vsource",
];

impl Class {
    /// `None` for a class that is not read.
    pub fn named(name: &str) -> Option<Self> {
        match CLASSES.named(name)?.treatment {
            Treatment::Followed(class) => Some(class),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        CLASS_NAMES[self as usize]
    }

    pub fn properties(self) -> &'static Vocabulary<Property> {
        &PROPERTIES[self as usize]
    }

    /// Whether its objects only describe others, and are no part of the circuit.
    pub fn is_library(self) -> bool {
        matches!(self, Self::LineCode | Self::XfmrCode | Self::LoadShape)
    }

    /// Whether its objects can join buses.
    pub fn is_branch(self) -> bool {
        self.has_windings() || matches!(self, Self::Line | Self::Reactor | Self::Capacitor)
    }

    pub fn has_windings(self) -> bool {
        matches!(self, Self::Transformer | Self::AutoTrans)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Property {
    Like,
    Enabled,
    Bus1,
    Bus2,
    #[serde(alias = "nphases")]
    Phases,

    LineCode,
    Geometry,
    NormAmps,
    Length,
    Units,
    Switch,
    /// Giving one makes OpenDSS forget a line's unit.
    #[serde(alias = "r1", alias = "x1", alias = "c1", alias = "b1")]
    #[serde(alias = "r0", alias = "x0", alias = "c0", alias = "b0")]
    #[serde(alias = "rmatrix", alias = "xmatrix", alias = "cmatrix")]
    Impedance,
    FaultRate,
    PctPerm,
    Repair,

    XfmrCode,
    Windings,
    Wdg,
    Bus,
    Buses,
    /// Of the active winding, or of a source.
    #[serde(alias = "basekv")]
    Kv,
    Kvs,
    /// A value for each winding. It leaves the last winding active.
    #[serde(alias = "conns", alias = "kvas")]
    #[serde(alias = "taps", alias = "%rs")]
    WindingList,

    Kw,
    Kvar,
    Kva,
    Pf,
    XfKva,
    AllocationFactor,
    Kwh,
    KwhDays,
    CFactor,
    Status,
    NumCust,
    RelWeight,
    Yearly,
    Daily,
    Duty,

    Npts,
    Interval,
    #[serde(alias = "pmult")]
    Mult,
    #[serde(alias = "pqcsvfile")]
    CsvFile,
    #[serde(alias = "sngfile", alias = "dblfile")]
    BinaryFile,
    UseActual,

    /// Naming the element that a control watches also makes it the one that is switched.
    #[serde(alias = "monitoredobj")]
    SwitchedObj,
    #[serde(alias = "monitoredterm")]
    SwitchedTerm,
    Action,
    Normal,
    State,
    Lock,
    Reset,
}

#[cfg(test)]
mod tests {
    use serde::de::DeserializeOwned;

    use super::*;

    fn followed<T: Copy + DeserializeOwned>(list: &Vocabulary<T>) -> usize {
        let terms = (0..).map_while(|place| list.at(place));
        terms
            .filter(|term| matches!(term.treatment, Treatment::Followed(_)))
            .count()
    }

    #[test]
    fn every_word_that_is_marked_as_followed_has_a_meaning() {
        let properties: usize = PROPERTIES.iter().map(followed).sum();
        assert_eq!(
            followed(&COMMANDS) + followed(&OPTIONS) + followed(&CLASSES) + properties,
            WORDS.matches('+').count()
        );
        for name in CLASS_NAMES {
            assert_eq!(Class::named(name).map(Class::name), Some(name));
        }
    }
}
