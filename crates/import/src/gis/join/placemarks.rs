//! A line traced by hand has one layer of points, and only their names tell what each is.

use gridrel_core::msg;
use gridrel_core::text::Msg;
use gridrel_core::text::spelling::is_among;

use super::roles::{self, Role};
use crate::gis::layer::Layer;
use crate::source::File;
use crate::{Directions, MapTables};

const NAME_HEADERS: &str = "name|назва|название";
const SOURCES: &str = "пс|source|джерело|источник";
const LOADS: &str = "тп|ктп|зтп|щтп|мтп|load|transformer";
const OTHERS: &str = "others";

/// Splits each layer of points that is in doubt by the roles that its points' names tell.
pub fn sort(
    layers: Vec<Layer>,
    files: &[File],
    tables: &MapTables,
    directions: &Directions,
) -> Vec<Layer> {
    let split = |layer: Layer| {
        let file = &files[layer.file];
        let part = layer.part_name(file);
        let is_in_doubt = directions.table_for(&part).is_none()
            && roles::guess(&layer, &part, tables, directions).is_none();
        let mut headers = layer.headers.iter();
        let column = headers.position(|it| is_among(it, NAME_HEADERS));
        let Some(column) = column.filter(|_| is_in_doubt) else {
            return vec![layer];
        };
        let names = layer.features.iter().map(|it| &it.cells[column]);
        let keys: Vec<&str> = names.map(|name| role_key(name, tables)).collect();
        if keys.iter().all(|&key| key == OTHERS) {
            return vec![layer];
        }
        let with_key = |key: &str| {
            let own = layer.features.iter().zip(&keys).filter(|it| *it.1 == key);
            let part = format!("{} / {key}", part.short());
            Layer {
                name: key.into(),
                file: layer.file,
                label: msg!(
                    "gis-part-of-layer",
                    layer = layer.label.clone(),
                    part = Msg::of("gis-part", key)
                ),
                part: Some(part),
                headers: layer.headers.clone(),
                features: own.map(|(feature, _)| feature.clone()).collect(),
                frame: layer.frame,
            }
        };
        let all = [Role::Sources, Role::Loads, Role::Devices].map(Role::key);
        let present = all.into_iter().chain([OTHERS]);
        let present = present.filter(|key| keys.contains(key));
        present.map(with_key).collect()
    };
    layers.into_iter().flat_map(split).collect()
}

/// A name that tells of two things, such as "Recloser by load 5", tells nothing.
fn role_key(name: &str, tables: &MapTables) -> &'static str {
    let is_device = roles::kind_named(name, tables).is_some_and(|kind| kind != "none");
    match [
        roles::says(name, SOURCES),
        roles::says(name, LOADS),
        is_device,
    ] {
        [true, false, false] => Role::Sources.key(),
        [false, true, false] => Role::Loads.key(),
        [false, false, true] => Role::Devices.key(),
        _ => OTHERS,
    }
}
