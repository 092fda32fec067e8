//! Autosaved studies, in IndexedDB.
//!
//! The database `gridrel` has two stores with the same keys: `index` holds an [`Entry`] for each
//! study, and `projects` its project file as text. This is a released format: see `tests/formats`.

use std::pin::pin;

use futures::future::{Either, select};
use gloo::timers::future::TimeoutFuture;
use gridrel_sorting::Sorting;
use idb::{DatabaseEvent, Factory, ObjectStoreParams, Transaction, TransactionMode};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::StorageError;

/// Some browsers never answer when storage is blocked.
const OPEN_TIMEOUT_MS: u32 = 3000;

const INDEX: &str = "index";
const PROJECTS: &str = "projects";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub id: String,
    /// New at every save, so that a tab can tell whether another has saved since.
    pub token: String,
    pub name: String,
    pub analysis: String,
    /// The example that the study began as. It is empty for one of another analysis.
    pub example: Option<String>,
    /// Milliseconds since 1970.
    pub saved_at: f64,
}

pub fn random_id() -> String {
    format!(
        "{:x}-{:x}",
        js_sys::Date::now() as u64,
        (js_sys::Math::random() * 2f64.powi(52)) as u64
    )
}

#[derive(Clone, Default)]
pub struct Listing {
    /// The newest first.
    pub entries: Vec<Entry>,
    /// Whether the index also holds entries that cannot be read.
    pub has_damaged: bool,
}

pub struct Database(idb::Database);

impl Database {
    pub async fn open() -> Result<Self, StorageError> {
        let mut request = Factory::new()?.open("gridrel", Some(1))?;
        request.on_upgrade_needed(|event| {
            if let Ok(database) = event.database() {
                for name in [INDEX, PROJECTS] {
                    // If this fails, so does every transaction, and that is reported.
                    let _ = database.create_object_store(name, ObjectStoreParams::new());
                }
            }
        });
        let timeout = TimeoutFuture::new(OPEN_TIMEOUT_MS);
        let mut database = match select(pin!(request.into_future()), timeout).await {
            Either::Left((opened, _)) => opened?,
            Either::Right(_) => return Err(StorageError::Blocked),
        };
        // A newer build in another tab must not wait for this one.
        database.on_version_change(|event| {
            if let Ok(database) = event.database() {
                database.close();
            }
        });
        Ok(Self(database))
    }

    pub async fn list(&self) -> Result<Listing, StorageError> {
        let transaction = self.0.transaction(&[INDEX], TransactionMode::ReadOnly)?;
        let mut listing = Listing::default();
        for value in transaction
            .object_store(INDEX)?
            .get_all(None, None)?
            .await?
        {
            match decode(value) {
                Ok(entry) => listing.entries.push(entry),
                Err(_) => listing.has_damaged = true,
            }
        }
        listing
            .entries
            .order_by(|a, b| b.saved_at.total_cmp(&a.saved_at));
        Ok(listing)
    }

    /// The entry and the project file, or `None` if there is no such record.
    pub async fn load(&self, id: &str) -> Result<Option<(Entry, String)>, StorageError> {
        let transaction = self.transaction(TransactionMode::ReadOnly)?;
        let Some(entry) = get(&transaction, INDEX, id).await? else {
            return Ok(None);
        };
        let project = get(&transaction, PROJECTS, id).await?;
        let project = project.and_then(|project| project.as_string());
        Ok(Some((
            decode(entry)?,
            project.ok_or(StorageError::Damaged)?,
        )))
    }

    /// Writes over the record that `entry` names only if the record still has `entry`'s token. If
    /// another tab has changed it, or it is damaged, a new record is made. Returns the saved entry.
    pub async fn save(&self, mut entry: Entry, project: &str) -> Result<Entry, StorageError> {
        let transaction = self.transaction(TransactionMode::ReadWrite)?;
        if let Some(stored) = get(&transaction, INDEX, &entry.id).await? {
            let is_ours = decode(stored).is_ok_and(|stored| stored.token == entry.token);
            if !is_ours {
                entry.id = random_id();
            }
        }
        entry.token = random_id();
        entry.saved_at = js_sys::Date::now();
        let key = JsValue::from(&entry.id);
        let encoded = serde_wasm_bindgen::to_value(&entry).map_err(JsValue::from)?;
        write(transaction, |transaction| {
            transaction
                .object_store(PROJECTS)?
                .put(&project.into(), Some(&key))?;
            transaction.object_store(INDEX)?.put(&encoded, Some(&key))?;
            Ok(())
        })
        .await?;
        Ok(entry)
    }

    pub async fn delete(&self, id: &str) -> Result<(), StorageError> {
        let transaction = self.transaction(TransactionMode::ReadWrite)?;
        write(transaction, |transaction| {
            for store in [INDEX, PROJECTS] {
                transaction.object_store(store)?.delete(JsValue::from(id))?;
            }
            Ok(())
        })
        .await
    }

    fn transaction(&self, mode: TransactionMode) -> Result<Transaction, StorageError> {
        Ok(self.0.transaction(&[INDEX, PROJECTS], mode)?)
    }
}

async fn get(
    transaction: &Transaction,
    store: &str,
    id: &str,
) -> Result<Option<JsValue>, StorageError> {
    Ok(transaction
        .object_store(store)?
        .get(JsValue::from(id))?
        .await?)
}

/// Makes all of the changes, or none of them.
async fn write(
    transaction: Transaction,
    changes: impl FnOnce(&Transaction) -> Result<(), idb::Error>,
) -> Result<(), StorageError> {
    if let Err(error) = changes(&transaction) {
        // Otherwise the browser would commit the changes made before the error.
        transaction.abort()?;
        return Err(error.into());
    }
    if transaction.commit()?.await?.is_committed() {
        Ok(())
    } else {
        Err(StorageError::Other("the browser aborted the write".into()))
    }
}

fn decode(value: JsValue) -> Result<Entry, StorageError> {
    serde_wasm_bindgen::from_value(value).map_err(|_| StorageError::Damaged)
}
