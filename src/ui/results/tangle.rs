//! The picture of a loop or an island, with the buttons that open the one or join the other.

use std::fmt::Write;
use std::sync::Arc;

use gridrel_study::analyses::feeder::tangle::{
    Sketch, SketchLine, SketchNode, Tangle, Trouble, open_row,
};
use gridrel_study::text::clip;
use leptos::html;
use leptos::prelude::*;
use web_sys::{MouseEvent, SubmitEvent};

use crate::app::calculation::Status;
use crate::app::language::translate;
use crate::app::{App, app};
use crate::ui::remark::focus_around;

const MARGIN_PX: usize = 56;
const ROW_PX: usize = 62;
const COLUMN_PX: usize = 72;
/// A column that has a button on one of its lines.
const WIDE_COLUMN_PX: usize = 124;
const MAX_NAME_CHARACTERS: usize = 11;

/// The first loop or island of the study as it was last refused.
pub type ShownTangle = Memo<Option<Arc<Tangle>>>;

pub fn first_tangle(app: App) -> ShownTangle {
    let first = move |_: Option<&_>| {
        Tangle::first(&app.study(), &app.calculation.diagnostics.read()).map(Arc::new)
    };
    Memo::new_with_compare(first, |old, new| {
        old.is_none_or(Option::is_some) || new.is_none_or(Option::is_some)
    })
}

/// From a sketch's columns and rows to pixels.
struct Scale {
    lefts: Vec<usize>,
    rows: usize,
}

impl Scale {
    fn new(tangle: &Tangle) -> Self {
        let Sketch { nodes, lines, .. } = &tangle.sketch;
        let spots = lines.iter().flat_map(|line| &line.path);
        let spots = spots.chain(nodes.iter().map(|node| &node.spot));
        let count = |axis: usize| spots.clone().map(|it| it[axis] + 1).max().unwrap_or(0);
        let mut widths = vec![COLUMN_PX; count(0)];
        for line in lines.iter().filter(|line| can_open(tangle, line)) {
            widths[line.path[1][0]] = WIDE_COLUMN_PX;
        }
        let mut lefts = vec![MARGIN_PX];
        for width in widths {
            lefts.push(lefts[lefts.len() - 1] + width);
        }
        let rows = count(1);
        Self { lefts, rows }
    }

    fn pixel(&self, [column, row]: [usize; 2]) -> [usize; 2] {
        [self.lefts[column], MARGIN_PX + row * ROW_PX]
    }

    fn size(&self) -> [usize; 2] {
        self.pixel([self.lefts.len() - 1, self.rows])
    }

    fn lines_svg(&self, lines: &[SketchLine]) -> String {
        let [width, height] = self.size();
        let mut svg = format!(r#"<svg width="{width}" height="{height}" aria-hidden="true">"#);
        for line in lines {
            let class = match (line.is_marked, line.is_open) {
                (true, _) => "marked",
                (_, true) => "open",
                _ => "",
            };
            let _ = write!(svg, r#"<polyline class="{class}" points=""#);
            for [x, y] in line.path.iter().map(|&spot| self.pixel(spot)) {
                let _ = write!(svg, "{x},{y} ");
            }
            svg += r#""/>"#;
        }
        svg + "</svg>"
    }
}

fn can_open(tangle: &Tangle, line: &SketchLine) -> bool {
    line.is_marked && tangle.trouble == Trouble::Loop
}

fn at([x, y]: [usize; 2]) -> String {
    format!("left:{x}px;top:{y}px")
}

#[component]
pub fn TanglePicture(tangle: Arc<Tangle>, children: Children) -> impl IntoView {
    let app = app();
    let scale = Scale::new(&tangle);
    // The rows may have moved since the picture was made.
    let is_stale = move || app.calculation.status.get() != Status::Refused;
    let objection = RwSignal::new(String::new());
    let shared = StoredValue::new(tangle.clone());
    let join = move |name: &str, event: &web_sys::Event| {
        let mut joined = Ok(());
        app.edit(|study| joined = shared.read_value().join(study, name));
        match joined {
            Ok(()) => focus_around(&event_target(event)),
            Err(why) => objection.set(translate(&why)),
        }
    };
    let (title, help, head) = match &tangle.trouble {
        Trouble::Island { head } => (
            t!("tangle-islands", count = tangle.count),
            t!("tangle-island-help", node = head),
            Some(head.as_str()),
        ),
        _ => (
            t!("tangle-loops", count = tangle.count),
            t!("tangle-loop-help"),
            None,
        ),
    };
    let field = NodeRef::<html::Input>::new();
    let opener = |line: &SketchLine| {
        let [left, y] = scale.pixel(line.path[1]);
        let row = line.table_index;
        let open = move |event: MouseEvent| {
            focus_around(&event_target(&event));
            app.edit(|study| open_row(study, row));
        };
        let label = t!("open-here-label", section = &line.id);
        view! {
            <button
                class="fix"
                style=at([left + WIDE_COLUMN_PX / 2, y])
                aria-label=label.clone()
                title=label
                disabled=is_stale
                on:click=open
            >
                {t!("open-here")}
                <small>{clip(&line.id, MAX_NAME_CHARACTERS)}</small>
            </button>
        }
        .into_any()
    };
    let node = |node: &SketchNode| {
        let [x, y] = scale.pixel(node.spot);
        let name = node.name.clone();
        let control = if head == Some(&node.name) {
            let ask = move |_| _ = field.get_untracked().map(|it| it.focus());
            view! { <button class="fix" on:click=ask>{t!("join-to")}</button> }.into_any()
        } else if head.is_some() && !node.is_marked {
            let label = t!("join-to-node", node = &name);
            let choose = move |event: MouseEvent| join(&name, &event);
            view! {
                <button
                    class="target"
                    aria-label=label.clone()
                    title=label
                    disabled=is_stale
                    on:click=choose
                ></button>
            }
            .into_any()
        } else {
            ().into_any()
        };
        let class = match (node.is_source, node.is_marked) {
            (true, _) => "node source",
            (_, true) => "node marked",
            _ => "node",
        };
        view! {
            <div class=class style=at([x, y]) title=node.name.clone()>
                <span>{clip(&node.name, MAX_NAME_CHARACTERS)}</span>
                {control}
            </div>
        }
        .into_any()
    };
    let by_name = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(field) = field.get_untracked() {
            join(&field.value(), &event);
        }
    };
    let form = head.map(|_| {
        view! {
            <form class="row" on:submit=by_name>
                <label class="labelled">
                    <span>{t!("join-node-name")}</span>
                    <input node_ref=field required autocomplete="off" />
                </label>
                <button disabled=is_stale>{t!("join")}</button>
                <p class="objection" role="status">{objection}</p>
            </form>
        }
    });
    let Sketch { nodes, lines, .. } = &tangle.sketch;
    let openable = lines.iter().filter(|line| can_open(&tangle, line));
    let mut parts: Vec<AnyView> = nodes.iter().map(node).collect();
    parts.extend(openable.map(opener));
    let sheet = NodeRef::<html::Div>::new();
    let first_marked = nodes.iter().find(|node| node.is_marked);
    let [x, y] = first_marked.map_or([0; 2], |node| scale.pixel(node.spot));
    Effect::new(move || {
        if let Some(sheet) = sheet.get() {
            let left = x as i32 - sheet.client_width() / 4;
            let top = y as i32 - sheet.client_height() / 2;
            sheet.scroll_to_with_x_and_y(left.into(), top.into());
        }
    });
    let partial = tangle.sketch.is_partial.then(|| t!("tangle-partial"));
    view! {
        <figure class="card tangle">
            <h2>{title}</h2>
            <p class="help">{help}" "{partial}</p>
            {form}
            <div class="sketch" node_ref=sheet>
                <div inner_html=scale.lines_svg(lines)></div>
                {parts}
            </div>
            {children()}
        </figure>
    }
}
