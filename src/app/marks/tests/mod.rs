mod anchoring;
mod exchange;
mod windows;

use std::collections::BTreeMap;

use super::*;

/// Notebooks by their keys.
#[derive(Default)]
struct Disk(BTreeMap<String, String>);

impl Disk {
    fn open(&self, text: &str, name: &str) -> Marks {
        let mut marks = Marks::new(Arc::new(verbatim(text)), name);
        self.load(&mut marks);
        marks
    }

    fn load(&self, marks: &mut Marks) {
        let wanted = self.0.clone().into_iter().filter(|own| marks.wants_notebook(&own.0, &own.1));
        marks.load(wanted.collect()).unwrap();
    }

    fn save(&mut self, marks: &mut Marks) {
        for NotebookUpdate { key, update } in marks.take_updates() {
            let stored = self.0.entry(key).or_default();
            *stored = merge_notebook(stored, &update).unwrap();
        }
    }

    /// With a highlight on each of `ranges`.
    fn marked(text: &str, ranges: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut disk = Self::default();
        let mut marks = disk.open(text, "book");
        ranges.into_iter().for_each(|range| _ = marks.add(range, Some(MarkColor::Green), ""));
        disk.save(&mut marks);
        disk
    }
}

fn verbatim(text: &str) -> Document {
    let mut builder = crate::DocumentBuilder::new();
    for paragraph in text.split("\n\n") {
        builder.block(crate::BlockKind::Paragraph).push(paragraph, crate::Style::PLAIN);
    }
    builder.finish()
}

fn prose(paragraphs: usize, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let words = "the a of and ferry lantern harbour grey dawn water gull rope tide slowly turned \
        watched beneath across never café naïve 灯台 море 🌊";
    let words = Vec::from_iter(words.split(' '));
    let mut sentence = || {
        let length = random.usize(5..16);
        Vec::from_iter((0..length).map(|_| words[random.usize(..words.len())])).join(" ") + "."
    };
    let paragraphs = (0..paragraphs).map(|_| [(); 4].map(|()| sentence()).join(" "));
    Vec::from_iter(paragraphs).join("\n\n")
}

fn nth(text: &str, words: &str, index: usize) -> Range<usize> {
    let (start, _) = text.match_indices(words).nth(index).unwrap();
    start..start + words.len()
}

fn ranges(marks: &Marks) -> Vec<Option<Range<usize>>> {
    marks.all().iter().map(|mark| mark.range.clone()).collect()
}

fn quotes(marks: &Marks) -> Vec<Option<&str>> {
    marks.all().iter().map(|mark| Some(&marks.document.text()[mark.range.clone()?])).collect()
}
