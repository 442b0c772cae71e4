//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, KOI8_R, KOI8_U, UTF_8, UTF_16BE, UTF_16LE};

use super::tree::Tree;
use crate::Error;

const SAMPLE_BYTES: usize = 8 << 10;
/// The detector is slow, and has long been sure by then.
const DETECTOR_BYTES: usize = 128 << 10;

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
    pub is_guess: bool,
}

pub(super) fn named(name: &str) -> Result<&'static Encoding, Error> {
    // People write "utf_8", "latin-1" and "cp932" too.
    let lower = name.to_ascii_lowercase();
    let usual = match lower.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    let spellings = [
        usual.into(),
        usual.replace('_', "-"),
        usual.replace(['-', '_'], ""),
        usual.replace("16-", "16"),
    ];
    let found = spellings
        .iter()
        .find_map(|label: &String| Encoding::for_label_no_replacement(label.as_bytes()));
    found.ok_or_else(|| {
        let reason = format!("no encoding is named {name:?}; try utf-8, windows-1252 or shift_jis");
        Error::invalid("encoding", reason)
    })
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

/// The start of the file, good for its ASCII.
pub(super) fn glimpse(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(sample(bytes))
}

/// A kind of file that can declare its encoding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Html,
    Xml,
}

pub(super) fn decode<'a>(
    bytes: &'a [u8],
    forced: Option<&'static Encoding>,
    markup: Option<Markup>,
) -> Result<Decoded<'a>, Error> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let is_wide = |encoding: &&Encoding| [UTF_16LE, UTF_16BE].contains(encoding);
    // "utf-16" names no byte order.
    let known = marked
        .filter(|marked| forced.is_none_or(|forced| is_wide(&forced) && is_wide(marked)))
        .or(forced);
    let (encoding, is_guess) = match known {
        Some(encoding) => (encoding, false),
        None => detect(bytes, markup)?,
    };
    Ok(Decoded { text: encoding.decode_with_bom_removal(bytes).0, encoding, is_guess })
}

fn detect(bytes: &[u8], markup: Option<Markup>) -> Result<(&'static Encoding, bool), Error> {
    let head = sample(bytes);
    let odd = head.iter().filter(|byte| matches!(byte, 0..=6 | 0x0e..=0x19)).count();
    if odd * 100 > head.len() {
        if let Some(encoding) = unmarked_utf16(head) {
            return Ok((encoding, true));
        }
        if is_binary(head) {
            return Err(Error::document("it is a binary file, not text"));
        }
    }
    let is_utf8 = Encoding::utf8_valid_up_to(bytes) == bytes.len();
    let declared = markup.and_then(|markup| {
        let [by_xml, by_meta] = declared(head);
        match markup {
            Markup::Html => by_meta.or(by_xml),
            // A `meta` means nothing in XML, but it is the best clue to a file that is broken.
            Markup::Xml => by_xml.or(by_meta.filter(|_| !is_utf8)),
        }
    });
    let declared = declared.filter(|&encoding| encoding != UTF_8);
    if declared.is_none() && is_utf8 {
        let is_shifted = head.is_ascii() && memchr::memmem::find(head, b"\x1b$B").is_some();
        return Ok(if is_shifted { (encoding_rs::ISO_2022_JP, true) } else { (UTF_8, false) });
    }
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        let wide = chunk.valid().bytes().filter(|&byte| byte >= 0xc2).count();
        (good + wide, bad + usize::from(!chunk.invalid().is_empty()))
    });
    Ok(match declared {
        // A page that was converted to UTF-8 often keeps its old declaration.
        Some(_) if bad == 0 && good >= 4 => (UTF_8, true),
        Some(encoding) => (encoding, false),
        // Other encodings make a good sequence only by chance, and far more bad ones.
        None if good >= bad => (UTF_8, false),
        None => (legacy(bytes), true),
    })
}

fn is_binary(head: &[u8]) -> bool {
    // A crash or a disk image can leave text padded with zeros.
    let content =
        &head[..head.iter().rposition(|&byte| byte != 0).map_or(head.len(), |last| last + 1)];
    let count = |test: fn(&u8) -> bool| content.iter().filter(|byte| test(byte)).count();
    count(|&byte| byte == 0) * 100 > content.len()
        || count(|byte| matches!(byte, 0..=6 | 0x0e..=0x19)) * 30 > content.len()
}

fn legacy(bytes: &[u8]) -> &'static Encoding {
    let rest = &bytes[Encoding::ascii_valid_up_to(bytes).saturating_sub(64)..];
    let judged = &rest[..rest.len().min(DETECTOR_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Never the last part: a file cut inside a character would rule its own encoding out.
    detector.feed(judged, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The detector knows only KOI8-U, which has eight letters where KOI8-R has box parts.
    let is_ukrainian =
        || judged.iter().any(|byte| matches!(byte & !0x10, 0xa4 | 0xa6 | 0xa7 | 0xad));
    if guess == KOI8_U && !is_ukrainian() { KOI8_R } else { guess }
}

/// The byte order, if `head` reads as ordinary text in UTF-16.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    // Pairs of ASCII letters would pass for Chinese.
    if head.iter().filter(|byte| byte.is_ascii_alphabetic() || **byte == b' ').count() * 10
        > head.len() * 7
    {
        return None;
    }
    let score = |unit_of: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = head.as_chunks().0.iter().copied().map(unit_of).collect();
        let points = units.iter().enumerate().map(|(at, &unit)| {
            let neighbours =
                [at.wrapping_sub(1), at + 1].into_iter().filter_map(|near| units.get(near));
            match unit {
                9..=13
                | 0x20..=0x7e
                | 0xa0..=0xff
                | 0x2010..=0x2030
                | 0x3000..=0x30ff
                | 0xff01..=0xff65 => 3,
                0..=0x9f | 0xe000..=0xf8ff | 0xfffe.. => -20,
                0x4e00..=0x9fff | 0xac00..=0xd7a3 | 0xd83c..=0xd83e | 0xdc00..=0xdfff => 2,
                // Letters of one alphabet keep together.
                _ if neighbours.into_iter().any(|near| near >> 8 == unit >> 8 || *near < 0x7f) => 2,
                _ => 0,
            }
        });
        points.sum::<i64>() * 100 / units.len().max(1) as i64
    };
    let (little, big) = (score(u16::from_le_bytes), score(u16::from_be_bytes));
    (little.max(big) >= 170).then_some(if little >= big { UTF_16LE } else { UTF_16BE })
}

/// What `<?xml encoding=…?>` says, and what the first `<meta>` that names an encoding does.
fn declared(head: &[u8]) -> [Option<&'static Encoding>; 2] {
    fn value_after<'a>(text: &'a str, key: &str) -> Option<&'a str> {
        let value = text.split_once(key)?.1.trim_start().strip_prefix('=')?;
        value.split(['"', '\'', ' ', ';', '/', '?']).find(|word| !word.is_empty())
    }
    // Text in which this could be read is not in UTF-16, whatever it says.
    let named = |label: &str| {
        Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
    };
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let declaration =
        head.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split('>').next());
    let tree = head.contains("charset").then(|| Tree::parse_html(&head));
    let mut metas =
        tree.iter().flat_map(|tree| tree.root().descendants()).filter(|node| node.is("meta"));
    let by_meta = metas.find_map(|meta| {
        let content = meta
            .attribute("content")
            .filter(|_| meta.attribute("http-equiv") == Some("content-type"));
        named(meta.attribute("charset").or_else(|| value_after(content?, "charset"))?)
    });
    [declaration.and_then(|text| named(value_after(text, "encoding")?)), by_meta]
}
