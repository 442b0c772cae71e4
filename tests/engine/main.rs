//! The engine, through its public interface.

mod books;
mod breaking;
mod color_fonts;
mod drawing;
mod embedding;
mod encodings;
mod epub;
mod extremes;
mod faces;
mod finding;
mod fisheye;
mod footnote_sheet;
mod formulas;
mod headings;
#[path = "../common/heap.rs"]
mod heap;
mod inline;
mod markup;
mod memory;
mod navigation;
mod page_turning;
mod pages;
mod pictures;
mod plain_text;
mod policies;
#[path = "../common/prose.rs"]
mod prose;
#[path = "../common/random_input.rs"]
mod random_input;
mod remembering;
mod resizing;
mod scripts;
mod scrolling;
mod selecting;
mod session;
mod soak;
mod styles;
mod taps;
mod text_files;
mod tuning;
mod typography;
mod whole_text;
