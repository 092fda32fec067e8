//! What a column was taken for, with its unit, and the user's word on it.

use gridrel_study::input::header::{self, Match, Matcher};
use gridrel_study::table::Column;
use leptos::prelude::*;

use super::grid::Sheet;
use crate::app::language::{lang, say_of};
use crate::ui::controls::Choose;

pub fn label_of(analysis: &str, meaning: Option<&header::Meaning>) -> String {
    let Some(meaning) = meaning else { return t!("not-used") };
    let label = lang().label(analysis, meaning.field.key);
    let other_unit = meaning.unit.filter(|unit| unit.factor != 1.0);
    other_unit.map_or(label.with_unit(), |unit| format!("{}, {}", label.name, say_of("unit", unit.key)))
}

#[component]
pub fn Meaning(sheet: Sheet, headers: Memo<Vec<Column>>, column: usize) -> impl IntoView {
    let (Sheet { app, spec, .. }, analysis) = (sheet, sheet.app.analysis().key);
    let option = |meaning: header::Meaning| (meaning.header(), label_of(analysis, Some(&meaning)));
    let unused = (Column::IGNORED.into(), label_of(analysis, None));
    let options: Vec<_> = [unused].into_iter().chain(header::Meaning::all(spec).map(option)).collect();
    let value = Memo::new(move |_| {
        let matches = Matcher::new(spec).columns(&headers.read());
        matches.get(column).and_then(Match::meaning).map_or(Column::IGNORED.into(), header::Meaning::header)
    });
    let correct = move |meaning: String| {
        app.edit_table(spec.key, |table| {
            let field =
                |meaning: &str| meaning.split(':').next().map(String::from).filter(|key| key != Column::IGNORED);
            for (index, other) in table.columns.iter_mut().enumerate() {
                if index == column {
                    other.read_as = Some(meaning.clone());
                } else if other.read_as.as_deref().and_then(field).is_some_and(|taken| Some(taken) == field(&meaning)) {
                    other.read_as = Some(Column::IGNORED.into());
                }
            }
        });
    };
    let shown = options.clone();
    let title = move || shown.iter().find(|(key, _)| *key == *value.read()).map(|(_, text)| text.clone());
    view! {
        <span class="meaning" class:unused=move || value.get() == Column::IGNORED title=title>
            <Choose label=t!("column-meaning", number = column + 1) options value chosen=correct />
        </span>
    }
}
