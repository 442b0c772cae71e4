//! A document cut into pages by counting its characters, with nothing shaped.

use std::ops::Range;

use kurbo::{Rect, Size};

use crate::document::{BlockKind, Document, Drawing, Form, Part};
use crate::layout::Measure;
use crate::paint::TextBar;

/// World units to the em, so that at zoom 1 the text has a usual size.
pub(super) const EM: f64 = 16.0;
pub(super) const MEASURE: Measure = Measure::plain(30.0, 1.5);
pub(super) const MARGIN: f64 = 3.0 * EM;
/// A page is a stack of slots, each half a line high.
const SLOTS: usize = 68;
const SLOT: f64 = MEASURE.line_height * EM / 2.0;
pub(super) const COLUMN: Size = Size::new(MEASURE.width * EM, SLOTS as f64 * SLOT);
pub(super) const PAGE: Size = Size::new(COLUMN.width + 2.0 * MARGIN, COLUMN.height + 2.0 * MARGIN);
/// A heading that would come below this slot starts a page.
const LAST_HEADING_SLOT: usize = SLOTS * 2 / 3;
/// A lower picture that shares its line with anything is counted as text.
const MIN_FIGURE_EM: f32 = 2.0;
/// Mean advances, with the room that ragged lines waste.
const NARROW_EM: f64 = 0.5;
const WIDE_EM: f64 = 1.0;

/// The ends of the ink in a slot, in 255ths of the column.
type Bar = [u8; 2];

#[derive(Debug, Clone)]
pub(super) struct Page {
    /// It has the lines that start from here to the next page's start.
    start: usize,
    /// A blank slot has the last bar above it.
    bars: [Bar; SLOTS],
    /// How many of the slots above each one are inked.
    inked: [u8; SLOTS + 1],
    /// Each image's index, and its box.
    pub pictures: Vec<(u32, Rect)>,
}

impl Page {
    fn starting_at(start: usize) -> Self {
        Self { start, bars: [[0; 2]; SLOTS], inked: [0; SLOTS + 1], pictures: Vec::new() }
    }

    fn count_ink(&mut self) {
        let mut last = [0; 2];
        for (slot, bar) in self.bars.iter_mut().enumerate() {
            let is_inked = bar[1] > bar[0];
            self.inked[slot + 1] = self.inked[slot] + u8::from(is_inked);
            last = if is_inked { *bar } else { last };
            *bar = last;
        }
    }

    /// Its bars from `top` down through `height`, as one. A far view asks for 60,000 a frame.
    #[inline(always)]
    pub fn slice(&self, top: f32, height: f32) -> TextBar {
        // In 256ths of a slot.
        const PER_UNIT: f32 = (256.0 / SLOT) as f32;
        let ink_above = |at: i32| {
            let at = at.clamp(0, 256 * SLOTS as i32 - 1);
            let slot = (at >> 8) as usize;
            let [before, after] = [self.inked[slot], self.inked[slot + 1]].map(i32::from);
            (slot, 256 * before + (after - before) * (at & 255))
        };
        let top = ((top - MARGIN as f32) * PER_UNIT) as i32;
        let height = ((height * PER_UNIT) as i32).max(1);
        let ((_, above), (slot, through)) = (ink_above(top), ink_above(top.saturating_add(height)));
        let x = |end: u8| MARGIN as f32 + f32::from(end) * (COLUMN.width / 255.0) as f32;
        let [left, right] = self.bars[slot];
        let strength = (through - above) as f32 * (height as f32).recip();
        TextBar { left: x(left), right: x(right), strength }
    }
}

/// There is always at least one page.
#[derive(Debug)]
pub(super) struct Pagination {
    pub pages: Vec<Page>,
    length: usize,
    /// The last page's first free slot.
    slot: usize,
}

impl Pagination {
    pub fn new(document: &Document) -> Self {
        let text = document.text();
        let mut all = Self { pages: vec![Page::starting_at(0)], length: text.len(), slot: 0 };
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
            if start < end {
                all.add(document, start..end);
            } else if all.slot > 0 {
                all.slot += 1;
            }
            start = end + 1;
        }
        all.pages.iter_mut().for_each(Page::count_ink);
        all
    }

    pub fn range(&self, page: usize) -> Range<usize> {
        self.pages[page].start..self.pages.get(page + 1).map_or(self.length, |next| next.start)
    }

    pub fn page_of(&self, offset: usize) -> usize {
        self.pages.partition_point(|page| page.start <= offset).saturating_sub(1)
    }

    /// Roughly how far down its page the line that holds `offset` begins.
    pub fn height_of(&self, offset: usize) -> f64 {
        let page = self.page_of(offset);
        let (range, Page { bars, inked, .. }) = (self.range(page), &self.pages[page]);
        let slots = bars.iter().zip(inked.windows(2));
        let widths = slots.map(|([from, to], ink)| f64::from((to - from) * (ink[1] - ink[0])));
        let share = (offset.max(range.start) - range.start) as f64 / range.len().max(1) as f64;
        let mut left = widths.clone().sum::<f64>() * share;
        let passed = widths.take_while(|width| {
            left -= width;
            left >= 0.0
        });
        MARGIN + passed.count().min(SLOTS - 2) as f64 * SLOT
    }

    fn turn_page(&mut self, start: usize) {
        if self.pages.last().is_some_and(|page| page.start < start) {
            self.pages.push(Page::starting_at(start));
            self.slot = 0;
        }
    }

    /// Inks `inked` slots, and moves on by `taken`.
    fn put(&mut self, bar: Bar, inked: usize, taken: usize) {
        let bars = self.pages.last_mut().into_iter().flat_map(|page| &mut page.bars);
        bars.skip(self.slot).take(inked).for_each(|slot| *slot = bar);
        self.slot += taken;
    }

    /// Sets those in `range` side by side, above its words. Returns the bytes that they stand for.
    fn add_pictures(&mut self, document: &Document, range: &Range<usize>) -> usize {
        let (mut bytes, mut left, mut slots) = (0, 0.0, 0);
        for object in document.objects_in(range.clone()) {
            let (drawing, is_alone) = (document.drawing_of(object), object.range == *range);
            let [Part::Picture(image)] = drawing.parts[..] else { continue };
            if !is_alone && drawing.ascent + drawing.descent < MIN_FIGURE_EM {
                continue;
            }
            let size = size_on_page(drawing);
            if left + size.width > COLUMN.width + 1.0 {
                (self.slot, left, slots) = (self.slot + slots, 0.0, 0);
            }
            let own_slots = ((size.height / SLOT).ceil() as usize).min(SLOTS);
            if self.slot + own_slots > SLOTS {
                self.turn_page(if bytes == 0 { range.start } else { object.range.start });
                (left, slots) = (0.0, 0);
            }
            let x = if is_alone { (COLUMN.width - size.width) / 2.0 } else { left };
            let rect = Rect::from_origin_size((MARGIN + x, MARGIN + self.slot as f64 * SLOT), size);
            self.pages.last_mut().into_iter().for_each(|page| page.pictures.push((image, rect)));
            (bytes, left, slots) =
                (bytes + object.range.len(), left + size.width, slots.max(own_slots));
        }
        self.slot += slots;
        bytes
    }

    /// Adds the text between two newlines.
    fn add(&mut self, document: &Document, range: Range<usize>) {
        let text = &document.text()[range.clone()];
        let style = document.block_style_at(range.start);
        let bar = |from: f64, to: f64| [from, to].map(|em| (em / MEASURE.width * 255.0) as u8);
        if self.add_pictures(document, &range) == range.len() {
            return;
        }
        let (scale, inked, taken) = match (style.kind, style.form) {
            (BlockKind::Heading(_), _) => (1.5, 2, 3),
            (_, Form::Table(_)) => (1.5, 1, 3),
            _ => (1.0, 1, 2),
        };
        if matches!(style.kind, BlockKind::Heading(_)) && self.slot > 0 {
            self.slot += 1;
            if self.slot > LAST_HEADING_SLOT {
                self.turn_page(range.start);
            }
        }
        let indent = (style.nesting.levels().count() as f64 * 1.5).min(MEASURE.width * 0.4);
        let (room, width) = (MEASURE.width - indent, estimated_width(text) * scale);
        let lines = (width / room).ceil().max(1.0) as usize;
        // The lead bytes of Hebrew and Arabic.
        let is_rtl = text.bytes().take(8).any(|byte| (0xd7..=0xdb).contains(&byte));
        for line in 0..lines {
            // A table's row stays whole.
            if self.slot + 2 > SLOTS && (line == 0 || !matches!(style.form, Form::Table(_))) {
                let into = (line as f64 * room / width * text.len() as f64) as usize;
                self.turn_page(range.start + text.floor_char_boundary(into));
            }
            let end = indent + (width - line as f64 * room).min(room);
            let ends = if is_rtl { (MEASURE.width - end, room) } else { (indent, end) };
            self.put(bar(ends.0, ends.1), inked, taken);
        }
    }
}

fn size_on_page(picture: &Drawing) -> Size {
    let size = Size::new(picture.width.into(), (picture.ascent + picture.descent).into()) * EM;
    let widest = COLUMN.width * f64::from(picture.max_share);
    size * (widest / size.width).min(COLUMN.height / size.height).min(1.0)
}

/// In em. It goes by the first byte of each character, which the compiler can do many at a time.
fn estimated_width(text: &str) -> f64 {
    let (mut characters, mut wide) = (0, 0);
    for chunk in text.as_bytes().chunks(128) {
        characters +=
            usize::from(chunk.iter().fold(0, |sum, &byte| sum + u8::from(byte as i8 >= -64)));
        wide += usize::from(chunk.iter().fold(0, |sum, &byte| sum + u8::from(byte >= 0xe3)));
    }
    (characters - wide) as f64 * NARROW_EM + wide as f64 * WIDE_EM
}
