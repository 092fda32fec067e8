//! One view of a scene, as SVG.

use std::collections::HashSet;

use gridrel_core::chart::theme::{INK, MAIN, MUTED, hex};
use gridrel_core::drawing::{Drawing, DrawnSection, Part, Point, between};
use gridrel_core::msg;
use gridrel_core::text::{Format, Lang, Msg, escape};

use super::camera::corners;
use super::colouring::Palette;
use super::labels::{Labels, direction};
use super::layers::{Layers, MAX_SYMBOLS, outline_of, path, segment};
use super::legend::legend;
use super::overlay::{along, length_of, thin};
use super::picture::document;
use super::proposals::OnSection;
use super::scale_bar::scale_bar;
use super::symbols::{Symbol, rebuilt_line};
use super::{Camera, Omissions, Overlay, Proposals, Scene, Shading};

/// With more sections in view, they are drawn without names, and with few symbols.
const MAX_DETAILED: usize = 900;
/// With more in view, they are too small to point at, and are not described on hover.
const MAX_DESCRIBED: usize = 300;
/// From a node to its name, in pixels. The wider gap clears the ring round a new device.
const NAME_GAPS: [f32; 2] = [9.5, 19.0];

/// Where a symbol stands, and the leg of the route that it is turned to.
type Place = (Point, [Point; 2]);

pub struct Painting<'a> {
    pub(super) drawing: &'a Drawing,
    pub(super) proposals: &'a Proposals,
    pub(super) omissions: &'a Omissions,
    pub(super) overlay: &'a Overlay,
    pub(super) camera: Camera,
    pub(super) lang: Lang,
    pub shading: Shading,
    pub selected: Option<Part>,
}

impl<'a> Painting<'a> {
    pub fn new(scene: &'a Scene, camera: Camera, lang: Lang) -> Self {
        Self {
            drawing: &scene.drawing,
            proposals: &scene.proposals,
            omissions: &scene.omissions,
            overlay: &scene.overlay,
            camera,
            lang,
            shading: Shading::default(),
            selected: None,
        }
    }

    /// The diagram alone.
    pub fn view(&self) -> String {
        let title = self.lang.text(&msg!("diagram-title"));
        document(self.camera.size, &title, &self.body())
    }

    pub fn legend(&self) -> String {
        let (markup, height) = self.legend_markup();
        let title = self.lang.text(&msg!("diagram-legend"));
        document([self.camera.size[0], height], &title, &markup)
    }

    /// The diagram with its legend under it, for a file or a report.
    pub fn svg(&self) -> String {
        let [width, height] = self.camera.size;
        let (markup, legend_height) = self.legend_markup();
        let body = format!(
            "<svg width=\"{width}\" height=\"{height}\">{}</svg><g transform=\"translate(0 \
             {height})\">{markup}</g>",
            self.body()
        );
        let title = self.lang.text(&msg!("diagram-title"));
        document([width, height + legend_height], &title, &body)
    }

    fn palette(&self) -> Palette<'a> {
        Palette::new(self.drawing, self.overlay, self.shading)
    }

    fn legend_markup(&self) -> (String, f32) {
        legend(
            self.drawing,
            self.proposals,
            self.omissions,
            &self.palette(),
            self.camera.size[0],
            self.lang,
        )
    }

    /// Whether the box round some points of the screen is in view, or nearly.
    pub(super) fn is_in_view(&self, points: &[Point]) -> bool {
        self.camera.sees(corners(points.iter().copied()))
    }

    /// The points of the screen that a section's line passes through, from its supply end.
    fn route(&self, index: usize) -> Vec<Point> {
        let mut route = Vec::new();
        let points = self.overlay.route(self.drawing, index);
        thin(&mut route, points.map(self.camera.projection()));
        route
    }

    /// The part of the screen's line that a section's symbols stand on.
    fn symbol_route(&self, index: usize) -> Vec<Point> {
        if self.overlay.has_routes() {
            return self.route(self.overlay.bearer(self.drawing, index));
        }
        let section = &self.drawing.sections[index];
        [section.start, section.far]
            .map(self.camera.projection())
            .into()
    }

    fn body(&self) -> String {
        let Self {
            proposals,
            omissions,
            ..
        } = *self;
        let on_screen = self.camera.projection();
        let is_seen = |&index: &usize| {
            let corners = corners(self.overlay.route(self.drawing, index));
            self.camera.sees(corners.map(&on_screen))
        };
        let in_view: Vec<usize> = (0..self.drawing.sections.len()).filter(is_seen).collect();
        let scale = self.camera.scale().into_iter().fold(f32::MAX, f32::min);
        let symbol_size = (scale / 26.0).clamp(0.6, 1.1);
        let palette = self.palette();
        let mut layers = Layers::new(self.camera.size, symbol_size);
        if let Some(metres) = self.overlay.metres {
            layers.signs += &scale_bar(&self.camera, metres, self.lang, &mut layers.labels);
        }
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
                    layers.targets += &self.pointer_target(index);
                }
            }
        } else {
            self.draw_merged(&in_view, &palette, &mut layers);
            self.draw_sources(&mut layers);
            self.name_stubs(omissions, &mut layers);
        }
        if let Some(fault) = &self.drawing.fault {
            let (at, _) = along(&self.route(fault.section), 0.6);
            layers.symbols.push(Symbol::Fault.markup(at, 0.0, 1.1));
        }
        layers.markup(if is_detailed { 1.0 } else { 0.5 })
    }

    fn draw_selection(&self, layers: &mut Layers) {
        let on_screen = self.camera.projection();
        let outline = match self.selected {
            Some(Part::Section(index)) if index < self.drawing.sections.len() => {
                outline_of(&self.route(index))
            }
            Some(Part::Tie(index)) if !self.overlay.tie_route(index).is_empty() => {
                outline_of(&self.tie_route(index))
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
        let route = self.symbol_route(index);
        if new.line {
            layers.lines += &rebuilt_line(&route, if is_detailed { 1.0 } else { 0.5 });
        }
        let places = if is_detailed {
            symbol_places(section, &route)
        } else {
            [along(&route, 0.0); 2]
        };
        for (is_new, (at, leg)) in [new.device, new.indicator].into_iter().zip(places) {
            if is_new {
                layers.add_symbol(Symbol::Proposed, at, leg);
            }
        }
    }

    fn draw_section(&self, index: usize, palette: &Palette, layers: &mut Layers) {
        let section = &self.drawing.sections[index];
        let route = self.route(index);
        let end = route[route.len() - 1];
        layers.add_line(palette.line(index), &route);
        for leg in route.windows(2).filter(|leg| self.is_in_view(leg)) {
            layers.labels.avoid_line(leg[0], leg[1]);
        }
        for (symbol, (at, leg)) in section_symbols(section, &self.symbol_route(index)) {
            layers.add_symbol(symbol, at, leg);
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

    /// An invisible box round a section, or band along its route, which describes it on hover.
    fn pointer_target(&self, index: usize) -> String {
        let section = &self.drawing.sections[index];
        let id = escape(&section.id);
        let mut about = describe(section);
        if let (Shading::Faults | Shading::FaultsPerKm, Some(&faults)) =
            (self.shading, self.overlay.faults.get(index))
        {
            about = msg!(
                "hover-faults",
                about = about,
                faults = Format::Rough.of(faults)
            );
        }
        let about = escape(&self.lang.text(&about));
        let route = self.route(index);
        if self.overlay.has_routes() {
            let band = path(
                &outline_of(&route),
                ("#000", 10.0),
                r#" stroke-opacity="0""#,
            );
            return format!(r#"<g data-section="{id}"><title>{about}</title>{band}</g>"#);
        }
        let [start, end] = [route[0], route[1]];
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
        let mut route = Vec::new();
        for &index in in_view {
            let section = &self.drawing.sections[index];
            thin(
                &mut route,
                self.overlay.route(self.drawing, index).map(&on_screen),
            );
            let pixels = [route[0], route[route.len() - 1]].map(|[x, y]| [x as i32, y as i32]);
            let device = Symbol::of_device(&section.device);
            if let Some(symbol @ (Symbol::Breaker | Symbol::Recloser)) = device
                && drawn_symbols.insert(pixels[0].map(|pixel| pixel / 8))
            {
                let (at, leg) = along(&self.symbol_route(index), 0.0);
                layers.add_symbol(symbol, at, leg);
            }
            let (colour, weight) = palette.line(index);
            // The next section starts in the pixel that this one never left.
            if route.len() > 2 || (pixels[0] != pixels[1] && drawn_lines.insert((pixels, colour))) {
                layers.add_line((colour, weight), &route);
            }
        }
    }

    /// On the screen. Empty for a tie that is drawn as its stubs.
    pub(super) fn tie_route(&self, index: usize) -> Vec<Point> {
        let points = self.overlay.tie_route(index).iter().copied();
        points.map(self.camera.projection()).collect()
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
            let route = self.tie_route(index);
            let (outline, stubs) = if route.is_empty() {
                (tie_outline(&stubs), stubs)
            } else {
                let (middle, [before, _]) = along(&route, 0.5);
                (outline_of(&route), vec![[before, middle]])
            };
            if !self.is_in_view(stubs.as_flattened()) && !self.is_in_view(&route) {
                continue;
            }
            let style = match symbol {
                Some(_) => r#" stroke-dasharray="4 4""#,
                None => r#" stroke-dasharray="1 5" opacity="0.6""#,
            };
            let line = path(&outline, (&muted, 1.4), style);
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
        let has_room = self.camera.scale()[0] >= 44.0;
        let sections = || {
            in_view
                .iter()
                .map(|&index| (index, &self.drawing.sections[index]))
        };
        let has_rings = sections().any(|(_, section)| section.is_proposed);
        let load_points = sections().filter(|(_, section)| section.loaded);
        let others = sections().filter(|(_, section)| !section.loaded && has_room);
        for (index, section) in load_points.chain(others) {
            let (_, [start, end]) = along(&self.route(index), 1.0);
            let gaps = if has_rings {
                &NAME_GAPS
            } else {
                &NAME_GAPS[..1]
            };
            labels.write(&section.node, end, direction(start, end), gaps);
        }
    }
}

/// Where a section's supply-end device and its indicator stand on the route.
pub(super) fn symbol_places(section: &DrawnSection, route: &[Point]) -> [Place; 2] {
    let length = length_of(route).max(1.0);
    let place = |pixels: f32, max_share: f32| along(route, (pixels / length).min(max_share));
    if Symbol::of_device(&section.device).is_some() && section.indicator {
        [place(16.0, 0.3), place(34.0, 0.72)]
    } else {
        [place(16.0, 0.45); 2]
    }
}

/// A section's symbols, each with its place on the route.
fn section_symbols(section: &DrawnSection, route: &[Point]) -> Vec<(Symbol, Place)> {
    let [of_device, of_indicator] = symbol_places(section, route);
    let mut symbols = Vec::new();
    if let Some(device) = Symbol::of_device(&section.device) {
        symbols.push((device, of_device));
    }
    if let Some(device) = Symbol::of_device(&section.far_device) {
        let share = (14.0 / length_of(route).max(1.0)).min(0.25);
        symbols.push((device, along(route, 1.0 - share)));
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
