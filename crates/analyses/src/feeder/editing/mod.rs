//! Drawing a feeder and trying devices on it, as changes to the study's tables.
//!
//! Parts go by their ids and are looked up in the study as it is now, so an edit needs no report
//! and can follow another at once.

mod devices;
mod grid;
mod lines;
mod numbers;
mod outline;
mod references;
mod routes;
mod ties;
mod tongue;

use gridrel_core::Study;
use gridrel_core::spec::TableSpec;
use gridrel_core::text::Lang;

pub use self::devices::{Fitted, Target, fitted, shown_layout};
use self::grid::Grid;
pub use self::lines::Growth;
pub use self::numbers::{Entry, Quantity, entry};
pub use self::outline::{saidi_with_recloser, sketch};
pub use self::ties::tie_control;
pub(super) use self::tongue::Tongue;

/// Each method that returns an error has left the study as it was.
pub struct Editor<'a> {
    study: &'a mut Study,
    /// For layouts' names, for typed numbers, and for tables that show no language of their own.
    lang: Lang,
    target: Target,
}

impl<'a> Editor<'a> {
    pub fn new(study: &'a mut Study, lang: Lang, target: Target) -> Self {
        Self {
            study,
            lang,
            target,
        }
    }

    fn grid(&self, spec: &'static TableSpec) -> Grid {
        Grid::of(self.study, spec, self.lang)
    }

    fn change<T>(&mut self, spec: &'static TableSpec, change: impl FnOnce(&mut Grid) -> T) -> T {
        let mut grid = self.grid(spec);
        let result = change(&mut grid);
        grid.save(self.study);
        result
    }
}
