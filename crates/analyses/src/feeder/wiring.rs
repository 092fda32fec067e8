//! Which rows of `sections` are closed. A doubtful status is settled by what makes a radial network.

use gridrel_core::diagnostic::Log;
use gridrel_core::input::{Names, Settings, Sheet};

use super::lines::{Lines, Wiring};
use super::sources::find_sources;
use super::status::open_rows;

/// `ends` has each row's two nodes.
pub fn read_wiring(
    sheet: &Sheet,
    nodes: &Names,
    ends: &[[usize; 2]],
    settings: &Settings,
    log: &mut Log,
) -> Wiring {
    let is_radial = |is_open: &[bool]| {
        let wiring = Wiring::new(ends, is_open);
        let lines = Lines::new(sheet, nodes, &wiring);
        find_sources(&lines, settings, &mut Log::default()).is_some()
    };
    Wiring::new(ends, &open_rows(sheet, is_radial, log))
}
