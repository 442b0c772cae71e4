//! Knowing a text again, under another name or after an edit. Saved states hold these numbers,
//! so the way that they are worked out must never change.

use serde::{Deserialize, Serialize};

const SKETCH_LINES: usize = 16;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Fingerprint {
    /// Of the whole text, in hexadecimal: JavaScript's numbers would round it.
    digest: String,
    /// The least hashes of its lines. A small edit changes few of them.
    sketch: Vec<u32>,
}

fn hash(bytes: &[u8]) -> u64 {
    let mix = |state: u64, word: u64| {
        let product = (state ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ (product >> 29)
    };
    let (words, rest) = bytes.as_chunks::<8>();
    let words = words.iter().map(|word| u64::from_le_bytes(*word));
    mix(words.chain(rest.iter().map(|&byte| byte.into())).fold(bytes.len() as u64, mix), 0)
}

impl Fingerprint {
    pub fn of(text: &str) -> Self {
        let mut sketch: Vec<u32> = Vec::with_capacity(SKETCH_LINES + 1);
        let mut digest = 0u64;
        for line in text.split('\n').filter(|line| !line.is_empty()) {
            let hash = hash(line.as_bytes());
            digest = digest.rotate_left(7).wrapping_mul(31) ^ hash;
            if let Err(place) = sketch.binary_search(&(hash as u32)) {
                sketch.insert(place, hash as u32);
                sketch.truncate(SKETCH_LINES);
            }
        }
        Self { digest: format!("{digest:016x}"), sketch }
    }

    /// The share of their lines that two texts have in common, roughly.
    pub fn likeness(&self, other: &Self) -> f64 {
        let shared = self.sketch.iter().filter(|hash| other.sketch.contains(hash)).count();
        shared as f64 / self.sketch.len().max(other.sketch.len()).max(1) as f64
    }
}
