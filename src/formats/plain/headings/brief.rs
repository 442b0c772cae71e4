//! The commonest headings, for the web's reader, which has no room for every language.

use super::label::{is_roman, split_word};
use super::words::lists;
use super::{Guess, Rank};

const PARTS: &str =
    "book part volume act buch teil band livre partie tome libro parte книга часть том deel";
const CHAPTERS: &str = "chapter canto scene stave letter appendix kapitel chapitre capítulo \
capitolo hoofdstuk rozdział глава розділ chương";
const SECTIONS: &str = "prologue epilogue preface preamble introduction foreword afterword \
conclusion appendix postscript";
const NUMBERS: &str = "one two three four five six seven eight nine ten eleven twelve thirteen \
fourteen fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy \
eighty ninety first second third fourth fifth sixth seventh eighth ninth tenth last the";

pub(super) fn guess(title: &str) -> Option<Guess> {
    let (first, rest) = split_word(title);
    let (second, rest) = split_word(rest);
    let lower = |word: &str| {
        if word.is_ascii() { word.to_ascii_lowercase() } else { crate::platform::lowercase(word) }
    };
    let (unit, number) = (lower(first), lower(second));
    let is_number = second.chars().all(char::is_numeric)
        || is_roman(second)
        || matches!(second.as_bytes(), [b'A'..=b'Z'])
        || lists(NUMBERS, &number);
    let is_sentence =
        rest.strip_prefix(' ').is_some_and(|rest| rest.starts_with(char::is_lowercase));
    let rank = if second.is_empty() {
        let is_numeral = is_roman(first) && (first != "I" || title.len() <= 2);
        (is_numeral || lists(SECTIONS, &unit)).then_some(Rank::Chapter)
    } else if is_sentence || first.starts_with(char::is_lowercase) {
        None
    } else if (is_number && lists(PARTS, &unit))
        || (lists(NUMBERS, &unit) && lists(SECTIONS, &number))
    {
        Some(Rank::Part)
    } else {
        (is_number && lists(CHAPTERS, &unit)).then_some(Rank::Chapter)
    };
    rank.map(Guess::sure)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_knows_the_commonest_headings_and_no_sentences() {
        for (title, rank) in [
            ("CHAPTER IV. The Quay", Some(Rank::Chapter)),
            ("Chapter Sixty-Two", Some(Rank::Chapter)),
            ("Глава 3", Some(Rank::Chapter)),
            ("Epilogue", Some(Rank::Chapter)),
            ("BOOK ONE: 1805", Some(Rank::Part)),
            ("FIRST EPILOGUE", Some(Rank::Part)),
            ("Part one of the plan was to wait.", None),
            ("Chapter", None),
        ] {
            assert_eq!(guess(title).map(|guess| guess.rank), rank, "{title}");
        }
    }
}
