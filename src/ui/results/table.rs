//! The result tables: one at a time, sortable, a page at a time. Rows about parts of a feeder
//! share the diagram's selection.

use gridrel_study::diagram::Feeders;
use gridrel_study::export::delimited;
use gridrel_study::report::{ResultColumn, ResultTable};
use gridrel_study::text::{Format, clip};
use leptos::prelude::*;

use super::ShownReport;
use crate::app::app;
use crate::app::language::lang;
use crate::browser::files;
use crate::logic::navigation::{Focus, PartId};
use crate::logic::order::{Sort, sorted};
use crate::logic::result_rows::{RowKind, Rows};
use crate::ui::controls::{Button, Icon, IconButton, Switcher, options};

const PAGE_ROWS: usize = 25;

#[component]
pub fn Tables(report: ShownReport) -> impl IntoView {
    let analysis = app().analysis().key;
    let wanted = RwSignal::new(String::new());
    let keys = Memo::new(move |_| {
        report
            .read()
            .tables
            .iter()
            .map(|table| table.key.clone())
            .collect::<Vec<_>>()
    });
    let shown = Memo::new(move |_| {
        keys.with(|keys| {
            keys.iter()
                .find(|key| **key == *wanted.read())
                .or(keys.first())
                .cloned()
        })
    });
    let tabs = Signal::derive(move || {
        options(keys.get(), |key| {
            lang().scoped_label("result", analysis, key).name
        })
    });
    view! {
        <div class="card tables" hidden=move || shown.read().is_none()>
            <Switcher
                class="tabs"
                label=t!("result-tables")
                options=tabs
                value=Signal::derive(move || shown.get().unwrap_or_default())
                on_change=move |key: String| wanted.set(key)
            />
            <For each=move || shown.get() key=Clone::clone let:key>
                <Table report key />
            </For>
        </div>
    }
}

#[component]
fn Table(report: ShownReport, key: String) -> impl IntoView {
    let app = app();
    let analysis = app.analysis().key;
    let name = StoredValue::new(key.clone());
    let sort = RwSignal::new(None::<Sort>);
    let wanted_page = RwSignal::new(0);
    let order = Memo::new(move |_| read(report, name, |table| sorted(table, sort.get())));
    let last_page = move || order.read().len().saturating_sub(1) / PAGE_ROWS;
    let page = move || wanted_page.get().min(last_page());
    let link = Link::new(report, name);
    Effect::new(move || {
        let row = link.marked.get();
        let place = order.with_untracked(|order| order.iter().position(|&it| Some(it) == row));
        if let Some(place) = place.filter(|place| place / PAGE_ROWS != untrack(page)) {
            wanted_page.set(place / PAGE_ROWS);
        }
    });

    let heading = move |(column, values): (usize, &ResultColumn)| {
        let direction = move || {
            sort.get()
                .filter(|sort| sort.column == column)
                .map(|sort| sort.descending)
        };
        let is_numeric = values.is_numeric();
        let resort = move |_| {
            sort.set(Some(Sort {
                column,
                descending: direction().map_or(is_numeric, |descending| !descending),
            }));
            wanted_page.set(0);
        };
        let aria_sort = move || match direction() {
            Some(true) => Some("descending"),
            Some(false) => Some("ascending"),
            None => None,
        };
        let (text, unit, help) = if values.named_by_user {
            (clip(&values.key, 40), None, None)
        } else {
            let label = lang().priced_label(analysis, &values.key, report.read().currency());
            (label.name, label.unit, label.help)
        };
        view! {
            <th scope="col" class:numeric=is_numeric title=help aria-sort=aria_sort>
                <button on:click=resort>{text}" "<span class="unit">{unit}</span></button>
            </th>
        }
    };
    let headings =
        move |table: &ResultTable| -> Vec<_> { shown_columns(table).map(heading).collect() };
    let rows = move |table: &ResultTable| -> Vec<_> {
        order
            .read()
            .iter()
            .skip(page() * PAGE_ROWS)
            .take(PAGE_ROWS)
            .filter(|&&row| row < table.rows)
            .map(|&row| row_view(report, table, row, link))
            .collect()
    };
    let range = move || {
        let total = order.read().len();
        let number = |count: usize| Format::WHOLE.of(count as f64);
        t!(
            "rows-of",
            first = number(page() * PAGE_ROWS + 1),
            last = number(total.min((page() + 1) * PAGE_ROWS)),
            total = number(total)
        )
    };
    let label = lang().scoped_label("result", analysis, &key);
    let is_stale = move || !app.calculation.status.get().is_current();
    let download = move || {
        let text = untrack(|| read(report, name, |table| delimited::result_csv(table, lang())));
        files::download(
            &app.file_name(&format!("-{}.csv", name.read_value())),
            text.as_bytes(),
        );
    };
    let copy = move || {
        app.copy(untrack(|| {
            read(report, name, |table| {
                delimited::labelled_cells(analysis, &report.read(), table, lang())
            })
        }))
    };
    view! {
        <p class="help">{label.help}</p>
        <div class="scrolling" tabindex="0" role="group" aria-label=label.name>
            <table data-table=key>
                <thead>
                    <tr>{move || read(report, name, headings)}</tr>
                </thead>
                <tbody>{move || read(report, name, rows)}</tbody>
            </table>
        </div>
        <div class="row tools">
            <Show when=move || last_page() != 0>
                <IconButton
                    icon=Icon::Previous
                    label=t!("previous-rows")
                    disabled=move || page() == 0
                    on_press=move || wanted_page.set(page().saturating_sub(1))
                />
                <IconButton
                    icon=Icon::Next
                    label=t!("next-rows")
                    disabled=move || page() == last_page()
                    on_press=move || wanted_page.set(page() + 1)
                />
                <span class="help">{range}</span>
            </Show>
            <span class="grow"></span>
            <Button
                class="quiet"
                label=t!("copy")
                title=t!("copy-help")
                disabled=is_stale
                on_press=copy
            />
            <Button
                class="quiet"
                label="CSV".into()
                title=t!("csv-help")
                disabled=is_stale
                on_press=download
            />
        </div>
    }
}

/// Each with its place. A column with no value in any row is left to the downloads.
fn shown_columns(table: &ResultTable) -> impl Iterator<Item = (usize, &ResultColumn)> {
    let columns = table.columns.iter().enumerate();
    columns.filter(|(_, column)| table.rows == 0 || !column.is_empty())
}

/// Reads the table of that name. An edit may have removed it, and then the default is returned.
fn read<T: Default>(
    report: ShownReport,
    name: StoredValue<String>,
    of: impl FnOnce(&ResultTable) -> T,
) -> T {
    report
        .read()
        .table(&name.read_value())
        .map(of)
        .unwrap_or_default()
}

/// Joins a table's rows to the diagram.
#[derive(Clone, Copy)]
struct Link {
    /// The row of what is selected, or of the feeder on show.
    marked: Memo<Option<usize>>,
    choose: Callback<usize>,
}

impl Link {
    fn new(report: ShownReport, name: StoredValue<String>) -> Self {
        let app = app();
        // Several rows can be about one part, and then the one that was clicked is marked.
        let clicked = RwSignal::new(None);
        let marked = Memo::new(move |_| {
            let report = report.get();
            let drawing = report.drawing.as_ref()?;
            let rows = Rows::of(report.table(&name.read_value())?)?;
            let selection = app.selection.get();
            let part = selection.as_ref().and_then(|id| id.find_in(drawing));
            if rows.kind == RowKind::Feeder {
                let feeders = Feeders::of(&report);
                let of_selection = || feeders.holding(drawing, part?).first().copied();
                let rank =
                    Focus::rank(app.focus.read().as_ref(), &feeders).or_else(of_selection)?;
                return rows.row_named(&feeders.ranked()[rank].name);
            }
            let part = part?;
            let own = clicked
                .get()
                .filter(|&row| rows.part(drawing, row) == selection);
            own.or_else(|| rows.row_of(drawing, part))
        });
        let choose = move |row: usize| {
            let report = report.get_untracked();
            let table = report.table(&name.read_value());
            let (Some(drawing), Some(rows)) = (&report.drawing, table.and_then(Rows::of)) else {
                return;
            };
            clicked.set(Some(row));
            if rows.kind != RowKind::Feeder {
                app.selection.set(rows.part(drawing, row));
            } else if table.is_some_and(|table| table.rows > 1) {
                app.show_feeders(Focus::Feeder(rows.name(row).into()));
            } else {
                let head = drawing.sections.first();
                app.selection
                    .set(head.map(|it| PartId::Section(it.id.clone())));
            }
            bring_stage_into_sight();
        };
        Self {
            marked,
            choose: Callback::new(choose),
        }
    }
}

/// The tables lie under the diagram, which may have been scrolled away.
fn bring_stage_into_sight() {
    if let Ok(Some(screen)) = document().query_selector(".screen")
        && screen.get_bounding_client_rect().top() < 0.0
    {
        screen.scroll_into_view();
    }
}

fn row_view(report: ShownReport, table: &ResultTable, row: usize, link: Link) -> AnyView {
    let rows = Rows::of(table).filter(|_| report.read_untracked().drawing.is_some());
    let naming_column = rows.map(|rows| rows.column);
    let mut cells = Vec::new();
    for (index, column) in shown_columns(table) {
        let text = clip(&column.cell(row).text(lang()), 160);
        let content = if naming_column == Some(index) {
            // Its click is the row's.
            view! { <button type="button" class="part" title=t!("show-on-diagram")>{text}</button> }
                .into_any()
        } else if index == 0
            && let Some(button) = row_button(report, format!("{}_{}", column.key, row + 1), &text)
        {
            button
        } else {
            text.into_any()
        };
        cells.push(view! { <td class:numeric=column.is_numeric()>{content}</td> });
    }
    view! {
        <tr
            class:linked=naming_column.is_some()
            aria-current=move || (link.marked.get() == Some(row)).then_some("true")
            on:click=move |_| link.choose.run(row)
        >
            {cells}
        </tr>
    }
    .into_any()
}

/// A button that shows a row in the first chart, where a view offers that.
fn row_button(report: ShownReport, value: String, text: &str) -> Option<AnyView> {
    let app = app();
    let report = report.get_untracked();
    let view = report
        .views
        .iter()
        .find(|view| view.options.iter().any(|(offered, _)| *offered == value))?;
    let setting = view.setting.clone();
    let title = lang().label(app.analysis().key, &view.setting).name;
    let on_press = move || {
        app.edit(|study| study.set(&setting, &value));
        if let Ok(Some(chart)) = document().query_selector("[data-chart]") {
            chart.scroll_into_view();
        }
    };
    Some(view! { <Button class="onward" label=text.into() title on_press /> }.into_any())
}
