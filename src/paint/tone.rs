//! How a picture meets the page, so that it is legible on a page of any colour.

/// The colour of a fainter pixel is too coarse to judge by.
const MIN_VISIBLE_ALPHA: u8 = 32;
/// No channel of a dark ink is brighter.
const MAX_DARK: u8 = 104;
const MIN_WHITE: u8 = 240;
/// The channels of one neutral ink differ by no more, over the whole picture.
const MAX_INK_SPREAD: u8 = 40;
/// A colour that is less bright, out of 255, is lost on a dark page. Pure red is 76.
const MIN_LEGIBLE_LUMA: u32 = 64;
/// A picture needs white under it if more than one visible pixel in this many is dark.
const DARK_ONE_IN: usize = 50;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tone {
    /// It is opaque, or its clear parts are made white, which is what diagrams are drawn for.
    OnWhite,
    /// It has one ink, and takes the text's colour.
    Ink,
    /// The page shows through.
    OnPage,
}

impl Tone {
    /// From pixels with straight alpha.
    pub fn of(rgba: &[[u8; 4]]) -> Self {
        if rgba.iter().all(|pixel| pixel[3] == 255) {
            return Self::OnWhite;
        }
        let (mut least, mut most, mut visible, mut dark) = (255, 0, 0, 0);
        let strongest = rgba.iter().fold(1, |strongest, pixel| strongest.max(pixel[3]));
        for &[r, g, b, alpha] in rgba {
            if alpha >= MIN_VISIBLE_ALPHA.min(strongest) {
                let brightest = r.max(g).max(b);
                (least, most) = (r.min(g).min(b).min(least), brightest.max(most));
                let luma = (77 * u32::from(r) + 150 * u32::from(g) + 29 * u32::from(b)) >> 8;
                visible += 1;
                dark += usize::from(brightest <= MAX_DARK || luma < MIN_LEGIBLE_LUMA);
            }
        }
        if least >= MIN_WHITE || most <= MAX_DARK && most - least <= MAX_INK_SPREAD {
            Self::Ink
        } else if dark * DARK_ONE_IN > visible {
            Self::OnWhite
        } else {
            Self::OnPage
        }
    }
}
