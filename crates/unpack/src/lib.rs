//! A module of a few kilobytes that unpacks the page's own. That one ships as LZMA, which is a third
//! smaller than gzip, the best that a static host can be relied on to give.
#![cfg(target_arch = "wasm32")]

use std::io::Read;

use lzma_rust2::LzmaReader;
use wasm_bindgen::prelude::wasm_bindgen;

/// A browser swaps in optimised code only between calls, so the work is done in many.
const CHUNK: usize = 16_384;

/// `None` if the bytes are damaged.
#[wasm_bindgen]
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let mut reader = LzmaReader::new_mem_limit(packed, u32::MAX, None).ok()?;
    let (mut plain, mut chunk) = (Vec::with_capacity(4 * packed.len()), [0; CHUNK]);
    loop {
        match reader.read(&mut chunk).ok()? {
            0 => return Some(plain),
            count => plain.extend_from_slice(&chunk[..count]),
        }
    }
}
