//! Decides where the nodes of a diagram stand.

mod arrangement;
mod geography;
mod stress;

pub use arrangement::{arrange, arrange_with_lengths};
pub use geography::locate;
pub(crate) use geography::locate_in;
pub use stress::lay_out;
