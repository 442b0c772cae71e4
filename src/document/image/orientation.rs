//! Turning a photograph upright, as its Exif data says.

use super::Pixels;

const ORIENTATION_TAG: u32 = 0x0112;

/// What is done to the stored pixels, in this order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Orientation {
    swaps_axes: bool,
    flips_x: bool,
    flips_y: bool,
}

/// Exif data is a TIFF header, then a directory whose entries have 12 bytes each.
fn exif_value(exif: &[u8]) -> Option<u32> {
    let is_little_endian = match exif.first_chunk()? {
        b"II*\0" => true,
        b"MM\0*" => false,
        _ => return None,
    };
    let number = |bytes: &[u8]| {
        let push = |number: u32, byte: &u8| number << 8 | u32::from(*byte);
        if is_little_endian { bytes.iter().rfold(0, push) } else { bytes.iter().fold(0, push) }
    };
    let (count, entries) = exif.get(number(exif.get(4..8)?) as usize..)?.split_at_checked(2)?;
    let mut entries = entries.as_chunks::<12>().0.iter().take(number(count) as usize);
    Some(number(&entries.find(|entry| number(&entry[..2]) == ORIENTATION_TAG)?[8..10]))
}

impl Orientation {
    pub fn from_exif(exif: &[u8]) -> Self {
        let value = exif_value(exif).unwrap_or(1);
        Self {
            swaps_axes: matches!(value, 5..=8),
            flips_x: matches!(value, 2 | 3 | 6 | 7),
            flips_y: matches!(value, 3 | 4 | 7 | 8),
        }
    }

    /// From a size as it is stored to the size as it is shown, or back.
    pub fn turned(self, (width, height): (u32, u32)) -> (u32, u32) {
        if self.swaps_axes { (height, width) } else { (width, height) }
    }

    pub fn apply(self, Pixels { mut rgba, size }: Pixels) -> Pixels {
        let (width, height) = self.turned(size);
        if self.swaps_axes {
            let stored = rgba.as_chunks::<4>().0;
            let mut swapped = Vec::with_capacity(stored.len());
            for x in 0..size.0 as usize {
                swapped.extend(stored[x..].iter().step_by(size.0 as usize));
            }
            rgba = Vec::<[u8; 4]>::into_flattened(swapped);
        }
        let pixels = rgba.as_chunks_mut::<4>().0;
        // That flips it both ways.
        if self.flips_y {
            pixels.reverse();
        }
        if self.flips_x != self.flips_y {
            pixels.chunks_mut(width as usize).for_each(<[_]>::reverse);
        }
        Pixels { rgba, size: (width, height) }
    }
}
