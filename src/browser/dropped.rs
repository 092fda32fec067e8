//! The files of a drop, with those inside its folders.

use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, File};

use super::files::listed;

/// No more files and folders than this are looked at.
const MAX_ENTRIES: usize = 10_000;

#[wasm_bindgen]
extern "C" {
    /// A `DataTransferItem`, a `FileSystemEntry` or a folder's reader.
    type Entry;
    #[wasm_bindgen(method, js_name = webkitGetAsEntry)]
    fn as_entry(this: &Entry) -> Option<Entry>;
    #[wasm_bindgen(method, getter, js_name = isDirectory)]
    fn is_folder(this: &Entry) -> bool;
    #[wasm_bindgen(method, getter, js_name = fullPath)]
    fn path(this: &Entry) -> String;
    #[wasm_bindgen(method, js_name = createReader)]
    fn reader(this: &Entry) -> Entry;
    #[wasm_bindgen(method, js_name = readEntries)]
    fn read_entries(this: &Entry, done: &Function, failed: &Function);
    #[wasm_bindgen(method)]
    fn file(this: &Entry, done: &Function, failed: &Function);
}

pub struct Dropped {
    files: Vec<File>,
    folders: Vec<Entry>,
}

async fn ask(entry: &Entry, question: fn(&Entry, &Function, &Function)) -> Option<JsValue> {
    let answer = Promise::new(&mut |done, failed| question(entry, &done, &failed));
    JsFuture::from(answer).await.ok()
}

impl Dropped {
    /// The browser gives these only during the event.
    pub fn of(data: &DataTransfer) -> Self {
        let items = Reflect::get(data, &"items".into()).unwrap_or_default();
        let items = Array::from(&items).into_iter();
        let entries = items.filter_map(|item| item.unchecked_into::<Entry>().as_entry());
        let folders: Vec<Entry> = entries.filter(Entry::is_folder).collect();
        let mut files = listed(data.files());
        files.retain(|file| {
            folders
                .iter()
                .all(|it| it.path() != format!("/{}", file.name()))
        });
        Self { files, folders }
    }

    /// A file of a folder has its path, as if the folder had been chosen. `None` if a folder cannot
    /// be read whole.
    pub async fn files(mut self) -> Option<Vec<File>> {
        let mut count = 0;
        while let Some(folder) = self.folders.pop() {
            let reader = folder.reader();
            // The entries come a hundred at a time.
            loop {
                let entries = Array::from(&ask(&reader, Entry::read_entries).await?);
                count += entries.length() as usize;
                if count > MAX_ENTRIES {
                    return None;
                } else if entries.length() == 0 {
                    break;
                }
                for entry in entries.into_iter().map(Entry::unchecked_from_js) {
                    if entry.is_folder() {
                        self.folders.push(entry);
                    } else {
                        self.files.push(file_with_path(&entry).await?);
                    }
                }
            }
        }
        Some(self.files)
    }
}

async fn file_with_path(entry: &Entry) -> Option<File> {
    let file: File = ask(entry, Entry::file).await?.unchecked_into();
    let property = Object::new();
    let path = entry.path().trim_start_matches('/').into();
    Reflect::set(&property, &"value".into(), &path).ok()?;
    Object::define_property(&file, &"webkitRelativePath".into(), &property);
    Some(file)
}
