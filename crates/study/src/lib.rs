//! The front door of gridrel, for the page, the command and other programs. An analysis is a pure
//! function from a [`Study`] (tables and settings, as typed) to an [`Outcome`] (a report and
//! diagnostics).
//!
//! Data flows one way: bytes ([`import`]) → [`table`] → checked values ([`input`]) → a model
//! ([`analyses`]) → [`report`] → [`export`], [`chart`] and [`diagram`]. Nothing here does I/O.
//!
//! Each phase is an internal crate. What this one exports keeps compiling in every later release,
//! so it names each item, and never re-exports a whole module.

pub mod analyses;
mod compat;
pub mod export;
pub mod fix;
pub mod handover;
pub mod import;
pub mod saved;

pub use analyses::run;
#[allow(deprecated)]
pub use compat::Arrange;
pub use gridrel_core::{Outcome, Study, VERSION, msg};

/// Charts, as reports describe them and as SVG.
pub mod chart {
    pub use gridrel_analyses::positions::lay_out;
    pub use gridrel_core::chart::{
        Axis, Bar, Chart, Edge, Graph, Heat, Joint, Lines, Link, Mark, Plot, Ranking, Role, Scheme,
        Series, Shape, Span, Style, Symbol, Tone, Vertex,
    };

    /// The colours and type of charts and diagrams.
    pub mod theme {
        pub use gridrel_core::chart::theme::{
            ALERT, FONT, GRID, INK, MAIN, MUTED, PALE, PAPER, QUIET, TEXT_PX, colour, fitted, hex,
            text_width, wrapped,
        };
    }
}

/// What the user is told about their input.
pub mod diagnostic {
    pub use gridrel_core::diagnostic::{Diagnostic, Log, Place, SETTINGS, Severity, Topic};
}

/// A feeder's single-line diagram.
pub mod diagram {
    pub use gridrel_analyses::positions::{arrange, arrange_with_lengths, locate};
    pub use gridrel_core::drawing::{
        Drawing, DrawnFault, DrawnSection, DrawnTie, Part, Point, Restored,
    };
    pub use gridrel_core::map::CoordinateUnit;
    pub use gridrel_render::diagram::{
        Camera, Colouring, Feeders, Landmark, Omissions, Overlay, Painting, Picture, Proposals,
        RankedFeeder, Scene, Shading, Survey, describe,
    };
}

/// A study's text as checked values.
pub mod input {
    pub use gridrel_core::input::{
        Date, Input, MONTHS, Moment, Names, Record, Settings, Sheet, Time, Value, read_choice,
    };

    /// Which declared column a header means.
    pub mod header {
        pub use gridrel_core::input::header::{Match, Matcher, Meaning, UnitColumn};
    }
}

/// How a long calculation tells of its progress.
pub mod progress {
    pub use gridrel_core::progress::Watcher;
}

/// What running a study gives.
pub mod report {
    pub use gridrel_core::basis::Basis;
    pub use gridrel_core::report::{
        Builder, Cell, Figure, Outcome, Report, ResultColumn, ResultTable, Values, View,
    };
}

/// How an analysis declares its tables, columns and settings.
pub mod spec {
    pub use gridrel_core::spec::{
        Analysis, Choice, Example, Field, Kind, Preset, Range, SettingGroup, TableSpec, VIEW_GROUP,
    };
}

/// An input table exactly as the user gave it.
pub mod table {
    pub use gridrel_core::table::{
        Column, DateOrder, DecimalMark, MAX_COLUMNS, MAX_ROWS, Row, Table,
    };

    #[allow(deprecated)]
    pub use crate::compat::{MOST_COLUMNS, MOST_ROWS};
}

/// Messages, and their wording in each language.
pub mod text {
    pub use gridrel_core::text::{
        Arg, CATALOGUES, Format, Label, Lang, Msg, clip, escape, printable,
    };

    /// When two pieces of typed text mean the same.
    pub mod spelling {
        pub use gridrel_core::text::spelling::{
            fold, is_among, likeness, look_alike, nearest, squash,
        };
    }
}

/// The units that a header or a cell may name.
pub mod units {
    pub use gridrel_core::units::{
        AMPERES, DURATION, KILOAMPERES, LENGTH, PER_LENGTH_YEAR, PER_UNIT, PER_YEAR, POWER, SHARE,
        Unit, YEARS,
    };
}
