use super::*;

const REFRAIN: &str = "The tide came in, and the tide went out again.";

#[test]
fn the_third_of_five_equal_sentences_stays_the_third_wherever_a_paragraph_is_added() {
    for (gap, lead) in [(" ", ""), ("\n\n", ""), ("\n\n", "Before them.\n\n"), (" ", &*prose(3, 1))]
    {
        let text = format!("{lead}{}", [REFRAIN; 5].join(gap));
        let disk = Disk::marked(&text, [nth(&text, REFRAIN, 2)]);
        let starts = text.match_indices(REFRAIN).map(|(at, _)| at).chain([0, text.len()]);
        for at in starts {
            let edited =
                verbatim(&format!("{}\n\nA new one.\n\n{}", text[..at].trim(), &text[at..]));
            let marks = disk.open(edited.text(), "book");
            assert_eq!(ranges(&marks), [Some(nth(edited.text(), REFRAIN, 2))], "{}", edited.text());
        }
    }
}

#[test]
fn one_of_thousands_of_equal_lines_is_found_by_its_distance_from_an_end() {
    let text = [REFRAIN; 3000].join("\n\n");
    let disk = Disk::marked(&text, [nth(&text, REFRAIN, 1500)]);
    for edited in [format!("{}\n\n{text}", prose(5, 1)), format!("{text}\n\n{}", prose(5, 1))] {
        assert_eq!(ranges(&disk.open(&edited, "book")), [Some(nth(&edited, REFRAIN, 1500))]);
    }
}

#[test]
fn marks_follow_random_edits_around_them_and_a_rename() {
    let (text, mut random) = (prose(150, 2), fastrand::Rng::with_seed(2));
    let spaces = Vec::from_iter(text.match_indices(' ').map(|(at, _)| at));
    for _ in 0..30 {
        let firsts =
            (0..40).map(|index| 100 + 120 * index + random.usize(..60)).collect::<Vec<_>>();
        let mut places = Vec::from_iter(
            firsts.iter().map(|&at| spaces[at] + 1..spaces[at + random.usize(1..9)]),
        );
        let (disk, mut edited) = (Disk::marked(&text, places.clone()), text.clone());
        // From the end, each just before a mark or just after it.
        for (index, &first) in firsts.iter().enumerate().rev() {
            let at = spaces[if random.bool() { first - random.usize(..4) } else { first + 9 }];
            let added = [" newly added", " x", ""][random.usize(..3)];
            edited.insert_str(at, added);
            for place in places[index..].iter_mut().filter(|place| place.start > at) {
                *place = place.start + added.len()..place.end + added.len();
            }
        }
        assert_eq!(
            ranges(&disk.open(&edited, "renamed")),
            Vec::from_iter(places.into_iter().map(Some))
        );
    }
}

#[test]
fn marks_on_both_sides_of_a_long_cut_are_found_and_those_in_it_are_not() {
    let text = prose(600, 14);
    let starts = Vec::from_iter(text.match_indices("\n\n").map(|(at, _)| at + 2));
    let sentence = |&start: &usize| start..start + text[start..].find('.').unwrap();
    let disk = Disk::marked(&text, starts.iter().step_by(5).map(sentence));
    let cut = starts[98]..starts[303];
    let shift = |own: Range<usize>| match own.start {
        start if start < cut.start => Some(own),
        start => (start >= cut.end).then(|| start - cut.len()..own.end - cut.len()),
    };
    let expected = Vec::from_iter(starts.iter().step_by(5).map(sentence).filter_map(shift));
    let marks = disk.open(&[&text[..cut.start], &text[cut.end..], " The end."].concat(), "book");
    assert_eq!(Vec::from_iter(ranges(&marks).into_iter().flatten()), expected);
}

#[test]
fn a_passage_that_is_deleted_is_not_found_elsewhere_and_is_back_when_it_returns() {
    let [before, between, after] = [3, 4, 5].map(|seed| prose(20, seed));
    let with = |own: &str| format!("{before}\n\n{own}{between} {REFRAIN}\n\n{after}");
    let text = with(&format!("{REFRAIN}\n\n"));
    let start = nth(&text, REFRAIN, 0).start;
    let mut disk = Disk::marked(&text, [nth(&text, REFRAIN, 0), start + 22..start + 25]);
    for replacement in ["", "Quite different words stand in its place now.\n\n"] {
        let mut marks = disk.open(&with(replacement), "book");
        assert_eq!(ranges(&marks), [None, None]);
        assert!(marks.to_markdown().contains(&format!("## Not found in this text\n\n> {REFRAIN}")));
        disk.save(&mut marks);
    }
    assert_eq!(quotes(&disk.open(&text, "book")), [Some(REFRAIN), Some("the")]);
}

#[test]
fn a_passage_is_found_when_it_is_corrected_moved_or_typeset_anew() {
    let said = "\"It's a long way -- isn't it?\" said the old ferryman.";
    let [before, after] = [6, 7].map(|seed| prose(20, seed));
    let text = format!("{before}\n\n{said}\n\n{after}");
    let disk = Disk::marked(&text, [nth(&text, said, 0)]);
    for changed in [
        "“It’s a long way—isn’t it?” said the old ferryman.",
        "\"It's a very long way -- isn't it?\" said the old ferryman.",
        "\"It's a long way -- isn't it?\" said the old ferrywoman.",
        "\"IT'S A LONG WAY -- ISN'T IT?\"\nsaid the old ferry\u{ad}man.",
    ] {
        let marks = disk.open(&text.replace(said, changed), "book");
        assert_eq!(quotes(&marks), [Some(changed)]);
    }
    assert_eq!(quotes(&disk.open(&format!("{before}\n\n{after}\n\n{said}"), "book")), [Some(said)]);
}

#[test]
fn an_end_of_the_text_is_context_too() {
    let disk = Disk::marked(&format!("Voyage\n\n{}\n\nEnd", prose(3, 15)), Some(0..6));
    let edited = format!("Voyage\n\nIntro.\n\n{}", prose(3, 15));
    assert_eq!(ranges(&disk.open(&edited, "book")), [Some(0..6)]);
}

#[test]
fn punctuation_and_emoji_can_be_marked_alone() {
    let text = format!("{}\n\nSo *** it went 👩‍🔬 on.\n\n{}", prose(9, 8), prose(9, 9));
    let disk = Disk::marked(&text, [nth(&text, "***", 0), nth(&text, "👩‍🔬", 0)]);
    let marks = disk.open(&text.replace(". ", ".  ").replace("So ", "So, "), "book");
    assert_eq!(quotes(&marks), [Some("***"), Some("👩‍🔬")]);
}

#[test]
fn another_book_under_the_same_name_does_not_take_the_marks_over() {
    let (text, other) = (prose(30, 10), "Something else.\n\nAnd more of it.");
    let mut disk = Disk::marked(&text, Some(0..text.find('.').unwrap()));
    let mut marks = disk.open(other, "book");
    assert_eq!(ranges(&marks), [None]);
    marks.add(0..9, None, "");
    disk.save(&mut marks);
    assert_eq!(quotes(&disk.open(other, "moved")), [Some("Something")]);
    assert_eq!(disk.open(&text, "elsewhere").all().len(), 1);
}

#[test]
fn a_book_that_is_renamed_and_then_rewritten_keeps_its_marks() {
    let text = format!("{REFRAIN}\n\n{}", prose(30, 11));
    let mut disk = Disk::marked(&text, Some(0..REFRAIN.len()));
    disk.save(&mut disk.open(&text, "renamed"));
    let rewritten = format!("{} {REFRAIN}", prose(30, 12));
    assert_eq!(quotes(&disk.open(&rewritten, "renamed")), [Some(REFRAIN)]);
}

#[test]
fn any_quote_in_any_text_has_a_sound_place_or_none() {
    let mut random = fastrand::Rng::with_seed(13);
    let pieces = ["a", "aaaaaaaa", "ab ", "é", "“", "。", "灯", "🌊", " ", "\n", "*", "\u{ad}"];
    let mut words = |most: usize| {
        String::from_iter((0..random.usize(..most)).map(|_| pieces[random.usize(..pieces.len())]))
    };
    for round in 0..3000 {
        let (text, prefix, exact, suffix) = (words(200), words(9), words(9) + "*", words(9));
        let offset = [0, 7, usize::MAX][round % 3];
        let quote = Quote { exact, prefix, suffix, offset, length: 9, is_unique: round % 2 == 0 };
        if let [Some(range)] = &super::super::anchoring::place(&text, &[&quote])[..] {
            assert!(text.get(range.clone()).is_some_and(|own| !own.is_empty()), "{quote:?}");
        }
    }
}
