//! What the command line asks for.

mod errors;
mod map;
mod syntax;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ArgMatches;
use gridrel_study::analyses;
use gridrel_study::import::{Directions, NetworkOptions, Options};
use gridrel_study::spec::Analysis;
use gridrel_study::table::{DateOrder, DecimalMark};
use gridrel_study::text::Lang;

use self::errors::{WRONG_CALL, print_error};
use self::syntax::command;
use crate::output::FileKind;

pub enum Origin {
    Files {
        analysis: &'static Analysis,
        paths: Vec<PathBuf>,
        example: Option<String>,
    },
    /// A project file or a link.
    Saved(OsString),
}

pub enum Action {
    Calculate,
    /// `gridrel link`, with the address that the link is to point to.
    MakeLink {
        base: Option<String>,
    },
}

pub struct Call {
    pub origin: Origin,
    pub settings: Vec<(String, String)>,
    pub reading: Options,
    pub directions: Directions,
    /// The lines to make ties.
    pub open: Vec<String>,
    /// Accepts the limits that an import suggests for ties.
    pub limit_ties: bool,
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
    pub action: Action,
    pub json: bool,
    pub out: Option<(PathBuf, FileKind)>,
    pub only_table: Option<String>,
    /// For the HTML report.
    pub author: String,
    pub date: Option<String>,
    pub lang: Lang,
}

impl Call {
    /// Where there is nothing to run, this has printed the help or the error.
    pub fn parse(words: Vec<OsString>) -> Result<Self, ExitCode> {
        let lang = language(&words);
        let matches = command(lang)
            .try_get_matches_from(words)
            .map_err(|error| print_error(&error, lang))?;
        let (name, mut matches) = matches.subcommand().ok_or(ExitCode::from(WRONG_CALL))?;
        let mut analysis = analyses::find(name);
        let is_link = name == "link";
        if let Some((name, inner)) = matches.subcommand() {
            analysis = analyses::find(name);
            matches = inner;
        }
        let tables: Vec<(Option<String>, String)> = many(matches, "as");
        let for_every_file = tables.iter().rfind(|(name, _)| name.is_none());
        Ok(Self {
            origin: match analysis {
                Some(analysis) => Origin::Files {
                    analysis,
                    paths: many(matches, "PATH"),
                    example: one(matches, "example"),
                },
                None => Origin::Saved(one(matches, "STUDY").unwrap_or_default()),
            },
            settings: many(matches, "set"),
            reading: Options {
                encoding: one(matches, "encoding"),
                separator: one(matches, "separator"),
                header_row: one(matches, "header-row"),
                table: for_every_file.map(|(_, table)| table.clone()),
                fallback_table: None,
                sheets: many(matches, "sheet"),
                master: one(matches, "master"),
                network: NetworkOptions {
                    customers_by_load: one(matches, "customers-by-load").unwrap_or(false),
                    fuse_laterals: one(matches, "fuse-laterals").unwrap_or(false),
                },
            },
            directions: directions(matches, &tables),
            open: many(matches, "open"),
            limit_ties: one(matches, "limit-ties").unwrap_or(false),
            decimal: one(matches, "decimal"),
            dates: one(matches, "dates"),
            action: if is_link {
                Action::MakeLink {
                    base: one(matches, "base"),
                }
            } else {
                Action::Calculate
            },
            json: one(matches, "json").unwrap_or(false),
            out: one(matches, "out"),
            only_table: one(matches, "table"),
            author: one(matches, "author").unwrap_or_default(),
            date: one(matches, "report-date"),
            lang,
        })
    }
}

fn directions(matches: &ArgMatches, tables: &[(Option<String>, String)]) -> Directions {
    let mut directions = Directions::default();
    for (name, table) in tables {
        if let Some(name) = name {
            directions.take_as(name, table);
        }
    }
    for (header, meaning) in many::<(String, String)>(matches, "column") {
        match meaning.split_once('@') {
            Some((meaning, part)) => {
                directions.read_header_as(Some(part.trim()), &header, meaning.trim())
            }
            None => directions.read_header_as(None, &header, &meaning),
        }
    }
    directions.length_unit = one(matches, "length-unit");
    directions.skip_bad_rows = one(matches, "skip-bad-rows").unwrap_or(false);
    map::direct(matches, &mut directions);
    directions
}

fn one<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Option<T> {
    many(matches, id).pop()
}

/// Empty also for an option that this subcommand does not have.
fn many<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Vec<T> {
    match matches.try_get_many(id) {
        Ok(Some(values)) => values.cloned().collect(),
        _ => Vec::new(),
    }
}

/// Needed before parsing, since the help is in it: `--lang`, or else the locale's.
fn language(words: &[OsString]) -> Lang {
    let words: Vec<&str> = words.iter().filter_map(|word| word.to_str()).collect();
    let joined = words.iter().find_map(|word| word.strip_prefix("--lang="));
    let separate = words.windows(2).find(|pair| pair[0] == "--lang");
    let asked = joined.or(separate.map(|pair| pair[1]));
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|tag| !tag.is_empty());
    asked
        .or(locale.as_deref())
        .and_then(Lang::from_tag)
        .unwrap_or_default()
}
