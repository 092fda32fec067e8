//! The analyses, each with its name and the question that it answers. The list is one tab stop,
//! with arrow keys.

use gridrel_study::analyses::ANALYSES;
use gridrel_study::spec::Analysis;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::app::app;
use crate::app::language::translate_key;
use crate::ui::controls::{Button, Select, focus_first, options};

#[component]
pub fn SideBar() -> impl IntoView {
    let app = app();
    let current = Memo::new(move |_| app.work.read().analysis().key.to_string());
    let link = move |analysis: &&'static Analysis| {
        let key = analysis.key;
        let step = move |event: KeyboardEvent| {
            let place = ANALYSES.iter().position(|it| it.key == key).unwrap_or(0);
            let next = match event.key().as_str() {
                "ArrowDown" => place + 1,
                "ArrowUp" => place + ANALYSES.len() - 1,
                _ => return,
            };
            event.prevent_default();
            let next = ANALYSES[next % ANALYSES.len()].key;
            focus_first(&[&format!(".questions [href='#{next}']")]);
        };
        view! {
            <li>
                <a
                    href=format!("#{key}")
                    aria-current=move || (current.get() == key).then_some("page")
                    tabindex=move || (current.get() != key).then_some("-1")
                    on:keydown=step
                >
                    <b>{translate_key("analysis", key)}</b>
                    " "
                    {translate_key("question", key)}
                </a>
            </li>
        }
    };
    let group = move |members: &[&'static Analysis]| {
        view! {
            <h2>{translate_key("group", members[0].group)}</h2>
            <ul>{members.iter().map(link).collect_view()}</ul>
        }
    };
    let questions = options(ANALYSES.iter().map(|analysis| analysis.key), |key| {
        ["analysis", "question"]
            .map(|family| translate_key(family, key))
            .join(" — ")
    });
    // On a phone the inputs follow the results.
    let to_inputs = || {
        if let Ok(Some(first)) = document().query_selector(".inputs > :nth-child(2)") {
            first.scroll_into_view();
        }
    };
    let groups = ANALYSES.chunk_by(|a, b| a.group == b.group);
    view! {
        <nav class="side-bar" aria-label=t!("analyses")>
            <div class="questions">{groups.map(group).collect_view()}</div>
            <Select
                label=t!("analyses")
                options=questions
                value=current
                on_change=|key: String| _ = window().location().set_hash(&key)
            />
            <Button class="to-inputs" label=t!("to-inputs") on_press=to_inputs />
        </nav>
    }
}
