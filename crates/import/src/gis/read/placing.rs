//! Brings each layer to longitude and latitude where that can be done, and says so wherever its
//! numbers are not what its file declares.

use gridrel_core::diagnostic::{Log, Place};
use gridrel_core::msg;
use gridrel_core::text::Msg;

use super::collector::Draft;
use crate::gis::layer::{Feature, Frame, Geometry, Layer, Position};
use crate::gis::projection::{Crs, Projected};

/// Small numbers that span more than this are more likely a local plane than degrees.
const MAX_SPAN_DEGREES: f64 = 5.0;
const UNKNOWN_PLANE: Frame = Frame::Plane {
    metres_per_unit: None,
};

/// The corners of the box round some positions.
#[derive(Clone, Copy)]
pub struct Bounds([Position; 2]);

impl Bounds {
    pub fn of(layer: &Layer) -> Option<Self> {
        let mut all = layer.features.iter().flat_map(positions);
        let mut corners = [*all.next()?; 2];
        for position in all {
            for axis in 0..2 {
                corners[0][axis] = corners[0][axis].min(position[axis]);
                corners[1][axis] = corners[1][axis].max(position[axis]);
            }
        }
        Some(Self(corners))
    }

    pub fn swapped(self) -> Self {
        Self(self.0.map(|[x, y]| [y, x]))
    }

    pub fn is_in_range(self) -> bool {
        self.0.iter().all(is_in_range)
    }

    fn span(self) -> f64 {
        let [low, high] = self.0;
        (high[0] - low[0]).max(high[1] - low[1])
    }

    fn looks_like_degrees(self) -> bool {
        self.is_in_range() && self.span() < MAX_SPAN_DEGREES
    }

    /// 0 or less where the boxes overlap.
    pub fn gap_to(self, Self([other_low, other_high]): Self) -> f64 {
        let [low, high] = self.0;
        let gap = |axis: usize| (low[axis] - other_high[axis]).max(other_low[axis] - high[axis]);
        gap(0).max(gap(1))
    }
}

fn is_in_range([longitude, latitude]: &Position) -> bool {
    longitude.abs() <= 180.0 && latitude.abs() <= 90.0
}

fn positions(feature: &Feature) -> impl Iterator<Item = &Position> {
    let (lines, point) = match &feature.geometry {
        Geometry::Lines(lines) => (&lines[..], None),
        Geometry::Point(point) => (&[][..], Some(point)),
        Geometry::Missing => (&[][..], None),
    };
    lines.iter().flat_map(|line| &line.positions).chain(point)
}

fn move_all(layer: &mut Layer, moved: impl Fn(Position) -> Position) {
    for feature in &mut layer.features {
        match &mut feature.geometry {
            Geometry::Lines(lines) => {
                for position in lines.iter_mut().flat_map(|line| &mut line.positions) {
                    *position = moved(*position);
                }
            }
            Geometry::Point(point) => *point = moved(*point),
            Geometry::Missing => {}
        }
    }
}

/// Leaves out a layer that it refuses.
pub fn place(drafts: Vec<Draft>, log: &mut Log) -> Vec<Layer> {
    let bounds: Vec<_> = drafts.iter().map(|it| Bounds::of(&it.layer)).collect();
    let declared = drafts.iter().zip(&bounds).filter_map(|(draft, bounds)| {
        let crs = draft.crs.clone();
        let crs = crs.filter(|crs| !matches!(crs, Crs::Geographic(_)))?;
        Some((crs, (*bounds)?, draft.layer.label.clone()))
    });
    let declared: Vec<(Crs, Bounds, Msg)> = declared.collect();
    let mut layers = Vec::new();
    let mut shapeless = Vec::new();
    for (Draft { mut layer, mut crs }, bounds) in drafts.into_iter().zip(bounds) {
        let Some(bounds) = bounds else {
            shapeless.push(layers.len());
            layers.push(layer);
            continue;
        };
        let is_lost = match crs {
            Some(Crs::Geographic(_)) => !bounds.is_in_range(),
            _ => crs.is_none(),
        };
        let is_near = |(_, other, _): &&(Crs, Bounds, Msg)| bounds.gap_to(*other) <= other.span();
        if is_lost && let Some((borrowed, _, other)) = declared.iter().find(is_near) {
            let file = layer.label.clone();
            let message = msg!(
                "gis-borrowed-projection",
                file = file,
                other = other.clone()
            );
            log.warn(Place::NOWHERE, message);
            crs = Some(borrowed.clone());
        }
        match frame(&mut layer, crs, bounds, log) {
            Ok(frame) => layers.push(Layer { frame, ..layer }),
            Err(why) => log.error(Place::NOWHERE, why),
        }
    }
    // A layer without shapes agrees with any frame.
    if let Some(placed) = (0..layers.len()).find(|index| !shapeless.contains(index)) {
        for index in shapeless {
            layers[index].frame = layers[placed].frame;
        }
    }
    layers
}

fn frame(layer: &mut Layer, crs: Option<Crs>, bounds: Bounds, log: &mut Log) -> Result<Frame, Msg> {
    let file = layer.label.clone();
    let (frame, warning) = match crs {
        Some(Crs::Local { metres_per_unit }) => return Ok(Frame::Plane { metres_per_unit }),
        Some(Crs::Geographic(datum)) => {
            let frame = as_degrees(layer, bounds, log)?;
            if frame == Frame::Degrees {
                move_all(layer, |position| datum.to_wgs84(position));
                note_datum(datum.shift.is_some(), file, log);
            }
            return Ok(frame);
        }
        None if bounds.looks_like_degrees() => {
            (Frame::Degrees, msg!("shp-without-prj-degrees", file = file))
        }
        None => (UNKNOWN_PLANE, msg!("shp-without-prj", file = file)),
        Some(_) if bounds.looks_like_degrees() => {
            (Frame::Degrees, msg!("gis-taken-as-degrees", file = file))
        }
        Some(Crs::Unknown {
            name,
            metres_per_unit,
        }) => (
            Frame::Plane { metres_per_unit },
            msg!("gis-unknown-projection", file = file, name = name),
        ),
        Some(Crs::Projected(projected)) => return unproject(layer, &projected, log),
    };
    log.warn(Place::NOWHERE, warning);
    Ok(frame)
}

fn note_datum(is_known: bool, file: Msg, log: &mut Log) {
    if !is_known {
        log.note(Place::NOWHERE, msg!("gis-unknown-datum", file = file));
    }
}

/// Whether the layer's positions pass the test. It is refused if only a few do not, since to take
/// it for a plane would then make every length wrong.
fn all_fit(layer: &Layer, fits: impl Fn(&Position) -> bool) -> Result<bool, Msg> {
    let all = || layer.features.iter().flat_map(positions);
    let strays = all().filter(|position| !fits(position)).count();
    if strays == 0 || 2 * strays > all().count() {
        return Ok(strays == 0);
    }
    let features = layer.features.iter();
    let numbers = Msg::names(
        features
            .filter(|it| !positions(it).all(&fits))
            .map(|it| it.number),
    );
    let file = layer.label.clone();
    Err(msg!("gis-out-of-range", file = file, numbers = numbers))
}

fn as_degrees(layer: &mut Layer, bounds: Bounds, log: &mut Log) -> Result<Frame, Msg> {
    let file = layer.label.clone();
    if !bounds.is_in_range() && bounds.swapped().looks_like_degrees() {
        move_all(layer, |[x, y]| [y, x]);
        log.warn(Place::NOWHERE, msg!("gis-swapped", file = file));
        return Ok(Frame::Degrees);
    }
    if all_fit(layer, is_in_range)? {
        return Ok(Frame::Degrees);
    }
    log.warn(Place::NOWHERE, msg!("gis-not-degrees", file = file));
    Ok(UNKNOWN_PLANE)
}

fn unproject(layer: &mut Layer, projected: &Projected, log: &mut Log) -> Result<Frame, Msg> {
    let file = layer.label.clone();
    if !all_fit(layer, |&position| projected.to_degrees(position).is_some())? {
        log.warn(Place::NOWHERE, msg!("gis-outside-projection", file = file));
        let metres_per_unit = Some(projected.metres_per_unit).filter(|_| projected.keeps_lengths());
        return Ok(Frame::Plane { metres_per_unit });
    }
    for feature in &mut layer.features {
        if let Geometry::Lines(lines) = &mut feature.geometry
            && projected.keeps_lengths()
        {
            for line in lines {
                let steps = line.positions.windows(2);
                let steps = steps.map(|it| (it[1][0] - it[0][0]).hypot(it[1][1] - it[0][1]));
                line.projected_metres = Some(steps.sum::<f64>() * projected.metres_per_unit);
            }
        }
    }
    move_all(layer, |it| projected.to_degrees(it).unwrap_or(it));
    note_datum(projected.datum.shift.is_some(), file, log);
    Ok(Frame::Degrees)
}
