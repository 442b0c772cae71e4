//! "1. Introduction" and "2.3 Scope". They look like the items of a list, so they count only if
//! their numbers run in order and each has text under it.

use super::{Candidate, Guess, Rank, counters, label::is_roman};

const MAX_NAME_BYTES: usize = 90;

/// The parts of the number that `title` starts with, if a name follows it.
pub(super) fn number(title: &str) -> Option<Vec<u16>> {
    let (label, name) = title.split_once([' ', '\t', '\u{a0}', '\u{3000}', '、', '．'])?;
    let name = name.trim_start();
    // "Source Code." is a name, and "Warm the pan." a step.
    let ends_in_capital = name.rsplit(' ').next()?.starts_with(char::is_uppercase);
    let name = name.strip_suffix('.').filter(|_| ends_in_capital).unwrap_or(name);
    let is_name = name.len() <= MAX_NAME_BYTES
        && name.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
        && !name.ends_with(['.', ',', ';', ':', '!', '。', '，', '；', '：', '।']);
    if !is_name {
        return None;
    }
    match label.strip_suffix('.') {
        Some(roman) if is_roman(roman) => Some(vec![roman_value(roman)]),
        bare => bare.unwrap_or(label).split('.').map(value).collect(),
    }
}

fn value(digits: &str) -> Option<u16> {
    let digit = |c: char| match c {
        '０'..='９' => Some(c as u16 - '０' as u16),
        _ => c.to_digit(10).map(|digit| digit as u16).or_else(|| counters::value_of(c)),
    };
    let is_short = (1..=2).contains(&digits.chars().count());
    let sum = |sum: u16, c| Some(if sum == 10 { 10 } else { sum * 10 } + digit(c)?);
    is_short.then(|| digits.chars().try_fold(0, sum))?
}

fn roman_value(numeral: &str) -> u16 {
    let values = numeral.bytes().rev().map(|letter| match letter {
        b'I' => 1,
        b'V' => 5,
        b'X' => 10,
        b'L' => 50,
        _ => 100,
    });
    let add = |(sum, most): (u16, u16), value| match value < most {
        true => (sum.saturating_sub(value), most),
        false => (sum + value, value),
    };
    values.fold((0, 0), add).0
}

/// Whether `next` may come straight after `last`. One section between them may have been missed.
fn succeeds(last: &[u16], next: &[u16]) -> bool {
    let shared = last.iter().zip(next).take_while(|(a, b)| a == b).count();
    let Some((&changed, deeper)) = next[shared..].split_first() else { return false };
    let before = last.get(shared).copied().unwrap_or(0);
    (before + 1..=before + 2).contains(&changed) && deeper.iter().all(|&part| part <= 1)
}

/// Gives a rank to the candidates that are sections. "1. Kapitel" keeps its own.
pub(super) fn recognise(candidates: &mut [Candidate], text_length: usize) {
    let mut numbered: Vec<&mut Candidate> =
        candidates.iter_mut().filter(|own| !own.number.is_empty()).collect();
    let mut series: Vec<Vec<&mut Candidate>> = Vec::new();
    for run in numbered.chunk_by_mut(|a, b| a.touches(b) && a.number < b.number) {
        let is_list = run.windows(2).any(|pair| pair[0].number.len() >= pair[1].number.len());
        if is_list || run[run.len() - 1].range.end == text_length {
            continue;
        }
        for candidate in run {
            let continues = |own: &Vec<&mut Candidate>| {
                own.last().is_some_and(|last| succeeds(&last.number, &candidate.number))
            };
            match series.iter().rev().take(4).position(continues) {
                Some(back) => {
                    let index = series.len() - 1 - back;
                    series[index].push(candidate);
                }
                None => series.push(vec![candidate]),
            }
        }
    }
    let is_outline = |own: &Vec<&mut Candidate>| {
        let opens = own[0].number.len() > 1 || own[0].number[0] <= 1;
        own.len() >= if opens { 2 } else { 4 }
    };
    for candidate in series.into_iter().filter(is_outline).flatten() {
        let is_named = |guess: &Guess| guess.rank <= Rank::Chapter && guess.least_count > 1;
        if !candidate.guess.as_ref().is_some_and(is_named) {
            let depth = candidate.number.len().min(6) as u8;
            candidate.guess = Some(Guess::sure(Rank::Section(depth)));
        }
    }
}
