//! Studies from their files to their reports, in one test binary so that it links once.

mod bad_rows;
mod calibration;
mod catalogues;
mod claims;
mod columns;
mod common;
mod counts;
mod diagnostics;
mod examples;
mod exports;
mod feeder;
mod fixes;
mod log_to_model;
mod mishaps;
mod networks;
mod open_rows;
mod outage_logs;
mod pandapower;
mod parts;
mod released;
mod saved;
mod schemes;
mod scripts;
mod spreadsheets;
mod stored_meanings;
mod workbooks;
