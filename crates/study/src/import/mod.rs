//! From the user's files to a study's tables.

mod example;

pub use gridrel_import::{
    CodedColumn, CodedValue, Connectivity, Directions, ENCODINGS, Fate, Fetch, Guesses, Imported,
    Joining, LAYER_ROLES, MAX_BYTES, MapLine, MapPoint, MapPreview, NetworkOptions, Opened,
    Options, PartPreview, Reading, SEPARATORS, SKIP, Source, is_hidden, is_named_for, pasted_cells,
    too_large,
};
use gridrel_import::{MapTables, NetworkTables, Target};

pub(crate) use self::example::name_in;
pub use self::example::{example, example_in, setting_in};
use crate::analyses::{self, ANALYSES, feeder};
#[allow(deprecated)]
pub use crate::compat::MOST_BYTES;
use crate::spec::{Analysis, TableSpec};
use gridrel_analyses::feeder::{COORDINATE_UNIT, ROUTES, layers};

const NETWORK_TABLES: NetworkTables = NetworkTables {
    sections: &feeder::SECTIONS,
    loads: &feeder::LOADS,
    ties: &feeder::TIES,
    coordinates: &feeder::COORDINATES,
    sources: &feeder::SOURCES,
    map: &MapTables {
        layers: layers::LAYERS,
        device: &layers::DEVICE_KIND,
        are_open: layers::are_open,
        routes: &ROUTES,
        coordinate_unit: &COORDINATE_UNIT,
    },
};

/// What the attributes of a layer can be read as, when it is taken for one of [`LAYER_ROLES`].
pub fn layer_spec(role: &str) -> Option<&'static TableSpec> {
    layers::LAYERS.into_iter().find(|spec| spec.key == role)
}

fn target(analysis: &'static Analysis) -> Target {
    Target {
        analysis,
        network: takes_networks(analysis).then_some(&NETWORK_TABLES),
        // A node and a power alone could be generators or capacitors.
        telling_columns: &[(feeder::LOADS.key, "customers")],
    }
}

/// Whether it reads OpenDSS, pandapower and GIS files.
pub fn takes_networks(analysis: &Analysis) -> bool {
    analysis.table(feeder::SECTIONS.key).is_some()
}

pub fn import(analysis: &'static Analysis, sources: &[Source]) -> Imported {
    import_fetching(analysis, sources, &|_| None)
}

pub fn import_fetching(analysis: &'static Analysis, sources: &[Source], fetch: Fetch) -> Imported {
    open(analysis, sources, &Directions::default(), fetch).imported
}

/// Imports as the user directs, and keeps the record of what became of each file and sheet.
pub fn open(
    analysis: &'static Analysis,
    sources: &[Source],
    directions: &Directions,
    fetch: Fetch,
) -> Opened {
    gridrel_import::open(target(analysis), sources, directions, fetch)
}

/// For `open`, unless the files give it nothing that it can use and are plainly another analysis's
/// input.
pub fn import_any(open: &'static Analysis, sources: &[Source]) -> Imported {
    open_any(open, sources, &Directions::default()).imported
}

/// [`open`] for the `current` analysis, unless the files cannot serve it and are plainly another's
/// input.
pub fn open_any(current: &'static Analysis, sources: &[Source], directions: &Directions) -> Opened {
    let all: Vec<Target> = ANALYSES.iter().copied().map(target).collect();
    gridrel_import::open_any(target(current), &all, sources, directions)
}

/// Whether pasted text is a whole table with its header, or a circuit, rather than some cells.
pub fn looks_like_table(text: &str) -> bool {
    gridrel_import::looks_like_table(text, ANALYSES)
}

/// A name for the study, from a lone file that is not simply named for its table, or from a folder.
pub fn study_name(analysis: &str, sources: &[Source]) -> String {
    gridrel_import::study_name(analyses::find(analysis), sources)
}
