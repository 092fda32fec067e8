//! What the user is told about their input: data with a severity and a place, not just a sentence.

mod log;

use serde::{Deserialize, Serialize};

pub use self::log::{BadRows, Log};
use crate::msg;
use crate::spec::Analysis;
use crate::text::{Arg, Lang, Msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// There is no result.
    Error,
    /// There is a result, and it may not be what the user meant.
    Warning,
    Note,
}

impl Severity {
    pub fn key(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// The name of the table that holds settings. In a [`Place`], its `column` is the setting's key.
pub const SETTINGS: &str = "settings";

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub table: Option<String>,
    /// As the user sees it in the file.
    pub row: Option<u32>,
    /// The column's key, or the header of a column that has none.
    pub column: Option<String>,
}

impl Place {
    pub const NOWHERE: Self = Self {
        table: None,
        row: None,
        column: None,
    };

    pub fn table(table: &str) -> Self {
        Self {
            table: Some(table.into()),
            ..Self::NOWHERE
        }
    }

    pub fn setting(key: &str) -> Self {
        Self::table(SETTINGS).column(key)
    }

    pub fn row(self, row: u32) -> Self {
        Self {
            row: Some(row),
            ..self
        }
    }

    pub fn column(self, column: &str) -> Self {
        Self {
            column: Some(column.into()),
            ..self
        }
    }

    /// Such as "sections, row 7, length_km".
    pub fn text(&self, lang: Lang) -> Option<String> {
        let row = self
            .row
            .map(|row| lang.text(&msg!("place-row", row = row.to_string())));
        let column = self
            .column
            .as_deref()
            .map(|column| crate::text::clip(column, 40));
        let parts: Vec<String> = [self.table.clone(), row, column]
            .into_iter()
            .flatten()
            .collect();
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    /// In the words that the page uses for it: "Sections, row 7, Length".
    pub fn label(&self, analysis: &Analysis, lang: Lang) -> Option<String> {
        let table = self.table.as_deref()?;
        let column = self.column.as_deref();
        let spec = analysis.table(table);
        let columns = spec.iter().flat_map(|spec| spec.columns.iter().copied());
        let mut fields = columns.chain(analysis.all_settings().filter(|_| table == SETTINGS));
        let field = fields
            .find(|field| Some(field.key) == column)
            .map(|field| lang.label(analysis.key, field.key).name);
        let table = spec.map(|_| lang.scoped_label("input", analysis.key, table).name);
        Self {
            table,
            row: self.row.filter(|&row| row > 0),
            column: field.or(self.column.clone()),
        }
        .text(lang)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: Msg,
    pub place: Place,
    /// How many more times the same problem came up in this column.
    pub repeats: usize,
    /// The first rows of those repeats.
    pub repeat_rows: Vec<u32>,
}

/// What a diagnostic is about, for those that a front end shows in a way of their own, or can fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The study is still empty, which is no mistake.
    NoInput,
    /// The totals of an imported network.
    NetworkSummary,
    /// Why a file or a sheet was taken or left out, which the record of an import tells too.
    FateOfPart,
    /// A loop, or a path between two sources.
    Loop,
    Island,
    /// An open row leaves a part of the feeder without supply.
    CutOff,
    /// An open row ends at a node that no closed one has.
    OpenToNowhere,
    /// A column's cells suggest that it is not what its header was taken for.
    MistakenColumn,
    /// 1 may mean that a unit has failed, or that it has not.
    DoubtfulOutcome,
    UnknownSource,
    DoubtfulSource,
    /// A column that is not used, but may be one of the table's.
    DoubtfulColumn,
    RepeatedColumn,
    HeadlessColumn,
    MissingColumn,
    AssumedUnit,
    /// A column is set to be read in another unit than its header names.
    ContraryUnit,
    ImplausibleValue,
    UnclearNumber,
    UnclearDate,
    /// A cell or a setting names something that the study does not have.
    UnknownName,
    UnknownChoice,
    LookAlikeNames,
    UnknownSetting,
    RivalTables,
    /// The history goes against the forecast's law.
    UnsuitedLaw,
    /// A target is met only by the published formula for fault indicators.
    OptimisticIndicators,
    /// A territory's log seems to start late or to stop early.
    SilentTerritory,
    /// Any other fault that lies in one cell or one row.
    BadValue,
    /// How many rows could be skipped.
    BadRows,
    Other,
    /// Outages fill too much of the year.
    OutagesOverlap,
    /// No row of the records names a feeder of the network, so the whole study's figures serve.
    UnmatchedRecords,
    /// Sections name their types, but there is no table of types.
    TypesNotGiven,
    /// Loads name their sectors, but there is no table of damage.
    DamageNotGiven,
    /// An import has suggested limits for ties that have none.
    SuggestedLimits,
}

const UNKNOWN_NAMES: &[&str] = &[
    "unknown-breaker",
    "unknown-element",
    "unknown-feeder-to-skip",
    "unknown-layout",
    "unknown-line-type",
    "unknown-measurement",
    "unknown-node",
    "unknown-recorded-feeder",
    "unknown-section",
    "unknown-sector",
    "unknown-state",
    "unknown-territory",
    "unknown-type",
];

/// An error that is not listed here or above refuses a study even when bad rows are skipped.
const BAD_VALUES: &[&str] = &[
    "added-nowhere",
    "age-beyond-curve",
    "aged-without-rate",
    "base-is-reserved",
    "conflicting-change",
    "empty-cell",
    "empty-unit",
    "end-above-start",
    "end-before-start",
    "entry-after-age",
    "failed-at-entry",
    "half-wired",
    "more-failed-than-fitted",
    "more-than-feeder-serves",
    "more-than-served",
    "needed-with",
    "needs-more-than-it-has",
    "negative",
    "no-failure-figure",
    "not-a-date",
    "not-a-duration",
    "not-a-moment",
    "not-a-month",
    "not-a-number",
    "not-a-share",
    "not-above",
    "not-for-a-busbar",
    "not-for-a-section",
    "not-for-a-tie",
    "not-planned-or-not",
    "not-whole",
    "not-yes-or-no",
    "out-of-range",
    "outage-too-long",
    "outage-without-end",
    "rate-needs-name",
    "repeated-month",
    "repeated-name",
    "repeated-served",
    "same-ends",
    "spreadsheet-error",
    "start-without-date",
    "too-large",
    "too-small",
    "two-failure-figures",
    "unclear-element",
    "unknown-outcome",
];

fn argument_in<'a>(message: &'a Msg, name: &str) -> Option<&'a Arg> {
    match message {
        Msg::Located { whole, .. } => argument_in(whole, name),
        Msg::Keyed { args, .. } => {
            let inner = |(_, argument): &'a (String, Arg)| match argument {
                Arg::Msg(inner) => argument_in(inner, name),
                Arg::Count(_) => None,
            };
            let own = args.iter().find(|(key, _)| key == name);
            own.map(|(_, it)| it)
                .or_else(|| args.iter().find_map(inner))
        }
        _ => None,
    }
}

impl Diagnostic {
    pub fn new(severity: Severity, place: Place, message: Msg) -> Self {
        Self {
            severity,
            message,
            place,
            repeats: 0,
            repeat_rows: Vec::new(),
        }
    }

    pub fn topic(&self) -> Topic {
        match self.message.key() {
            "missing-table" | "no-data-yet" => Topic::NoInput,
            "network-summary" => Topic::NetworkSummary,
            "skipped-file" | "skipped-doubtful" | "skipped-twin" | "skipped-copy" => {
                Topic::FateOfPart
            }
            "loop" | "joined-sources" => Topic::Loop,
            "island" => Topic::Island,
            "cut-off" => Topic::CutOff,
            "open-to-nowhere" => Topic::OpenToNowhere,
            "status-not-understood"
            | "all-open"
            | "outcomes-differ"
            | "crowded-month"
            | "too-many-counted" => Topic::MistakenColumn,
            "status-as-failed" => Topic::DoubtfulOutcome,
            "unknown-source" => Topic::UnknownSource,
            "doubtful-source" => Topic::DoubtfulSource,
            "doubtful-column" | "unclear-column" | "unknown-meaning" | "column-not-numbers" => {
                Topic::DoubtfulColumn
            }
            "unused-column" | "count-as-category" => Topic::DoubtfulColumn,
            "repeated-column" | "outranked-column" => Topic::RepeatedColumn,
            "headless-column" => Topic::HeadlessColumn,
            "missing-column" | "log-without-ends" => Topic::MissingColumn,
            "assumed-unit" | "unread-unit" | "year-or-hour" => Topic::AssumedUnit,
            "contrary-unit" => Topic::ContraryUnit,
            "implausible" => Topic::ImplausibleValue,
            "unclear-number" | "took-thousands" => Topic::UnclearNumber,
            "unclear-date" => Topic::UnclearDate,
            "unknown-choice" => Topic::UnknownChoice,
            "look-alike-names" => Topic::LookAlikeNames,
            "unknown-setting" | "unknown-setting-near" => Topic::UnknownSetting,
            "history-rises" | "history-falls" | "years-vary" | "law-beaten" | "law-misfits" => {
                Topic::UnsuitedLaw
            }
            "indicator-models-disagree" => Topic::OptimisticIndicators,
            "starts-late" | "stops-early" => Topic::SilentTerritory,
            "outages-overlap" | "outages-unlikely" => Topic::OutagesOverlap,
            "records-match-no-feeder" => Topic::UnmatchedRecords,
            "types-not-given" => Topic::TypesNotGiven,
            "damage-not-given" => Topic::DamageNotGiven,
            "limits-suggested" => Topic::SuggestedLimits,
            "rival-tables" => Topic::RivalTables,
            "bad-rows" => Topic::BadRows,
            key if UNKNOWN_NAMES.contains(&key) => Topic::UnknownName,
            key if BAD_VALUES.contains(&key) => Topic::BadValue,
            _ => Topic::Other,
        }
    }

    /// Whether the fault lies in one row of a table, so that the rest stands without that row. A
    /// number or a date that can be read two ways is not such a fault: skipping those would keep
    /// only the days after the 12th.
    pub fn is_of_its_row(&self) -> bool {
        self.place.row.is_some()
            && self.place.table.as_deref().is_some_and(|it| it != SETTINGS)
            && matches!(
                self.topic(),
                Topic::BadValue | Topic::UnknownName | Topic::UnknownChoice
            )
    }

    fn refuses_its_row(&self) -> bool {
        self.severity == Severity::Error && self.is_of_its_row()
    }

    /// An argument of the message, or of a message inside it such as a hint.
    pub fn argument(&self, name: &str) -> Option<&Arg> {
        argument_in(&self.message, name)
    }

    /// The user's own words, or the keys, in an argument that is a name or a list of names.
    pub fn names(&self, argument: &str) -> Vec<&str> {
        let items = match self.argument(argument) {
            Some(Arg::Msg(Msg::List { items, .. })) => items.as_slice(),
            Some(Arg::Msg(one)) => std::slice::from_ref(one),
            _ => &[],
        };
        let names = items.iter().filter_map(|item| match item {
            Msg::Verbatim(name) => Some(name.as_str()),
            other => other.declared_key(),
        });
        names.collect()
    }

    pub fn count(&self, argument: &str) -> Option<usize> {
        match self.argument(argument)? {
            Arg::Count(count) => Some(*count as usize),
            Arg::Msg(_) => None,
        }
    }

    /// The message's key, which scripts may rely on.
    pub fn code(&self) -> String {
        self.message.key().replace('-', "_")
    }

    pub fn text(&self, lang: Lang) -> String {
        self.with_repeats(lang.text(&self.message), lang)
    }

    /// For the page and for reports, whose readers have no command line.
    pub fn text_without_flags(&self, lang: Lang) -> String {
        self.with_repeats(lang.text_without_flags(&self.message), lang)
    }

    fn with_repeats(&self, text: String, lang: Lang) -> String {
        let shown: Vec<Msg> = self.repeat_rows.iter().take(6).map(Msg::verbatim).collect();
        let repeats = match self.repeats {
            0 => return text,
            count if shown.is_empty() => msg!("repeated-times", count = count),
            count => msg!(
                "repeated-rows",
                count = count,
                rows = Msg::List {
                    more: count - shown.len(),
                    items: shown
                }
            ),
        };
        format!("{text} {}", lang.text(&repeats))
    }
}
