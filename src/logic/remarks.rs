//! Diagnostics as they are listed, each with the fixes that its buttons make.

use gridrel_sorting::Sorting;
use gridrel_study::Study;
use gridrel_study::diagnostic::{Diagnostic, Severity, Topic};
use gridrel_study::fix::{self, Fix};

#[derive(Clone, Debug, PartialEq)]
pub struct Remark<F = Fix> {
    pub diagnostic: Diagnostic,
    pub fixes: Vec<F>,
    /// Which list it is in.
    pub rank: Severity,
}

/// Each fix is offered once. The offer to skip bad rows comes with their count, after the errors.
pub fn remarks(study: &Study, diagnostics: &[Diagnostic]) -> Vec<Remark> {
    let is_count = |diagnostic: &Diagnostic| diagnostic.topic() == Topic::BadRows;
    let mut offered = Vec::new();
    if diagnostics.iter().any(is_count) {
        offered.push(Fix::SkipBadRows { count: None });
    }
    let mut remarks = Vec::new();
    for diagnostic in diagnostics {
        let mut fixes = fix::offered(study, diagnostic);
        fixes.retain(|fix| !offered.contains(fix));
        offered.extend(fixes.clone());
        let rank = if is_count(diagnostic) {
            Severity::Error
        } else {
            diagnostic.severity
        };
        remarks.push(Remark {
            diagnostic: diagnostic.clone(),
            fixes,
            rank,
        });
    }
    remarks.order_by_key(|remark| remark.rank);
    remarks
}
