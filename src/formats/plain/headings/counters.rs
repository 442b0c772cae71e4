//! Headings in Chinese, Japanese, Korean and Thai, where no space need part number and word.

use super::{Guess, Rank};
use crate::platform::READS_TEXT_IN_FULL;

const DIGITS: &str = "一二三四五六七八九十〇零百千万两兩廿卅壹贰貳叁參叄肆伍陆陸柒捌玖拾佰仟壱弐参";
const KOREAN_DIGITS: &str = "일이삼사오육칠팔구십백";
const THAI_DIGITS: &str = "หนึ่ง สอง สาม สี่ ห้า หก เจ็ด แปด เก้า สิบ ยี่ เอ็ด ร้อย";
/// Longer names come before those that they start with.
const SECTIONS: &str = "番外篇 番外編 番外 序章 序言 序幕 楔子 引子 前言 前文 尾声 尾聲 终章 終章 最終章 \
后记 後記 まえがき あとがき プロローグ エピローグ 프롤로그 에필로그 서문 บทนำ คำนำ บทส่งท้าย";

pub(super) fn is_digit(c: char) -> bool {
    c.is_numeric() || (!c.is_ascii() && DIGITS.contains(c))
}

/// From 1 to 10.
pub(super) fn value_of(digit: char) -> Option<u16> {
    DIGITS.chars().zip(1..=10).find(|&(own, _)| own == digit).map(|(_, value)| value)
}

fn after_any<'a>(text: &'a str, openings: &str) -> Option<&'a str> {
    openings.split(' ').find_map(|opening| text.strip_prefix(opening))
}

fn is_set_off(name: &str) -> bool {
    name.is_empty() || name.starts_with(|c| " 　\t:：、.．·・—―-（(「『《【】".contains(c))
}

pub(super) fn guess(title: &str) -> Option<Guess> {
    if !title.starts_with(|c: char| c >= 'ก' || c.is_numeric()) {
        return None;
    }
    let is_sentence = title.contains('。') || title.ends_with(['，', '、', '：', '”']);
    let is_korean_sentence = title.strip_suffix('.').is_some_and(|own| own.ends_with(['다', '요']));
    if is_sentence || is_korean_sentence {
        return None;
    }
    if !READS_TEXT_IN_FULL {
        return counted(title);
    }
    let title = title.strip_prefix("正文").map_or(title, str::trim_start);
    let sure = |rank, name: &str| is_set_off(name).then(|| Guess::sure(rank));
    if let Some(rest) = after_any(title, SECTIONS) {
        return sure(Rank::Chapter, rest.trim_start_matches(is_digit));
    }
    for (openings, rank) in [("卷之 卷第 卷 巻 ภาคที่", Rank::Part), ("บทที่ ตอนที่", Rank::Chapter)]
    {
        let Some(number) = after_any(title, openings).map(str::trim_start) else { continue };
        let mut name = number.trim_start_matches(is_digit);
        while let Some(rest) = after_any(name, THAI_DIGITS) {
            name = rest;
        }
        return sure(rank, name).filter(|_| name.len() < number.len());
    }
    counted(title)
}

/// 第三章, 第12回, 제1장 and the like.
fn counted(title: &str) -> Option<Guess> {
    let ordinal = title.strip_prefix(['第', '제']).map(str::trim_start);
    let number = ordinal.unwrap_or(title);
    let rest = number.trim_start_matches(|c: char| match ordinal {
        Some(_) => is_digit(c) || KOREAN_DIGITS.contains(c),
        None => c.is_numeric(),
    });
    let mut letters = rest.trim_start().chars();
    let unit = letters.next().filter(|_| rest.len() < number.len())?;
    let name = letters.as_str().strip_prefix('分').unwrap_or(letters.as_str());
    let ranks = [
        ("部卷巻编編篇부권편", Rank::Part),
        ("章回話话幕集장화막", Rank::Chapter),
        ("节節条條절조", Rank::Subchapter),
    ];
    let (_, rank) = ranks.into_iter().find(|(units, _)| units.contains(unit))?;
    let doubtful = || Guess::recurring(rank, unit.encode_utf8(&mut [0; 4]), 2);
    match (ordinal, is_set_off(name)) {
        (Some(_), true) => Some(Guess::sure(rank)),
        (None, true) => "章話话장화부".contains(unit).then(doubtful),
        // 第一回合 is "the first round", and 第一章は starts a sentence.
        (Some(_), false) => {
            let runs_on = name.starts_with(|c| "合目的是就里中はがをにのでも".contains(c));
            ("章回卷".contains(unit) && !runs_on && !name.contains('，')).then(doubtful)
        }
        (None, false) => None,
    }
}
