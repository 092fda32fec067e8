//! Going from one analysis to another with a study, or with a result.

use gridrel_study::handover::{Delivery, Role, are_siblings, carried};
use gridrel_study::spec::Analysis;
use gridrel_study::text::Msg;
use gridrel_study::{Study, analyses, msg};
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::App;
use super::language::lang;
use super::notices::{Action, Notice, Topic};
use super::routing::latest_work;
use crate::logic::arrival::home_for_records;
use crate::logic::work::Work;

impl App {
    /// The open study, as a work of a sibling analysis. Going back and forth reuses the same two
    /// works.
    fn as_sibling(self, analysis: &'static Analysis) -> Work {
        let open = self.work.get_untracked();
        let is_same_study =
            |work: &&Work| work.lineage == open.lineage && work.analysis().key == analysis.key;
        let earlier = self
            .shelf
            .read_untracked()
            .iter()
            .rfind(is_same_study)
            .cloned();
        let mut work = earlier.unwrap_or_else(|| Work::descendant(&open, Study::new(analysis.key)));
        let from = self.named_study();
        work.edit(|study| *study = carried(&from, study));
        work
    }

    /// The user's own study goes with them to a sibling analysis, such as from `feeder` to
    /// `placement`. `None` for an untouched example, an empty study or any other analysis.
    pub(super) fn own_study_for(self, analysis: &'static Analysis) -> Option<Work> {
        let is_own = self
            .work
            .with_untracked(|open| !open.is_untouched_example() && !open.study().tables.is_empty());
        if is_own && are_siblings(self.analysis(), analysis) {
            Some(self.as_sibling(analysis))
        } else {
            None
        }
    }

    pub fn hand_over(self, delivery: Delivery) {
        let Some(analysis) = analyses::find(&delivery.to) else {
            return;
        };
        spawn_local(async move {
            let source = self.work.get_untracked();
            let role = delivery.role();
            let mut earlier = None;
            let mut work = match role {
                Role::SameStudy => self.as_sibling(analysis),
                Role::NewStudy => {
                    earlier = Some(latest_work(self, Some(analysis)).await);
                    let mut study = Study::new(analysis.key);
                    study.name = self.named_study().name;
                    Work::descendant(&source, study)
                }
                Role::Records => {
                    let network = earlier.insert(self.latest_network(analysis).await);
                    home_for_records(&source, network, lang())
                }
                _ => latest_work(self, Some(analysis)).await,
            };
            work.edit(|study| delivery.unload(study, lang()));
            let put_aside = earlier.filter(|it| it.touched && it.key != work.key);
            self.go_to(work);
            if role != Role::SameStudy {
                self.tell_of_handover(delivery.account, put_aside);
            }
        });
    }

    /// The user's own network that was last open, in `analysis` or in its sibling. Failing that,
    /// whatever `analysis` would open with.
    async fn latest_network(self, analysis: &'static Analysis) -> Work {
        let is_own_network = |work: &&Work| {
            let its = work.analysis();
            !work.began_as_example && (its.key == analysis.key || are_siblings(its, analysis))
        };
        let shelved = (self.shelf.read_untracked().iter())
            .rfind(is_own_network)
            .cloned();
        match shelved {
            Some(work) => work,
            None => latest_work(self, Some(analysis)).await,
        }
    }

    /// `put_aside` is the user's work in this analysis, if the delivery did not go into it.
    fn tell_of_handover(self, account: Option<Msg>, put_aside: Option<Work>) {
        let message = account.unwrap_or(msg!("carried-over"));
        let mut notice = Notice::info(Topic::HandedOver, message);
        if let Some(work) = put_aside {
            notice = notice.with_action(Action::ReturnTo(work.key));
            let mut shelf = self.shelf.write();
            if shelf.iter().all(|other| other.key != work.key) {
                shelf.insert(0, work);
            }
        }
        self.notices.post(notice);
    }
}
