//! Draws a chart as SVG, with plotters.

mod canvas;
mod graph;
mod heat;
mod lines;
mod ranking;
mod scale;
mod scheme;
mod single_line;
mod sketch;

use self::canvas::Canvas;
use super::{Chart, Plot};
use crate::text::Lang;

pub fn draw(chart: &Chart, lang: Lang, width: u32) -> String {
    let canvas = Canvas::new(lang, width, &chart.title);
    match &chart.plot {
        Plot::Ranking(ranking) => ranking::draw(ranking, canvas),
        Plot::Lines(lines) => lines::draw(lines, canvas),
        Plot::Heat(heat) => heat::draw(heat, canvas),
        Plot::Graph(graph) => graph::draw(graph, &chart.title, canvas),
        Plot::Scheme(scheme) if single_line::is_one(scheme) => single_line::draw(scheme, canvas),
        Plot::Scheme(scheme) => scheme::draw(scheme, canvas),
    }
}
