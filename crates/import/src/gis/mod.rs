//! Networks from a GIS.

pub mod files;
mod join;
pub mod layer;
mod projection;
pub mod read;
