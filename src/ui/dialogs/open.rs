//! The Open dialog: files, recent studies and examples.

use gridrel_study::spec::Example;
use leptos::prelude::*;

use super::recent::Recent;
use crate::app::language::lang;
use crate::app::{Dialog, app};
use crate::browser::files;
use crate::logic::work::Work;
use crate::ui::controls::Button;
use crate::ui::frame::choose_files;

#[component]
pub fn Open() -> impl IntoView {
    let app = app();
    let analysis = app.analysis();
    let example = move |example: &'static Example| {
        let label = lang().scoped_label("example", analysis.key, example.key);
        let open = move |_| app.go_to(Work::example(analysis, example, lang()));
        view! {
            <li>
                <button class="choice" on:click=open>
                    <b>{label.name}</b>
                    <span>{label.help}</span>
                </button>
            </li>
        }
    };
    let choose_folder = move || files::choose_folder(move |chosen| app.import_files(chosen));
    let paste = move || app.dialog.set(Some(Dialog::Paste));
    let new_study = move || app.start_new_study();
    view! {
        <div class="row">
            <Button class="primary" label=t!("choose-files") on_press=choose_files />
            <Button label=t!("choose-folder") on_press=choose_folder />
            <Button label=t!("paste-title") on_press=paste />
            <Button label=t!("new-study") on_press=new_study />
        </div>
        <p class="help">{t!("open-help")}</p>
        <Recent />
        <h3>{t!("examples")}</h3>
        <ul class="choices">{analysis.examples.iter().map(example).collect_view()}</ul>
    }
}
