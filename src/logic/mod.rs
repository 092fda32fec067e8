//! The page's decisions that need no browser.

pub mod arrival;
pub mod cells;
pub mod charts;
pub mod extras;
pub mod fault;
pub mod frontier;
pub mod goal;
pub mod import;
pub mod navigation;
pub mod order;
pub mod placing;
pub mod protocol;
pub mod remarks;
pub mod result_rows;
pub mod rows;
pub mod views;
pub mod work;
