use pinchread::{Document, Mode, OpenOptions, ReaderOptions};

use crate::{prose, session::*};

/// The text of every match, in the order that Enter goes through them.
fn all_matches(session: &mut Session, query: &str) -> Vec<(usize, String)> {
    session.reader.go_to(0);
    session.reader.find("");
    session.reader.find(query);
    let total = session.settle().matches.unwrap().total;
    let mut next = |index: usize| {
        let state = session.settle();
        assert_eq!(state.matches.unwrap().current, Some(index + 1));
        let range = state.selection.clone().unwrap();
        state.line_of(range.start);
        session.reader.find_next();
        (range.start, session.text()[range].to_owned())
    };
    (0..total).map(&mut next).collect()
}

#[test]
fn case_accents_quotes_and_line_ends_make_no_difference() {
    for (text, query, found) in [
        (
            "Natásha and NATASHA and Nata\u{301}sha",
            "natasha",
            &["Natásha", "NATASHA", "Nata\u{301}sha"][..],
        ),
        ("plain cafe, and cafe\u{301}", "Café", &["cafe", "cafe\u{301}"]),
        ("“Don’t” and \"don't\"", "\"don’t”", &["“Don’t”", "\"don't\""]),
        (
            "the white\n  whale\n\nwhite\n\nwhale",
            "white whale",
            &["white\n  whale", "white\n\nwhale"],
        ),
        (
            "Straße, ΟΔΟΣ, ﬁne, co\u{ad}operate",
            "strasse, οδος, fine, cooperate",
            &["Straße, ΟΔΟΣ, ﬁne, co\u{ad}operate"],
        ),
        ("天地\n玄黄", "地玄", &["地\n玄"]),
        ("שָׁלוֹם כֻּלָּם", "שלום", &["שָׁלוֹם"]),
        ("בֵּית־סֵפֶר, צה״ל, ג׳יפ", "בית-ספר, צה\"ל, ג'יפ", &["בֵּית־סֵפֶר, צה״ל, ג׳יפ"]),
        ("מלך מלכה", "מלכ", &["מלך", "מלכ"]),
        ("ٱلْبَحْرُ إلى مدرسة", "البحر الي مدرسه", &["ٱلْبَحْرُ إلى مدرسة"]),
        ("یک کتاب، ۱۲ و ٣؟", "يك كتاب, 12 و 3?", &["یک کتاب، ۱۲ و ٣؟"]),
        ("بـــحرۖ هنا", "بحر هنا", &["بـــحرۖ هنا"]),
        ("هَٰذا كِتَٰب", "هذا كتاب", &["هَٰذا كِتَٰب"]),
        ("می\u{200c}روم، میروم، می روم", "میروم", &["می\u{200c}روم", "میروم"]),
        ("می\u{200c}روم، میروم، می روم", "می روم", &["می\u{200c}روم", "می روم"]),
        ("می\u{200c}روم، میروم، می روم", "می\u{200c}روم", &["می\u{200c}روم", "میروم", "می روم"]),
        ("f\u{2061}(\u{2066}x\u{2069})", "f(x)", &["f\u{2061}(\u{2066}x\u{2069})"]),
        ("कि का", "का", &["का"]),
        ("a.c abc", "a.c", &["a.c"]),
    ] {
        let mut options = OpenOptions::default();
        options.keep_lines = true;
        let mut session = Session::of(
            options.open(text.as_bytes()).unwrap(),
            ReaderOptions::default(),
            Default::default(),
        );
        assert_eq!(
            all_matches(&mut session, query).iter().map(|(_, text)| text).collect::<Vec<_>>(),
            found
        );
    }
}

#[test]
fn it_finds_what_a_plain_search_does_all_through_a_long_text() {
    let text = prose::book(900).replace("harbour", "Hárbour’s");
    for mode in [Mode::Type, Mode::Morph] {
        let mut session = Session::new(&text, options(|options| options.mode = mode));
        let expected: Vec<_> =
            text.match_indices("Hárbour’s the").map(|(at, found)| (at, found.to_owned())).collect();
        assert!(expected.len() > 10);
        assert_eq!(all_matches(&mut session, "harbour's THE"), expected);
        assert_eq!(session.settle().selection.unwrap().start, expected[0].0);
        session.reader.find_previous();
        assert_eq!(session.settle().selection.unwrap().start, expected[expected.len() - 1].0);
        session.reader.find("e");
        assert_eq!(session.settle().matches.unwrap().total, text.matches(['e', 'E']).count());
    }
}

#[test]
fn a_match_is_found_wherever_it_falls() {
    for shift in 0..24 {
        let text = format!("{}é needle’s point", "x".repeat(32 * 1024 - shift));
        assert_eq!(
            all_matches(&mut Session::new(&text, ReaderOptions::default()), "needle's point").len(),
            1
        );
    }
}

#[test]
fn a_huge_text_is_searched_over_several_frames_and_there_is_a_way_back() {
    let text = format!("{}\n\nThe needle.", vec![prose::book(100); 300].join("\n\n"));
    let mut session =
        Session::of(Document::from_text(&text), ReaderOptions::default(), Default::default());
    session.reader.go_to(5000);
    session.reader.find("needle");
    let first = session.frame();
    assert!(first.animating && first.selection.is_none() && !first.matches.unwrap().complete);
    assert_eq!(session.settle().selection.unwrap().start, text.len() - 7);
    assert!(session.reader.go_back());
    assert_eq!(session.frame().offset, 5000);
}

#[test]
fn matches_are_highlighted_until_the_search_ends() {
    let mut session = Session::book(Mode::Type);
    let plain = session.picture();
    session.reader.find("the");
    assert!(
        session.picture().ink().filter(|(.., [r, _, b, _])| r.saturating_sub(*b) > 40).count()
            > 2000
    );
    session.reader.find("no such words");
    assert_eq!((session.settle().matches.unwrap().total, session.reader.selection()), (0, None));
    session.reader.find(" ");
    assert!(session.settle().matches.is_none() && session.picture() == plain);
}
