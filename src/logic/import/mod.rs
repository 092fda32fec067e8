//! An import before it enters the study: the user's choices, and what comes of them.
//!
//! A [`Plan`] is read in a worker, and the study that it would give is tried there. Together these
//! are a [`Draft`], which the preview shows. Every change makes a new plan, and then a new draft.

mod columns;
mod draft;
mod map;
mod plan;
mod remedies;
mod trial;

pub use columns::{ColumnUse, field_key};
pub use draft::{Draft, ShownRow};
pub use plan::{Landing, Plan};
pub use remedies::Remedy;
pub use trial::Trial;

#[cfg(test)]
mod tests;
