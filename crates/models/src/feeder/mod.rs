//! Radial feeders: who loses supply for each fault, for how long, and the yearly indices.
//!
//! [`topology`] turns an edge list into sections in depth-first order. A [`Network`] holds what
//! every layout shares, a [`Layout`] the devices, and [`evaluate`] joins them in near-linear time.

mod bad_year;
mod blown_fuse;
mod dependency;
mod evaluation;
mod indices;
mod layout;
mod network;
pub mod placement;
mod practice;
mod restoration;
mod search;
pub mod topology;
mod tree;
mod trunk;
mod zone;

pub use bad_year::{BadYears, Simulation};
pub use evaluation::{Evaluation, Fault, Outage, evaluate, outages};
pub use indices::{Exposure, Indices};
pub use layout::{Control, Device, Fittings, Layout};
pub use network::{Below, Load, Network, Section, Tie};
pub use practice::{IndicatorModel, Practice, Stage};
pub use trunk::infer_trunk;
pub use zone::{Zone, Zones, zones};
