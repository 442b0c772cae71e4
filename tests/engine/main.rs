//! The engine, through its public interface.

mod books;
mod drawing;
mod encodings;
mod epub;
mod extremes;
mod fisheye;
mod markup;
mod memory;
mod plain_text;
#[path = "../common/prose.rs"]
mod prose;
mod resizing;
mod scripts;
mod scrolling;
mod session;
