//! The sector costs of the RBTS test system. They are offered as an example, and are no default.

use gridrel_models::feeder::DamageCurve;

pub const SOURCE: &str = "Billinton et al., 1989; 1987 dollars";
pub const MINUTES: [f64; 5] = [1.0, 20.0, 60.0, 240.0, 480.0];

pub struct Sector {
    pub name: &'static str,
    /// How other names for it begin.
    stems: &'static str,
    /// For a kW, of an outage of each of [`MINUTES`].
    pub costs: [f64; 5],
}

pub const SECTORS: [Sector; 4] = [
    Sector {
        name: "residential",
        stems: "resid|home|hous|domestic|населен|побут|житл|быт|жил",
        costs: [0.001, 0.093, 0.482, 4.914, 15.69],
    },
    Sector {
        name: "commercial",
        stems: "commerc|shop|retail|комерц|коммерч|торг",
        costs: [0.381, 2.969, 8.552, 31.317, 83.008],
    },
    Sector {
        name: "industrial",
        stems: "industr|factor|works|промисл|промышл|завод",
        costs: [1.625, 3.868, 9.085, 25.163, 55.808],
    },
    Sector {
        name: "government",
        stems: "govern|public|бюджет|держ|гос",
        costs: [0.044, 0.369, 1.492, 6.558, 26.04],
    },
];

impl Sector {
    fn is_called(&self, name: &str) -> bool {
        let name = name.trim().to_lowercase();
        self.stems.split('|').any(|stem| name.starts_with(stem))
    }

    /// Those of `names` that mean this sector, or else its own name.
    pub fn names_among<'a>(&self, names: &[&'a str]) -> Vec<&'a str> {
        let own: Vec<&str> = names
            .iter()
            .copied()
            .filter(|it| self.is_called(it))
            .collect();
        if own.is_empty() { vec![self.name] } else { own }
    }
}

pub(super) fn is_example(curve: &DamageCurve) -> bool {
    SECTORS.iter().any(|sector| {
        let points: Vec<_> = MINUTES.into_iter().zip(sector.costs).collect();
        *curve == DamageCurve::new(&points)
    })
}
