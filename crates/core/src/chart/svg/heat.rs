//! A table of shares, each cell shaded by its value and labelled with it.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, MARGIN};
use crate::chart::Heat;
use crate::chart::theme::{INK, MUTED, fitted, text_width};
use crate::text::Format;

const ROW: i32 = 26;
/// Not the theme's ink and paper: these stay as they are on the dark page, like the cells under
/// them.
const ON_LIGHT: RGBColor = RGBColor(0x10, 0x18, 0x20);
const ON_DARK: RGBColor = RGBColor(0xfe, 0xfe, 0xfe);

fn shade(share: f64) -> RGBColor {
    let mix = |light: f64, dark: f64| (light + share * (dark - light)) as u8;
    RGBColor(mix(240.0, 8.0), mix(246.0, 69.0), mix(252.0, 135.0))
}

pub(super) fn draw(heat: &Heat, canvas: Canvas) -> String {
    let lang = canvas.lang;
    let width = canvas.width;
    let names: Vec<String> = heat.rows.iter().map(|(name, _)| lang.text(name)).collect();
    let name_room = names
        .iter()
        .map(|name| text_width(name))
        .max()
        .unwrap_or(0)
        .min(width / 4);
    let left = MARGIN + name_room + 8;
    let cell = (width - left - MARGIN) / heat.columns.len().max(1) as i32;
    canvas.finish(ROW * (heat.rows.len() as i32 + 1), |surface| {
        let top = surface.top;
        for (column, label) in (0..).zip(&heat.columns) {
            let label = lang.text(label);
            // Narrow columns keep a word's initial, but a number would change its meaning.
            let label = if cell < 28 && label.parse::<u32>().is_ok() {
                let has_room = text_width(&label) < cell || column % 5 == 4;
                if has_room { label } else { String::new() }
            } else if cell < 28 {
                label.chars().take(1).collect()
            } else {
                label
            };
            surface.text(
                &label,
                (left + cell * column + cell / 2, top + ROW / 2),
                HPos::Center,
                MUTED,
            )?;
        }
        for ((row, name), (_, shares)) in (1..).zip(&names).zip(&heat.rows) {
            let y = top + ROW * row;
            surface.text(
                &fitted(name, name_room),
                (left - 8, y + ROW / 2),
                HPos::Right,
                INK,
            )?;
            for ((column, label), share) in (0..).zip(&heat.columns).zip(shares) {
                let Some(share) = *share else { continue };
                let x = left + cell * column;
                let ink = if share > 0.62 { ON_DARK } else { ON_LIGHT };
                let corners = [(x, y), (x + cell - 2, y + ROW - 2)];
                surface.rectangle(corners, shade(share).filled())?;
                let percent = lang.number(100.0 * share, Format::WHOLE);
                if text_width(&percent) <= cell {
                    surface.text(
                        &percent,
                        (x + cell / 2 - 1, y + ROW / 2 - 1),
                        HPos::Center,
                        ink,
                    )?;
                }
                let column = lang.text(label);
                let value = lang.number(share, Format::Percent);
                surface.hover(corners, &format!("{name}, {column}: {value}"));
            }
        }
        Ok(())
    })
}
