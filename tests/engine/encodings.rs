use encoding_rs::Encoding;
use pinchread::{Document, OpenOptions};

use crate::books::open_named;

const SAMPLES: [(&str, &[&str]); 9] = [
    (
        "Le bateau était déjà loin quand la pluie commença. « Où êtes-vous ? » cria la sœur du pêcheur.",
        &["windows-1252"],
    ),
    (
        "Łódź była już daleko, gdy zaczął padać deszcz. Siostra rybaka wciąż stała na brzegu i śpiewała.",
        &["windows-1250"],
    ),
    (
        "Лодка была уже далеко, когда начался дождь. Сестра рыбака всё ещё стояла на берегу и пела.",
        &["windows-1251", "KOI8-R"],
    ),
    (
        "Η βάρκα ήταν ήδη μακριά όταν άρχισε η βροχή. Η αδελφή του ψαρά έμεινε στην ακτή.",
        &["windows-1253"],
    ),
    ("הסירה כבר הייתה רחוקה כשהתחיל הגשם. אחותו של הדייג נשארה על החוף ושרה.", &["windows-1255"]),
    (
        "雨が降り始めたとき、船はもう遠くにあった。漁師の妹は岸に立って歌っていた。",
        &["Shift_JIS", "EUC-JP"],
    ),
    ("开始下雨的时候，船已经走得很远了。渔夫的妹妹还站在岸边唱歌。", &["GBK", "gb18030"]),
    ("開始下雨的時候，船已經走得很遠了。漁夫的妹妹還站在岸邊唱歌。", &["Big5"]),
    (
        "비가 내리기 시작했을 때 배는 이미 멀리 있었다. 어부의 누이는 아직 물가에 서 있었다.",
        &["EUC-KR"],
    ),
];

fn encoded(text: &str, label: &str) -> Vec<u8> {
    match label {
        "UTF-16LE" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "UTF-16BE" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => Encoding::for_label(label.as_bytes()).unwrap().encode(text).0.into(),
    }
}

#[test]
fn the_same_text_reads_the_same_in_any_encoding_with_any_line_ending() {
    for (sentence, legacy) in SAMPLES {
        for (ending, text) in [
            ("\n", sentence.to_owned()),
            ("\r\n", [sentence; 2].join("\n\n")),
            ("\r", [sentence; 2].join("\n\n")),
        ] {
            let unicode = ["UTF-8", "UTF-16LE", "UTF-16BE"]
                .into_iter()
                .flat_map(|label| [(label, ""), (label, "\u{feff}")]);
            for (label, mark) in unicode.chain(legacy.iter().map(|&label| (label, ""))) {
                let document = Document::from_bytes(&encoded(
                    &format!("{mark}{}", text.replace('\n', ending)),
                    label,
                ));
                let document = document.unwrap_or_else(|error| panic!("{label} {text}: {error}"));
                assert_eq!(document.text(), text, "{label}");
                assert_eq!(
                    document.is_encoding_guessed(),
                    label != "UTF-8" && mark.is_empty(),
                    "{label}"
                );
            }
        }
    }
}

#[test]
fn a_few_bad_bytes_leave_utf8_as_it_is() {
    for (sentence, _) in SAMPLES {
        let bytes = [sentence.as_bytes(), b" \xff\x92 ", sentence.as_bytes(), b"\xe2\x80"].concat();
        let document = Document::from_bytes(&bytes).unwrap();
        assert_eq!(document.text(), format!("{sentence} \u{fffd}\u{fffd} {sentence}\u{fffd}"));
    }
}

#[test]
fn declarations_are_honoured_and_the_readers_choice_wins() {
    for declaration in [
        "<meta charset=koi8-r>",
        "<!-- <meta charset=big5> --><META http-equiv='Content-Type' content='text/html; charset=KOI8-R'>",
        "<?xml version=\"1.0\" encoding=\"koi8-r\"?>",
    ] {
        let page = encoded(&format!("{declaration}<html><p>Я</p></html>"), "KOI8-R");
        let document = open_named("page.html", &page).unwrap();
        assert_eq!(
            (document.text(), document.encoding(), document.is_encoding_guessed()),
            ("Я", Some("KOI8-R"), false)
        );
        let mut options = OpenOptions::default();
        (options.name, options.encoding) = (Some("page.html".into()), Some("Latin-1".into()));
        assert_eq!(options.open(&page).unwrap().text(), "ñ");
    }
}

#[test]
fn random_bytes_are_binary() {
    let mut random = fastrand::Rng::with_seed(9);
    for length in [300, 1000, 20_000].repeat(20) {
        let bytes: Vec<u8> = (0..length).map(|_| random.u8(..)).collect();
        assert!(Document::from_bytes(&bytes).unwrap_err().to_string().contains("binary"));
    }
    for bytes in [&b"hello\0world"[..], &[0; 100], &[0, 1, 2, 3, 4, 5, 6, 7]] {
        assert!(Document::from_bytes(bytes).is_err(), "{bytes:?}");
    }
}
