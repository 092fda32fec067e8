//! Taking a study, or one of its results, into another analysis without retyping.

use gridrel_analyses::feeder::implied_settings;
use gridrel_analyses::forecast::EVENTS;
pub use gridrel_core::handover::{Cargo, Handover};

use crate::report::Report;
use crate::spec::Analysis;
use crate::text::{Lang, Msg};
use crate::{Study, analyses};

/// All that one click takes to another analysis. A [`Cargo`] is a table or settings, so what needs
/// both is several of a report's handovers in a row, under one label.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Delivery {
    pub label: Msg,
    /// The analysis that it goes to.
    pub to: String,
    /// What exactly is carried, where the report's assumptions say so.
    pub account: Option<Msg>,
    cargoes: Vec<Cargo>,
}

/// What a delivery is to the analysis that receives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The same study, for a sibling analysis.
    SameStudy,
    /// A study by itself, to which nothing of another belongs.
    NewStudy,
    /// The recorded indices of a network, in place of any that its study has.
    Records,
    /// Tables or settings for whatever study is open.
    Addition,
}

impl Delivery {
    /// The label of each of the report's deliveries.
    pub fn labels(report: &Report) -> impl Iterator<Item = &Msg> {
        grouped(report).map(|handovers| &handovers[0].label)
    }

    /// The delivery with that place among [`Self::labels`].
    pub fn of(report: &Report, index: usize) -> Option<Self> {
        let handovers = grouped(report).nth(index)?;
        let to = handovers[0].to.clone();
        let account_key = format!("carried-to-{to}");
        let mut assumptions = report.assumptions.iter();
        Some(Self {
            label: handovers[0].label.clone(),
            account: assumptions
                .find(|it| it.key().starts_with(&account_key))
                .cloned(),
            to,
            cargoes: handovers.iter().map(|it| it.cargo.clone()).collect(),
        })
    }

    pub fn role(&self) -> Role {
        let is_record = |(key, _): &(String, String)| records::SETTINGS.contains(&key.as_str());
        match &self.cargoes[0] {
            Cargo::Study | Cargo::Layout { .. } => Role::SameStudy,
            Cargo::Table(table) if table.name == EVENTS.key => Role::NewStudy,
            Cargo::Table(table) if table.name == records::TABLE => Role::Records,
            Cargo::Settings(settings) if settings.iter().any(is_record) => Role::Records,
            Cargo::Table(_) | Cargo::Settings(_) => Role::Addition,
        }
    }

    pub fn unload(&self, study: &mut Study, lang: Lang) {
        // An earlier table of records would win over the settings that come now.
        if self.role() == Role::Records {
            records::clear(study);
        }
        for cargo in &self.cargoes {
            cargo.unload(study, lang);
        }
    }
}

fn grouped(report: &Report) -> impl Iterator<Item = &[Handover]> {
    let is_one_click = |a: &Handover, b: &Handover| a.to == b.to && a.label == b.label;
    report.handovers.chunk_by(is_one_click)
}

/// The recorded indices that a study of `feeder` or `placement` is calibrated to.
pub mod records {
    use gridrel_analyses::feeder::edit::name_feeder;
    use gridrel_analyses::feeder::{
        RECORDED, RECORDED_CUSTOMERS, RECORDED_FEEDER, RECORDED_SAIDI, RECORDED_SAIFI,
        SKIP_OTHER_FEEDERS,
    };
    use gridrel_core::edit::{find_column, same_name};

    use crate::Study;
    use crate::diagnostic::{Diagnostic, Topic};
    use crate::report::Report;

    /// The key of the table of records by feeder.
    pub const TABLE: &str = RECORDED.key;
    /// The keys of the whole study's SAIFI and SAIDI.
    pub const SETTINGS: [&str; 2] = [RECORDED_SAIFI.key, RECORDED_SAIDI.key];

    /// The key of the setting that lets the table hold feeders of other networks.
    pub const OF_OTHER_FEEDERS: &str = SKIP_OTHER_FEEDERS.key;

    pub fn are_in(study: &Study) -> bool {
        rows_in(study) > 0 || SETTINGS.iter().any(|key| study.setting(key).is_some())
    }

    /// How many rows the table of records by feeder has.
    pub fn rows_in(study: &Study) -> usize {
        let rows = study.table(TABLE).into_iter().flat_map(|table| &table.rows);
        rows.filter(|row| !row.is_blank()).count()
    }

    /// How many rows of the table are in use, by the diagnostics of the study's run.
    pub fn rows_used(study: &Study, diagnostics: &[Diagnostic]) -> usize {
        match of_other_feeders(diagnostics) {
            Some(diagnostic) => diagnostic.count("used").unwrap_or(0),
            None => rows_in(study),
        }
    }

    fn of_other_feeders(diagnostics: &[Diagnostic]) -> Option<&Diagnostic> {
        diagnostics.iter().find(|it| {
            it.topic() == Topic::UnmatchedRecords || it.message.key() == "records-of-other-feeders"
        })
    }

    /// Whether the report is calibrated to figures that cover another number of customers.
    pub fn are_of_another_network(report: &Report) -> bool {
        let mut keys = report.summary.iter().map(|sentence| sentence.key());
        keys.any(|key| key == "calibration-of-another-network")
    }

    /// Takes the whole study's figures for this network's own.
    pub fn adopt(study: &mut Study) {
        study.set(RECORDED_CUSTOMERS.key, "");
    }

    /// Which of the recorded feeders a feeder of the network is.
    #[derive(Clone, Debug, PartialEq)]
    #[non_exhaustive]
    pub struct Question {
        /// Its name in the network.
        pub feeder: String,
        /// Whether the network has no other feeder.
        pub is_whole_network: bool,
        /// The recorded feeders that the network lacks.
        pub choices: Vec<String>,
        first_section: usize,
    }

    impl Question {
        /// One for each feeder without a record, in a network of few feeders.
        pub fn all(study: &Study, diagnostics: &[Diagnostic]) -> Vec<Self> {
            let Some(diagnostic) = of_other_feeders(diagnostics) else {
                return Vec::new();
            };
            let taken = diagnostic.names("names");
            let mut choices = feeders_in(study).unwrap_or_default();
            choices.retain(|it| !it.is_empty() && !taken.iter().any(|name| same_name(name, it)));
            let question = |(feeder, head): (&str, &str)| {
                Some(Self {
                    feeder: feeder.into(),
                    is_whole_network: taken.len() == 1,
                    choices: choices.clone(),
                    first_section: head.parse().ok()?,
                })
            };
            let unmatched = diagnostic.names("unmatched").into_iter();
            unmatched
                .zip(diagnostic.names("heads"))
                .filter_map(question)
                .collect()
        }

        /// Gives the network's feeder the recorded name. The records stay as they are.
        pub fn answer(&self, study: &mut Study, name: &str) {
            name_feeder(study, self.first_section, name);
        }
    }

    fn feeders_in(study: &Study) -> Option<Vec<String>> {
        let table = study.table(TABLE)?;
        let column = find_column(table, &RECORDED, RECORDED_FEEDER.key)?;
        let names = table.rows.iter().map(|row| row.cell(column).trim().into());
        Some(names.collect())
    }

    /// Leaves the whole study's figures.
    pub fn clear_table(study: &mut Study) {
        study.remove_table(TABLE);
        study.set(OF_OTHER_FEEDERS, "");
    }

    pub fn clear(study: &mut Study) {
        clear_table(study);
        study.set(RECORDED_CUSTOMERS.key, "");
        for key in SETTINGS {
            study.set(key, "");
        }
    }
}

/// Whether the two are different questions about the same main table.
pub fn are_siblings(a: &Analysis, b: &Analysis) -> bool {
    let main = |analysis: &Analysis| {
        analysis
            .tables
            .first()
            .filter(|spec| spec.main)
            .map(|spec| spec.key)
    };
    a.key != b.key && main(a).is_some() && main(a) == main(b)
}

/// `from` as a study of `onto`'s analysis. `onto` keeps only the tables and settings that `from`'s
/// analysis does not have. A default that the two do not share is written out, so that the figures
/// stay the same.
pub fn carried(from: &Study, onto: &Study) -> Study {
    let (Some(source), Some(target)) = (
        analyses::find(&from.analysis),
        analyses::find(&onto.analysis),
    ) else {
        return onto.clone();
    };
    let has =
        |analysis: &Analysis, key: &str| analysis.all_settings().any(|field| field.key == key);
    let settings = onto
        .settings
        .iter()
        .filter(|(key, _)| !has(source, key))
        .chain(from.settings.iter().filter(|(key, _)| has(target, key)));
    let kept_tables = onto
        .tables
        .iter()
        .filter(|table| source.table(&table.name).is_none());
    let tables = from
        .tables
        .iter()
        .filter(|table| target.table(&table.name).is_some())
        .chain(kept_tables);
    let mut study = Study {
        name: from.name.clone(),
        analysis: onto.analysis.clone(),
        tables: tables.cloned().collect(),
        settings: settings
            .map(|(key, value)| (key.clone(), value.clone()))
            .collect(),
    };
    for (key, value) in implied_settings(from) {
        if are_siblings(source, target) {
            study.set(key, value);
        }
    }
    study
}
