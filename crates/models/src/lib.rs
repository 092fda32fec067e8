//! The mathematics of gridrel: typed inputs to typed results.
//!
//! Nothing here reads text, does I/O or knows about a browser. Inputs are validated by the caller,
//! so a function fails only where the mathematics itself has no answer. Trees are walked with
//! loops, because a feeder can be deeper than the stack, and all randomness is seeded.

// The unit tests share their random feeders with `tests`, which calls the crate by this name.
#[cfg(test)]
extern crate self as gridrel_models;

mod compat;
pub mod condition;
pub mod factors;
pub mod feeder;
pub mod forecast;
pub mod life;
pub mod markov;
mod numeric;
pub mod outages;
pub mod risk;
pub mod scheme;
pub mod thermal;

pub use compat::ordering;

pub const HOURS_PER_YEAR: f64 = 8760.0;
