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
mod overlay;
mod painting;
mod picture;
mod pointing;
mod proposals;
mod scale_bar;
mod scene;
mod signposts;
mod survey;
mod symbols;

pub use camera::Camera;
pub use colouring::{Colouring, Shading};
pub use feeders::{Feeders, RankedFeeder};
pub use overlay::Overlay;
pub use painting::{Painting, describe};
pub use picture::Picture;
pub use proposals::Proposals;
pub use scene::{Omissions, Scene};
pub use survey::{Landmark, Survey};
