//! The network of a system's components, as it is calculated.

use gridrel_core::chart::{Chart, Glyph, Link, Plot, Role, Symbol, Tone, annotated};
use gridrel_core::input::Sheet;
use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_models::feeder::topology::Graph;
use gridrel_models::markov::reconstruction::{Job, Schedule};
use gridrel_models::markov::{LoadCurve, Question, System, Wiring};

use super::demand::whole_load;
use super::spec::{FROM, ID, TO};
use crate::glyphs;
use crate::positions::single_line::{Network, Node};

pub(super) struct Picture<'a> {
    pub system: &'a System,
    pub sheet: &'a Sheet<'a>,
    /// From [`with_peaks`](super::peaks::with_peaks).
    pub at_peak: &'a Question,
    pub consumers: &'a [String],
}

/// The tone of a component, and what is written under its name.
type Marking = (Tone, Vec<Msg>);

impl Picture<'_> {
    /// Coloured by whether a component has a standby route.
    pub fn of_standby(&self) -> Chart {
        let marking = |component: usize, is_vital: bool| {
            let tone = if is_vital { Tone::Alert } else { Tone::Main };
            (tone, self.capacity(component).into_iter().collect())
        };
        let legend = [
            (Tone::Main, msg!("legend-has-standby")),
            (Tone::Alert, msg!("legend-no-standby")),
        ];
        self.chart(&marking, legend)
    }

    /// Coloured by whether a component is rebuilt.
    pub fn of_schedule(&self, jobs: &[Job], schedule: &Schedule) -> Chart {
        let marking = |component: usize, is_vital: bool| {
            let mut tone = Tone::Quiet;
            let mut notes: Vec<Msg> = self.capacity(component).into_iter().collect();
            notes.extend(is_vital.then(|| msg!("note-no-standby")));
            for (year, done) in (1_usize..).zip(schedule) {
                let mut done = done.iter().map(|&job| &jobs[job]);
                if let Some(job) = done.find(|job| job.component == component) {
                    tone = Tone::Main;
                    notes.push(msg!("note-rebuilt", year = year));
                    let kw = job.new.capacity_kw;
                    if kw != self.system.components[component].capacity_kw {
                        notes.push(msg!("note-new-capacity", kw = kw));
                    }
                }
            }
            (tone, notes)
        };
        let legend = [
            (Tone::Main, msg!("legend-rebuilt")),
            (Tone::Quiet, msg!("legend-not-rebuilt")),
        ];
        self.chart(&marking, legend)
    }

    fn capacity(&self, component: usize) -> Option<Msg> {
        let kw = self.system.components[component].capacity_kw;
        kw.is_finite().then(|| msg!("note-capacity", kw = kw))
    }

    /// `marking` is told whether a component's failure alone cuts a consumer off.
    fn chart(&self, marking: &dyn Fn(usize, bool) -> Marking, legend: [(Tone, Msg); 2]) -> Chart {
        let count = self.system.components.len();
        let (ends, source) = match &self.system.wiring {
            Wiring::Network { ends, source } => (ends.clone(), *source),
            Wiring::Series => ((0..count).map(|it| [it, it + 1]).collect(), 0),
        };
        let nodes = self.nodes(&ends, source);
        let mut elements = Vec::new();
        for (component, record) in self.sheet.records().enumerate() {
            let name = record.name(&ID).unwrap_or_default();
            let is_vital = is_vital(component, &ends, source, &nodes);
            let (tone, notes) = marking(component, is_vital);
            let detail = if is_vital {
                msg!("hover-no-standby", name = name)
            } else {
                msg!("hover-has-standby", name = name)
            };
            let glyph = glyphs::suggested(name).unwrap_or(Glyph::Element);
            elements.push(Link {
                ends: ends[component],
                role: Role::Plain,
                is_directed: false,
                is_open: false,
                symbol: Symbol {
                    tone: Some(tone),
                    ..symbol(name, annotated(detail, Some(glyph), notes))
                },
            });
        }
        let mut legend = legend.to_vec();
        legend.retain(|(tone, _)| elements.iter().any(|it| it.symbol.tone == Some(*tone)));
        let network = Network { nodes, elements };
        let (title, scheme) = if self.system.wiring == Wiring::Series {
            (msg!("chart-network-series"), network.in_series(legend))
        } else {
            (msg!("chart-network"), network.single_line(legend))
        };
        Chart::new("network", title, Plot::Scheme(scheme))
    }

    fn nodes(&self, ends: &[[usize; 2]], source: usize) -> Vec<Node> {
        let is_series = self.system.wiring == Wiring::Series;
        let last = ends.as_flattened().iter().copied().max().unwrap_or(0);
        let mut names = vec![String::new(); last + 1];
        for (record, ends) in self.sheet.records().zip(ends) {
            for (field, &node) in [&FROM, &TO].into_iter().zip(ends) {
                names[node] = record.name(field).unwrap_or_default().into();
            }
        }
        if is_series && self.consumers != [whole_load().0] {
            names[last] = self.consumers.join(", ");
        }
        let peak_kw = self.at_peak.load.as_ref().map_or(0.0, LoadCurve::peak_kw);
        let node = |(index, name): (usize, &String)| {
            let here = self.at_peak.consumers.iter();
            let here = here.filter(|it| index == if is_series { last } else { it.node });
            let kw: f64 = here.clone().map(|it| it.scale * peak_kw).sum();
            Node {
                symbol: symbol(name, Msg::verbatim(name)),
                is_source: index == source,
                is_load: here.count() > 0,
                load_notes: Vec::from_iter((kw > 0.0).then(|| msg!("note-peak", kw = kw))),
            }
        };
        names.iter().enumerate().map(node).collect()
    }
}

fn symbol(name: &str, detail: Msg) -> Symbol {
    Symbol {
        name: name.into(),
        detail,
        tone: None,
        is_highlighted: false,
    }
}

/// Whether some load has no path to the source without the component.
fn is_vital(component: usize, ends: &[[usize; 2]], source: usize, nodes: &[Node]) -> bool {
    let mut others = ends.to_vec();
    others.remove(component);
    let piece = Graph::new(nodes.len(), &others).pieces().of_node;
    let mut nodes = nodes.iter().zip(&piece);
    nodes.any(|(node, &own)| node.is_load && own != piece[source])
}
