//! Shrinking an image as its rows arrive, so that it is never held whole.

use super::{MAX_KEPT_SIDE, Pixels};

/// How many times the width is halved, and the height.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Halvings(u32, u32);

fn halved(length: u32, times: u32) -> u32 {
    (length.saturating_sub(1) >> times.min(31)) + 1
}

impl Halvings {
    /// As many as leave `source` at least `wanted` in size, or as bring it within `max_pixels`.
    pub fn toward(source: (u32, u32), wanted: (u32, u32), max_pixels: u64) -> Self {
        let along = |length: u32, wanted: u32| {
            let is_last = |&times: &u32| {
                let (now, next) = (halved(length, times), halved(length, times + 1));
                now <= MAX_KEPT_SIDE && next < wanted.max(1) || now == 1
            };
            (0..31).find(is_last).unwrap_or(31)
        };
        let mut halvings = Self(along(source.0, wanted.0), along(source.1, wanted.1));
        while let (width, height) = halvings.of(source)
            && u64::from(width) * u64::from(height) > max_pixels.max(1)
        {
            halvings = Self(halvings.0 + 1, halvings.1 + 1);
        }
        Self(halvings.0.min(31), halvings.1.min(31))
    }

    pub fn of(self, (width, height): (u32, u32)) -> (u32, u32) {
        (halved(width, self.0), halved(height, self.1))
    }
}

/// Pixels added up, with each colour weighted by its alpha.
#[derive(Debug, Clone, Copy, Default)]
struct Sum {
    channels: [u64; 4],
    count: u32,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, [r, g, b, a]: [u8; 4], count: u32) {
        let weight = u64::from(a) * u64::from(count);
        self.channels[0] += u64::from(r) * weight;
        self.channels[1] += u64::from(g) * weight;
        self.channels[2] += u64::from(b) * weight;
        self.channels[3] += weight;
        self.count += count;
    }

    fn mean(self) -> [u8; 4] {
        let [r, g, b, a] = self.channels;
        let over = |sum: u64, weight: u64| ((sum + weight / 2) / weight.max(1)) as u8;
        [over(r, a), over(g, a), over(b, a), over(a, self.count.into())]
    }
}

/// Makes each pixel the mean of the box of source pixels that it stands for.
pub(super) struct Shrinker {
    halvings: Halvings,
    kept: Pixels,
    /// The row of `kept` that is being added up.
    band: Vec<Sum>,
    band_y: usize,
    /// How many source pixels each kept one has taken in. Only interlaced rows come back to one.
    counts: Vec<u32>,
}

impl Shrinker {
    pub fn new(source: (u32, u32), halvings: Halvings, is_interlaced: bool) -> Self {
        let (width, height) = halvings.of(source);
        let is_revisited = is_interlaced && halvings != Halvings(0, 0);
        Self {
            halvings,
            kept: Pixels { rgba: vec![0; 4 * (width * height) as usize], size: (width, height) },
            band: vec![Sum::default(); width as usize],
            band_y: 0,
            counts: vec![0; if is_revisited { (width * height) as usize } else { 0 }],
        }
    }

    /// Takes the pixels of row `y` that start at `x` and are `step` apart. Each is grey or RGB,
    /// with or without alpha, as the number of `channels` says.
    pub fn add(&mut self, y: u32, (x, step): (usize, usize), samples: &[u8], channels: usize) {
        match channels {
            1 => self.add_as(y, (x, step), samples, |[v]| [v, v, v, 255]),
            2 => self.add_as(y, (x, step), samples, |[v, a]| [v, v, v, a]),
            3 => self.add_as(y, (x, step), samples, |[r, g, b]| [r, g, b, 255]),
            _ => self.add_as(y, (x, step), samples, |rgba| rgba),
        }
    }

    fn add_as<const N: usize>(
        &mut self,
        y: u32,
        (mut x, step): (usize, usize),
        samples: &[u8],
        to_rgba: impl Fn([u8; N]) -> [u8; 4],
    ) {
        let y = (y >> self.halvings.1) as usize;
        if self.halvings == Halvings(0, 0) {
            let row = &mut self.kept.rgba.as_chunks_mut().0[y * self.band.len()..];
            for &pixel in samples.as_chunks().0 {
                row[x] = to_rgba(pixel);
                x += step;
            }
            return;
        }
        if y != self.band_y {
            self.flush();
            self.band_y = y;
        }
        for &pixel in samples.as_chunks().0 {
            self.band[x >> self.halvings.0].add(to_rgba(pixel), 1);
            x += step;
        }
    }

    fn flush(&mut self) {
        let kept = self.kept.rgba.as_chunks_mut().0;
        for (at, sum) in (self.band_y * self.band.len()..).zip(&mut self.band) {
            if sum.count == 0 {
                continue;
            }
            if let Some(count) = self.counts.get_mut(at) {
                sum.add(kept[at], *count);
                *count = sum.count;
            }
            kept[at] = std::mem::take(sum).mean();
        }
    }

    pub fn finish(mut self) -> Pixels {
        self.flush();
        self.kept
    }
}
