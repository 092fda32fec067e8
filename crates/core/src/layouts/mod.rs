//! A feeder's `layouts` table: named sets of changes to its devices.
//!
//! It is the one table that this crate declares, because the released method
//! [`Cargo::unload`](crate::handover::Cargo::unload) adds a layout to a study.

mod edit;
mod spec;

pub use edit::{add_layout, copy_layout, delete_layout, rebuild_as, rename_layout, set_change};
pub use spec::*;
