//! What the notes in `［＃…］` mean. Most are about the printed page, and mean nothing here.

use super::Effect;
use crate::document::Style;

pub(super) fn effect(order: &str) -> Option<Effect> {
    let effects = [
        ("大見出し", Effect::Heading(1)),
        ("中見出し", Effect::Heading(2)),
        ("小見出し", Effect::Heading(3)),
        ("傍点 太字", Effect::Style(Style::BOLD)),
        ("傍線 波線 破線 鎖線", Effect::Style(Style::UNDERLINED)),
        ("斜体", Effect::Style(Style::ITALIC)),
        ("取消線", Effect::Style(Style::STRUCK)),
        ("上付き小文字 行右小書き", Effect::Style(Style::SUPERSCRIPT)),
        ("下付き小文字 行左小書き", Effect::Style(Style::SUBSCRIPT)),
    ];
    let order = order.trim_end_matches("終わり");
    let is_named = |names: &str| names.split(' ').any(|name| order.ends_with(name));
    effects.into_iter().find(|(names, _)| is_named(names)).map(|(_, effect)| effect)
}

/// The text that takes the place of a note that has no effect.
pub(super) fn stand_in(note: &str) -> String {
    match note {
        "改ページ" | "改丁" | "改段" | "改見開き" => "\n\n".into(),
        "割り注" => "（".into(),
        "割り注終わり" => "）".into(),
        _ if note.ends_with("）入る") => {
            format!("［{}］", note.rsplit_once('（').map_or(note, |(picture, _)| picture))
        }
        _ => String::new(),
    }
}

/// The character that a note after `※` gives the code of, or else its description.
pub(super) fn missing_character(note: &str) -> String {
    // The fields after the description are codes, and then a page and a line.
    let end = note.rfind('」').or_else(|| note.find('、')).unwrap_or(note.len());
    let (description, codes) = note.split_at(end);
    let known = codes.split('、').find_map(|code| unicode(code).or_else(|| jis(code)));
    match known.or_else(|| unicode(description)).filter(|c| !c.is_control()) {
        Some(character) => character.into(),
        None => format!("※（{}）", description.strip_prefix('「').unwrap_or(description)),
    }
}

fn unicode(code: &str) -> Option<char> {
    let digits = code.split_once("U+")?.1.split(|c: char| !c.is_ascii_hexdigit()).next()?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

/// From a plane, row and cell of JIS X 0213. EUC-JP has those that are in JIS X 0208 too.
fn jis(code: &str) -> Option<char> {
    let (row, cell) = code.rsplit("水準").next()?.strip_prefix("1-")?.split_once('-')?;
    let (row, cell): (u8, u8) = (row.parse().ok()?, cell.parse().ok()?);
    // In later rows, EUC-JP has other characters.
    if !(1..=84).contains(&row) || !(1..=94).contains(&cell) {
        return None;
    }
    let bytes = [row + 0xa0, cell + 0xa0];
    encoding_rs::EUC_JP.decode_without_bom_handling_and_without_replacement(&bytes)?.chars().next()
}
