//! The frontier of a placement: a chart in which each point leads to its plan.

use leptos::html;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent};

use super::ShownReport;
use super::chart::{Downloads, FILE_WIDTH_PX, drawer};
use crate::app::app;
use crate::app::language::lang;
use crate::browser::size::width_of;
use crate::logic::frontier::{FRONTIER, Points, with_cursor};
use crate::logic::goal;

#[component]
pub fn Frontier(report: ShownReport) -> impl IntoView {
    let app = app();
    let element = NodeRef::<html::Div>::new();
    let width = width_of(element);
    let draw = drawer(report, FRONTIER.into());
    let svg = Memo::new(move |_| draw(width.get()));
    let points = Memo::new(move |_| Points::of(&report.read()));
    // The cost to which the keys have moved the cursor. Until then it is on the plan shown.
    let moved_to = RwSignal::new(None::<f64>);
    let cursor = Memo::new(move |_| {
        let cost = moved_to.get().or(report.read().figure("cost"));
        points.read().nearest(cost.unwrap_or(0.0))
    });
    let cost = move || points.read().cost(cursor.get());
    let show = move |cost: f64| {
        moved_to.set(Some(cost));
        app.edit(|study| goal::spend(study, cost));
    };
    let on_click = move |event: MouseEvent| {
        let x = event_target::<Element>(&event).get_attribute("data-x");
        if let Some(cost) = x.and_then(|x| x.parse().ok()) {
            show(cost);
        }
    };
    let on_key_down = move |event: KeyboardEvent| {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let key = event.key();
        let next = points.read().after_key(cursor.get(), &key);
        match (next, cost()) {
            (Some(next), _) => moved_to.set(points.read().cost(next)),
            (None, Some(cost)) if key == "Enter" || key == " " => show(cost),
            _ => return,
        }
        event.prevent_default();
    };
    let about = move || {
        let report = report.read();
        let (Some(table), index) = (report.table(FRONTIER), cursor.get()) else {
            return String::new();
        };
        let columns = ["cost", "objective"].map(|key| table.column(key));
        let texts = columns.into_iter().flatten().filter(|_| index < table.rows);
        let texts = texts.map(|column| {
            let heading = report.heading(column, app.analysis().key, lang());
            format!("{heading}: {}", column.cell(index).text(lang()))
        });
        texts.collect::<Vec<_>>().join("; ")
    };
    view! {
        <figure class="card chart frontier" data-chart=FRONTIER>
            <div
                class="graphic"
                node_ref=element
                tabindex="0"
                role="slider"
                aria-label=t!("frontier-keys")
                aria-valuemin="0"
                aria-valuemax=move || points.read().last().to_string()
                aria-valuenow=move || cursor.get().to_string()
                aria-valuetext=about
                inner_html=move || with_cursor(&svg.read(), cost().unwrap_or(0.0))
                on:click=on_click
                on:keydown=on_key_down
                on:blur=move |_| _ = moved_to.try_set(None)
            ></div>
            <div class="row tools">
                <p class="help grow by-pointer">{t!("frontier-help")}</p>
                <p class="help grow by-keys">{about}". "{t!("frontier-enter")}</p>
                <Downloads name=FRONTIER.into() svg=move || untrack(|| draw(FILE_WIDTH_PX)) />
            </div>
        </figure>
    }
}
