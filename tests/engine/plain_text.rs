use pinchread::Document;

use crate::prose;

fn read(text: &str) -> String {
    Document::from_text(text).text().to_owned()
}

pub fn hard_wrapped(paragraph: &str, columns: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + 1 + word.chars().count() <= columns => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

#[test]
fn wrapped_prose_is_joined_at_any_margin_with_any_line_ending() {
    for seed in 0..120 {
        let paragraphs = prose::paragraphs(seed, 12);
        let columns = 40 + seed as usize % 60;
        let wrapped: Vec<String> =
            paragraphs.iter().map(|paragraph| hard_wrapped(paragraph, columns)).collect();
        let ending = ["\n", "\r\n", "\r", "\r\r\n"][seed as usize % 4];
        let mark = if seed % 3 == 0 { "\u{feff}" } else { "" };
        let file = format!("{mark}{}\n", wrapped.join("\n\n")).replace('\n', ending);
        assert_eq!(read(&file), paragraphs.join("\n\n"), "{columns} columns, {ending:?}");
    }
}

#[test]
fn paragraphs_marked_only_by_an_indent_are_told_apart() {
    for seed in 0..20 {
        let paragraphs = prose::paragraphs(seed, 12);
        let wrapped =
            paragraphs.iter().map(|paragraph| hard_wrapped(&format!("~~~~{paragraph}"), 72));
        let file = wrapped.collect::<Vec<_>>().join("\n").replace('~', " ");
        assert_eq!(read(&file), paragraphs.join("\n\n"));
    }
}

#[test]
fn one_paragraph_a_line_stays_so() {
    for seed in 0..40 {
        let paragraphs = prose::paragraphs(seed, 1 + seed as usize % 9);
        assert_eq!(read(&paragraphs.join("\n")), paragraphs.join("\n\n"));
    }
}

#[test]
fn verse_and_lists_keep_their_breaks_even_among_wrapped_prose() {
    let verse = "The tide goes out, the tide comes in,\nThe gulls are on the wall,\n  And no one asks where I have been,\nOr if I went at all.";
    let list = "- flour\n- two eggs\n- a little salt";
    let steps = "1. Warm the pan.\n2. Pour.\n3. Turn once.";
    let paragraphs = prose::paragraphs(5, 10);
    let wrapped: Vec<String> =
        paragraphs.iter().map(|paragraph| hard_wrapped(paragraph, 70)).collect();
    for kept in [verse, list, steps] {
        assert_eq!(read(kept), kept);
        assert_eq!(
            read(&format!("{}\n\n{kept}", wrapped.join("\n\n"))),
            format!("{}\n\n{kept}", paragraphs.join("\n\n"))
        );
    }
}

#[test]
fn a_wrapped_list_item_is_one_line() {
    let item = prose::paragraphs(8, 1).remove(0);
    let wrapped = format!("- {}", hard_wrapped(&item, 68).replace('\n', "\n  "));
    assert_eq!(read(&format!("{wrapped}\n{wrapped}")), format!("- {item}\n- {item}"));
}

#[test]
fn nothing_visible_is_ever_lost_or_reordered() {
    let pieces = [
        "word",
        "Word.",
        " ",
        "    ",
        "\t",
        "\n",
        "\n",
        "\n\n",
        "\r\n",
        "\r",
        "- ",
        "1. ",
        "|",
        "漢字",
        "שלום",
        "\u{2029}",
        "\u{85}",
        "\u{c}",
        "===",
        "Chapter 1",
        "a long run of ordinary words that fills a line",
    ];
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..3000 {
        let file: String =
            (0..random.usize(..60)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let text = read(&file);
        assert_eq!(
            text.split_whitespace().collect::<String>(),
            file.split_whitespace().collect::<String>(),
            "{file:?}"
        );
        assert!(
            !text.starts_with('\n') && !text.ends_with('\n') && !text.contains("\n\n\n"),
            "{file:?}"
        );
    }
}

#[test]
fn wrapped_chinese_and_japanese_join_with_no_spaces_and_korean_with_one() {
    let mut random = fastrand::Rng::with_seed(6);
    for alphabet in ["天地玄黄宇宙洪荒日月盈", "あいうえおかきくけこ山川"] {
        let letters: Vec<char> = alphabet.chars().collect();
        for columns in 20..45 {
            let mut paragraph = || {
                (0..random.usize(150..300))
                    .map(|_| letters[random.usize(..letters.len())])
                    .chain(['。'])
                    .collect()
            };
            let paragraphs: Vec<Vec<char>> = (0..4).map(|_| paragraph()).collect();
            let set = |columns| {
                let wrapped = paragraphs.iter().map(|text| {
                    text.chunks(columns).map(String::from_iter).collect::<Vec<_>>().join("\n")
                });
                wrapped.collect::<Vec<_>>().join("\n\n")
            };
            assert_eq!(read(&set(columns)), set(usize::MAX));
        }
    }
    let korean = "바다 위로 아침 해가 천천히 떠오르고 ".repeat(12) + "있었다.";
    assert_eq!(read(&hard_wrapped(&korean, 34)), korean);
}

#[test]
fn joining_can_be_switched_off() {
    let file = hard_wrapped(&prose::paragraphs(1, 5).join(" "), 70);
    let mut options = pinchread::OpenOptions::default();
    options.keep_lines = true;
    assert_eq!(options.open(file.as_bytes()).unwrap().text(), file);
}

#[test]
fn chapter_headings_make_the_contents_and_a_books_own_list_does_not() {
    for (seed, titles) in [
        ["CHAPTER I. The Quay", "CHAPTER II. The Storm", "CHAPTER III. Home", "CHAPTER IV. Again"],
        ["Chapter One", "Chapter Two", "Chapter Three", "Epilogue"],
        ["Глава 1", "Глава 2", "Глава 3", "Глава 4"],
        ["第一章 出发", "第二章 风雨", "第三章 归来", "第四章 再会"],
    ]
    .iter()
    .enumerate()
    {
        let body = hard_wrapped(&prose::paragraphs(seed as u64, 2).join(" "), 70);
        let chapters = titles
            .map(|title| format!("{title}\n\n{body}\n\nChapter two of the plan was to wait."));
        let document = Document::from_text(&format!(
            "{}\n\n{body}\n\n{}",
            titles.join("\n\n"),
            chapters.join("\n\n\n")
        ));
        assert_eq!(
            document.contents().iter().map(|entry| &entry.title).collect::<Vec<_>>(),
            titles
        );
        assert!(document.contents().iter().all(|entry| entry.offset > body.len()
            && document.text()[entry.offset..].starts_with(&entry.title)));
    }
}

#[test]
fn tables_and_diagrams_keep_their_columns() {
    let prose = hard_wrapped(&prose::paragraphs(2, 4).join(" "), 70);
    for drawn in [
        "Port      Ships   Tons\nLeith        12    480\nWick          3     75",
        "+----+     +----+\n| in | --> | ok |\n+----+     +----+",
    ] {
        let text = read(&format!("{prose}\n\n    {}\n\n{prose}", drawn.replace('\n', "\n    ")));
        assert!(text.contains(&format!("\n\n{drawn}\n\n")));
        let lines = crate::session::Session::new(drawn, Default::default()).frame().lines;
        assert!(
            lines.len() == 3 && lines.iter().all(|line| (line.width - lines[0].width).abs() < 0.01)
        );
    }
}
