//! The files that were brought, with all that the user has said about how to read them.

use std::collections::BTreeMap;
use std::sync::Arc;

use gridrel_study::fix::Fix;
use gridrel_study::import::{self, Directions, Options, PartPreview, Source};
use gridrel_study::table::Column;
use gridrel_study::text::Msg;
use gridrel_study::{Study, analyses};

use super::{ColumnUse, Draft, field_key};
use crate::logic::arrival::{Arrival, arrival, merge};
use crate::logic::work::Work;

#[derive(Clone, Default)]
pub struct Plan {
    pub analysis: String,
    /// False for the first reading, which may find that the files are another analysis's input.
    pub is_analysis_settled: bool,
    pub sources: Arc<Vec<Source>>,
    /// Why each unreadable file of a folder is not among the sources.
    pub unread: Vec<Msg>,
    pub length_unit: Option<String>,
    pub skips_bad_rows: bool,
    /// The user wants a new study, where the tables would otherwise join the open one.
    pub starts_new_study: bool,
    /// Applied in this order to the study, once the files are read.
    pub fixes: Vec<Fix>,
    /// What an earlier reading of the same files did to the open study.
    pub earlier: Option<Landing>,
    /// What is said of a GIS's layers alone: how they join, their codes and the clicked sources.
    pub map: Directions,
    /// The ids of more sources, as typed.
    pub source_nodes: String,
    /// The table that was chosen for a part, by the part's id.
    tables: BTreeMap<String, String>,
    columns: Vec<ColumnChoice>,
}

#[derive(Clone)]
struct ColumnChoice {
    part: String,
    /// The choice rests while the part is taken for another table.
    table: String,
    column: usize,
    meaning: String,
    /// The column that had this meaning before. It gets it back when this choice changes, so that
    /// going through a list with the arrow keys does no harm.
    displaced: Option<usize>,
}

/// Where an import goes, and the study there without it and with it.
#[derive(Clone)]
pub struct Landing {
    pub arrival: Arrival,
    pub before: Study,
    pub after: Study,
}

impl Plan {
    pub fn new(analysis: &str, sources: Vec<Source>, unread: Vec<Msg>) -> Self {
        Self {
            analysis: analysis.into(),
            sources: sources.into(),
            unread,
            ..Self::default()
        }
    }

    /// Tables, columns and fixes belong to one analysis, so those choices are dropped.
    pub fn set_analysis(&mut self, key: &str) {
        self.analysis = key.into();
        self.tables.clear();
        self.columns.clear();
        self.fixes.clear();
    }

    /// An empty `table` leaves it to be detected.
    pub fn take_as(&mut self, part: &str, table: &str) {
        if table.is_empty() {
            self.tables.remove(part);
        } else {
            self.tables.insert(part.into(), table.into());
        }
        self.drop_fixes_by_position();
    }

    pub fn is_chosen(&self, table: &str) -> bool {
        self.tables.values().any(|chosen| chosen == table)
    }

    pub fn set_options(&mut self, part: &PartPreview, change: impl FnOnce(&mut Options)) {
        change(Arc::make_mut(&mut self.sources)[part.source].options_of_mut(&part.part));
        self.drop_fixes_by_position();
    }

    /// For the options of a network, which is read from all the files together.
    pub fn set_common_options(&mut self, change: impl Fn(&mut Options)) {
        for source in Arc::make_mut(&mut self.sources) {
            change(&mut source.options);
            for options in source.parts.values_mut() {
                change(options);
            }
        }
    }

    /// Another row or column may have that position now.
    fn drop_fixes_by_position(&mut self) {
        self.fixes.retain(|fix| {
            !matches!(
                fix,
                Fix::Close { .. }
                    | Fix::TieToNeighbour { .. }
                    | Fix::ReadColumn { .. }
                    | Fix::IgnoreColumn { .. }
            )
        });
    }

    /// Gives a meaning to a column of one of the study's tables, in every part that has it.
    pub fn read_column_as(&mut self, draft: &Draft, table: &str, column: usize, meaning: &str) {
        let Some(spec) = draft.analysis().table(table) else {
            return;
        };
        let field = field_key(meaning);
        let holder = (draft.read_table(table).into_iter())
            .flat_map(|table| ColumnUse::of_table(spec, table))
            .position(|it| it.key == field && it.is_declared);
        for part in draft.parts_of(table) {
            let places = draft.places_in_table(part);
            let in_part = |place: usize| places.iter().position(|it| *it == Some(place));
            let Some(own) = in_part(column) else {
                continue;
            };
            self.choose_column(&part.id, table, own, meaning, holder.and_then(in_part));
        }
    }

    /// Gives a meaning to a part's own column. `holder` is the column that has that meaning now.
    pub fn choose_column(
        &mut self,
        part: &str,
        table: &str,
        column: usize,
        meaning: &str,
        holder: Option<usize>,
    ) {
        let is_same =
            |it: &mut ColumnChoice| it.part == part && it.table == table && it.column == column;
        let earlier = self.columns.extract_if(.., is_same).last();
        let displaced = match earlier {
            Some(earlier) if field_key(&earlier.meaning) == field_key(meaning) => earlier.displaced,
            _ => holder.filter(|&other| other != column),
        };
        self.columns.push(ColumnChoice {
            part: part.into(),
            table: table.into(),
            column,
            meaning: meaning.into(),
            displaced,
        });
    }

    /// A fix that the preview has a control for sets that control.
    pub fn add_fix(&mut self, draft: &Draft, fix: Fix) {
        let is_of_parts = |table: &str| draft.parts_of(table).next().is_some();
        match &fix {
            Fix::SkipBadRows { .. } => self.skips_bad_rows = true,
            Fix::ReadColumn {
                table,
                column,
                read_as,
                ..
            } if is_of_parts(table) => self.read_column_as(draft, table, *column, read_as),
            Fix::IgnoreColumn { table, column, .. } if is_of_parts(table) => {
                self.read_column_as(draft, table, *column, Column::IGNORED);
            }
            Fix::RemoveTable { table, .. } if is_of_parts(table) => {
                for part in draft.parts_of(table) {
                    self.take_as(&part.id, import::SKIP);
                }
            }
            _ => {
                self.fixes.retain(|earlier| *earlier != fix);
                self.fixes.push(fix);
            }
        }
    }

    pub fn directions(&self) -> Directions {
        let mut directions = self.map.clone();
        for node in self.source_nodes.split(';').map(str::trim) {
            if !node.is_empty() {
                directions.add_source_node(node);
            }
        }
        directions.length_unit.clone_from(&self.length_unit);
        directions.skip_bad_rows = self.skips_bad_rows;
        for (part, table) in &self.tables {
            directions.take_as(part, table);
        }
        for choice in &self.columns {
            let table = self.tables.get(&choice.part);
            if table.is_some_and(|table| *table != choice.table) {
                continue;
            }
            if let Some(displaced) = choice.displaced {
                directions.read_column_as(&choice.part, displaced, Column::IGNORED);
            }
            directions.read_column_as(&choice.part, choice.column, &choice.meaning);
        }
        directions
    }

    /// Whether the two differ only in what is done after the files are read.
    pub fn reads_like(&self, other: &Self) -> bool {
        self.analysis == other.analysis
            && Arc::ptr_eq(&self.sources, &other.sources)
            && self.directions() == other.directions()
    }

    pub fn landing(&self, open: &Work, imported: &Study) -> Landing {
        let imported = Study {
            name: import::study_name(&imported.analysis, &self.sources),
            ..imported.clone()
        };
        let is_pasted = self.sources.iter().all(|source| source.name.is_empty());
        let earlier = self.earlier.as_ref();
        let (arrival, before) = match earlier.filter(|it| it.after.analysis == imported.analysis) {
            Some(earlier) => (Arrival::Merge, earlier.taken_out_of(open.study())),
            None => match arrival(open, &imported, is_pasted) {
                Arrival::Merge if !self.starts_new_study => (Arrival::Merge, open.study().clone()),
                _ => (Arrival::NewStudy, Study::new(&imported.analysis)),
            },
        };
        let mut after = before.clone();
        merge(&mut after, &imported);
        for fix in &self.fixes {
            fix.apply(&mut after);
        }
        if self.skips_bad_rows {
            Fix::SkipBadRows { count: None }.apply(&mut after);
        }
        Landing {
            arrival,
            before,
            after,
        }
    }
}

impl Landing {
    fn changed_tables(&self) -> impl Iterator<Item = &'static str> {
        let specs = analyses::find(&self.after.analysis).map_or(&[][..], |it| it.tables);
        let keys = specs.iter().map(|spec| spec.key);
        keys.filter(|key| self.before.table(key) != self.after.table(key))
    }

    /// `study` without this import's tables, and without those of its settings that still stand.
    fn taken_out_of(&self, study: &Study) -> Study {
        let mut study = study.clone();
        for key in self.changed_tables() {
            match self.before.table(key) {
                Some(table) => study.put_table(table.clone()),
                None => study.remove_table(key),
            }
        }
        for (key, value) in &self.after.settings {
            if study.setting(key) == Some(value) {
                study.set(key, self.before.setting(key).unwrap_or(""));
            }
        }
        study
    }

    /// Whether reading the files again would replace tables that the user has edited since.
    pub fn is_edited_in(&self, study: &Study) -> bool {
        self.changed_tables().any(|key| {
            study.table(key) != self.after.table(key) && study.table(key) != self.before.table(key)
        })
    }
}
