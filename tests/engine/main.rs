//! The engine, through its public interface.

mod extremes;
mod fisheye;
mod memory;
mod plain_text;
#[path = "../common/prose.rs"]
mod prose;
mod resizing;
mod scripts;
mod scrolling;
mod session;
