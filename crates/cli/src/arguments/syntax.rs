//! The subcommands and their options, with their help in the user's language.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};
use gridrel_study::VERSION;
use gridrel_study::analyses::ANALYSES;
use gridrel_study::diagnostic::SETTINGS;
use gridrel_study::export::reference;
use gridrel_study::import::{self, Joining, LAYER_ROLES, SEPARATORS, SKIP};
use gridrel_study::spec::Analysis;
use gridrel_study::table::{DateOrder, DecimalMark};
use gridrel_study::text::{Lang, Msg};
use gridrel_study::units::LENGTH;

use super::map::{Values, finite, position};
use crate::output::FileKind;

pub fn command(lang: Lang) -> Command {
    let syntax = Syntax { lang };
    let study = Arg::new("STUDY")
        .help(syntax.text("option", "study"))
        .required(true)
        .value_parser(value_parser!(OsString));
    let run = syntax
        .command("run", syntax.text("help", "run"))
        .args([
            study,
            syntax.set_option(),
            syntax.open_option(),
            syntax.flag("limit-ties"),
            syntax.flag("skip-bad-rows"),
        ])
        .args(syntax.output_options());
    let mut link = syntax
        .command("link", syntax.text("help", "link"))
        .subcommand_required(true);
    let mut root = syntax
        .command("gridrel", syntax.text("help", "about"))
        .version(VERSION)
        .disable_version_flag(true)
        .arg(syntax.arg("version").short('V').action(ArgAction::Version))
        .subcommand_required(true)
        .arg_required_else_help(true);
    for analysis in ANALYSES {
        let command = syntax.analysis_command(analysis);
        root = root.subcommand(command.clone().args(syntax.output_options()));
        link = link.subcommand(command.arg(syntax.option("base", "URL")));
    }
    root.subcommand(run).subcommand(link)
}

struct Syntax {
    lang: Lang,
}

impl Syntax {
    fn text(&self, family: &str, name: &str) -> String {
        self.lang.text(&Msg::of(family, name))
    }

    fn arg(&self, name: &'static str) -> Arg {
        Arg::new(name).long(name).help(self.text("option", name))
    }

    fn flag(&self, name: &'static str) -> Arg {
        self.arg(name).action(ArgAction::SetTrue)
    }

    fn option(&self, name: &'static str, value: &'static str) -> Arg {
        self.arg(name).value_name(value).hide_possible_values(true)
    }

    /// With what every command has: a translated help, and `--lang`.
    fn command(&self, name: &'static str, about: String) -> Command {
        let usage = self.text("help", "usage");
        let template = format!("{{about}}\n\n{usage} {{usage}}\n\n{{all-args}}{{after-help}}");
        let languages = Lang::ALL.map(Lang::code);
        Command::new(name)
            .about(about)
            .help_template(template)
            .disable_help_flag(true)
            .disable_help_subcommand(true)
            .args_override_self(true)
            .subcommand_help_heading(self.text("help", "commands"))
            .next_help_heading(self.text("help", "options"))
            .arg(self.arg("help").short('h').action(ArgAction::Help))
            .arg(self.option("lang", "en|uk").value_parser(languages))
    }

    /// With the options that say what its input is.
    fn analysis_command(&self, analysis: &'static Analysis) -> Command {
        let mut paths = Arg::new("PATH")
            .help(self.text("option", "path"))
            .num_args(1..)
            .action(ArgAction::Append)
            .value_parser(value_parser!(PathBuf));
        if analysis.needs_tables() {
            paths = paths.required_unless_present("example");
        }
        let examples: Vec<&str> = analysis.examples.iter().map(|it| it.key).collect();
        let example = self
            .option("example", "NAME")
            .value_parser(examples)
            .conflicts_with("PATH");
        let mut command = self
            .command(analysis.key, self.text("question", analysis.key))
            .after_help(reference::help(analysis, self.lang))
            .args([paths, self.set_option(), example])
            .next_help_heading(self.text("help", "reading"))
            .args(self.reading_options(analysis));
        if import::takes_networks(analysis) {
            command = command
                .next_help_heading(self.text("help", "networks"))
                .arg(self.option("master", "FILE"))
                .arg(self.flag("customers-by-load"))
                .arg(self.flag("fuse-laterals"))
                .arg(self.flag("limit-ties"))
                .arg(self.open_option())
                .next_help_heading(self.text("help", "gis"))
                .args(self.map_options());
        }
        command.next_help_heading(self.text("help", "options"))
    }

    fn set_option(&self) -> Arg {
        self.option("set", "KEY=VALUE")
            .action(ArgAction::Append)
            .value_parser(pair(|text| text.split_once('=')))
    }

    fn open_option(&self) -> Arg {
        self.option("open", "ELEMENT").action(ArgAction::Append)
    }

    fn map_options(&self) -> Vec<Arg> {
        let joinings = vec![("ids", Joining::Ids), ("geometry", Joining::Geometry)];
        let metres = |text: &str| {
            finite(text)
                .filter(|it| (0.0..=1e4).contains(it))
                .ok_or("0–10000")
        };
        vec![
            self.option("value", "HEADER:VALUE=OURS[,…][@NAME]")
                .action(ArgAction::Append)
                .value_parser(|text: &str| Values::parse(text).ok_or("no colon or equals sign")),
            self.option("source", "NODE").action(ArgAction::Append),
            self.option("source-at", "X,Y")
                .action(ArgAction::Append)
                .allow_hyphen_values(true)
                .value_parser(|text: &str| position(text).ok_or("not two numbers")),
            self.option("join", "ids|geometry")
                .value_parser(one_of(joinings)),
            self.option("tolerance", "METRES").value_parser(metres),
            self.flag("loads-at-ends"),
        ]
    }

    fn reading_options(&self, analysis: &Analysis) -> Vec<Arg> {
        let keys = analysis.tables.iter().map(|table| table.key);
        let is_role =
            |role: &&str| import::takes_networks(analysis) && analysis.table(role).is_none();
        let roles = LAYER_ROLES.into_iter().filter(is_role);
        let tables: Vec<&str> = keys.chain(roles).chain([SETTINGS, SKIP]).collect();
        let units: Vec<&str> = LENGTH.iter().map(|unit| unit.key).collect();
        let decimals = vec![("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];
        let dates = vec![("dmy", DateOrder::DayFirst), ("mdy", DateOrder::MonthFirst)];
        vec![
            self.option("column", "HEADER=KEY[:UNIT][@NAME]")
                .action(ArgAction::Append)
                .value_parser(pair(|text| text.rsplit_once('='))),
            self.option("encoding", "NAME"),
            self.option("separator", "comma|semicolon|tab|bar")
                .value_parser(one_of(SEPARATORS.into())),
            self.option("header-row", "N")
                .value_parser(value_parser!(u32)),
            self.option("decimal", "point|comma")
                .value_parser(one_of(decimals)),
            self.option("dates", "dmy|mdy").value_parser(one_of(dates)),
            self.option("as", "[NAME=]TABLE")
                .action(ArgAction::Append)
                .value_parser(table_choice(tables)),
            self.option("length-unit", "km|m|mi|ft|kft")
                .value_parser(units)
                .ignore_case(true),
            self.flag("skip-bad-rows"),
            self.option("sheet", "NAME").action(ArgAction::Append),
        ]
    }

    fn output_options(&self) -> Vec<Arg> {
        let parse_out = |path: &str| match FileKind::of(path) {
            Some(kind) => Ok((PathBuf::from(path), kind)),
            None => Err("unknown kind"),
        };
        vec![
            self.flag("json"),
            self.option("out", "FILE.csv|xlsx|html|svg|json|geojson|kml")
                .value_parser(parse_out),
            self.option("table", "NAME").requires("out"),
            self.option("author", "NAME").requires("out"),
            self.option("report-date", "DATE").requires("out"),
        ]
    }
}

fn one_of<T: Clone + Send + Sync + 'static>(
    values: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(values.iter().map(|&(name, _)| name));
    names.try_map(move |name| {
        values
            .iter()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value.clone())
            .ok_or("unlisted")
    })
}

/// `TABLE` or `NAME=TABLE`.
fn table_choice(
    tables: Vec<&'static str>,
) -> impl TypedValueParser<Value = (Option<String>, String)> {
    move |text: &str| {
        let (name, table) = match text.rsplit_once('=') {
            Some((name, table)) => (Some(name.trim().into()), table.trim()),
            None => (None, text),
        };
        if tables.contains(&table) {
            Ok((name, table.into()))
        } else {
            Err(tables.join(", "))
        }
    }
}

fn pair(
    split: fn(&str) -> Option<(&str, &str)>,
) -> impl TypedValueParser<Value = (String, String)> {
    move |text: &str| {
        split(text)
            .map(|(key, value)| (key.trim().into(), value.trim().into()))
            .ok_or("no equals sign")
    }
}
