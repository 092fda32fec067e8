//! The ordinary tables that come beside the layers, or inside a file that gridrel wrote.

use gridrel_core::diagnostic::{Place, SETTINGS};
use gridrel_core::input::Settings;
use gridrel_core::msg;
use gridrel_core::spec::TableSpec;
use gridrel_core::table::{Row, Table};
use gridrel_core::text::{Format, Msg};

use crate::candidate::Candidate;
use crate::gis::layer::Attachment;
use crate::job::Job;
use crate::join::Joined;
use crate::network::NetworkTables;

/// What the layers add once the other tables have been read.
pub struct Rest {
    pub loads: Table,
    /// For when no table gives any loads either, with the warning that goes with them.
    pub guessed_loads: Option<(Table, Msg)>,
    pub ties: Table,
    pub sources: Vec<String>,
    pub length_km: f64,
    pub devices: usize,
    pub attachments: Vec<Attachment>,
}

/// A settings table may override these, since it is read later.
pub fn read_attached_settings(attachments: &[Attachment], job: &mut Job) {
    let analysis = job.target.analysis;
    for attachment in attachments.iter().filter(|it| it.name == SETTINGS) {
        for row in &attachment.rows {
            // A file from a search for plans has settings that a feeder study has no use for.
            if let [key, value, ..] = &row[..]
                && analysis.all_settings().any(|field| field.key == key)
            {
                job.imported.study.set(key, value);
            }
        }
    }
}

/// The sources must be known before the lines are joined, and so before the tables are read.
pub fn named_sources(candidates: &[Candidate], specs: &NetworkTables, job: &Job) -> Vec<String> {
    if !job.directions.map.source_nodes.is_empty() {
        return job.directions.map.source_nodes.clone();
    }
    let key = specs.sources.key;
    let in_table = candidates.iter().find_map(|candidate| {
        let found = candidate.recognise(&job.recogniser, job.directions)?;
        let is_directed = job.directions.table_for(&candidate.name);
        if is_directed.unwrap_or(found.spec.key) != SETTINGS {
            return None;
        }
        let claim = candidate.claim(found, job.directions);
        let [keys, values] = [claim.column_of("key")?, claim.column_of("value")?];
        let mut rows = candidate.rows(&found).iter();
        let row = rows.find(|it| Settings::key_for(job.target.analysis, it.cell(keys)) == key)?;
        Some(row.cell(values))
    });
    Vec::from_iter(
        in_table
            .or(job.imported.study.setting(key))
            .map(String::from),
    )
}

impl Rest {
    pub fn add(self, specs: &NetworkTables, job: &mut Job) {
        for attachment in self.attachments {
            let study = &mut job.imported.study;
            if job.target.analysis.table(&attachment.name).is_some()
                && study.table(&attachment.name).is_none()
            {
                let table = Table {
                    rows: attachment.rows.iter().map(Row::new).collect(),
                    ..Table::new(
                        &attachment.name,
                        attachment.headers.iter().map(String::as_str),
                    )
                };
                study.put_table(table.into());
            }
        }
        append(specs.loads, self.loads, job);
        append(specs.ties, self.ties, job);
        let study = &mut job.imported.study;
        study.set(specs.sources.key, &self.sources.join(", "));
        let sections = study.table(specs.sections.key);
        let mut headers = sections
            .iter()
            .flat_map(|it| &it.columns)
            .map(|it| &it.header);
        let lacks_loads = !headers.any(|it| it == "customers" || it.starts_with("load_"))
            && study.table(specs.loads.key).is_none();
        match self.guessed_loads.filter(|_| lacks_loads) {
            Some((table, warning)) => {
                append(specs.loads, table, job);
                super::warn(job, warning);
            }
            None if lacks_loads => super::warn(job, msg!("gis-no-loads")),
            None => {}
        }
        if let Some(map) = &mut job.map {
            map.lacks_loads &= lacks_loads;
        }
        let count = |spec: &TableSpec| {
            let table = job.imported.study.table(spec.key);
            table.map_or(0, |it| it.rows.iter().filter(|row| !row.is_blank()).count())
        };
        let summary = msg!(
            "gis-summary",
            sections = count(specs.sections),
            length = Format::Fixed(3).of(self.length_km),
            devices = self.devices,
            loads = count(specs.loads),
            ties = count(specs.ties),
            sources = self.sources.len()
        );
        job.log.note(Place::NOWHERE, summary);
    }
}

/// The rows of the user's own table stay first, with their numbers.
fn append(spec: &'static TableSpec, mut table: Table, job: &mut Job) {
    if table.rows.is_empty() {
        return;
    }
    if let Some(own) = job.imported.study.table(spec.key) {
        let mut joined = Joined::new(spec);
        for part in [&**own, &table] {
            joined.add(part, &msg!("the-network"), &mut job.log);
        }
        table = Table {
            header_row: own.header_row,
            ..joined.table
        };
        job.log
            .note(Place::table(spec.key), msg!("gis-table-extended"));
    }
    job.imported.study.put_table(table.into());
}
