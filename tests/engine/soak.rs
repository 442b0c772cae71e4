//! Random events in every mode. `PINCHREAD_SOAK_EVENTS` sets how many, and `PINCHREAD_SOAK_SEED` which.

use std::sync::Arc;

use pinchread::{Document, Mode, ReaderOptions, ResizeAnchor, Rewrap};

use crate::{books, extremes::assert_finite, heap::held_bytes, prose, random_input, session::*};

const MODES: [Mode; 4] = [Mode::Type, Mode::Morph, Mode::PinchMorph, Mode::Lens];
/// The caches' budgets together, with room to spare.
const MAX_HELD_BYTES: isize = 72 << 20;

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().expect(name))
}

fn documents() -> Vec<Arc<Document>> {
    let markdown = "# Title\n\n*Some* **text** with `code`, a [link](#title) and a note[^1].\n\n\
        > - nested\n>   1. list\n\n| a | b |\n|---|--:|\n| one two | 3 |\n\n---\n\n    code\n\n[^1]: The note.\n\n";
    let scripts = "שלום 1948, and عالم. 漢字かな交じり文。ภาษาไทย 👩‍👩‍👧 e\u{301} hy\u{ad}phen\n\n";
    let chapter = books::chapter("<p>Before</p><img src='a.png'/><p>After</p>");
    let picture = books::picture(90, 200, image::ImageFormat::Png);
    let epub = books::epub(&[("OPS/text/one.xhtml", &chapter), ("OPS/text/a.png", &picture)]);
    let texts = ["", "a", &prose::book(600), &scripts.repeat(30), &"x".repeat(20_000)];
    let marked_up = [books::markdown(&markdown.repeat(20)), Document::from_bytes(&epub).unwrap()];
    texts.map(Document::from_text).into_iter().chain(marked_up).map(Arc::new).collect()
}

fn random_options(random: &mut fastrand::Rng) -> ReaderOptions {
    let anchors =
        [ResizeAnchor::Fingers, ResizeAnchor::Top, ResizeAnchor::Center, ResizeAnchor::None];
    options(|options| {
        options.mode = random.choice(MODES).unwrap();
        options.anchor = random.choice(anchors).unwrap();
        options.rewrap = random.choice([Rewrap::Live, Rewrap::Release]).unwrap();
        options.gain =
            random.choice(["proportional", "power:2", "pixels", "scale"]).unwrap().parse().unwrap();
        options.falloff =
            random.choice(["cubic", "linear", "gaussian", "band"]).unwrap().parse().unwrap();
        (options.justify, options.hyphenate, options.even_spacing) =
            (random.bool(), random.bool(), random.bool());
        options.paged = random.u8(..3) == 0;
        options.reduced_motion = random.u8(..8) == 0;
    })
}

#[test]
fn random_events_leave_the_state_finite_and_memory_level() {
    let events = setting("PINCHREAD_SOAK_EVENTS", 30_000);
    let mut random = fastrand::Rng::with_seed(setting("PINCHREAD_SOAK_SEED", 1));
    let documents = documents();
    let mut session =
        Session::of(Document::default(), ReaderOptions::default(), viewport(300.0, 400.0, 1.0));
    let (before, mut peaks) = (held_bytes(), [0; 4]);
    for count in 0..events {
        session.time += random_input::pause(&mut random);
        session.send(random_input::event(&mut random));
        let reader = &mut session.reader;
        match random.u16(..600) {
            ..2 => reader.set_document(random.choice(&documents).unwrap().clone()),
            2..8 => reader.set_options(random_options(&mut random)).unwrap(),
            8..11 => reader.find(random.choice(["", "", "e", "the", "עו"]).unwrap()),
            11..14 => reader.find_next(),
            14 => reader.set_auto_scroll(random.choice([0.0, 0.0, 90.0]).unwrap()).unwrap(),
            15..18 => reader.jump_to(random.usize(..200_000)),
            18..20 => session.overview.set_open(reader, random.u8(..3) == 0),
            _ => {}
        }
        if random.u8(..3) == 0 {
            let state = session.wait(0.0);
            assert_finite(&state);
            let mut ends = [state.offset]
                .into_iter()
                .chain(state.selection.into_iter().flat_map(|s| [s.start, s.end]));
            assert!(
                ends.all(|offset| session.text().is_char_boundary(offset)),
                "after event {count}"
            );
        }
        if random.u8(..12) == 0 {
            session.picture();
        }
        let peak = &mut peaks[(count * 4 / events) as usize];
        *peak = (held_bytes() - before).max(*peak);
    }
    println!("peak bytes held in each quarter: {peaks:?}");
    assert!(peaks.iter().all(|&peak| peak < MAX_HELD_BYTES), "{peaks:?}");

    session.send(pinchread::input::Event::Blur);
    session.reader.set_auto_scroll(0.0).unwrap();
    session.settle();
}
