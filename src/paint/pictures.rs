//! A document's images: decoded when they come into view, near the size that they are shown at.

use kurbo::{Affine, Size};
use rustc_hash::FxHashMap;

use super::{Color, Frame, Picture, Quality};
use crate::layout::Layout;
use crate::platform::DECODES_IMAGES;

/// What is not in view is dropped once it has more than this many pixels.
const SPARE_PIXELS: usize = 4_000_000;
/// An image is decoded again once it could have this many times the width or the height.
const NOTICEABLE_GROWTH: f64 = 1.04;
/// How strongly the place of an image that is not there is marked.
const BLANK_STRENGTH: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Failure {
    Broken,
    TooLarge,
}

/// An image to decode, and the size in pixels to decode it at.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Want {
    pub index: u32,
    pub size: (u32, u32),
}

#[derive(Debug)]
struct Kept {
    picture: Result<Picture, Failure>,
    /// The picture may have come out smaller.
    wanted_size: (u32, u32),
    is_in_view: bool,
}

/// Decoded images by their index.
#[derive(Debug, Default)]
pub(crate) struct Pictures {
    kept: FxHashMap<u32, Kept>,
    /// What the last frame lacked.
    wanted: Vec<Want>,
}

impl Pictures {
    /// `None` while the host has yet to decode it.
    pub fn get(&self, index: u32) -> Option<&Result<Picture, Failure>> {
        self.kept.get(&index).map(|kept| &kept.picture)
    }

    /// Draws all the images of one frame, each under a transform of the unit square. `ink` is the
    /// text's colour.
    pub fn paint(
        &mut self,
        frame: &mut Frame,
        layout: &mut Layout,
        placed: &[(u32, Affine)],
        style: (Color, Quality),
    ) {
        self.paint_within(frame, layout, placed, style, u64::MAX);
    }

    /// Stops decoding once it has read `budget` pixels. Returns whether that left any for later.
    pub fn paint_within(
        &mut self,
        frame: &mut Frame,
        layout: &mut Layout,
        placed: &[(u32, Affine)],
        (ink, quality): (Color, Quality),
        budget: u64,
    ) -> bool {
        let sizes =
            placed.iter().map(|&(index, to_device)| (index, Picture::shown_size(to_device)));
        self.prepare_within(layout, &sizes.collect::<Vec<_>>(), quality, budget);
        for &(index, to_device) in placed {
            match self.get(index) {
                Some(Ok(picture)) => frame.blend_picture(picture, to_device, ink),
                _ => {
                    frame.blend_picture(&Picture::solid_ink(), to_device, ink.faded(BLANK_STRENGTH))
                }
            }
        }
        DECODES_IMAGES && !self.wanted.is_empty()
    }

    /// Gets ready to draw all the images of one frame, at these sizes in device pixels. While sizes
    /// change, an image that has been decoded at any size is left as it is.
    pub fn prepare(&mut self, layout: &mut Layout, shown: &[(u32, Size)], quality: Quality) {
        self.prepare_within(layout, shown, quality, u64::MAX);
    }

    fn prepare_within(
        &mut self,
        layout: &mut Layout,
        shown: &[(u32, Size)],
        quality: Quality,
        mut budget: u64,
    ) {
        self.wanted.clear();
        for &(index, size) in shown {
            let Some(image) = layout.document().image(index) else { continue };
            let size = image.kept_size((size.width.round() as u32, size.height.round() as u32));
            let want = Want { index, size };
            if self.lacks(want) && (quality == Quality::Exact || self.get(index).is_none()) {
                self.wanted.push(want);
            }
        }
        if self.wanted.is_empty() {
            return;
        }
        self.make_room(shown);
        // In a browser the host decodes, which keeps the decoders out of the download.
        if !DECODES_IMAGES {
            return;
        }
        for want in std::mem::take(&mut self.wanted) {
            if !self.lacks(want) {
                continue;
            }
            let cost = layout.document().image(want.index).map_or(0, |own| own.decoding_cost());
            // One that is over the budget by itself waits until no gesture would show it.
            if budget == 0 || (cost > budget && quality != Quality::Exact) {
                self.wanted.push(want);
                continue;
            }
            budget = budget.saturating_sub(cost);
            self.kept.remove(&want.index);
            self.keep(want, decode(layout, want));
        }
    }

    fn lacks(&self, Want { index, size }: Want) -> bool {
        let outgrows = |new: u32, old: u32| f64::from(new) > f64::from(old) * NOTICEABLE_GROWTH;
        self.kept.get(&index).is_none_or(|Kept { picture, wanted_size: old, .. }| {
            // Of two shapes, the one with more pixels stays, or they would take turns.
            let has_more = size.0 * size.1 > old.0 * old.1;
            picture.is_ok() && has_more && (outgrows(size.0, old.0) || outgrows(size.1, old.1))
        })
    }

    fn make_room(&mut self, shown: &[(u32, Size)]) {
        self.kept.values_mut().for_each(|kept| kept.is_in_view = false);
        for (index, _) in shown {
            if let Some(kept) = self.kept.get_mut(index) {
                kept.is_in_view = true;
            }
        }
        let spare = self.kept.values().filter(|kept| !kept.is_in_view);
        if spare.flat_map(|kept| &kept.picture).map(Picture::pixels).sum::<usize>() > SPARE_PIXELS {
            self.kept.retain(|_, kept| kept.is_in_view);
        }
    }

    /// An image that the host should decode.
    pub fn wanted(&self) -> Option<Want> {
        self.wanted.first().copied()
    }

    /// Takes straight-alpha pixels from the host, or none if the image is broken.
    pub fn supply(&mut self, want: Want, rgba: &[u8]) {
        self.wanted.retain(|other| other.index != want.index);
        self.keep(want, Picture::new(rgba, want.size.0).ok_or(Failure::Broken));
    }

    fn keep(&mut self, want: Want, picture: Result<Picture, Failure>) {
        self.kept.insert(want.index, Kept { picture, wanted_size: want.size, is_in_view: true });
    }
}

fn decode(layout: &mut Layout, Want { index, size }: Want) -> Result<Picture, Failure> {
    let document = layout.document().clone();
    let image = document.image(index).ok_or(Failure::Broken)?;
    let pixels = match image.is_svg {
        #[cfg(feature = "engine")]
        true => super::svg::rasterize(&image.bytes, size, layout.fonts_for_drawing())?,
        _ => image.decode(size, u64::MAX).ok_or(Failure::Broken)?,
    };
    Picture::new(&pixels.rgba, pixels.size.0).ok_or(Failure::Broken)
}
