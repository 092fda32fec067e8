//! The page's language. The whole view is rebuilt when it changes, so text need not be reactive.

use std::cell::Cell;

use gloo::utils::{document_element, window};
use gridrel_study::text::{Lang, Msg};

use crate::browser::storage::{StorageError, WebStorage};

const KEY: &str = "language";

thread_local! {
    static CURRENT: Cell<Lang> = const { Cell::new(Lang::En) };
}

pub fn lang() -> Lang {
    CURRENT.get()
}

pub fn translate(message: &Msg) -> String {
    lang().text_without_flags(message)
}

/// A message from a family of keys, such as `word-recloser`.
pub fn translate_key(family: &str, member: &str) -> String {
    translate(&Msg::of(family, member))
}

/// The user's last choice, or else the first of the browser's languages that we have.
pub fn preferred() -> Lang {
    let of_browser = window()
        .navigator()
        .languages()
        .to_vec()
        .into_iter()
        .filter_map(|tag| tag.as_string());
    // Where storage cannot be read, no choice can have been stored.
    let chosen = WebStorage::Local.get(KEY).unwrap_or_default();
    chosen
        .into_iter()
        .chain(of_browser)
        .find_map(|tag| Lang::from_tag(&tag))
        .unwrap_or_default()
}

pub fn remember(lang: Lang) -> Result<(), StorageError> {
    WebStorage::Local.set(KEY, lang.code())
}

pub fn set_current(lang: Lang) {
    CURRENT.set(lang);
    let _ = document_element().set_attribute("lang", lang.code());
}
