//! Telling the language of a text that does not say. A full detector would be a fifth of the
//! web download, and this needs only to pick hyphenation patterns and glyph forms.

use unicode_bidi::{BidiClass, bidi_class};

use super::Document;

const SAMPLES: usize = 4;
const SAMPLE_BYTES: usize = 1024;

const COMMON_WORDS: [(&str, &str); 19] = [
    ("en", "the and of that with was his which you this have"),
    ("de", "der und die nicht das ist sich mit auf ein sie"),
    ("fr", "le les et des est une dans qui pas pour il"),
    ("es", "el los las y que del por con una su"),
    ("it", "il che di non della gli per è una sono"),
    ("pt", "não os uma do que em com ao é ele"),
    ("nl", "het een van niet zijn op dat ik voor"),
    ("sv", "och att är inte för som på av jag"),
    ("da", "og af ikke til det på jeg er hvad"),
    ("no", "og av ikke til det på jeg er å"),
    ("fi", "ja ei että hän oli mutta tai kuin"),
    ("pl", "się nie jest że w z do lub jego"),
    ("cs", "se že je na nebo jsem ale byl v"),
    ("hu", "az és hogy nem egy meg van volt"),
    ("tr", "ve bir bu için ile çok gibi veya"),
    ("ru", "и не что на он с как его было или"),
    ("uk", "і не що на він з як його було або"),
    ("bg", "и да се на е от че за ще"),
    ("el", "και να το του της την με που"),
];
/// Common characters that only one way of writing Chinese has.
const TRADITIONAL: &str = "這個們來說為國時對會與權應於";
const SIMPLIFIED: &str = "这个们来说为国时对会与权应于";

impl Document {
    /// As a tag, or empty if it cannot be told.
    pub(crate) fn guess_language(&self) -> &'static str {
        let sample = self.sample();
        by_script(&sample).unwrap_or_else(|| by_words(&sample))
    }

    pub(super) fn is_mostly_right_to_left(&self) -> bool {
        let lean = |c| match bidi_class(c) {
            BidiClass::R | BidiClass::AL => 1,
            BidiClass::L => -1,
            _ => 0,
        };
        let sample = self.sample();
        !sample.is_ascii() && sample.chars().map(lean).sum::<i32>() > 0
    }

    fn sample(&self) -> String {
        let stride = (self.text.len() / SAMPLES).max(SAMPLE_BYTES);
        // Not from the very start of a long text, where a licence in English often is.
        let starts = ((stride - SAMPLE_BYTES) / 2..self.text.len())
            .step_by(stride)
            .map(|at| self.text.floor_char_boundary(at));
        starts.map(|at| &self.text[at..self.text.floor_char_boundary(at + SAMPLE_BYTES)]).collect()
    }
}

fn by_script(sample: &str) -> Option<&'static str> {
    let count =
        |test: &dyn Fn(char) -> bool| sample.chars().filter(|&c| !c.is_ascii() && test(c)).count();
    let kana = count(&|c| matches!(c, '\u{3041}'..='\u{30fa}'));
    let hangul = count(&|c| matches!(c, '\u{ac00}'..='\u{d7a3}'));
    let han = count(&|c| matches!(c, '\u{4e00}'..='\u{9fff}'));
    ((kana + hangul + han) * 10 > sample.len()).then(|| match () {
        _ if hangul > kana.max(han / 4) => "ko",
        _ if kana * 10 > han => "ja",
        _ if count(&|c| TRADITIONAL.contains(c)) > count(&|c| SIMPLIFIED.contains(c)) => "zh-Hant",
        _ => "zh-Hans",
    })
}

fn by_words(sample: &str) -> &'static str {
    let lower = crate::platform::lowercase(sample);
    let mut words: Vec<&str> =
        lower.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    words.sort_unstable();
    let count = |common: &str| {
        words.partition_point(|word| *word <= common) - words.partition_point(|word| *word < common)
    };
    let score = |words: &str| words.split(' ').map(count).sum::<usize>();
    let scores = COMMON_WORDS.iter().rev().map(|(tag, common)| (*tag, score(common)));
    scores
        .max_by_key(|(_, score)| *score)
        .filter(|(_, score)| *score >= 2 && score * 25 >= words.len())
        .map_or("", |(tag, _)| tag)
}
