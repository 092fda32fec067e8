//! A study: an analysis, its input tables and its settings. It holds inputs only.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::table::Table;
use crate::text::{Msg, human};

/// The derived serde form is for the page's worker alone. What users keep is a link or
/// a project file, which have versioned forms of their own.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Study {
    pub name: String,
    pub analysis: String,
    /// Shared between the steps of undo until one is edited.
    pub tables: Vec<Arc<Table>>,
    /// As typed. A key that is absent has its default.
    pub settings: BTreeMap<String, String>,
}

impl Study {
    /// The setting that names the currency, in each analysis that has money.
    pub const CURRENCY: &str = "currency";

    pub fn new(analysis: &str) -> Self {
        Self {
            analysis: analysis.into(),
            ..Self::default()
        }
    }

    pub fn table(&self, name: &str) -> Option<&Arc<Table>> {
        self.tables.iter().find(|table| table.name == name)
    }

    /// The table to edit, made by `create` if the study has none of that name.
    pub fn table_mut(&mut self, name: &str, create: impl FnOnce() -> Table) -> &mut Table {
        let place = self
            .tables
            .iter()
            .position(|table| table.name == name)
            .unwrap_or_else(|| {
                self.tables.push(Arc::new(create()));
                self.tables.len() - 1
            });
        Arc::make_mut(&mut self.tables[place])
    }

    /// Adds the table, in place of any of the same name.
    pub fn put_table(&mut self, table: Arc<Table>) {
        match self.tables.iter_mut().find(|old| old.name == table.name) {
            Some(old) => *old = table,
            None => self.tables.push(table),
        }
    }

    pub fn remove_table(&mut self, name: &str) {
        self.tables.retain(|table| table.name != name);
    }

    pub fn setting(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    pub fn currency(&self) -> Option<Msg> {
        self.setting(Self::CURRENCY).map(human::currency)
    }

    /// An empty value goes back to the default.
    pub fn set(&mut self, key: &str, value: &str) {
        if value.is_empty() {
            self.settings.remove(key);
        } else {
            self.settings.insert(key.into(), value.into());
        }
    }
}
