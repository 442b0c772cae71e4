//! The canvas and the overview, through their public interface.

mod aids;
mod dragging;
mod drawing;
mod extremes;
mod fitting;
#[path = "../common/heap.rs"]
mod heap;
mod hover;
mod overview;
mod picking;
#[path = "../common/prose.rs"]
mod prose;
mod scene;
mod support;
mod tiles;
