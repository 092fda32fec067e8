//! The browser's services, each behind a small interface. Nothing here knows the page's state.

pub mod clipboard;
pub mod dropped;
pub mod files;
pub mod host;
pub mod size;
pub mod storage;
pub mod worker;
