//! Which tiles to draw, keep, recycle and show.

use kurbo::{Affine, Rect};

use super::grid::{Cell, Grid};
use super::{Tile, TileId, TileOptions, TileStatus, TileStore};
use crate::camera::View;

/// The backdrop has a quarter of the resolution or less, so that a few tiles cover the view.
const BACKDROP_OCTAVES: f64 = 2.0;
/// Tiles that are finer than the view by more than this take too many to stand in.
const MAX_STAND_IN_DETAIL: f64 = 4.0;
/// However wide the margin, it reaches no more tiles out than this.
const MAX_TILES_AHEAD: f64 = 8.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Due,
    Pending,
    Ready,
    /// Invalidated, and shown only until it is replaced.
    Stale,
}

#[derive(Debug, Clone, Copy)]
struct Entry {
    id: TileId,
    grid: Grid,
    cell: Cell,
    state: State,
    /// The last frame that wanted or showed it.
    used: u64,
}

impl Entry {
    fn has_pixels(&self) -> bool {
        matches!(self.state, State::Ready | State::Stale)
    }
}

#[derive(Debug)]
pub(crate) struct Tiles {
    options: TileOptions,
    is_on: bool,
    slots: Vec<Option<Entry>>,
    /// To be reported in the next frame.
    cancelled: Vec<TileId>,
    requests: u64,
    frame: u64,
    has_work: bool,
    /// The grid that the last frame wanted, and its cells in view.
    wanted: Option<(Grid, Vec<Cell>)>,
}

impl Tiles {
    pub fn new(options: Option<TileOptions>) -> Self {
        let (is_on, options) = (options.is_some(), options.unwrap_or_default());
        let (slots, cancelled, requests, frame, wanted) = Default::default();
        Self { options, is_on, slots, cancelled, requests, frame, has_work: false, wanted }
    }

    /// Drops every tile.
    pub fn reset(&mut self, options: Option<TileOptions>) {
        (0..self.slots.len()).for_each(|slot| self.drop_slot(slot));
        (self.is_on, self.options) = (options.is_some(), options.unwrap_or_default());
        (self.slots, self.wanted) = (Vec::new(), None);
        self.has_work = true;
    }

    pub fn has_work(&self) -> bool {
        self.has_work
    }

    pub fn invalidate(&mut self, region: Option<Rect>) {
        for slot in 0..self.slots.len() {
            let Some(entry) = &mut self.slots[slot] else { continue };
            // A pixel of margin, for smoothed edges.
            let margin = entry.grid.scale().recip();
            let area = entry.grid.area(entry.cell).inflate(margin, margin);
            if region.is_none_or(|region| region.abs().overlaps(area)) {
                self.has_work = true;
                match entry.has_pixels() {
                    true => entry.state = State::Stale,
                    false => self.drop_slot(slot),
                }
            }
        }
    }

    pub fn resume(&mut self, id: TileId) {
        self.end_wait(id, State::Due);
    }

    /// For a host that has drawn a pending tile in its own time.
    pub fn finish(&mut self, id: TileId) {
        if let Some(Entry { grid, cell, .. }) = self.end_wait(id, State::Ready) {
            self.drop_stale(grid, cell);
        }
    }

    fn end_wait(&mut self, id: TileId, state: State) -> Option<Entry> {
        let mut entries = self.slots.iter_mut().flatten();
        let entry = entries.find(|own| own.id == id && own.state == State::Pending)?;
        (entry.state, self.has_work) = (state, true);
        Some(*entry)
    }

    fn drop_stale(&mut self, grid: Grid, cell: Cell) {
        self.find(grid, cell, State::Stale).into_iter().for_each(|slot| self.drop_slot(slot));
    }

    /// Reports the requests that have been dropped.
    fn flush(&mut self, store: &mut dyn TileStore) {
        self.has_work = false;
        self.cancelled.drain(..).for_each(|id| store.cancel_tile(id));
    }

    /// Draws some of what `view` lacks. While the zoom or the angle changes, it makes do with a
    /// power of two, which lasts for more than a frame. Returns whether tiles fill the view.
    pub fn update(&mut self, view: &View, is_settled: bool, store: &mut dyn TileStore) -> bool {
        if !self.is_on {
            self.flush(store);
            return false;
        }
        self.frame += 1;
        let (center, extent) = (view.pose().center(), self.options.extent());
        let (to_device, area) = (view.device_matrix(), view.viewport().device_rect());
        let exact = Grid::matching(to_device, center, self.options.size.into());
        let grid = if is_settled { exact } else { exact.coarser(0.0, center) };
        let away = |cell: &Cell| grid.area(*cell).center().distance_squared(center);
        let from_the_middle = |area: Rect| {
            let mut cells = grid.cells(to_device, area, extent);
            cells.sort_by(|a, b| away(a).total_cmp(&away(b)));
            cells
        };
        let cells = from_the_middle(area);

        let lacking = self.keep(grid, &cells);
        let is_waiting = self.entries().any(|(_, entry)| entry.state == State::Pending);
        let backdrop = exact.coarser(BACKDROP_OCTAVES, center);
        let mut wanted: Vec<(Grid, Cell)> = Vec::new();
        if lacking.len() > self.options.per_frame || (is_waiting && !lacking.is_empty()) {
            let coarse = backdrop.cells(to_device, area, extent);
            wanted.extend(self.keep(backdrop, &coarse).into_iter().map(|cell| (backdrop, cell)));
        }
        wanted.extend(lacking.into_iter().map(|cell| (grid, cell)));
        let reach =
            (self.options.margin * view.viewport().scale()).min(MAX_TILES_AHEAD * grid.side);
        if is_settled && reach > 0.0 {
            let mut ahead = from_the_middle(area.inflate(reach, reach));
            ahead.retain(|cell| !cells.contains(cell));
            wanted.extend(self.keep(grid, &ahead).into_iter().map(|cell| (grid, cell)));
        }
        for slot in 0..self.slots.len() {
            if self.slots[slot].is_some_and(|own| !own.has_pixels() && own.used < self.frame) {
                self.drop_slot(slot);
            }
        }
        self.flush(store);

        wanted.retain(|&(grid, cell)| self.find(grid, cell, State::Pending).is_none());
        self.has_work = wanted.len() > self.options.per_frame;
        for (grid, cell) in wanted.into_iter().take(self.options.per_frame) {
            self.draw(grid, cell, view.viewport().scale(), store);
        }
        let shown = |cell: &Cell| {
            let placed = grid.cell_to_device(*cell, to_device).transform_rect_bbox(grid.square());
            placed.intersect(area).area()
        };
        let ready = cells.iter().filter(|&&cell| self.pixels_of(grid, cell).is_some());
        let is_covered = is_settled && ready.map(shown).sum::<f64>() == area.area();
        self.wanted = Some((grid, cells));
        is_covered
    }

    /// Shows the tiles in view, and in place of those that are not ready, the best that there are.
    pub fn show(&mut self, view: &View, store: &mut dyn TileStore) {
        let Some((grid, cells)) = self.wanted.clone() else { return };
        let (to_device, area) = (view.device_matrix(), view.viewport().device_rect());
        let slots: Vec<_> = cells.iter().map(|&cell| self.pixels_of(grid, cell)).collect();
        for (&cell, _) in cells.iter().zip(&slots).filter(|(_, slot)| slot.is_none()) {
            let hole = grid.cell_to_device(cell, to_device).transform_rect_bbox(grid.square());
            let hole = hole.expand().intersect(area);
            for slot in self.stand_ins(to_device, hole).into_iter().rev() {
                let Some((_, slot, place)) = self.use_slot(slot, to_device) else { continue };
                store.show_tile(slot, place, hole);
            }
        }
        let ready = slots.into_iter().filter_map(|slot| self.use_slot(slot?, to_device));
        store.show_tiles(&ready.collect::<Vec<_>>(), area);
    }

    /// From the pixels of each tile in view to the device's, and whether it is ready.
    pub fn outlines(&self, to_device: Affine) -> impl Iterator<Item = (Affine, bool)> {
        self.wanted.iter().flat_map(move |(grid, cells)| {
            cells.iter().map(move |&cell| {
                let is_ready = self.find(*grid, cell, State::Ready).is_some();
                (grid.cell_to_device(cell, to_device).pre_scale(grid.side), is_ready)
            })
        })
    }

    fn entries(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.slots.iter().enumerate().filter_map(|(slot, entry)| Some((slot, entry.as_ref()?)))
    }

    fn find(&self, grid: Grid, cell: Cell, state: State) -> Option<usize> {
        let mut entries = self.entries();
        let found =
            entries.find(|(_, own)| own.cell == cell && own.state == state && own.grid == grid);
        found.map(|(slot, _)| slot)
    }

    fn pixels_of(&self, grid: Grid, cell: Cell) -> Option<usize> {
        self.find(grid, cell, State::Ready).or_else(|| self.find(grid, cell, State::Stale))
    }

    /// Saves the tiles of `cells` from being recycled, and returns the cells that are not ready.
    fn keep(&mut self, grid: Grid, cells: &[Cell]) -> Vec<Cell> {
        for entry in self.slots.iter_mut().flatten() {
            if entry.grid == grid && cells.contains(&entry.cell) {
                entry.used = self.frame;
            }
        }
        let is_lacking = |cell: &Cell| self.find(grid, *cell, State::Ready).is_none();
        cells.iter().copied().filter(is_lacking).collect()
    }

    fn drop_slot(&mut self, slot: usize) {
        let unfinished = self.slots[slot].take().filter(|entry| !entry.has_pixels());
        self.cancelled.extend(unfinished.map(|entry| entry.id));
    }

    fn vacant_slot(&mut self) -> usize {
        let oldest = || {
            let idle = self.entries().filter(|(_, entry)| entry.used < self.frame);
            let is_full = self.slots.len() >= self.options.capacity;
            idle.filter(|_| is_full).min_by_key(|(_, entry)| entry.used).map(|(slot, _)| slot)
        };
        self.slots.iter().position(Option::is_none).or_else(oldest).unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() - 1
        })
    }

    fn draw(&mut self, grid: Grid, cell: Cell, ratio: f64, store: &mut dyn TileStore) {
        let resumed = self.find(grid, cell, State::Due);
        let earlier = resumed.and_then(|slot| self.slots[slot]);
        self.requests += u64::from(earlier.is_none());
        let id = earlier.map_or(TileId(self.requests), |entry| entry.id);
        let slot = resumed.unwrap_or_else(|| self.vacant_slot());
        let (area, matrix) = (grid.area(cell), grid.world_to_cell(cell));
        let tile = Tile { id, area, zoom: grid.scale() / ratio, matrix };
        let state = match store.draw_tile(slot, &tile) {
            TileStatus::Ready => State::Ready,
            TileStatus::Pending => State::Pending,
        };
        self.slots[slot] = Some(Entry { id, grid, cell, state, used: self.frame });
        if state == State::Ready {
            self.drop_stale(grid, cell);
        } else {
            // The next frame asks for a backdrop to show meanwhile.
            self.has_work = true;
        }
    }

    /// The slots of tiles that show some of `hole`, the best first, until it is covered.
    fn stand_ins(&self, to_device: Affine, hole: Rect) -> Vec<usize> {
        let scale = to_device.determinant().abs().sqrt();
        let mut grids: Vec<Grid> = Vec::new();
        for (_, entry) in self.entries().filter(|(_, entry)| entry.has_pixels()) {
            if entry.grid.scale() <= scale * MAX_STAND_IN_DETAIL && !grids.contains(&entry.grid) {
                grids.push(entry.grid);
            }
        }
        let blur = |grid: &Grid| (grid.scale() / scale).ln().abs();
        grids.sort_by(|a, b| blur(a).total_cmp(&blur(b)));
        let mut slots = Vec::new();
        for grid in grids {
            let (cells, before) = (grid.cells(to_device, hole, self.options.extent()), slots.len());
            slots.extend(cells.iter().filter_map(|&cell| self.pixels_of(grid, cell)));
            if slots.len() - before == cells.len() {
                break;
            }
        }
        slots
    }

    /// The slot's tile, with the way from its pixels to the device's.
    fn use_slot(&mut self, slot: usize, to_device: Affine) -> Option<(TileId, usize, Affine)> {
        let entry = self.slots[slot].as_mut()?;
        entry.used = self.frame;
        Some((entry.id, slot, entry.grid.cell_to_device(entry.cell, to_device)))
    }
}
