//! What is wrong or in doubt with the import as it stands, with the buttons that mend it.

use gridrel_study::diagnostic::Severity;
use leptos::prelude::*;

use super::Selected;
use crate::app::app;
use crate::app::language::translate;
use crate::logic::import::Remedy;
use crate::logic::remarks::Remark;
use crate::ui::remark::RemarkItem;

#[component]
pub fn Messages(selected: Selected) -> impl IntoView {
    let app = app();
    let preview = app.preview;
    let messages = Memo::new(move |_| preview.draft.read().messages());
    let item = move |(remark, part): (Remark<Remedy>, Option<String>)| {
        let button = |remedy: Remedy| {
            let label = translate(&remedy.label(preview.draft.read_untracked().analysis().key));
            let apply = move |()| {
                if let Remedy::Take { part, .. } = &remedy {
                    selected.set(part.clone());
                }
                app.change_plan(|plan, draft| remedy.clone().apply(plan, draft));
            };
            (label, Callback::new(apply))
        };
        let fixes = remark.fixes.into_iter().map(button).collect();
        let on_place = part.map(|id| Callback::new(move |()| selected.set(id.clone())));
        view! {
            <RemarkItem
                diagnostic=remark.diagnostic
                analysis=preview.draft.read_untracked().analysis()
                on_place
                fixes
                is_stale=move || preview.is_busy()
            />
        }
    };
    let list = move |rank: Severity| {
        move || {
            let all = messages.get().into_iter();
            let ranked = all.filter(|(remark, _)| remark.rank == rank);
            ranked.map(item).collect_view()
        }
    };
    let region = NodeRef::<leptos::html::Section>::new();
    // The next thing to mend is at the top.
    Effect::new(move || {
        messages.track();
        if let Some(region) = region.get() {
            region.set_scroll_top(0);
        }
    });
    view! {
        <section class="problems" tabindex="0" aria-labelledby="preview-messages" node_ref=region>
            <h3 id="preview-messages" hidden=move || messages.read().is_empty()>
                {t!("preview-messages")}
            </h3>
            <ul class="messages">{list(Severity::Error)}</ul>
            <ul class="messages">{list(Severity::Warning)}</ul>
            <ul class="messages">{list(Severity::Note)}</ul>
        </section>
    }
}
