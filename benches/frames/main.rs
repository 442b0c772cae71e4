//! What a frame costs, as ratios to other work in the same run. See docs/performance.md.
//!
//!     cargo bench [-- GROUP…]

mod baseline;
mod canvas;
mod marks;
mod opening;
#[path = "../../tests/common/prose.rs"]
mod prose;
mod reading;
mod texts;
mod timing;

fn main() {
    let groups: [(&str, fn()); _] = [
        ("pinch", reading::pinch),
        ("length", reading::length),
        ("scripts", reading::scripts),
        ("objects", reading::objects),
        ("scroll", reading::scroll),
        ("find", reading::find),
        ("marks", marks::highlights),
        ("open", opening::render),
        ("formats", opening::formats),
        ("canvas", canvas::panning),
        ("overview", canvas::overview),
    ];
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, run) in groups {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            run();
        }
    }
}
