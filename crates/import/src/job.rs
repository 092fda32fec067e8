//! One import, from the sources to the study: unpack, read the network, read the tables, assemble.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::spec::Analysis;
use gridrel_core::text::Msg;
use gridrel_core::{Study, msg};

use crate::assemble::assemble;
use crate::candidate::Candidate;
use crate::directions::PartName;
use crate::network::NetworkTables;
use crate::preview::{Fate, Opened, PartPreview};
use crate::reader::{Content, Holds, Reader, reader_for};
use crate::recognise::Recogniser;
use crate::source::{File, stem};
use crate::{Directions, Imported, MapPreview, SKIP, Source, archive, gis, is_named_for, network};

/// The declarations that an import fills.
#[derive(Clone, Copy)]
pub struct Target {
    pub analysis: &'static Analysis,
    /// `None` for an analysis that takes no network from another program.
    pub network: Option<&'static NetworkTables>,
    /// Tables, each with a column that it can do without but is not known by its headers without.
    pub telling_columns: &'static [(&'static str, &'static str)],
}

/// Finds a file that an OpenDSS script names but that was not given: its real path, and its bytes.
pub type Fetch<'a> = &'a dyn Fn(&str) -> Option<Source>;

/// An import under way.
pub struct Job<'a> {
    pub target: Target,
    pub recogniser: Recogniser,
    pub fetch: Fetch<'a>,
    pub directions: &'a Directions,
    pub imported: Imported,
    pub parts: Vec<PartPreview>,
    pub log: Log,
    /// The names of the files that a network was read from, which are therefore no tables.
    pub network_files: Vec<String>,
    /// Some file was refused because it is no input of this analysis.
    pub has_foreign_file: bool,
    /// Some length names no unit, whether or not the directions give one.
    pub has_lengths_without_unit: bool,
    /// The directions about columns that have found their column.
    pub applied_rules: Vec<usize>,
    /// Every file and sheet so far, to check the names in the directions against.
    pub names: Vec<PartName>,
    pub map: Option<MapPreview>,
}

pub fn open(target: Target, sources: &[Source], directions: &Directions, fetch: Fetch) -> Opened {
    Job::run(target, sources, directions, fetch).finish()
}

impl<'a> Job<'a> {
    pub fn run(
        target: Target,
        sources: &[Source],
        directions: &'a Directions,
        fetch: Fetch<'a>,
    ) -> Self {
        let mut job = Self {
            target,
            recogniser: Recogniser::new(target.analysis),
            fetch,
            directions,
            imported: Imported {
                study: Study::new(target.analysis.key),
                ..Imported::default()
            },
            parts: Vec::new(),
            log: Log::default(),
            network_files: Vec::new(),
            has_foreign_file: false,
            has_lengths_without_unit: false,
            applied_rules: Vec::new(),
            names: Vec::new(),
            map: None,
        };
        let mut files = archive::unpacked(sources, &mut job.log);
        job.names = files.iter().map(|file| PartName::new(file, None)).collect();
        job.leave_out_skipped(&mut files);
        let maps: Vec<File> = files
            .extract_if(.., |file| gis::read::accepts(file))
            .collect();
        let has_network = job.read_network(&files);
        let mut candidates = Vec::new();
        for file in &files {
            let reader = reader_for(file);
            if reader.holds() == Holds::Tables && (!has_network || job.goes_with_network(file)) {
                job.read(reader, file, &files, &mut candidates);
            } else {
                job.pass_over(file, has_network);
            }
        }
        let of_map = gis::files::read(&maps, &candidates, has_network, &mut job);
        assemble(candidates, &mut job);
        if let (Some(rest), Some(specs)) = (of_map, target.network) {
            rest.add(specs, &mut job);
        }
        job.check_directions();
        job
    }

    /// They are not even read, so that a damaged file can be left out too.
    fn leave_out_skipped(&mut self, files: &mut Vec<File>) {
        let is_skipped =
            |file: &mut File| self.directions.table_for(&PartName::new(file, None)) == Some(SKIP);
        let skipped: Vec<File> = files.extract_if(.., is_skipped).collect();
        for file in skipped {
            let fate = Fate::LeftOut { resembles: None };
            self.parts
                .push(PartPreview::of_file(&file, fate, msg!("reason-skipped")));
        }
    }

    /// Says whether the files hold a network, readable or not.
    fn read_network(&mut self, files: &[File]) -> bool {
        let networks = self.networks_among(files);
        match (&networks[..], self.target.network) {
            ([], _) => return false,
            ([first, ..], None) => {
                self.has_foreign_file = true;
                self.log.error(
                    Place::NOWHERE,
                    msg!("network-elsewhere", file = first.label()),
                );
            }
            ([only], Some(_)) => self.read(reader_for(only), only, files, &mut Vec::new()),
            (several, Some(_)) => {
                let files = Msg::list(several.iter().map(|file| file.label()));
                self.log
                    .error(Place::NOWHERE, msg!("several-networks", files = files));
            }
        }
        let applied = self
            .directions
            .label_study(self.target.analysis, &mut self.imported.study);
        self.applied_rules.extend(applied);
        true
    }

    /// Records a file that is not read as a table.
    pub fn pass_over(&mut self, file: &File, has_network: bool) {
        let left_out = Fate::LeftOut { resembles: None };
        let (fate, reason) = if !has_network {
            self.log
                .note(Place::NOWHERE, msg!("skipped-file", file = file.label()));
            (left_out, msg!("reason-unrelated"))
        } else if self.network_files.contains(&file.name)
            || reader_for(file).holds() == Holds::Network
        {
            (Fate::Network, msg!("reason-network"))
        } else {
            (left_out, msg!("reason-beside-network"))
        };
        self.parts.push(PartPreview::of_file(file, fate, reason));
    }

    /// A direction that applies to nothing is a slip, and what it was meant to change is still
    /// wrong.
    fn check_directions(&mut self) {
        let Directions {
            tables, columns, ..
        } = self.directions;
        let of_columns = columns.iter().filter_map(|rule| rule.part.as_ref());
        for name in tables.iter().map(|rule| &rule.part).chain(of_columns) {
            let is_network_table = self.imported.study.table(name).is_some();
            if !is_network_table && !self.names.iter().any(|part| part.is_called(name)) {
                let names = Msg::names(self.names.iter().map(PartName::short));
                self.log.error(
                    Place::NOWHERE,
                    msg!("no-such-part", name = name, names = names),
                );
            }
        }
        if !self.log.has_error() {
            for header in self.directions.unused_headers(&self.applied_rules) {
                self.log
                    .error(Place::NOWHERE, msg!("no-such-header", header = header));
            }
        }
    }

    /// A file for each network.
    fn networks_among<'f>(&self, files: &'f [File]) -> Vec<&'f File<'f>> {
        let holds = |file: &File| reader_for(file).holds();
        // A folder of tables may hold the circuit that they were made from.
        let wants_network = self.target.network.is_some_and(|tables| {
            !files.iter().any(|file| {
                stem(&file.name).eq_ignore_ascii_case(tables.sections.key)
                    && holds(file) != Holds::PartOfNetwork
            })
        });
        let files = files
            .iter()
            .filter(|file| wants_network || !file.incidental);
        let in_parts = files
            .clone()
            .find(|file| holds(file) == Holds::PartOfNetwork);
        let whole = files.filter(|file| holds(file) == Holds::Network);
        in_parts.into_iter().chain(whole).collect()
    }

    /// Of the many files that lie beside a network, only those that are meant as tables are read.
    fn goes_with_network(&self, file: &File) -> bool {
        !self.network_files.contains(&file.name) && !self.is_optional(file)
    }

    /// Whether the file only came with a folder, and nothing says that it is input.
    fn is_optional(&self, file: &File) -> bool {
        let is_directed = self
            .directions
            .table_for(&PartName::new(file, None))
            .is_some();
        file.incidental && !is_directed && !is_named_for(self.target.analysis, &file.name)
    }

    fn read(
        &mut self,
        reader: &dyn Reader,
        file: &File,
        files: &[File],
        candidates: &mut Vec<Candidate>,
    ) {
        match reader.read(file, files, self) {
            Ok(Content::Tables(tables)) => candidates.extend(tables),
            Ok(Content::Network(circuit)) => {
                network::add(circuit, file.source.options.network, self)
            }
            Err(error) if reader.holds() != Holds::Tables => {
                self.log.error(Place::NOWHERE, error.message(file.label()));
            }
            Err(error) => {
                let is_optional = self.is_optional(file);
                // The page offers another encoding for each reading.
                if !is_optional && error.depends_on_options() {
                    self.imported
                        .readings
                        .push(file.text_reading("UTF-8", None));
                }
                let why = error.message(file.label());
                self.parts
                    .push(PartPreview::of_file(file, Fate::Unreadable, why.clone()));
                if is_optional {
                    self.log
                        .note(Place::NOWHERE, msg!("skipped-unreadable", why = why));
                } else {
                    self.log.error(Place::NOWHERE, why);
                }
            }
        }
    }

    pub fn finish(mut self) -> Opened {
        let specs = self.target.analysis.tables;
        let tables = &mut self.imported.study.tables;
        tables.sort_by_key(|table| specs.iter().position(|spec| spec.key == table.name));
        self.parts.sort_by_key(|part| part.source);
        Opened {
            imported: Imported {
                diagnostics: self.log.finish_for(self.target.analysis.key),
                ..self.imported
            },
            parts: self.parts,
            has_lengths_without_unit: self.has_lengths_without_unit,
            map: self.map,
        }
    }
}
