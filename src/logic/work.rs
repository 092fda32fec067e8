//! A study that is open, with its history of edits.

use std::sync::atomic::{AtomicU32, Ordering};

use gridrel_study::spec::{Analysis, Example};
use gridrel_study::text::Lang;
use gridrel_study::{Study, analyses, import};

use super::views::view_keys;

const MAX_STEPS: usize = 200;
/// A step of undo holds a pointer to every row, so a large study gets fewer steps.
const MAX_REMEMBERED_ROWS: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Work {
    /// Tells this tab's works apart.
    pub key: u32,
    /// Shared by works that are one study in sibling analyses.
    pub lineage: u32,
    /// The example that it began as.
    pub example: Option<&'static str>,
    /// It began as an example, of this analysis or of a sibling.
    pub began_as_example: bool,
    /// It holds something of the user's, and so is worth keeping.
    pub touched: bool,
    /// The headers of the files and the pasted cells that this tab has read into it.
    pub own_headers: Vec<String>,
    study: Study,
    past: Vec<Study>,
    future: Vec<Study>,
}

impl Work {
    /// A work that needs no saving until it is edited: an empty study, or one from a link.
    pub fn untouched(study: Study) -> Self {
        static KEYS: AtomicU32 = AtomicU32::new(0);
        let key = KEYS.fetch_add(1, Ordering::Relaxed);
        Self {
            key,
            lineage: key,
            example: None,
            began_as_example: false,
            touched: false,
            own_headers: Vec::new(),
            study,
            past: Vec::new(),
            future: Vec::new(),
        }
    }

    /// The same study as `of`, for a sibling analysis.
    pub fn descendant(of: &Self, study: Study) -> Self {
        Self {
            lineage: of.lineage,
            began_as_example: of.began_as_example,
            own_headers: of.own_headers.clone(),
            ..Self::own(study)
        }
    }

    /// A study that holds the user's own data.
    pub fn own(study: Study) -> Self {
        Self {
            touched: true,
            ..Self::untouched(study)
        }
    }

    pub fn example(analysis: &'static Analysis, example: &'static Example, lang: Lang) -> Self {
        Self {
            example: Some(example.key),
            began_as_example: true,
            ..Self::untouched(import::example_in(lang, analysis, example))
        }
    }

    /// Gives an untouched example its names in that language. Returns whether it is one.
    pub fn translate(&mut self, lang: Lang) -> bool {
        let analysis = self.analysis();
        let mut examples = analysis.examples.iter();
        let example = examples.find(|it| Some(it.key) == self.example);
        let Some(example) = example.filter(|_| !self.touched) else {
            return false;
        };
        self.study = import::example_in(lang, analysis, example);
        self.past.clear();
        self.future.clear();
        true
    }

    /// What autosave keeps of its origin: the key of its example, or an empty one if it came from
    /// an example of another analysis.
    pub fn origin(&self) -> Option<&'static str> {
        self.example.or(self.began_as_example.then_some(""))
    }

    /// A study from autosave, with its [`Self::origin`].
    pub fn resumed(study: Study, origin: Option<&str>) -> Self {
        let work = Self::own(study);
        let example = work
            .analysis()
            .examples
            .iter()
            .map(|known| known.key)
            .find(|&key| Some(key) == origin);
        Self {
            example,
            began_as_example: origin.is_some(),
            ..work
        }
    }

    pub fn study(&self) -> &Study {
        &self.study
    }

    /// A study of an unknown analysis is refused before it becomes a work.
    pub fn analysis(&self) -> &'static Analysis {
        analyses::find(&self.study.analysis).unwrap_or(analyses::ANALYSES[0])
    }

    pub fn is_untouched_example(&self) -> bool {
        self.example.is_some() && !self.touched
    }

    /// Applies `change` as one step of undo. Returns whether it changed anything.
    pub fn edit(&mut self, change: impl FnOnce(&mut Study)) -> bool {
        let before = self.study.clone();
        change(&mut self.study);
        if self.study == before {
            return false;
        }
        self.touched |= self.without_views(&before) != self.without_views(&self.study);
        let rows: usize = before.tables.iter().map(|table| table.rows.len()).sum();
        let steps = (MAX_REMEMBERED_ROWS / rows.max(1)).clamp(3, MAX_STEPS);
        self.past.push(before);
        self.past.drain(..self.past.len().saturating_sub(steps));
        self.future.clear();
        true
    }

    /// The study without the settings that only choose what is shown.
    fn without_views(&self, study: &Study) -> Study {
        let mut study = study.clone();
        for key in view_keys(self.analysis()) {
            study.set(key, "");
        }
        study
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Returns whether there was an edit to undo.
    pub fn undo(&mut self) -> bool {
        let Some(study) = self.past.pop() else {
            return false;
        };
        self.future.push(std::mem::replace(&mut self.study, study));
        true
    }

    /// Returns whether there was an edit to redo.
    pub fn redo(&mut self) -> bool {
        let Some(study) = self.future.pop() else {
            return false;
        };
        self.past.push(std::mem::replace(&mut self.study, study));
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example() -> Work {
        Work::example(
            analyses::ANALYSES[0],
            &analyses::ANALYSES[0].examples[0],
            Lang::En,
        )
    }

    #[test]
    fn looking_at_an_example_does_not_touch_it() {
        let mut work = example();
        assert!(work.edit(|study| study.set("layout", "other")));
        assert!(work.is_untouched_example());
        assert!(work.edit(|study| study.set("travel_h", "2")));
        assert!(!work.is_untouched_example());
    }

    #[test]
    fn what_came_from_an_example_is_still_known_as_such_when_resumed() {
        let sibling = Work::descendant(&example(), Study::new("placement"));
        let resumed = Work::resumed(sibling.study().clone(), sibling.origin());
        assert!(resumed.began_as_example && resumed.example.is_none());
        assert_eq!(Work::own(Study::new("feeder")).origin(), None);
    }

    #[test]
    fn only_an_untouched_example_follows_the_language() {
        let mut work = example();
        assert!(work.translate(Lang::Uk) && work.study() != example().study());
        assert!(work.translate(Lang::En) && work.study() == example().study());
        work.edit(|study| study.set("travel_h", "2"));
        assert!(!work.translate(Lang::Uk));
        assert_eq!(work.study().setting("travel_h"), Some("2"));
    }

    #[test]
    fn undo_and_redo_retrace_the_edits() {
        let mut work = example();
        assert!(!work.edit(|_| {}) && !work.can_undo());
        for hours in ["1", "2"] {
            work.edit(|study| study.set("travel_h", hours));
        }
        assert!(work.undo() && work.undo() && !work.undo());
        assert_eq!(work.study(), example().study());
        assert!(work.redo());
        assert_eq!(work.study().setting("travel_h"), Some("1"));
        work.edit(|study| study.set("travel_h", "3"));
        assert!(!work.can_redo());
    }

    #[test]
    fn history_is_bounded() {
        let mut work = example();
        for step in 0..1000 {
            work.edit(|study| study.set("travel_h", &step.to_string()));
        }
        let mut undone = 0;
        while work.undo() {
            undone += 1;
        }
        assert_eq!(undone, MAX_STEPS);
    }
}
