//! The scale bar of a map.

use gridrel_core::chart::theme::{INK, PAPER, hex, text_width};
use gridrel_core::msg;
use gridrel_core::text::{Lang, escape};

use super::Camera;
use super::labels::Labels;

const MAX_BAR_PX: f64 = 120.0;
const LEFT_PX: f32 = 12.0;

/// A bar of a round length in the bottom left corner. `metres` are those in a length of 1.
pub(super) fn scale_bar(camera: &Camera, metres: f64, lang: Lang, labels: &mut Labels) -> String {
    let metres_per_pixel = metres / f64::from(camera.scale()[0]);
    let most = MAX_BAR_PX * metres_per_pixel;
    let power = 10_f64.powf(most.log10().floor());
    let mut lengths = [5.0 * power, 2.0 * power].into_iter();
    let length = lengths.find(|&length| length <= most).unwrap_or(power);
    let text = lang.text(&if length < 1000.0 {
        msg!("scale-metres", length = length)
    } else {
        msg!("scale-km", length = length / 1000.0)
    });
    let bar = (length / metres_per_pixel) as f32;
    let y = camera.size[1] - 10.0;
    let text_x = LEFT_PX + bar + 6.0;
    let width = text_x + text_width(&text) as f32;
    labels.take([width / 2.0, y - 3.0], [width / 2.0, 9.0]);
    let [ink, paper] = [INK, PAPER].map(hex);
    format!(
        "<g data-scale-bar=\"{length}\" pointer-events=\"none\"><rect x=\"6\" y=\"{}\" \
         width=\"{width:.0}\" height=\"18\" fill=\"{paper}\" opacity=\"0.85\"/>\
         <path d=\"M{LEFT_PX} {}v6h{bar:.1}v-6\" fill=\"none\" stroke=\"{ink}\" \
         stroke-width=\"1.5\"/><text x=\"{text_x:.1}\" y=\"{y}\" font-size=\"11\" \
         fill=\"{ink}\">{}</text></g>",
        y - 12.0,
        y - 6.0,
        escape(&text)
    )
}
