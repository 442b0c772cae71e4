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
