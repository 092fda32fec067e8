//! Radial feeders: who loses supply for each fault, for how long, and the yearly indices.
//!
//! [`topology`] turns an edge list into sections in depth-first order. A [`Network`] holds what
//! every layout shares, a [`Layout`] the devices, and a [`Practice`] the times. One general
//! evaluator joins them. [`evaluate`], [`outages`], [`BadYears`] and the answers of [`placement`]
//! all report from it.
//!
//! A network with [`Details`] has devices that fail and ties with a limit, and all of those follow
//! them. [`Planned`] work and [`Damage`] stand beside the indices.

mod bad_year;
mod blown_fuse;
pub mod calibration;
mod cases;
mod damage;
mod dependency;
mod details;
mod effects;
mod evaluation;
mod evaluator;
mod indices;
mod layout;
mod locating;
mod network;
pub mod placement;
pub mod plan;
mod practice;
#[cfg(test)]
#[path = "../../tests/feeder/random.rs"]
mod random;
mod restoration;
#[cfg(test)]
#[allow(dead_code)] // The tests of a whole search use more of it.
#[path = "../../tests/feeder/rivals.rs"]
mod rivals;
mod schedule;
mod sensitivity;
mod stage;
pub mod topology;
mod tree;
mod trunk;
mod zone;

pub use bad_year::{BadYears, Simulation};
pub use cases::{FaultView, Hindrance, MAX_BRANCHES, MAX_LIMITED_TIES, MAX_SUMS, Planned};
pub use damage::{Damage, DamageCurve, SectorLoad, Tariff};
pub use details::{Details, TieDetails};
pub use effects::{Effects, TieLimit};
pub use evaluation::{Evaluation, Fault, evaluate, outages};
pub use indices::{Exposure, Indices};
pub use layout::{Control, Device, Fittings, Layout};
pub use network::{Below, Factors, Load, Network, Section, Tie};
pub use practice::{IndicatorModel, Practice};
pub use schedule::Outage;
pub use sensitivity::Sensitivity;
pub use stage::Stage;
pub use trunk::infer_trunk;
pub use zone::{Zone, Zones, zones};
