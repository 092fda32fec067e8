//! From checked tables to reports. Each analysis has an adapter here, which declares its tables and
//! settings, calls its model in `gridrel-models`, and puts the result into words, tables and
//! charts.
//!
//! This crate is internal, and its names may change; `gridrel-study` exports the stable ones. It
//! reads no file and draws nothing.

pub mod bad_rows;
mod condition;
mod ends;
mod example;
mod factors;
pub mod feeder;
mod figures;
pub mod forecast;
mod glyphs;
mod grouped;
mod headline;
mod labels;
mod life;
mod markov;
pub mod money;
mod outages;
pub mod positions;
mod rates;
mod risk;
mod scheme;
mod thermal;
mod vocabulary;

use gridrel_core::spec::Analysis;

/// In the order in which the page lists them.
pub const ANALYSES: &[&Analysis] = &[
    &feeder::FEEDER,
    &feeder::PLACEMENT,
    &outages::OUTAGES,
    &markov::MARKOV,
    &markov::RECONSTRUCTION,
    &forecast::FORECAST,
    &thermal::THERMAL,
    &factors::FACTORS,
    &condition::CONDITION,
    &scheme::SCHEME,
    &risk::RISK,
    &life::LIFE,
];
