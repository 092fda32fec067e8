//! The choices that hold for the whole import. Each is shown where it would make a difference.

use gridrel_study::fix::Fix;
use gridrel_study::import::NetworkOptions;
use gridrel_study::units::LENGTH;
use leptos::prelude::*;

use crate::app::app;
use crate::app::language::{lang, translate, translate_key};
use crate::logic::import::Plan;
use crate::ui::controls::{LabelledSelect, options};
use crate::ui::remark::focus_around;

#[component]
pub fn CommonOptions() -> impl IntoView {
    let preview = app().preview;
    let draft = preview.draft;
    let guesses = move || draft.read().opened.imported.guesses;
    let may_skip = move || {
        let draft = draft.read();
        draft.has_bad_rows() || draft.plan.skips_bad_rows || preview.plan.read().skips_bad_rows
    };
    // The titles of the open study's tables that stay beside what was brought.
    let kept = Memo::new(move |_| {
        let draft = draft.read();
        let brought = &draft.opened.imported.study;
        let tables = draft.study.tables.iter();
        let kept = tables.filter(|table| brought.table(&table.name).is_none() && !table.is_blank());
        let title = |name: &str| lang().scoped_label("input", &brought.analysis, name).name;
        kept.map(|table| title(&table.name)).collect::<Vec<_>>()
    });
    let may_start_anew = move || {
        let plan = preview.plan.read();
        let has_choice = plan.starts_new_study || draft.read().plan.starts_new_study;
        plan.earlier.is_none() && (has_choice || !kept.read().is_empty())
    };
    view! {
        <div class="common-options" tabindex="-1">
            <Show when=move || !kept.read().is_empty()>
                <p class="caution">
                    {move || t!("preview-joins-study", tables = kept.read().join(", "))}
                </p>
            </Show>
            <Show when=may_start_anew>
                <Check
                    label=t!("preview-new-study")
                    get=|plan| plan.starts_new_study
                    set=|plan, is_on| plan.starts_new_study = is_on
                />
            </Show>
            <Show when=move || draft.read().map().is_some()>
                <super::layers::JoinOptions />
            </Show>
            <Show when=move || { draft.read().opened.imported.masters.len() > 1 }>
                <MasterFile />
            </Show>
            <Show when=move || draft.read().opened.has_lengths_without_unit>
                <LengthUnit />
            </Show>
            <Show when=move || guesses().may_weigh_customers>
                <Check
                    label=t!("guess-customers")
                    get=|plan| network_options(plan).customers_by_load
                    set=|plan, is_on| {
                        plan.set_common_options(|it| it.network.customers_by_load = is_on)
                    }
                />
            </Show>
            <Show when=move || guesses().may_fuse_laterals>
                <Check
                    label=t!("guess-fuses")
                    get=|plan| network_options(plan).fuse_laterals
                    set=|plan, is_on| plan.set_common_options(|it| it.network.fuse_laterals = is_on)
                />
            </Show>
            <Show when=may_skip>
                <Check
                    label=t!("fix-skip-bad-rows")
                    get=|plan| plan.skips_bad_rows
                    set=|plan, is_on| plan.skips_bad_rows = is_on
                />
            </Show>
            <AppliedFixes />
        </div>
    }
}

fn network_options(plan: &Plan) -> NetworkOptions {
    let first = plan.sources.first();
    first.map(|it| it.options.network).unwrap_or_default()
}

#[component]
pub fn Check(label: String, get: fn(&Plan) -> bool, set: fn(&mut Plan, bool)) -> impl IntoView {
    let app = app();
    let toggle = move |event| app.change_plan(|plan, _| set(plan, event_target_checked(&event)));
    view! {
        <label class="check">
            <input
                type="checkbox"
                prop:checked=move || get(&app.preview.plan.read())
                on:change=toggle
            />
            {label}
        </label>
    }
}

fn unless_empty(text: String) -> Option<String> {
    Some(text).filter(|text| !text.is_empty())
}

#[component]
fn LengthUnit() -> impl IntoView {
    let app = app();
    let keys = std::iter::once("").chain(LENGTH.iter().map(|unit| unit.key));
    let name = |key: &str| match key {
        "" => t!("unit-not-chosen"),
        _ => translate_key("unit", key),
    };
    let value = move || {
        app.preview
            .plan
            .read()
            .length_unit
            .clone()
            .unwrap_or_default()
    };
    let set = move |key: String| app.change_plan(|plan, _| plan.length_unit = unless_empty(key));
    view! {
        <LabelledSelect
            label=t!("length-unit")
            options=options(keys, name)
            value=Signal::derive(value)
            on_change=set
        />
    }
}

/// The OpenDSS script to start from, where there are several.
#[component]
fn MasterFile() -> impl IntoView {
    let app = app();
    let draft = app.preview.draft;
    let names = move || {
        let masters = draft.read().opened.imported.masters.clone();
        options(
            std::iter::once(String::new()).chain(masters),
            str::to_string,
        )
    };
    let value = move || {
        draft
            .read()
            .opened
            .imported
            .master
            .clone()
            .unwrap_or_default()
    };
    let set = move |name: String| {
        let master = unless_empty(name);
        app.change_plan(|plan, _| {
            // They were about another circuit.
            plan.fixes.clear();
            plan.set_common_options(|options| options.master.clone_from(&master));
        });
    };
    view! {
        <LabelledSelect
            label=t!("master-file")
            options=Signal::derive(names)
            value=Signal::derive(value)
            on_change=set
        />
    }
}

/// The fixes that no other control shows. Each can be taken back.
#[component]
fn AppliedFixes() -> impl IntoView {
    let app = app();
    let fixes = Memo::new(move |_| {
        let mut fixes = app.preview.plan.read().fixes.clone();
        fixes.retain(|fix| !matches!(fix, Fix::Decimal { .. } | Fix::Dates { .. }));
        fixes
    });
    let item = move |fix: Fix| {
        let label = translate(&fix.label());
        let take_back = move |event: web_sys::Event| {
            focus_around(&event_target(&event));
            app.change_plan(|plan, _| plan.fixes.retain(|other| *other != fix));
        };
        view! {
            <label class="check">
                <input type="checkbox" checked on:change=take_back />
                {label}
            </label>
        }
        .into_any()
    };
    view! { <For each=move || fixes.get() key=|fix| translate(&fix.label()) children=item /> }
}
