//! What the scripts in `web/` do for the page. `web/boot.d.ts` declares the same interface.

use std::cell::OnceCell;

use wasm_bindgen::prelude::*;

/// Whether the page would open with the network off.
#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OfflineState {
    Preparing = "preparing",
    Ready = "ready",
    /// A required file is not in the cache, and could not be put there.
    Failed = "failed",
    /// There are no service workers in this browser, or at this address.
    Unsupported = "unsupported",
}

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Host;

    #[wasm_bindgen(method, getter)]
    pub fn build(this: &Host) -> String;

    #[wasm_bindgen(method, getter, js_name = isSingleFile)]
    pub fn is_single_file(this: &Host) -> bool;

    #[wasm_bindgen(method, catch, js_name = spawnWorker)]
    pub fn spawn_worker(this: &Host, is_whole: bool) -> Result<web_sys::Worker, JsValue>;

    /// Where the walk-through in that language is, also without a network.
    #[wasm_bindgen(method, js_name = guideAddress)]
    pub fn guide_address(this: &Host, language: &str) -> String;

    #[wasm_bindgen(method, js_name = showCrash)]
    fn show_crash(this: &Host, message: &str);

    /// `on_state` is given each new [`OfflineState`]. `on_update` is called when a new build is
    /// ready.
    #[wasm_bindgen(method, js_name = watchOffline)]
    pub fn watch_offline(this: &Host, on_state: JsValue, on_update: JsValue);

    #[wasm_bindgen(method, js_name = applyUpdate)]
    pub fn apply_update(this: &Host);

    /// `report` is told whether storage is persistent, and again when the browser has decided.
    #[wasm_bindgen(method, js_name = requestPersistence)]
    pub fn request_persistence(this: &Host, report: JsValue);
}

thread_local! {
    static HOST: OnceCell<Host> = const { OnceCell::new() };
}

/// Stores the host, and makes a panic show the crash screen. A page that has panicked must not go
/// on showing figures as if they followed the input.
pub fn install(new_host: Host) {
    HOST.with(|cell| _ = cell.set(new_host));
    std::panic::set_hook(Box::new(|panic| host().show_crash(&panic.to_string())));
}

pub fn host() -> Host {
    HOST.with(|cell| cell.get().cloned())
        .expect("`start` installs the host before anything else")
}
