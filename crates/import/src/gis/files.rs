//! Whether the GIS files among those given are the network, or only lie beside its tables.

use gridrel_core::diagnostic::Place;
use gridrel_core::msg;

use super::join::{self, Rest};
use crate::candidate::Candidate;
use crate::job::Job;
use crate::source::File;

/// `candidates` are the other files' tables. `has_network` says whether those hold a network.
pub fn read(
    files: &[File],
    candidates: &[Candidate],
    has_network: bool,
    job: &mut Job,
) -> Option<Rest> {
    files.first()?;
    let picked = files.iter().find(|file| !file.incidental);
    let is_whole_input = |candidate: &Candidate| {
        let found = candidate.recognise(&job.recogniser, job.directions);
        let is_main = found.is_some_and(|found| found.spec.main && found.fit.is_complete());
        is_main && job.directions.table_for(&candidate.name) != Some(crate::SKIP)
    };
    match (job.target.network, picked) {
        (None, Some(file)) => {
            job.has_foreign_file = true;
            let message = msg!("network-elsewhere", file = file.label());
            job.log.error(Place::NOWHERE, message);
        }
        (Some(_), Some(file)) if has_network => {
            let message = msg!("gis-beside-network", file = file.label());
            job.log.warn(Place::NOWHERE, message);
        }
        // A folder of tables may hold the map that they were made from.
        (Some(specs), _)
            if !has_network && (picked.is_some() || !candidates.iter().any(is_whole_input)) =>
        {
            return join::add(files, candidates, specs, job);
        }
        _ => {}
    }
    for file in files {
        job.pass_over(file, has_network || picked.is_some());
    }
    None
}
