//! Lays a network out as a single-line diagram, from its wiring and its declared switches alone.
//!
//! Elements in series are joined into *bays*, which meet at *hubs*. Every hub is drawn as a
//! horizontal line, and every bay as a vertical one, or in line between two hubs that are side by
//! side. Any graph can be drawn so, if bays may cross hubs. The steps are:
//!
//! 1. [`bays`] finds the bays and the hubs.
//! 2. [`ranks`] puts the hubs above one another, with the rings and diameters of [`patterns`].
//! 3. [`strands`] joins the bays that run straight through a hub, and [`order`] sorts them from
//!    left to right, with few crossings.
//! 4. [`grid`] gives coordinates that keep that order, so that nothing overlaps.
//! 5. [`wires`] writes the joints and the links of the chart.
//!
//! The search for an order has a fixed limit. The rest costs O(bays²).

mod bays;
mod grid;
mod order;
mod patterns;
mod ranks;
mod strands;
mod wires;

use gridrel_core::chart::{Link, Role, Scheme, Symbol, Tone};
use gridrel_core::text::Msg;

use self::bays::Bays;
use self::grid::Grid;
use self::ranks::Ranks;
use self::strands::Strands;

pub struct Node {
    /// A node with a tone can fail, and is drawn as a busbar.
    pub symbol: Symbol,
    pub is_source: bool,
    pub is_load: bool,
    /// Written at its load's arrow.
    pub load_notes: Vec<Msg>,
}

pub struct Network {
    pub nodes: Vec<Node>,
    /// Their ends are two different nodes. Their roles say which of them are switches.
    pub elements: Vec<Link>,
}

impl Network {
    pub fn has_switches(&self) -> bool {
        self.elements.iter().any(is_switch)
    }

    pub fn single_line(&self, legend: Vec<(Tone, Msg)>) -> Scheme {
        let bays = Bays::of(self, &[]);
        self.draw(&bays, &Ranks::of(self, &bays), legend)
    }

    /// For nodes that are in order along one chain. A long chain winds down and up.
    pub fn in_series(&self, legend: Vec<(Tone, Msg)>) -> Scheme {
        let count = self.elements.len();
        let columns = match count {
            0..=9 => 1,
            10..=33 => 3,
            _ => 5,
        };
        let turns: Vec<usize> = (0..=columns).map(|turn| turn * count / columns).collect();
        let mut ranks = Ranks {
            rank: vec![0; count + 1],
            group: (0..=count).collect(),
            is_busbar: vec![false; count + 1],
        };
        for &bottom in turns.iter().skip(1).step_by(2) {
            ranks.rank[bottom] = 1;
        }
        self.draw(&Bays::of(self, &turns), &ranks, legend)
    }

    fn draw(&self, bays: &Bays, ranks: &Ranks, legend: Vec<(Tone, Msg)>) -> Scheme {
        let strands = Strands::of(bays, ranks);
        let order = order::search(&strands, ranks);
        let grid = Grid::of(bays, ranks, &strands, &order);
        wires::draw(self, bays, ranks, &grid, legend)
    }
}

fn is_switch(element: &Link) -> bool {
    matches!(element.role, Role::Breaker | Role::Disconnector)
}
