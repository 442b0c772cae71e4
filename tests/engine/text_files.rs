//! Plain text that is not prose, or that has marks of its own.

use pinchread::{BlockKind, Document, DocumentBuilder, Style};

use crate::{books::open_named, prose, session::Session};

fn text_of(name: &str, file: &str) -> String {
    open_named(name, file).unwrap().text().to_owned()
}

fn picture(document: Document) -> Vec<(usize, usize, [u8; 4])> {
    Session::of(document, Default::default(), Default::default()).picture().ink().collect()
}

fn is_listing(name: &str, file: &str) -> bool {
    let mut code = DocumentBuilder::new();
    code.block(BlockKind::Code).push(file, Style::PLAIN);
    let (opened, code) = (open_named(name, file).unwrap(), code.finish());
    opened.text() == file && opened.contents().is_empty() && picture(opened) == picture(code)
}

#[test]
fn logs_tables_and_code_are_known_by_their_content() {
    for file in [
        "2031-03-01 10:00:01 the pump started and the pressure began to rise in\n2031-03-01 10:00:02 the valve on the north side reported no change at\n    the _second_ try",
        "Mar  1 10:00:01 quay pump[7]: started\nMar  1 10:00:02 quay pump[7]: stopped",
        "[INFO] the pump started\n[WARN] the valve stuck",
        "[    0.000000] booting\n[    0.104000] ready",
        "port,ships,note\nLeith,12,\"wet, windy\"\nWick,3,",
        "port;ships\nLeith;12\nWick;3",
        "/* The tides, as they\n   were measured\n   at the quay */\n#ifndef TIDE\nextern int tide (void);",
        "#!/bin/sh\n# Tides\n\n## Uses `date`\n\ndate",
        "# Tides\n\n# Uses `height` and **kwargs**\n\nimport os\n\n\ndef _main_(*args):\n    return 2 * args[0] * 3",
        "#include <tide.h>\n\nint main(void)\n{\n\treturn height(3);\n}",
        "{\n  \"port\": \"Leith\",\n  \"ships\": [1, 2]\n}",
        "# Ports\n\nname: Leith\nships:\n  count: 12",
    ] {
        for name in ["", "file.txt", "file.unknown"] {
            assert!(is_listing(name, file), "{name}: {file}");
        }
    }
}

#[test]
fn values_between_tabs_are_a_table() {
    let (file, mut table) = ("port\tships\nLeith\t12\nWick\t3", DocumentBuilder::new());
    table.table().push(file, Style::PLAIN);
    assert!(picture(open_named("", file).unwrap()) == picture(table.finish()));
    assert!(is_listing("a.tsv", &file.replace("Wick", "\nWick")));
}

#[test]
fn a_listing_is_known_by_its_name() {
    for name in ["a.py", "A.RS", "run.log", "run.log.2", "a.csv", "Makefile", "a.vue"] {
        for file in ["# One\n\n**Two** [a](b)\n\nChapter 1\n\n_three_", "<div>\n  <p>a</p>\n</div>"]
        {
            assert!(is_listing(name, file), "{name}: {file}");
        }
    }
    assert_eq!(text_of("index.php", "<!doctype html><p>Saved"), "Saved");
}

#[test]
fn prose_verse_and_markdown_are_no_listings() {
    for file in [
        "The tide goes out,\nThe tide comes in,\nThe gulls (all three) are gone;\nAnd so am I;",
        "Well, yes, he said\nNo, no, she said\nOh, oh, they said",
        "At half past, or 10:30:00 by the clock, we left\nBy the time it said 11:00:00 we were wet",
        "10:11 And the tide went out\n10:12 And it came in",
        "海上明月,天涯此时。\n长夜无眠,远客相思。\n孤舟一叶,江水迟迟。",
        "Name: Ada Quay\nPort: Leith\nShip: Petrel",
    ] {
        assert!(!is_listing("", file), "{file}");
    }
    let readme =
        "# Tides\n\nCall `height(3)`:\n\n```\nlet a = height(3);\nlet b = a;\nshow(b);\n```";
    assert!(text_of("README", readme).starts_with("Tides\n\nCall height(3)"));
}

#[test]
fn what_is_said_to_a_terminal_is_not_shown() {
    for (file, shown) in [
        ("a \x1b[1;38;5;196mred\x1b[0m\x1b[K word\x1b[?25h", "a red word"),
        ("\x1b]0;title\x07a \x1b]8;;http://a.example\x1b\\link\x1b]8;;\x1b\\", "a link"),
        ("\x1b(Ba\x1b7b\x1bPq#0\x1b\\c", "abc"),
        ("N\x08NO\x08O _\x08w_\x08é", "NO wé"),
        ("\x1b]never closed\x1b[", "never closed"),
        ("\x1bé\x1b[3é", "éé"),
    ] {
        assert_eq!(Document::from_text(file).text(), shown);
        assert_eq!(text_of("run.log", file), shown);
    }
}

/// A paragraph in which every second one of the `|`-separated parts has `style`.
fn styled(parts: &str, style: Style) -> Document {
    let mut builder = DocumentBuilder::new();
    for (part, style) in parts.split('|').zip([Style::PLAIN, style].into_iter().cycle()) {
        builder.push(part, style);
    }
    builder.finish()
}

#[test]
fn underscores_around_words_are_italics() {
    for (file, parts) in [
        (
            "On the _Petrel_, “_not so!_” and—_I_’d _£5 (net)_.",
            "On the |Petrel|, “|not so!|” and—|I|’d |£5 (net)|.",
        ),
        ("On May 1_st_, 1836", "On May 1|st|, 1836"),
        ("An _odd one, and _this_", "An _odd one, and |this|"),
    ] {
        assert_eq!(Document::from_text(file), styled(parts, Style::ITALIC));
    }
    for file in [
        "tide_table_two and _private_name and __init__ or __two words__",
        "Name: ____ Date: __/__/__ or _ a _ and Mr. B_ said",
        "See http://a.example/_a_/b?c=_d_ or _x@a.example or y_",
        "(^_^) and -_- and a._b or c_.",
    ] {
        assert_eq!(Document::from_text(file), styled(file, Style::ITALIC));
    }
    let long = prose::paragraphs(3, 4).join(" ");
    let wrapped = crate::plain_text::hard_wrapped(&format!("So _{long}_ ends."), 70);
    assert_eq!(Document::from_text(&wrapped), styled(&format!("So |{long}| ends."), Style::ITALIC));
}

#[test]
fn a_row_of_marks_is_drawn_as_a_rule() {
    let twin = picture(open_named("a.html", "<p>It rained all day.<hr><p>Then not.").unwrap());
    for rule in ["\n* * *\n", "-----", "\n=====\n", "\n＊　＊　＊\n", &"_".repeat(70)] {
        let document = Document::from_text(&format!("It rained all day.\n{rule}\nThen not."));
        assert!(document.contents().is_empty() && picture(document) == twin, "{rule}");
    }
    let document = Document::from_text("=====\nTides\n=====\n\nPorts\n-----\nLeith is one.");
    let contents = document.contents().iter().map(|entry| (&*entry.title, entry.level));
    assert_eq!(contents.collect::<Vec<_>>(), [("Tides", 1), ("Ports", 2)]);
}

#[test]
fn wrapped_japanese_is_joined_among_short_lines_of_speech() {
    let mut random = fastrand::Rng::with_seed(9);
    let phrases =
        ["港の灯が見えた。", "船は静かに進み、", "波の音だけが", "……やがて", "朝になった。"];
    for columns in 16..45 {
        let mut paragraphs = Vec::new();
        for _ in 0..8 {
            let body: String =
                (0..random.usize(8..30)).map(|_| phrases[random.usize(..phrases.len())]).collect();
            paragraphs.extend([
                format!("　夜の{body}終わった。"),
                "「行こう」".into(),
                "「はい」".into(),
            ]);
        }
        let mut file = String::new();
        for paragraph in &paragraphs {
            let mut filled = 0;
            for c in paragraph.chars() {
                // Punctuation hangs past the margin.
                if filled >= columns && !"、。".contains(c) {
                    (file, filled) = (file + "\n", 0);
                }
                file.push(c);
                filled += 1;
            }
            file.push('\n');
        }
        assert_eq!(text_of("", &file), paragraphs.join("\n\n").replace('　', ""), "{columns}");
    }
    let verse = "港の灯ひとつ消えては夜が明ける\n船の影波にゆられて遠ざかりゆく\n朝の風かもめの声を運びくるなり";
    assert_eq!(text_of("", verse), verse);
}

#[test]
fn aozora_notation_is_no_part_of_the_text() {
    let dashes = "-".repeat(40);
    let legend = format!(
        "港\n\n{dashes}\n【テキスト中に現れる記号について】\n\n《》：ルビ\n{dashes}\n\n朝。"
    );
    for (file, text) in [
        ("朝の｜漁港《ぎょこう》は、時々《ときどき》光る。", "朝の漁港は、時々光る。"),
        ("［＃２字下げ］ＡＢ《エービー》と｜海の家《House》［＃改ページ］", "ＡＢと海の家"),
        ("※［＃「口＋世」、U+546D、12-3］と※［＃始め二重山括弧、1-1-52］あ》", "呭と《あ》"),
        ("※［＃「木＋夕」、第3水準1-90-3］《き》の下", "※（木＋夕）の下"),
        ("※［＃「口＋世」、U+546D］だ［＃「※［＃「口＋世」、U+546D］だ」に傍点］", "呭だ"),
        ("［＃港の図（fig1.png、横20×縦30）入る］", "［港の図］"),
        (&legend, "港\n\n朝。"),
    ] {
        assert_eq!(text_of("a.txt", file), text);
    }
    for file in [
        "新闻｜他读了《红楼梦》和《こころ》两本书，觉得都很好看。",
        "これは絵画《モナリザ》と小説《雪国》の話である。",
        "閉じない［＃注と｜棒と《括弧",
    ] {
        assert_eq!(text_of("a.txt", file), file);
    }
}

#[test]
fn aozora_readings_headings_and_emphasis_land_on_their_words() {
    let open = |file: &str| open_named("a.txt", file).unwrap();
    for (implied, stated) in [
        ("あの一ヶ所々《いっかしょ》だ", "あの｜一ヶ所々《いっかしょ》だ"),
        ("あの灯《とう》台《だい》だ", "あの｜灯《とう》｜台《だい》だ"),
        ("海とボート《ふね》［＃改行］", "海と｜ボート《ふね》"),
        ("海は青い［＃「青い」に傍点］よ", "海は［＃傍点］青い［＃傍点終わり］よ"),
    ] {
        assert_eq!(open(implied), open(stated));
    }
    assert_ne!(open("あの大灯台《とうだい》だ"), open("あの大｜灯台《とうだい》だ"));
    assert_ne!(open("海は青い［＃「青い」に傍点］よ"), open("海は青いよ"));
    let book = open(
        "［＃３字下げ］上［＃「上」は大見出し］\n［＃中見出し］港《みなと》［＃中見出し終わり］\n　朝だ。\n",
    );
    let contents = book.contents().iter().map(|entry| (&*entry.title, entry.level, entry.offset));
    assert_eq!(contents.collect::<Vec<_>>(), [("上", 1, 0), ("港", 2, 5)]);
}

#[test]
fn any_mix_of_marks_keeps_the_words_in_order() {
    let marks = "｜ 《 》 《あ》 ［＃ ］ ※ 「 」 ［＃傍点］ ［＃傍点終わり］ ［＃大見出し］ ［＃大見出し終わり］ \
        ［＃「海」に傍点］ 海 の _ _ \n \n \n\n \r \t 　 \u{7} \u{feff} --- === 1. 第 章 Chapter 2.1 。 , ΄";
    let marks: Vec<&str> = marks.split(' ').chain([" ", "  "]).collect();
    let mut options = pinchread::OpenOptions::default();
    options.encoding = Some("utf-8".into());
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..4000 {
        let mut pick = |most| -> String {
            (0..random.usize(..most)).map(|_| marks[random.usize(..marks.len())]).collect()
        };
        let file = format!("{}\nq{}\nw{}\nz", pick(30), pick(30), pick(6));
        for document in [options.open(file.as_bytes()).unwrap(), Document::from_text(&file)] {
            let text = document.text();
            assert_eq!(text.matches(['q', 'w', 'z']).collect::<String>(), "qwz", "{file:?}");
            assert!(document.contents().iter().all(|entry| text.is_char_boundary(entry.offset)));
        }
    }
}
