//! What every phase of gridrel shares: a [`Study`] (tables and settings, as typed), an analysis's
//! declarations, checked input, diagnostics, the [`Outcome`] of a run, and the messages.
//!
//! This crate is internal, and its names may change; `gridrel-study` exports the stable ones. It
//! knows no file format and no mathematics, and does no I/O.

pub mod basis;
pub mod bounded;
pub mod chart;
pub mod choice;
pub mod diagnostic;
pub mod drawing;
pub mod edit;
pub mod handover;
pub mod input;
pub mod layouts;
pub mod map;
pub mod progress;
mod relabel;
pub mod report;
pub mod spec;
pub mod spreadsheet;
mod study;
pub mod table;
pub mod text;
pub mod units;

pub use report::Outcome;
pub use study::Study;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}
