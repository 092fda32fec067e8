//! Draws a feeder's single-line diagram as SVG.
//!
//! Symbols and text keep their size in pixels at every zoom, and only what is in view is drawn, so
//! a feeder of any size costs about the same to show.

mod camera;
mod colouring;
mod feeders;
mod labels;
mod layers;
mod legend;
mod picture;
mod proposals;
mod scene;
mod signposts;
mod symbols;

pub use camera::Camera;
pub use colouring::Colouring;
pub use feeders::{Feeders, RankedFeeder};
pub use picture::{Picture, describe};
pub use proposals::Proposals;
pub use scene::{Omissions, Scene};
