//! Networks from a GIS.

pub mod layer;
pub mod read;
