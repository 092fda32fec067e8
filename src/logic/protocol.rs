//! What the page asks of its workers, and what they answer.

use gridrel_study::export::xlsx;
use gridrel_study::import::{self, Imported, Source};
use gridrel_study::progress::Watcher;
use gridrel_study::saved::project;
use gridrel_study::text::{Lang, Msg};
use gridrel_study::{Outcome, Study, analyses};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

#[derive(Serialize, Deserialize)]
pub enum Request {
    Run(Study),
    /// For the analysis named, unless the sources are plainly another's.
    Import(String, Vec<Source>),
    OpenProject(ByteBuf),
    Workbook(Study, Box<Outcome>, Lang),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Any number of these two may come before `Ran`.
    Progress(f64),
    BestSoFar(Outcome),
    Ran(Outcome),
    Imported(Imported),
    Project(Study),
    Workbook(ByteBuf),
    Refused(Msg),
}

struct Reporter<'a>(&'a dyn Fn(Reply));

impl Watcher for Reporter<'_> {
    fn progress(&self, share: f64) {
        self.0(Reply::Progress(share));
    }

    fn best_so_far(&self, outcome: &dyn Fn() -> Outcome) {
        self.0(Reply::BestSoFar(outcome()));
    }
}

pub fn answer(request: Request, post: &dyn Fn(Reply)) {
    let analysis = |key: &str| analyses::find(key).ok_or_else(|| analyses::unknown(key));
    let reply = match request {
        Request::Run(study) => Ok(Reply::Ran(analyses::run_watched(&study, &Reporter(post)))),
        Request::Import(key, sources) => analysis(&key).map(|open| Reply::Imported(import::import_any(open, &sources))),
        Request::OpenProject(bytes) => project::read(&bytes).map(Reply::Project),
        Request::Workbook(study, outcome, lang) => analysis(&study.analysis)
            .and_then(|analysis| xlsx::write(analysis, &study, &outcome, lang))
            .map(|bytes| Reply::Workbook(bytes.into())),
    };
    post(reply.unwrap_or_else(Reply::Refused));
}
