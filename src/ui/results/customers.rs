//! Asks for the number of customers served, where an outage log's indices wait for it.

use gridrel_study::diagnostic::Diagnostic;
use leptos::prelude::*;

use crate::app::app;
use crate::ui::controls::Button;
use crate::ui::inputs::InlineSetting;

const SETTING: &str = "customers";
const TABLE: &str = "served";

pub fn asks_for_customers(diagnostic: &Diagnostic) -> bool {
    diagnostic.message.key() == "outages-no-customers"
}

/// Once shown, the field stays, so that a pause in typing does not take it away.
#[component]
pub fn AskForCustomers() -> impl IntoView {
    let app = app();
    let field = app.analysis().all_settings().find(|it| it.key == SETTING)?;
    let is_asked = Memo::new(move |_| {
        let diagnostics = app.calculation.diagnostics.read();
        diagnostics.iter().any(asks_for_customers)
    });
    let is_shown = Memo::new(move |was: Option<&bool>| {
        let has_table = app.work.read().study().table(TABLE).is_some();
        is_asked.get() || (was == Some(&true) && !has_table)
    });
    let show_table = move || app.show_table(TABLE);
    Some(view! {
        <Show when=move || is_shown.get()>
            <div class="row asking customers" class:caution=is_asked>
                <InlineSetting field id="asked-customers".into() label=t!("customers-ask") />
                <Button class="quiet" label=t!("customers-by-feeder") on_press=show_table />
            </div>
        </Show>
    })
}
