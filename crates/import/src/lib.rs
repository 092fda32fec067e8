//! From the user's files to a study's tables.
//!
//! This finds each table's encoding, separator and header, and which table it is. Cells stay text:
//! what they mean is for [`gridrel_core::input`] to say, so that the page can show and correct a
//! bad one.
//!
//! This crate is internal, and its names may change; `gridrel-study` exports the stable ones. It
//! knows no analysis by name: a [`Target`] gives it the declarations to fill.

mod archive;
mod assemble;
mod candidate;
mod choose;
mod decode;
mod delimited;
mod destination;
mod directions;
mod error;
mod evidence;
mod example;
mod fit;
mod gis;
mod grid;
mod guess;
mod imported;
mod job;
mod join;
mod map_directions;
mod map_preview;
mod network;
mod opendss;
mod pandapower;
mod preview;
mod reader;
mod recognise;
mod settings;
mod source;
mod workbook;

pub use decode::ENCODINGS;
pub use delimited::{SEPARATORS, pasted_cells};
pub use destination::{looks_like_table, open_any};
pub use directions::Directions;
pub use error::too_large;
pub use example::example;
pub use imported::{Guesses, Imported, Reading};
pub use job::{Fetch, Target, open};
pub use map_directions::{Joining, LAYER_ROLES};
pub use map_preview::{CodedColumn, CodedValue, Connectivity, MapLine, MapPoint, MapPreview};
pub use network::{MapTables, NetworkTables};
pub use preview::{Fate, Opened, PartPreview};
pub use recognise::is_named_for;
pub use source::{NetworkOptions, Options, SKIP, Source, is_hidden, study_name};

/// The largest file, and the most that an archive may unpack to.
pub const MAX_BYTES: usize = 64 << 20;
