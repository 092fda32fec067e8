//! The preview's messages, each with the buttons that answer it.

use gridrel_sorting::Sorting;
use gridrel_study::diagnostic::{Diagnostic, Severity, Topic};
use gridrel_study::fix::Fix;
use gridrel_study::import::{Fate, PartPreview};
use gridrel_study::input::header::Matcher;
use gridrel_study::msg;
use gridrel_study::spec::TableSpec;
use gridrel_study::table::Column;
use gridrel_study::text::Msg;

use super::{Draft, Plan};
use crate::logic::remarks::{Remark, remarks};

#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    Fix(Fix),
    /// Takes a part that was left out, given by its id, for a table.
    Take {
        part: String,
        table: &'static str,
        label: Msg,
    },
}

impl Remedy {
    pub fn label(&self, analysis: &str) -> Msg {
        match self {
            Self::Fix(fix) => fix.label_for(analysis),
            Self::Take { label, .. } => label.clone(),
        }
    }

    pub fn apply(self, plan: &mut Plan, draft: &Draft) {
        match self {
            Self::Fix(fix) => plan.add_fix(draft, fix),
            Self::Take { part, table, .. } => plan.take_as(&part, table),
        }
    }
}

/// The order in which to mend an import. A wrong sheet or column causes errors of the later kinds,
/// and their fixes would then do harm.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Parts,
    Columns,
    Rows,
    Network,
}

impl Stage {
    fn of(remark: &Remark<Remedy>) -> Self {
        let diagnostic = &remark.diagnostic;
        match remark.fixes.first() {
            Some(Remedy::Take { .. }) => Self::Parts,
            Some(Remedy::Fix(Fix::ReadColumn { .. })) => Self::Columns,
            _ if diagnostic.is_of_its_row() || diagnostic.topic() == Topic::BadRows => Self::Rows,
            _ => Self::Network,
        }
    }
}

impl Draft {
    /// The worst first, each with the id of the part that it is about. Rows have their numbers in
    /// their own files. What the list of parts already tells is left out.
    pub fn messages(&self) -> Vec<(Remark<Remedy>, Option<String>)> {
        let mut messages = Vec::new();
        for diagnostic in &self.opened.imported.diagnostics {
            if !matches!(
                diagnostic.topic(),
                Topic::FateOfPart | Topic::NetworkSummary
            ) {
                let remark = Remark {
                    diagnostic: diagnostic.clone(),
                    fixes: Vec::new(),
                    rank: diagnostic.severity,
                };
                messages.push((remark, None));
            }
        }
        let mut offered = Vec::new();
        for remark in remarks(&self.study, &self.trial.diagnostics) {
            let mut diagnostic = remark.diagnostic;
            let mut fixes = self.parts_to_take(&diagnostic);
            fixes.retain(|remedy| !offered.contains(remedy));
            offered.extend(fixes.clone());
            fixes.extend(remark.fixes.into_iter().map(Remedy::Fix));
            let part = self.origin_of(&diagnostic);
            let table = diagnostic.place.table.as_deref().unwrap_or("");
            // The list of parts shows which one is a table that has only one.
            if self.parts_of(table).count() > 1 {
                self.opened.locate(std::slice::from_mut(&mut diagnostic));
            }
            let remark = Remark {
                diagnostic,
                fixes,
                rank: remark.rank,
            };
            messages.push((remark, part.map(|part| part.id.clone())));
        }
        messages.order_by_key(|(remark, _)| (remark.rank, Stage::of(remark)));
        messages
    }

    /// The parts that were left out, and may be what an error lacks.
    fn parts_to_take(&self, diagnostic: &Diagnostic) -> Vec<Remedy> {
        let place = &diagnostic.place;
        let spec = (place.table.as_deref()).and_then(|key| self.analysis().table(key));
        match (spec, &place.column) {
            _ if diagnostic.severity != Severity::Error => Vec::new(),
            (Some(spec), _) if diagnostic.topic() == Topic::Island => self.fuller_rivals(spec),
            (Some(spec), Some(key)) if !self.has_field(spec, key) => self.holders_of(key),
            _ => Vec::new(),
        }
    }

    fn left_out(&self) -> impl Iterator<Item = &PartPreview> {
        let parts = self.opened.parts.iter();
        parts.filter(|part| matches!(part.fate, Fate::LeftOut { .. }))
    }

    fn has_field(&self, spec: &TableSpec, key: &str) -> bool {
        let table = self.study.table(spec.key);
        table.is_some_and(|table| has_field(spec, &table.columns, key))
    }

    /// A network in pieces may be whole in another sheet like it that has more rows.
    fn fuller_rivals(&self, spec: &'static TableSpec) -> Vec<Remedy> {
        if self.plan.is_chosen(spec.key) {
            return Vec::new();
        }
        let rows: usize = self.parts_of(spec.key).map(|part| part.row_count).sum();
        let alike = Fate::LeftOut {
            resembles: Some(spec.key.into()),
        };
        let rivals = self.left_out().filter(|part| part.fate == alike);
        let fuller = rivals.filter(|part| part.row_count > rows);
        let nearest = fuller.min_by_key(|part| part.row_count);
        nearest.map(|part| take(part, spec)).into_iter().collect()
    }

    /// The parts that have the field, as a table that the study lacks.
    fn holders_of(&self, key: &str) -> Vec<Remedy> {
        let specs = self.analysis().tables.iter();
        let absent = specs.filter(|spec| !spec.main && self.study.table(spec.key).is_none());
        let holders = absent.flat_map(|&spec| {
            let parts = self.left_out();
            let holders = parts.filter(move |part| has_field(spec, &part.columns, key));
            holders.map(move |part| take(part, spec))
        });
        holders.collect()
    }
}

fn has_field(spec: &TableSpec, columns: &[Column], key: &str) -> bool {
    let matches = Matcher::new(spec).columns(columns);
    let mut meanings = matches.iter().filter_map(|found| found.meaning());
    meanings.any(|meaning| meaning.field.key == key)
}

fn take(part: &PartPreview, spec: &'static TableSpec) -> Remedy {
    let title = Msg::of("input", spec.key);
    Remedy::Take {
        part: part.id.clone(),
        table: spec.key,
        label: msg!("take-part-as", name = &part.name, table = title),
    }
}
