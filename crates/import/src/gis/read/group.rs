//! A layer while it is being read: its headers grow as features bring new attributes.

use std::collections::HashMap;

use gridrel_core::table::MAX_COLUMNS;
use gridrel_core::text::Msg;

use crate::error::ReadError;
use crate::gis::layer::{Feature, Frame, Geometry, Layer};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Lines,
    Points,
    Shapeless,
}

pub struct Group {
    pub name: String,
    pub kind: Kind,
    pub headers: Vec<String>,
    columns: HashMap<String, usize>,
    pub features: Vec<Feature>,
}

impl Group {
    pub fn new(name: &str, kind: Kind) -> Self {
        Self {
            name: name.into(),
            kind,
            headers: Vec::new(),
            columns: HashMap::new(),
            features: Vec::new(),
        }
    }

    pub fn cell_count(&self) -> usize {
        self.features.len() * self.headers.len()
    }

    pub fn push(
        &mut self,
        number: u32,
        cells: impl IntoIterator<Item = (impl AsRef<str>, String)>,
        geometry: Geometry,
    ) -> Result<(), ReadError> {
        let mut row = vec![String::new(); self.headers.len()];
        for (place, (header, cell)) in cells.into_iter().enumerate() {
            let header = header.as_ref();
            // Most files give every feature the same attributes in the same order.
            let is_in_order = self.headers.get(place).is_some_and(|it| it == header);
            let known = is_in_order.then_some(place);
            match known.or_else(|| self.columns.get(header).copied()) {
                Some(column) => row[column] = cell,
                None if row.len() == MAX_COLUMNS => {
                    let row = number as usize;
                    return Err(ReadError::TooManyColumns { row });
                }
                None => {
                    self.columns.insert(header.into(), row.len());
                    self.headers.push(header.into());
                    row.push(cell);
                }
            }
        }
        self.features.push(Feature {
            number,
            cells: row,
            geometry,
        });
        Ok(())
    }

    pub fn into_layer(mut self, file: usize, part: Option<String>, label: Msg) -> Layer {
        for feature in &mut self.features {
            feature.cells.resize(self.headers.len(), String::new());
        }
        Layer {
            name: self.name,
            file,
            label,
            part,
            headers: self.headers,
            features: self.features,
            frame: Frame::Degrees,
        }
    }
}
