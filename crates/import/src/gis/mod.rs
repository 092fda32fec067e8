//! Networks from a GIS.

pub mod layer;
mod projection;
pub mod read;
