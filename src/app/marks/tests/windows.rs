use super::*;

const TEXT: &str = "One two three four five six seven.";

/// Two windows on a book that has "two" highlighted, and that mark's id.
fn two_windows() -> (Disk, [Marks; 2], String) {
    let disk = Disk::marked(TEXT, Some(4..7));
    let windows = [(); 2].map(|()| disk.open(TEXT, "book"));
    let id = windows[0].all()[0].id.clone();
    (disk, windows, id)
}

/// The marks after both windows have saved, which must not depend on which saves first.
fn after(first: impl Fn(&mut Marks, &str), second: impl Fn(&mut Marks, &str)) -> Vec<String> {
    let [one, other] = [[0, 1], [1, 0]].map(|order| {
        let (mut disk, mut windows, id) = two_windows();
        first(&mut windows[0], &id);
        second(&mut windows[1], &id);
        order.into_iter().for_each(|index| disk.save(&mut windows[index]));
        let marks = disk.open(TEXT, "book");
        let described = marks.all().iter().map(|mark| {
            let mut notes = Vec::from_iter(mark.note.split("\n\n"));
            notes.sort_unstable();
            let color = mark.color.map_or("", MarkColor::name);
            format!("{} {color} {}", mark.words(TEXT), notes.join("+")).trim().to_owned()
        });
        Vec::from_iter(described)
    });
    assert_eq!(one, other);
    one
}

#[test]
fn two_windows_keep_each_others_marks_deletions_and_edits() {
    let add = |marks: &mut Marks, _: &str| _ = marks.add(8..13, Some(MarkColor::Pink), "");
    let recolor = |marks: &mut Marks, id: &str| marks.edit(id, Some(MarkColor::Blue), None, None);
    let extend = |marks: &mut Marks, id: &str| marks.edit(id, None, None, Some(0..7));
    let write = |note| move |marks: &mut Marks, id: &str| marks.edit(id, None, Some(note), None);
    assert_eq!(after(Marks::delete, add), ["three pink"]);
    assert_eq!(after(add, add), ["two green", "three pink"]);
    assert_eq!(after(Marks::delete, recolor), [""; 0]);
    assert_eq!(after(Marks::delete, write("mine")), ["two green mine"]);
    assert_eq!(after(recolor, write("mine")), ["two blue mine"]);
    assert_eq!(after(extend, write("mine")), ["One two green mine"]);
    assert_eq!(after(write("yours"), write("mine")), ["two green mine+yours"]);
}

#[test]
fn typing_on_after_another_windows_note_adds_to_it_once() {
    let (mut disk, mut windows, id) = two_windows();
    for (window, note) in [(0, "Yours"), (1, "Mi"), (1, "Mine"), (1, "Mine too")] {
        windows[window].edit(&id, None, Some(note), None);
        disk.save(&mut windows[window]);
    }
    assert_eq!(disk.open(TEXT, "book").all()[0].note, "Yours\n\nMine too");
}

#[test]
fn a_deletion_that_is_undone_is_saved_and_a_reload_keeps_what_is_not_saved_yet() {
    let (mut disk, [mut marks, _], id) = two_windows();
    marks.edit(&id, None, Some("kept\tas \\n\ntyped"), None);
    disk.load(&mut marks);
    marks.delete(&id);
    disk.save(&mut marks);
    assert!(disk.open(TEXT, "book").all().is_empty());
    marks.undo();
    disk.save(&mut marks);
    assert_eq!(disk.open(TEXT, "book").all()[0].note, "kept\tas \\n\ntyped");
}

#[test]
fn damaged_lines_and_what_a_later_release_added_are_kept() {
    let (mut disk, _, id) = two_windows();
    let stored = disk.0.values_mut().next().unwrap();
    *stored = stored
        .replace("color=green", "color=mauve\tsticker=star")
        .replace("\ttext=", "\tshelf=2\ttext=");
    stored.push_str("half a li");
    let mut marks = disk.open(TEXT, "book");
    marks.edit(&id, None, Some("new"), None);
    disk.save(&mut marks);
    let stored = disk.0.values_mut().next().unwrap();
    for kept in ["color=mauve", "sticker=star", "shelf=2", "half a li\n", "note=new"] {
        assert!(stored.contains(kept), "{stored}");
    }
    *stored = stored.replacen("pinchread", "\u{fffd}", 1);
    assert_eq!(quotes(&disk.open(TEXT, "book")), [Some("two")]);
}

#[test]
fn a_notebook_from_a_later_version_is_neither_read_nor_written() {
    let (disk, [mut marks, _], _) = two_windows();
    let (key, stored) = disk.0.into_iter().next().unwrap();
    let newer = stored.replace("marks=1", "marks=2");
    assert!(merge_notebook(&newer, "").unwrap_err().contains("newer"));
    assert!(marks.load(vec![(key, newer)]).unwrap_err().contains("newer"));
}

#[test]
fn a_version_1_notebook_opens_whole() {
    let mut disk = Disk::default();
    disk.0
        .insert("sample".into(), include_str!("../../../../tests/samples/notebook-1.marks").into());
    let marks = disk.open(TEXT, "renamed");
    let all = marks.all().iter().map(|mark| (mark.range.clone(), mark.color, &*mark.note));
    let note = "Two lines,\nand a \\ in one.";
    assert_eq!(
        Vec::from_iter(all),
        [(Some(0..3), None, ""), (Some(8..18), Some(MarkColor::Blue), note)]
    );
}
