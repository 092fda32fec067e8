//! Builds the study's tables from the files and sheets that were chosen, and tells of the others.

use gridrel_core::diagnostic::{Diagnostic, Log, Place, SETTINGS, Severity};
use gridrel_core::input::header::Matcher;
use gridrel_core::msg;
use gridrel_core::spec::{Analysis, TableSpec};
use gridrel_core::table::{Row, Table};
use gridrel_core::text::{Family, Msg};

use crate::candidate::Candidate;
use crate::choose::{Choice, Chooser};
use crate::directions::lengths_without_unit;
use crate::evidence::Certainty;
use crate::guess::guess_columns;
use crate::job::Job;
use crate::join::Joined;
use crate::preview::{Fate, PartPreview, in_file};
use crate::recognise::{Naming, Recognised, header_columns, rows_under};
use crate::settings::read_settings;

/// A file or a sheet as a table of its own, with what there is to say about it.
struct Piece {
    spec: &'static TableSpec,
    table: Table,
    log: Log,
    /// Its place among the job's previews.
    preview: usize,
}

pub fn assemble(mut candidates: Vec<Candidate>, job: &mut Job) {
    for candidate in &mut candidates {
        if let Some(table) = job.directions.table_for(&candidate.name) {
            candidate.options.table = Some(table.into());
        }
    }
    let Chooser {
        claims, choices, ..
    } = Chooser::choose(&candidates, job);
    let labels: Vec<Msg> = candidates
        .iter()
        .map(|it| it.reading.label.clone())
        .collect();
    let taken: Vec<&str> = (claims.iter().zip(&choices))
        .filter_map(|(claim, choice)| match choice {
            Choice::Taken(_) => Some(claim.as_ref()?.found.spec.key),
            _ => None,
        })
        .collect();
    let has_input =
        !job.imported.study.tables.is_empty() || taken.iter().any(|key| *key != SETTINGS);

    let mut pieces = Vec::new();
    for ((candidate, claim), choice) in candidates.into_iter().zip(claims).zip(choices) {
        let found = claim.map(|claim| claim.found);
        match (choice, found) {
            (Choice::Taken(certainty), Some(found)) => {
                pieces.push(take(candidate, found, certainty, job))
            }
            _ => leave_out(candidate, found, choice, &labels, has_input, job),
        }
    }
    while let Some(key) = pieces.first().map(|first| first.spec.key) {
        add_table(
            pieces
                .extract_if(.., |piece| piece.spec.key == key)
                .collect(),
            job,
        );
    }

    let analysis = job.target.analysis;
    let expects_tables = analysis.needs_tables() || !job.imported.readings.is_empty();
    if !has_input && taken.is_empty() && !job.log.has_error() && expects_tables {
        let message = msg!("no-tables", tables = table_names(analysis));
        job.log.error(Place::NOWHERE, message);
    }
}

fn table_names(analysis: &Analysis) -> Msg {
    Family::Table.list(analysis.tables.iter().map(|table| table.key))
}

fn preview_of(candidate: &Candidate, fate: Fate, reason: Msg) -> PartPreview {
    let reading = &candidate.reading;
    PartPreview::new(
        &candidate.name,
        reading.label.clone(),
        reading.source,
        &reading.part,
        fate,
        reason,
    )
}

fn leave_out(
    candidate: Candidate,
    found: Option<Recognised>,
    choice: Choice,
    labels: &[Msg],
    has_input: bool,
    job: &mut Job,
) {
    let file = candidate.reading.label.clone();
    let name = candidate.name.short();
    let key = found.map_or("", |found| found.spec.key);
    let label_of =
        |other: Option<usize>| other.map_or(msg!("the-network"), |other| labels[other].clone());
    let is_named = found.is_some_and(|found| found.is_by_name());
    let (severity, message, reason) = match choice {
        Choice::Skipped | Choice::Taken(_) => (None, Msg::verbatim(""), msg!("reason-skipped")),
        Choice::Unrelated if !candidate.incidental && !has_input => {
            job.has_foreign_file = true;
            let message = msg!(
                "unknown-table",
                file = file,
                tables = table_names(job.target.analysis)
            );
            (Some(Severity::Error), message, msg!("reason-unrelated"))
        }
        Choice::Unrelated => {
            let severity = if candidate.incidental {
                Severity::Note
            } else {
                Severity::Warning
            };
            (
                Some(severity),
                msg!("skipped-file", file = file),
                msg!("reason-unrelated"),
            )
        }
        Choice::Doubtful => {
            let message = msg!(
                "skipped-doubtful",
                file = file,
                label = Family::Table.named(key),
                table = key,
                name = name
            );
            (Some(Severity::Warning), message, msg!("reason-doubtful"))
        }
        Choice::Outranked(None) if is_named && !candidate.incidental => {
            let message = msg!(
                "repeated-table",
                file = file,
                first = label_of(None),
                name = name
            );
            (
                Some(Severity::Error),
                message,
                msg!("reason-outranked", first = label_of(None)),
            )
        }
        Choice::Outranked(other) => {
            let message = msg!(
                "skipped-twin",
                file = file,
                first = label_of(other),
                label = Family::Table.named(key),
                table = key,
                name = name
            );
            (
                Some(Severity::Warning),
                message,
                msg!("reason-outranked", first = label_of(other)),
            )
        }
        Choice::Tied(other) => {
            let first = label_of(Some(other));
            let message = msg!(
                "repeated-table",
                file = file,
                first = first.clone(),
                name = name
            );
            (
                Some(Severity::Error),
                message,
                msg!("reason-tied", first = first),
            )
        }
        Choice::Copy(other) => {
            let first = label_of(Some(other));
            let message = msg!("skipped-copy", file = file, first = first.clone());
            (
                Some(Severity::Warning),
                message,
                msg!("reason-copy", first = first),
            )
        }
    };
    // The table may not be in the study, so the message is about no place in it.
    match severity {
        None => {}
        Some(Severity::Note) => job.log.note(Place::NOWHERE, message),
        Some(severity) => {
            job.log
                .push_ungrouped(Diagnostic::new(severity, Place::NOWHERE, message))
        }
    }

    let resembles = found.map(|found| found.spec.key.into());
    let mut preview = preview_of(&candidate, Fate::LeftOut { resembles }, reason);
    preview.is_doubtful = severity.is_some_and(|severity| severity != Severity::Note);
    let shown = found.or_else(|| job.recogniser.fallback(&candidate.grid, &candidate.options));
    if let Some(Recognised { spec, header, .. }) = shown {
        let columns = header_columns(&candidate.grid, header, &Matcher::new(spec));
        let header_row = header.map_or(0, |index| index as u32 + 1);
        preview.show(columns, rows_under(&candidate.grid, header), header_row);
    }
    job.parts.push(preview);
    job.imported.readings.push(candidate.reading);
}

fn take(candidate: Candidate, found: Recognised, certainty: Certainty, job: &mut Job) -> Piece {
    let spec = found.spec;
    let reason = match found.naming {
        Naming::Directed => msg!("reason-directed"),
        Naming::Key | Naming::Synonym => msg!("reason-name"),
        _ if found.fit.is_plausible() => msg!("reason-headers"),
        _ => msg!("reason-alone"),
    };
    let mut preview = preview_of(&candidate, Fate::Table(spec.key.into()), reason);
    let mut reading = candidate.reading;
    let file = reading.label.clone();
    if let (true, Some(encoding)) = (candidate.is_encoding_guessed, &reading.encoding) {
        let message = msg!("guessed-encoding", file = file.clone(), encoding = encoding);
        job.log.note(Place::table(spec.key), message);
    }
    if certainty == Certainty::Likely {
        let message = msg!(
            "taken-by-headers",
            file = file,
            name = candidate.name.short()
        );
        job.log.warn(Place::table(spec.key), message);
    }

    let mut log = Log::default();
    let mut table = candidate.grid.into_table(found, &mut log);
    if job.directions.skip_bad_rows {
        log = leave_rows_unsplit(&mut table, log);
    }
    let applied = job
        .directions
        .label(Some(&candidate.name), spec, &mut table.columns);
    job.applied_rules.extend(applied);
    let has_guess = report_guesses(spec, &mut table, &mut log);
    if !lengths_without_unit(spec, &table).is_empty() {
        job.has_lengths_without_unit = true;
        job.directions.give_length_unit(spec, &mut table);
    }

    preview.is_doubtful = certainty == Certainty::Likely || has_guess || !found.fit.is_complete();
    preview.show(table.columns.clone(), &table.rows, table.header_row);
    reading.table = spec.key.into();
    reading.header_row = table.header_row;
    job.imported.readings.push(reading);
    job.parts.push(preview);
    Piece {
        spec,
        table,
        log,
        preview: job.parts.len() - 1,
    }
}

/// Guesses the columns that no header names, and says whether there were any.
fn report_guesses(spec: &TableSpec, table: &mut Table, log: &mut Log) -> bool {
    let guesses = guess_columns(spec, &Matcher::new(spec), &mut table.columns, &table.rows);
    let name = |column: usize| match &table.columns[column].header[..] {
        "" => msg!("column-by-number", number = column + 1),
        header => msg!("column-by-header", header = header),
    };
    for guess in &guesses {
        let key = guess.field.key;
        let here = Place::table(spec.key).row(table.header_row).column(key);
        match guess.rival {
            Some(rival) => log.warn(
                here,
                msg!(
                    "guessed-column-of-two",
                    column = name(guess.column),
                    key = Family::Field.named(key),
                    other = name(rival)
                ),
            ),
            None => log.note(
                here,
                msg!(
                    "guessed-column",
                    column = name(guess.column),
                    key = Family::Field.named(key)
                ),
            ),
        }
    }
    !guesses.is_empty()
}

/// Puts each row that has an error into its first cell, whole. The analysis then finds its other
/// cells empty, and skips and counts it like any bad row, and none of its text is lost.
fn leave_rows_unsplit(table: &mut Table, log: Log) -> Log {
    let mut kept = Log::default();
    for mut diagnostic in log.finish() {
        let rows = diagnostic.place.row.iter().chain(&diagnostic.repeat_rows);
        let rows: Vec<usize> = rows
            .filter_map(|&row| table.row_index(row))
            .filter(|&index| index < table.rows.len())
            .collect();
        if diagnostic.severity == Severity::Error && rows.len() == 1 + diagnostic.repeats {
            diagnostic.severity = Severity::Warning;
            for index in rows {
                let cells: Vec<&str> = table.rows[index].cells().collect();
                table.rows[index] = Row::new([cells.join(" | ")]);
            }
        }
        kept.push(diagnostic);
    }
    kept
}

/// `pieces` are all of one table.
fn add_table(mut pieces: Vec<Piece>, job: &mut Job) {
    let spec = pieces[0].spec;
    let table = if pieces.len() == 1 {
        let only = pieces.remove(0);
        job.parts[only.preview].rows_in_table = 0..only.table.rows.len();
        for diagnostic in only.log.finish() {
            job.log.push(diagnostic);
        }
        only.table
    } else {
        join(pieces, job)
    };
    if spec.key == SETTINGS {
        read_settings(job.target.analysis, &table, &mut job.imported, &mut job.log);
    } else {
        job.imported.study.put_table(table.into());
    }
}

fn join(pieces: Vec<Piece>, job: &mut Job) -> Table {
    let spec = pieces[0].spec;
    let files = Msg::names(pieces.iter().map(|piece| &job.parts[piece.preview].name));
    let message = msg!("joined-files", count = pieces.len(), files = files);
    job.log.note(Place::table(spec.key), message);
    let mut joined = Joined::new(spec);
    for mut piece in pieces {
        let preview = &mut job.parts[piece.preview];
        let first = joined.table.rows.len();
        joined.add(&piece.table, &preview.label, &mut piece.log);
        preview.rows_in_table = first..joined.table.rows.len();
        preview.is_doubtful = true;
        for mut diagnostic in piece.log.finish() {
            diagnostic.message = in_file(&preview.label, &diagnostic.message);
            job.log.push(diagnostic);
        }
    }
    joined.table
}
