//! Horizontal bars.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, MARGIN, font};
use super::scale::Scale;
use super::theme::{GRID, INK, MUTED, PAPER, colour, fitted, text_width};
use super::{Ranking, Style};

const ROW: i32 = 24;
const AXIS: i32 = 42;
const MARK_ROW: i32 = 16;

pub(super) fn draw(ranking: &Ranking, mut canvas: Canvas) -> String {
    let (lang, width, count) = (canvas.lang, canvas.width, ranking.bars.len());
    let used = ranking.legend.iter().filter(|(tone, _)| ranking.bars.iter().any(|bar| bar.tone == *tone));
    if used.clone().count() > 1 {
        used.for_each(|(tone, name)| canvas.add_to_legend(*tone, Style::Columns, name));
    }
    let names: Vec<String> = ranking.bars.iter().map(|bar| lang.text(&bar.label)).collect();
    let values: Vec<String> = ranking.bars.iter().map(|bar| lang.number(bar.value, ranking.axis.format)).collect();
    let widest = |texts: &[String]| texts.iter().map(|text| text_width(text)).max().unwrap_or(0);
    let name_room = widest(&names).min(width * 2 / 5);
    let (left, right) = (MARGIN + name_room + 8, MARGIN + widest(&values).max(16) + 6);
    let all = ranking.bars.iter().map(|bar| bar.value).chain(ranking.marks.iter().map(|mark| mark.value));
    let scale = Scale::new(&ranking.axis, all, width - left - right, false, lang);
    let marks_height = MARK_ROW * ranking.marks.len() as i32;

    canvas.finish(marks_height + ROW * count as i32 + AXIS, |surface| {
        let (area, top, base) = (surface.area.clone(), surface.top + marks_height, scale.base());
        let mut chart = ChartBuilder::on(&area)
            .margin_top(top)
            .margin_left(left)
            .margin_right(right)
            .margin_bottom(MARGIN / 2)
            .x_label_area_size(AXIS)
            .build_cartesian_2d(scale, Scale::unlabelled(count))?;
        (chart.configure_mesh().bold_line_style(GRID).axis_style(GRID).label_style(font(&MUTED)))
            .x_desc(lang.text(&ranking.axis.title))
            .draw()?;
        let x_of = |value: f64| chart.backend_coord(&(value, 0.0)).0;
        let y_of = |row: usize| top + ROW * row as i32 + ROW / 2;
        for (row, bar) in ranking.bars.iter().enumerate() {
            let corners = [(x_of(base), y_of(row) - 8), (x_of(bar.value), y_of(row) + 8)];
            area.draw(&Rectangle::new(corners, colour(bar.tone).filled()))?;
            surface.text(&fitted(&names[row], name_room), (left - 8, y_of(row)), HPos::Right, INK)?;
            surface.hover(
                [(0, y_of(row) - ROW / 2), (width, y_of(row) + ROW / 2)],
                &format!("{}: {}", names[row], values[row]),
            );
        }
        for (row, mark) in (0..).zip(&ranking.marks) {
            let (x, y, label) = (x_of(mark.value), surface.top + MARK_ROW * row + 7, lang.text(&mark.label));
            surface.dashes((x, y - 6), (x, top + ROW * count as i32))?;
            match x + 5 + text_width(&label) < width {
                true => surface.text(&label, (x + 5, y), HPos::Left, INK)?,
                false => surface.text(&label, (x - 5, y), HPos::Right, INK)?,
            }
        }
        // Last, and on a patch of paper, so that no mark strikes a value through.
        for (row, bar) in ranking.bars.iter().enumerate() {
            let (x, y) = (x_of(bar.value).max(x_of(base)) + 5, y_of(row));
            area.draw(&Rectangle::new([(x - 2, y - 7), (x + text_width(&values[row]), y + 7)], PAPER.filled()))?;
            surface.text(&values[row], (x, y), HPos::Left, INK)?;
        }
        Ok(())
    })
}
