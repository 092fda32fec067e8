//! Decides where the nodes of a diagram stand.

mod arrangement;
mod geography;
pub(crate) mod single_line;
mod stress;

pub use arrangement::{arrange, arrange_with_lengths};
pub use geography::locate;
pub(crate) use geography::locate_in;
pub use stress::lay_out;
