//! A Web Worker that can be stopped, and that reports its own crash.

use std::fmt;

use futures::StreamExt;
use futures::channel::mpsc::{UnboundedReceiver, unbounded};
use gloo::events::EventListener;
use js_sys::Reflect;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

use super::host::host;
use crate::logic::protocol::{self, Module, Reply, Request};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WorkerError {
    /// With the panic's message and place.
    Panicked(String),
    /// It could not start, ran out of memory or threw an error. With the browser's words.
    Stopped(String),
    /// Its module could not be downloaded. With the browser's words.
    NoModule(String),
    /// A message could not be passed, or the reply was not one for this request.
    BadMessage,
}

/// For the detail of a notice, and for bug reports.
impl fmt::Display for WorkerError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Panicked(text) | Self::Stopped(text) | Self::NoModule(text) => f.write_str(text),
            Self::BadMessage => f.write_str("a message to or from the worker was not understood"),
        }
    }
}

impl WorkerError {
    /// `error` is an exception or an error event.
    fn stopped(error: &JsValue) -> Self {
        let message = Reflect::get(error, &"message".into()).unwrap_or_default();
        Self::Stopped(message.as_string().unwrap_or("the worker stopped".into()))
    }
}

/// Dropping it ends whatever it is doing, and frees its memory.
pub struct Worker {
    pub module: Module,
    thread: web_sys::Worker,
    /// Replies are decoded only when they are read.
    replies: UnboundedReceiver<Result<JsValue, WorkerError>>,
    _listeners: [EventListener; 3],
}

impl Worker {
    pub fn spawn(module: Module) -> Result<Self, WorkerError> {
        let thread = host()
            .spawn_worker(module == Module::Whole)
            .map_err(|error| WorkerError::stopped(&error))?;
        let (sender, replies) = unbounded();
        let listen = |kind: &'static str, read: fn(&Event) -> Result<JsValue, WorkerError>| {
            let sender = sender.clone();
            EventListener::new(&thread, kind, move |event| {
                let _ = sender.unbounded_send(read(event));
            })
        };
        let listeners = [
            listen("message", |event| {
                Ok(event.unchecked_ref::<MessageEvent>().data())
            }),
            listen("error", |event| Err(WorkerError::stopped(event))),
            listen("messageerror", |_| Err(WorkerError::BadMessage)),
        ];
        Ok(Self {
            module,
            thread,
            replies,
            _listeners: listeners,
        })
    }

    pub fn send(&self, request: &Request) -> Result<(), WorkerError> {
        let message = serde_wasm_bindgen::to_value(request).map_err(|_| WorkerError::BadMessage)?;
        self.thread
            .post_message(&message)
            .map_err(|error| WorkerError::stopped(&error))
    }

    pub async fn reply(&mut self) -> Result<Reply, WorkerError> {
        let message = self.replies.next().await.ok_or(WorkerError::BadMessage)??;
        match serde_wasm_bindgen::from_value(message) {
            Ok(Reply::Panicked(message)) => Err(WorkerError::Panicked(message)),
            Ok(Reply::NoModule(why)) => Err(WorkerError::NoModule(why)),
            Ok(reply) => Ok(reply),
            Err(_) => Err(WorkerError::BadMessage),
        }
    }

    /// Runs one job in a worker of its own, so that a large file's memory is given back.
    pub async fn once(request: Request) -> Result<Reply, WorkerError> {
        let mut worker = Self::spawn(request.module())?;
        worker.send(&request)?;
        drop(request);
        worker.reply().await
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.terminate();
    }
}

#[wasm_bindgen]
extern "C" {
    /// The worker's global `postMessage`.
    #[wasm_bindgen(js_name = postMessage)]
    fn post_to_page(message: &JsValue);
}

fn post(reply: Reply) {
    // The page takes `null` for a bad message.
    post_to_page(&serde_wasm_bindgen::to_value(&reply).unwrap_or(JsValue::NULL));
}

/// The worker's side: answers one request. A panic is sent to the page before the worker stops.
pub fn answer(request: JsValue) {
    std::panic::set_hook(Box::new(|panic| post(Reply::Panicked(panic.to_string()))));
    let request = serde_wasm_bindgen::from_value(request).expect("the page sends valid requests");
    protocol::answer(request, &post);
}
