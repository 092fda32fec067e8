//! One view of a drawing, as SVG.

use std::collections::HashSet;

use gridrel_core::chart::theme::{FONT, INK, MAIN, MUTED, PAPER, hex};
use gridrel_core::drawing::{Drawing, DrawnSection, Part, Point, between, distance};
use gridrel_core::msg;
use gridrel_core::text::{Lang, Msg, escape};

use super::colouring::Palette;
use super::labels::{Labels, direction};
use super::layers::{Layers, MAX_SYMBOLS, outline_of, path, segment};
use super::legend::legend;
use super::proposals::OnSection;
use super::symbols::{Symbol, rebuilt_line};
use super::{Camera, Colouring, Omissions, Proposals};

/// With more sections in view, they are drawn without names, and with few symbols.
const MAX_DETAILED: usize = 900;
/// With more in view, they are too small to point at, and are not described on hover.
const MAX_DESCRIBED: usize = 300;
/// From a node to its name, in pixels. The wider gap clears the ring round a new device.
const NAME_GAPS: [f32; 2] = [9.5, 19.0];

pub struct Picture<'a> {
    pub drawing: &'a Drawing,
    pub camera: Camera,
    pub colouring: Colouring,
    pub selected: Option<Part>,
    pub lang: Lang,
}

fn document(size: Point, label: &str, body: &str) -> String {
    let [width, height] = size;
    let paper = hex(PAPER);
    let label = escape(label);
    format!(
        "<svg role=\"img\" aria-label=\"{label}\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" \
         xmlns=\"http://www.w3.org/2000/svg\"><rect width=\"{width}\" height=\"{height}\" \
         fill=\"{paper}\"/>{body}</svg>"
    )
}

impl Picture<'_> {
    /// The diagram alone.
    pub fn view(&self) -> String {
        self.view_with(&Proposals::default())
    }

    pub fn legend(&self) -> String {
        self.legend_with(&Proposals::default())
    }

    /// The diagram with its legend under it, for a file or a report.
    pub fn svg(&self) -> String {
        self.svg_with(&Proposals::default())
    }

    /// [`Self::view`], with all that a plan changes marked.
    pub fn view_with(&self, proposals: &Proposals) -> String {
        self.view_of_part(proposals, &Omissions::default())
    }

    pub fn legend_with(&self, proposals: &Proposals) -> String {
        self.legend_of_part(proposals, &Omissions::default())
    }

    pub fn svg_with(&self, proposals: &Proposals) -> String {
        self.svg_of_part(proposals, &Omissions::default())
    }

    /// [`Self::view_with`], with the neighbouring feeders and the folds marked too.
    pub fn view_of_part(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        document(
            self.camera.size,
            &self.lang.text(&msg!("diagram-title")),
            &self.body(proposals, omissions),
        )
    }

    pub fn legend_of_part(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        let (markup, height) = self.legend_markup(proposals, omissions);
        document(
            [self.camera.size[0], height],
            &self.lang.text(&msg!("diagram-legend")),
            &markup,
        )
    }

    pub fn svg_of_part(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        let [width, height] = self.camera.size;
        let (markup, legend_height) = self.legend_markup(proposals, omissions);
        let body = format!(
            "<svg width=\"{width}\" height=\"{height}\">{}</svg><g transform=\"translate(0 \
             {height})\">{markup}</g>",
            self.body(proposals, omissions)
        );
        document(
            [width, height + legend_height],
            &self.lang.text(&msg!("diagram-title")),
            &body,
        )
    }

    fn legend_markup(&self, proposals: &Proposals, omissions: &Omissions) -> (String, f32) {
        legend(
            self.drawing,
            proposals,
            omissions,
            &Palette::new(self.drawing, self.colouring),
            self.camera.size[0],
            self.lang,
        )
    }

    /// Whether the box round some points of the screen is in view, or nearly.
    pub(super) fn is_in_view(&self, points: &[Point]) -> bool {
        (0..2).all(|axis| {
            points.iter().any(|point| point[axis] > -30.0)
                && points
                    .iter()
                    .any(|point| point[axis] < self.camera.size[axis] + 30.0)
        })
    }

    /// The points of the screen that a section's line passes through, from its supply end.
    fn route(&self, index: usize, on_screen: impl Fn(Point) -> Point) -> [Point; 2] {
        let section = &self.drawing.sections[index];
        [section.start, section.end].map(on_screen)
    }

    fn body(&self, proposals: &Proposals, omissions: &Omissions) -> String {
        let sections = &self.drawing.sections;
        let on_screen = self.camera.projection();
        let line_of = |index: usize| self.route(index, &on_screen);
        let in_view: Vec<usize> = (0..sections.len())
            .filter(|&index| self.is_in_view(&line_of(index)))
            .collect();
        let scale = self.camera.scale().into_iter().fold(f32::MAX, f32::min);
        let symbol_size = (scale / 26.0).clamp(0.6, 1.1);
        let palette = Palette::new(self.drawing, self.colouring);
        let mut layers = Layers::new(self.camera.size, symbol_size);
        self.draw_selection(&mut layers);
        let mut unfolded = in_view.clone();
        unfolded.retain(|&index| !omissions.is_folded(index));
        let is_detailed = unfolded.len() <= MAX_DETAILED;
        for &index in &in_view {
            self.draw_proposals(index, proposals, is_detailed, &mut layers);
        }
        self.draw_ties(proposals, &mut layers);
        if is_detailed {
            for &index in &in_view {
                self.draw_section(index, &palette, &mut layers);
            }
            self.draw_sources(&mut layers);
            self.name_stubs(omissions, &mut layers);
            self.mark_folds(omissions, &mut layers);
            self.write_names(&unfolded, &mut layers.labels);
            if unfolded.len() <= MAX_DESCRIBED {
                for &index in &unfolded {
                    layers.targets += &self.pointer_target(&sections[index], line_of(index));
                }
            }
        } else {
            self.draw_merged(&in_view, &palette, &mut layers);
            self.draw_sources(&mut layers);
            self.name_stubs(omissions, &mut layers);
        }
        if let Some(fault) = &self.drawing.fault {
            let [start, end] = line_of(fault.section);
            let at = between(start, end, 0.6);
            layers.symbols.push(Symbol::Fault.markup(at, 0.0, 1.1));
        }
        layers.markup(if is_detailed { 1.0 } else { 0.5 })
    }

    fn draw_selection(&self, layers: &mut Layers) {
        let on_screen = self.camera.projection();
        let outline = match self.selected {
            Some(Part::Section(index)) if index < self.drawing.sections.len() => {
                outline_of(&self.route(index, on_screen))
            }
            Some(Part::Tie(index)) if index < self.drawing.ties.len() => {
                let stubs = self.drawing.ties[index].stubs.into_iter().flatten();
                stubs.map(|stub| segment(stub.map(&on_screen))).collect()
            }
            _ => return,
        };
        let style = r#" stroke-opacity="0.3" data-selected="""#;
        layers.lines += &path(&outline, (&hex(MAIN), 17.0), style);
    }

    /// Marks what is new on a section. A crowded view shows it whatever else it leaves out.
    fn draw_proposals(
        &self,
        index: usize,
        proposals: &Proposals,
        is_detailed: bool,
        layers: &mut Layers,
    ) {
        let section = &self.drawing.sections[index];
        let has_device = Symbol::of_device(&section.device).is_some();
        let new = proposals.on_section(index).unwrap_or(OnSection {
            device: section.is_proposed && has_device,
            indicator: section.is_proposed && !has_device,
            line: false,
        });
        if new == OnSection::default() {
            return;
        }
        let [start, far] = [section.start, section.far].map(self.camera.projection());
        if new.line {
            layers.lines += &rebuilt_line([start, far], if is_detailed { 1.0 } else { 0.5 });
        }
        let places = if is_detailed {
            symbol_places(section, start, far)
        } else {
            [start; 2]
        };
        for (is_new, at) in [new.device, new.indicator].into_iter().zip(places) {
            if is_new {
                layers.add_symbol(Symbol::Proposed, at, [start, far]);
            }
        }
    }

    fn draw_section(&self, index: usize, palette: &Palette, layers: &mut Layers) {
        let section = &self.drawing.sections[index];
        let on_screen = self.camera.projection();
        let start = on_screen(section.start);
        let end = on_screen(section.end);
        let route = self.route(index, &on_screen);
        layers.add_line(palette.line(index), &route);
        for leg in route.windows(2) {
            layers.labels.avoid_line(leg[0], leg[1]);
        }
        for (symbol, at) in section_symbols(section, start, on_screen(section.far)) {
            layers.add_symbol(symbol, at, [start, end]);
        }
        if section.loaded {
            layers.loads.push(end);
            layers.labels.avoid_symbol(end, Symbol::Load.radius(1.0));
            if let Some(colour) = palette.node_outage(index) {
                let [x, y] = end;
                let dot = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{colour}"/>"#);
                layers.symbols.push(dot);
            }
        }
    }

    /// An invisible box round a section, which describes it on hover.
    fn pointer_target(&self, section: &DrawnSection, [start, end]: [Point; 2]) -> String {
        let id = escape(&section.id);
        let about = escape(&self.lang.text(&describe(section)));
        let left = start[0].min(end[0]) - 3.0;
        let top = start[1].min(end[1]) - 3.0;
        let width = (start[0] - end[0]).abs() + 6.0;
        let height = (start[1] - end[1]).abs() + 6.0;
        format!(
            "<rect data-section=\"{id}\" x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" \
             height=\"{height:.1}\" fill-opacity=\"0\"><title>{about}</title></rect>"
        )
    }

    /// Draws only once the lines that fall on the same pixels, and the symbols that nearly do.
    fn draw_merged(&self, in_view: &[usize], palette: &Palette, layers: &mut Layers) {
        let on_screen = self.camera.projection();
        let mut drawn_symbols = HashSet::new();
        let mut drawn_lines = HashSet::new();
        for &index in in_view {
            let section = &self.drawing.sections[index];
            let line = self.route(index, &on_screen);
            let pixels = line.map(|[x, y]| [x as i32, y as i32]);
            let device = Symbol::of_device(&section.device);
            if let Some(symbol @ (Symbol::Breaker | Symbol::Recloser)) = device
                && drawn_symbols.insert(pixels[0].map(|pixel| pixel / 8))
            {
                layers.add_symbol(symbol, line[0], line);
            }
            let (colour, weight) = palette.line(index);
            // The next section starts in the pixel that this one never left.
            if pixels[0] != pixels[1] && drawn_lines.insert((pixels, colour)) {
                layers.add_line((colour, weight), &line);
            }
        }
    }

    fn draw_ties(&self, proposals: &Proposals, layers: &mut Layers) {
        let on_screen = self.camera.projection();
        let muted = hex(MUTED);
        for (index, tie) in self.drawing.ties.iter().enumerate().take(MAX_SYMBOLS) {
            let symbol = Symbol::of_tie(&tie.control);
            let stubs: Vec<[Point; 2]> = tie
                .stubs
                .iter()
                .flatten()
                .map(|stub| stub.map(&on_screen))
                .collect();
            if !self.is_in_view(stubs.as_flattened()) {
                continue;
            }
            let style = match symbol {
                Some(_) => r#" stroke-dasharray="4 4""#,
                None => r#" stroke-dasharray="1 5" opacity="0.6""#,
            };
            let line = path(&tie_outline(&stubs), (&muted, 1.4), style);
            let id = escape(&tie.id);
            let about = msg!("hover-tie", id = &tie.id, control = Msg::word(&tie.control));
            let about = escape(&self.lang.text(&about));
            layers.lines += &format!(r#"<g data-tie="{id}"><title>{about}</title>{line}</g>"#);
            let Some(symbol) = symbol else { continue };
            for stub in stubs {
                if self.is_in_view(&stub) {
                    layers.labels.avoid_line(stub[0], stub[1]);
                    if proposals.has_tie(index) {
                        layers.add_symbol(Symbol::Proposed, stub[1], stub);
                    }
                    layers.add_symbol(symbol, stub[1], stub);
                }
            }
        }
    }

    /// One busbar for each source, across all its feeders.
    fn draw_sources(&self, layers: &mut Layers) {
        let on_screen = self.camera.projection();
        let heads: Vec<&DrawnSection> = self
            .drawing
            .sections
            .iter()
            .filter(|section| section.source.is_some())
            .collect();
        for feeders in heads
            .chunk_by(|a, b| a.source == b.source)
            .take(MAX_SYMBOLS)
        {
            let [x, top] = on_screen(feeders[0].start);
            let [_, bottom] = on_screen(feeders[feeders.len() - 1].start);
            let bar = [[x, top - 11.0], [x, bottom + 11.0]];
            if self.is_in_view(&bar) {
                layers
                    .symbols
                    .push(path(&segment(bar), (&hex(INK), 5.0), ""));
                layers.labels.avoid_line(bar[0], bar[1]);
                layers.labels.write(
                    feeders[0].source.as_deref().unwrap_or(""),
                    [x - 8.0, top - 11.0],
                    [0.0, -1.0],
                    &NAME_GAPS,
                );
            }
        }
    }

    /// Load points first; the other nodes only where there is room.
    fn write_names(&self, in_view: &[usize], labels: &mut Labels) {
        let on_screen = self.camera.projection();
        let has_room = self.camera.scale()[0] >= 44.0;
        let sections = || in_view.iter().map(|&index| &self.drawing.sections[index]);
        let has_rings = sections().any(|section| section.is_proposed);
        let load_points = sections().filter(|section| section.loaded);
        let others = sections().filter(|section| !section.loaded && has_room);
        for section in load_points.chain(others) {
            let start = on_screen(section.start);
            let end = on_screen(section.end);
            let gaps = if has_rings {
                &NAME_GAPS
            } else {
                &NAME_GAPS[..1]
            };
            labels.write(&section.node, end, direction(start, end), gaps);
        }
    }
}

/// Where a section's supply-end device and its indicator stand, between `start` and `far`.
fn symbol_places(section: &DrawnSection, start: Point, far: Point) -> [Point; 2] {
    let length = distance(start, far).max(1.0);
    let along = |pixels: f32, max_share: f32| between(start, far, (pixels / length).min(max_share));
    if Symbol::of_device(&section.device).is_some() && section.indicator {
        [along(16.0, 0.3), along(34.0, 0.72)]
    } else {
        [along(16.0, 0.45); 2]
    }
}

/// A section's symbols, each with its place between `start` and `far`.
fn section_symbols(section: &DrawnSection, start: Point, far: Point) -> Vec<(Symbol, Point)> {
    let [of_device, of_indicator] = symbol_places(section, start, far);
    let mut symbols = Vec::new();
    if let Some(device) = Symbol::of_device(&section.device) {
        symbols.push((device, of_device));
    }
    if let Some(device) = Symbol::of_device(&section.far_device) {
        let share = (14.0 / distance(start, far).max(1.0)).min(0.25);
        symbols.push((device, between(far, start, share)));
    }
    if section.indicator {
        symbols.push((Symbol::Indicator, of_indicator));
    }
    symbols
}

/// A tie's stubs and, if it has two, a curve that joins them.
fn tie_outline(stubs: &[[Point; 2]]) -> String {
    let mut outline: String = stubs.iter().copied().map(segment).collect();
    if let [[_, from], [_, to]] = *stubs {
        let [x, y] = between(from, to, 0.5);
        let bend_x = x + (to[1] - from[1]) / 6.0;
        let bend_y = y - (to[0] - from[0]) / 6.0;
        outline += &format!("M{:.1} {:.1}", from[0], from[1]);
        outline += &format!("Q{bend_x:.1} {bend_y:.1} {:.1} {:.1}", to[0], to[1]);
    }
    outline
}

pub fn describe(section: &DrawnSection) -> Msg {
    msg!(
        "hover-section",
        id = &section.id,
        node = &section.node,
        length = section.length_km,
        saidi = section.saidi_min,
        count = section.customers as usize
    )
}
