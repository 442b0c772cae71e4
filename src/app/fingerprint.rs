//! Knowing a text again, under another name or after an edit. Saved states hold these numbers,
//! so the way that they are worked out must never change.

use serde::{Deserialize, Serialize};

use crate::Document;

const SKETCH_LINES: usize = 16;
/// A book with less text than this for each picture is known by its pictures.
const MAX_CAPTION_BYTES: usize = 100;
/// So much of the middle and of the end of an image stands for it.
const SAMPLE_BYTES: usize = 4096;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Fingerprint {
    /// Of the whole text, in hexadecimal: JavaScript's numbers would round it.
    digest: String,
    /// The least hashes of its lines. A small edit changes few of them.
    sketch: Vec<u32>,
    /// The same of a picture book's images, and otherwise empty. The first release had none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pictures: Option<Vec<u32>>,
}

pub(super) fn hash(bytes: &[u8]) -> u64 {
    let mix = |state: u64, word: u64| {
        let product = (state ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ (product >> 29)
    };
    let (words, rest) = bytes.as_chunks::<8>();
    let words = words.iter().map(|word| u64::from_le_bytes(*word));
    mix(words.chain(rest.iter().map(|&byte| byte.into())).fold(bytes.len() as u64, mix), 0)
}

fn add_to(sketch: &mut Vec<u32>, hash: u64) {
    if let Err(place) = sketch.binary_search(&(hash as u32)) {
        sketch.insert(place, hash as u32);
        sketch.truncate(SKETCH_LINES);
    }
}

impl Fingerprint {
    pub fn of(document: &Document) -> Self {
        let (mut sketch, mut pictures, mut digest) = (Vec::new(), Vec::new(), 0u64);
        for line in document.text().split('\n').filter(|line| !line.is_empty()) {
            let hash = hash(line.as_bytes());
            digest = digest.rotate_left(7).wrapping_mul(31) ^ hash;
            add_to(&mut sketch, hash);
        }
        let images = (0..).map_while(|index| document.image(index));
        if document.text().len() < MAX_CAPTION_BYTES * images.clone().count() {
            for bytes in images.map(|image| &image.bytes) {
                let sample = |end: usize| hash(&bytes[end.saturating_sub(SAMPLE_BYTES)..end]);
                add_to(
                    &mut pictures,
                    sample(bytes.len() / 2) ^ sample(bytes.len()) ^ bytes.len() as u64,
                );
            }
        }
        Self { digest: format!("{digest:016x}"), sketch, pictures: Some(pictures) }
    }

    /// Names the text in a store.
    pub fn key(&self) -> String {
        let pictures = self.pictures().iter().fold(0u32, |all, own| all.rotate_left(1) ^ own);
        if pictures == 0 { self.digest.clone() } else { format!("{}-{pictures}", self.digest) }
    }

    /// As one word.
    pub fn to_text(&self) -> String {
        let list = |hashes: &[u32]| Vec::from_iter(hashes.iter().map(u32::to_string)).join(",");
        [self.digest.clone(), list(&self.sketch), list(self.pictures())].join(":")
    }

    pub fn from_text(text: &str) -> Self {
        let mut parts = text.split(':');
        let digest = parts.next().unwrap_or_default().into();
        let mut list = || {
            let hashes = parts.next().unwrap_or_default().split(',');
            hashes.filter_map(|own| own.parse().ok()).collect()
        };
        Self { digest, sketch: list(), pictures: Some(list()) }
    }

    pub fn is_from_first_release(&self) -> bool {
        self.pictures.is_none()
    }

    pub fn pictures(&self) -> &[u32] {
        self.pictures.as_deref().unwrap_or_default()
    }

    pub fn is_same(&self, other: &Self) -> bool {
        (&self.digest, self.pictures()) == (&other.digest, other.pictures())
    }

    /// The share of their lines that two texts have in common, or of their pictures, roughly.
    pub fn likeness(&self, other: &Self) -> f64 {
        let (own, others) = match (self.pictures(), other.pictures()) {
            ([], _) | (_, []) => (&self.sketch[..], &other.sketch[..]),
            both => both,
        };
        let shared = own.iter().filter(|hash| others.contains(hash)).count();
        shared as f64 / own.len().max(others.len()).max(1) as f64
    }
}
