//! Made-up text, the same for the same seed.

const WORDS: &str = "the of and a to in he it was that his with for as had not at by on but from \
    they which she all were when we there been one so an who out up into more could them some time \
    harbour lantern morning quietly weather between nothing thought against letters remembered \
    mountain afternoon understanding window silver journey carried strange evening distance";

pub fn sentence(random: &mut fastrand::Rng) -> String {
    let vocabulary: Vec<&str> = WORDS.split(' ').collect();
    let count = random.usize(6..22);
    let words: Vec<&str> =
        (0..count).map(|_| vocabulary[random.usize(..vocabulary.len())]).collect();
    let text = words.join(" ");
    format!("{}{}.", text[..1].to_uppercase(), &text[1..])
}

pub fn paragraphs(seed: u64, count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut paragraph =
        || (0..random.usize(2..7)).map(|_| sentence(&mut random)).collect::<Vec<_>>().join(" ");
    (0..count).map(|_| paragraph()).collect()
}

/// About 300 bytes a paragraph.
pub fn book(count: usize) -> String {
    paragraphs(1, count).join("\n\n")
}
