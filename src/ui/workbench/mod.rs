//! The feeder workbench: the single-line diagram, an inspector for what is selected on it, and the
//! layouts. Unlike the rest of the page, it is made for one kind of study.

mod blank;
mod diagram;
mod edits;
mod effect;
mod fields;
mod inspector;
mod layouts;
mod popover;
mod ranking;
mod signposts;
mod taps;
mod ties;
mod toolbar;
mod viewer;

use leptos::html;
use leptos::prelude::*;

pub use self::blank::Blank;
pub use self::diagram::pixel_of;
use self::viewer::Viewer;
use super::results::ShownReport;
use crate::app::language::translate;
use crate::logic::fault;

#[component]
pub fn Workbench(report: ShownReport) -> impl IntoView {
    let element = NodeRef::<html::Div>::new();
    let viewer = Viewer::new(report, element);
    let account = move || {
        let line = |sentence| view! { <p>{translate(&sentence)}</p> };
        fault::account(&report.read())
            .into_iter()
            .map(line)
            .collect_view()
    };
    view! {
        <figure class="card diagram" data-chart="diagram">
            <div class="row">
                <layouts::Layouts report />
            </div>
            <div class="beside">
                <ranking::Ranking viewer />
                <div class="stage">
                    <diagram::Diagram viewer element />
                </div>
            </div>
            <div class="fault-account" role="status">
                {account}
            </div>
            <inspector::Inspector viewer />
            <toolbar::Legend viewer />
            <toolbar::Toolbar viewer />
        </figure>
    }
}
