//! Writes a laid-out network as the joints and links of a chart, as [`Glyph`] describes them.

use gridrel_core::chart::{Glyph, Joint, Link, Role, Scheme, Symbol, Tone, annotated};
use gridrel_core::text::Msg;
use gridrel_sorting::Sorting;

use super::Network;
use super::bays::{Bay, Bays, Far};
use super::grid::{Grid, LEAD, TAIL};
use super::ranks::Ranks;

type Point = [f64; 2];

/// From the end of a busbar to the first element of its coupler, in columns.
const COUPLER_LEAD: f64 = 0.2;
/// How far the bars of a double bus reach beyond the last bay of either. No bay stands there.
const OVERHANG: f64 = 0.125;

struct Wires<'a> {
    network: &'a Network,
    ranks: &'a Ranks,
    grid: &'a Grid,
    scheme: Scheme,
    /// For each hub, its joints from the left.
    taps: Vec<Vec<usize>>,
}

pub fn draw(
    network: &Network,
    bays: &Bays,
    ranks: &Ranks,
    grid: &Grid,
    legend: Vec<(Tone, Msg)>,
) -> Scheme {
    let mut wires = Wires {
        network,
        ranks,
        grid,
        scheme: Scheme {
            joints: Vec::new(),
            links: Vec::new(),
            legend,
        },
        taps: vec![Vec::new(); network.nodes.len()],
    };
    for &hub in &bays.hubs {
        wires.add_hub(hub, bays);
    }
    for (index, bay) in bays.all.iter().enumerate() {
        wires.add_bay(bay, grid.x[index], grid.gap[index]);
    }
    wires.scheme
}

impl Wires<'_> {
    /// A piece of a node, without its name.
    fn piece(&self, node: usize, glyph: Glyph) -> Symbol {
        let symbol = &self.network.nodes[node].symbol;
        let is_busbar = glyph == Glyph::Busbar;
        Symbol {
            name: String::new(),
            detail: annotated(symbol.detail.clone(), Some(glyph), Vec::new()),
            tone: symbol.tone.filter(|_| is_busbar),
            is_highlighted: symbol.is_highlighted && is_busbar,
        }
    }

    fn add_joint(&mut self, node: usize, at: Point, glyph: Glyph) -> usize {
        self.scheme.joints.push(Joint {
            at,
            role: Role::Plain,
            symbol: self.piece(node, glyph),
        });
        self.scheme.joints.len() - 1
    }

    fn name(&mut self, joint: usize, node: usize) {
        self.scheme.joints[joint].symbol.name = self.network.nodes[node].symbol.name.clone();
    }

    fn join(&mut self, node: usize, ends: [usize; 2], glyph: Glyph) {
        self.scheme.links.push(Link {
            ends,
            role: Role::Plain,
            is_directed: false,
            is_open: false,
            symbol: self.piece(node, glyph),
        });
    }

    fn y(&self, hub: usize) -> f64 {
        self.grid.y[self.grid.row[hub]]
    }

    /// Where a hub's upright bays end at it.
    fn columns(&self, hub: usize, bays: &Bays) -> Vec<f64> {
        let grid = self.grid;
        let upright = bays.at[hub].iter().filter(|&&bay| grid.gap[bay].is_some());
        let mut columns: Vec<f64> = upright.map(|&bay| grid.x[bay]).collect();
        if columns.is_empty() {
            columns.push(grid.post[hub]);
        }
        columns
    }

    /// A busbar reaches on to its couplers. Busbars that only stand above one another are as long
    /// as each other.
    fn busbar_ends(&self, hub: usize, column: f64, bays: &Bays) -> Vec<f64> {
        let Self { grid, ranks, .. } = *self;
        let mut ends = Vec::new();
        for &bay in bays.at[hub].iter().filter(|&&bay| grid.gap[bay].is_none()) {
            let reach = bays.all[bay].elements.len() as f64 / 2.0 + COUPLER_LEAD;
            ends.push(grid.x[bay] + reach.copysign(column - grid.x[bay]));
        }
        let others = bays.hubs.iter().copied().filter(|&other| other != hub);
        let peers: Vec<usize> = others
            .filter(|&it| ranks.rank[it] == ranks.rank[hub])
            .collect();
        if let [peer] = peers[..]
            && ranks.is_busbar[peer]
            && grid.row[peer] != grid.row[hub]
        {
            let both = [hub, peer].map(|it| self.columns(it, bays)).concat();
            ends.push(both.iter().copied().fold(column, f64::min) - OVERHANG);
            ends.push(both.iter().copied().fold(column, f64::max) + OVERHANG);
        }
        ends
    }

    fn add_hub(&mut self, hub: usize, bays: &Bays) {
        let is_busbar = self.ranks.is_busbar[hub];
        let mut columns = self.columns(hub, bays);
        if is_busbar {
            columns.extend(self.busbar_ends(hub, columns[0], bays));
        }
        columns.order_by(f64::total_cmp);
        columns.dedup();
        let glyph = if is_busbar {
            Glyph::Busbar
        } else {
            Glyph::Wire
        };
        for x in columns {
            let joint = self.add_joint(hub, [x, self.y(hub)], glyph);
            if let Some(&before) = self.taps[hub].last() {
                self.join(hub, [before, joint], glyph);
            }
            self.taps[hub].push(joint);
        }
        let node = &self.network.nodes[hub];
        // Otherwise the name is at the source's or the load's symbol.
        if is_busbar || !(node.is_source || node.is_load) {
            self.name(self.taps[hub][0], hub);
        }
    }

    /// The hub's joint that is nearest to a column.
    fn tap(&self, hub: usize, x: f64) -> usize {
        let taps = &self.taps[hub];
        let before = taps.partition_point(|&tap| self.scheme.joints[tap].at[0] < x);
        taps[before.min(taps.len() - 1)]
    }

    /// Where a bay's elements begin, at the side of its hub, and the step to each next one.
    fn course(&self, bay: &Bay, x: f64, gap: Option<usize>) -> (Point, Point) {
        let half = bay.elements.len() as f64 / 2.0;
        let [hub_x, hub_y] = self.scheme.joints[self.tap(bay.hub(), x)].at;
        let Some(gap) = gap else {
            let step = (x - hub_x).signum();
            return ([x - step * half, hub_y], [step, 0.0]);
        };
        let top = self.grid.y[gap];
        let middle = (top + self.grid.y[gap + 1]) / 2.0;
        let step = (middle - hub_y).signum();
        let y = match bay.far {
            Far::Hub(_) => middle - step * half,
            Far::Source => top + TAIL + 2.0 * half,
            Far::Outgoing => top + LEAD,
        };
        ([x, y], [0.0, step])
    }

    fn add_bay(&mut self, bay: &Bay, x: f64, gap: Option<usize>) {
        let (mut at, step) = self.course(bay, x, gap);
        let mut joint = self.tap(bay.hub(), x);
        if !bay.elements.is_empty() {
            let first = self.add_joint(bay.hub(), at, Glyph::Wire);
            self.join(bay.hub(), [joint, first], Glyph::Wire);
            joint = first;
        }
        for (count, (&element, &node)) in (1..).zip(bay.elements.iter().zip(&bay.nodes[1..])) {
            at = [at[0] + step[0], at[1] + step[1]];
            let next = self.add_joint(node, at, Glyph::Wire);
            if count < bay.elements.len() {
                self.name(next, node);
            }
            let mut link = self.network.elements[element].clone();
            link.ends = if link.ends[1] == node {
                [joint, next]
            } else {
                [next, joint]
            };
            self.scheme.links.push(link);
            joint = next;
        }
        let last = bay.nodes[bay.elements.len()];
        let end = match bay.far {
            Far::Hub(far) => self.tap(far, x),
            Far::Source | Far::Outgoing => self.add_terminal(bay, [x, at[1] + step[1] * TAIL]),
        };
        self.join(last, [joint, end], Glyph::Wire);
    }

    fn add_terminal(&mut self, bay: &Bay, at: Point) -> usize {
        let last = bay.nodes[bay.elements.len()];
        let node = &self.network.nodes[last];
        let joint = self.add_joint(last, at, Glyph::Wire);
        if !self.ranks.is_busbar[last] {
            self.name(joint, last);
        }
        let terminal = &mut self.scheme.joints[joint];
        if bay.far == Far::Source {
            terminal.role = Role::Source;
        } else if node.is_load {
            terminal.role = Role::Target;
            let detail = node.symbol.detail.clone();
            terminal.symbol.detail = annotated(detail, Some(Glyph::Wire), node.load_notes.clone());
        }
        joint
    }
}
