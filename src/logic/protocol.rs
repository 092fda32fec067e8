//! What the page asks of its workers, and what they answer.

use std::cell::Cell;
use std::sync::Arc;

use gridrel_study::export::gis::{GisFile, GisFormat};
use gridrel_study::import::{Directions, Opened, Source};
use gridrel_study::progress::Watcher;
use gridrel_study::report::Report;
use gridrel_study::saved::project;
use gridrel_study::text::{Lang, Msg};
use gridrel_study::{Outcome, Study, analyses};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::import::Trial;

#[derive(Serialize, Deserialize)]
pub enum Request {
    Run(#[serde(with = "as_bytes")] Study),
    /// Like `Run`, but a long calculation is not waited for.
    Try(#[serde(with = "as_bytes")] Study),
    Import {
        analysis: String,
        /// To another analysis, if the sources are plainly its input.
        may_go_elsewhere: bool,
        sources: Arc<Vec<Source>>,
        directions: Directions,
    },
    OpenProject(ByteBuf),
    WriteProject(#[serde(with = "as_bytes")] Study),
    Workbook(
        #[serde(with = "as_bytes")] Study,
        #[serde(with = "as_bytes")] Box<Outcome>,
        Lang,
    ),
    Map(
        #[serde(with = "as_bytes")] Study,
        #[serde(with = "as_bytes")] Box<Report>,
        GisFormat,
        Lang,
    ),
}

/// Which of the site's two modules a worker runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Module {
    /// The one that the page started with. It may lack the readers, the writers and the search.
    First,
    Whole,
}

impl Module {
    pub fn for_running(study: &Study) -> Self {
        if study.analysis == analyses::feeder::PLACEMENT.key {
            Self::Whole
        } else {
            Self::First
        }
    }
}

impl Request {
    pub fn module(&self) -> Module {
        match self {
            Self::Import { .. } | Self::Workbook(..) | Self::Map(..) => Module::Whole,
            Self::Run(study) | Self::Try(study) => Module::for_running(study),
            Self::OpenProject(_) | Self::WriteProject(_) => Module::First,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Any number of these two may come before `Ran`.
    Progress(f64),
    BestSoFar(#[serde(with = "as_bytes")] Outcome),
    Ran(#[serde(with = "as_bytes")] Outcome),
    /// The worker may still be calculating, and is not to be used again.
    Tried(#[serde(with = "as_bytes")] Trial),
    Imported(#[serde(with = "as_bytes")] Opened),
    Project(#[serde(with = "as_bytes")] Study),
    ProjectFile(ByteBuf),
    Workbook(ByteBuf),
    Map(#[serde(with = "as_bytes")] GisFile),
    Refused(#[serde(with = "as_bytes")] Msg),
    /// The last reply of a worker that has panicked.
    Panicked(String),
    /// Sent by `web/boot.js`, in a worker whose module did not come.
    NoModule(String),
}

/// A message is a JavaScript object, but its large fields are sent as bytes. With an object for
/// each section, a large feeder's result would block the page for a fifth of a second.
mod as_bytes {
    use serde::de::{DeserializeOwned, Error as _};
    use serde::ser::Error as _;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use serde_bytes::ByteBuf;

    pub fn serialize<S: Serializer>(value: &impl Serialize, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_bytes(&postcard::to_allocvec(value).map_err(S::Error::custom)?)
    }

    pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(
        from: D,
    ) -> Result<T, D::Error> {
        postcard::from_bytes(&ByteBuf::deserialize(from)?).map_err(D::Error::custom)
    }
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

/// Replies as soon as a calculation turns out to be a long one.
struct EarlyReporter<'a> {
    study: &'a Study,
    post: &'a dyn Fn(Reply),
    has_replied: Cell<bool>,
}

impl Watcher for EarlyReporter<'_> {
    fn progress(&self, _share: f64) {
        if !self.has_replied.replace(true) {
            (self.post)(Reply::Tried(Trial::of_input(self.study)));
        }
    }

    fn best_so_far(&self, _outcome: &dyn Fn() -> Outcome) {}
}

pub fn answer(request: Request, post: &dyn Fn(Reply)) {
    let reply = match request {
        Request::Run(study) => Ok(Reply::Ran(analyses::run_watched(&study, &Reporter(post)))),
        Request::Try(study) => {
            let reporter = EarlyReporter {
                study: &study,
                post,
                has_replied: Cell::new(false),
            };
            Ok(Reply::Tried(
                analyses::run_watched(&study, &reporter).into(),
            ))
        }
        Request::OpenProject(bytes) => project::read(&bytes).map(Reply::Project),
        Request::WriteProject(study) => Ok(Reply::ProjectFile(
            project::write(&study).into_bytes().into(),
        )),
        #[cfg(feature = "files")]
        Request::Import {
            analysis,
            may_go_elsewhere,
            sources,
            directions,
        } => files::import(&analysis, may_go_elsewhere, &sources, &directions),
        #[cfg(feature = "files")]
        Request::Workbook(study, outcome, lang) => files::workbook(&study, &outcome, lang),
        #[cfg(feature = "files")]
        Request::Map(study, report, format, lang) => files::map(&study, &report, format, lang),
        #[cfg(not(feature = "files"))]
        Request::Import { .. } | Request::Workbook(..) | Request::Map(..) => {
            unreachable!("the page sends these to a worker that has the whole module")
        }
    };
    post(reply.unwrap_or_else(Reply::Refused));
}

/// The only ways to the readers and the writers, which the linker drops without them.
#[cfg(feature = "files")]
mod files {
    use gridrel_study::export::gis::{self, GisFormat};
    use gridrel_study::export::xlsx;
    use gridrel_study::import::{Directions, Source, open, open_any};
    use gridrel_study::report::Report;
    use gridrel_study::spec::Analysis;
    use gridrel_study::text::{Lang, Msg};
    use gridrel_study::{Outcome, Study, analyses};

    use super::Reply;

    fn find(key: &str) -> Result<&'static Analysis, Msg> {
        analyses::find(key).ok_or_else(|| analyses::unknown(key))
    }

    pub fn import(
        analysis: &str,
        may_go_elsewhere: bool,
        sources: &[Source],
        directions: &Directions,
    ) -> Result<Reply, Msg> {
        let analysis = find(analysis)?;
        Ok(Reply::Imported(if may_go_elsewhere {
            open_any(analysis, sources, directions)
        } else {
            open(analysis, sources, directions, &|_| None)
        }))
    }

    pub fn map(
        study: &Study,
        report: &Report,
        format: GisFormat,
        lang: Lang,
    ) -> Result<Reply, Msg> {
        gis::write(find(&study.analysis)?, study, report, format, lang).map(Reply::Map)
    }

    pub fn workbook(study: &Study, outcome: &Outcome, lang: Lang) -> Result<Reply, Msg> {
        let bytes = xlsx::write(find(&study.analysis)?, study, outcome, lang)?;
        Ok(Reply::Workbook(bytes.into()))
    }
}
