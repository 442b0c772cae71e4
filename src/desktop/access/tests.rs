use accesskit_consumer::{NodeRef, Tree};

use super::*;
use crate::{Fonts, OpenOptions, app::Session};

fn open(source: &str) -> Shell {
    let document = OpenOptions::default().open(source.as_bytes()).unwrap();
    let mut session = Session::new(Default::default(), Default::default(), Fonts::new()).unwrap();
    session.open(document, String::new(), OpenOptions::default());
    Shell::new(session, None, true)
}

fn labelled<'a>(tree: &'a TreeUpdate, label: &str) -> &'a (NodeId, Node) {
    let has_label = |node: &Node| node.label().is_some_and(|own| own.starts_with(label));
    tree.nodes.iter().find(|(_, node)| has_label(node)).expect(label)
}

/// Checked by the same code that the platforms' adapters use.
fn tree_of(shell: &mut Shell) -> TreeUpdate {
    let now = shell.session.reader.now();
    (0..100).for_each(|frame| _ = shell.advance(now + f64::from(frame) * 16.0));
    let tree = shell.access_tree();
    let consumed = Tree::new(tree.clone(), true);
    let document = consumed.state().root().children().next().unwrap();
    let text = document.document_range().text();
    assert!(shell.session.reader.state().lines.iter().all(|line| text.contains(&line.text)));
    tree
}

fn act(shell: &mut Shell, action: Action, label: &str) {
    let target_node = labelled(&tree_of(shell), label).0;
    act_on(shell, action, target_node);
}

fn act_on(shell: &mut Shell, action: Action, target_node: NodeId) {
    shell.act(ActionRequest { action, target_tree: TreeId::ROOT, target_node, data: None });
}

fn press(shell: &mut Shell, key: &str) {
    shell.handle(&Event::Key(Key::new(key)), shell.session.reader.now());
}

fn in_focus<T>(shell: &mut Shell, look: impl FnOnce(NodeRef) -> T) -> T {
    look(Tree::new(tree_of(shell), true).state().focus().unwrap())
}

fn line_at_caret(shell: &mut Shell) -> String {
    in_focus(shell, |document| {
        let caret = document.text_selection_focus().unwrap();
        let mut line = caret.to_degenerate_range();
        line.set_end(caret.forward_to_line_end());
        line.text()
    })
}

fn numbered(count: usize) -> String {
    (0..count).map(|number| format!("Line {number}.\n\n")).collect()
}

#[test]
fn the_arrows_take_the_caret_through_every_line_and_back() {
    // The first fits in the view.
    for count in [4, 30] {
        let mut shell = open(&numbered(count));
        let steps = (0..count).map(|line| (line, "ArrowDown"));
        for (line, key) in steps.chain((0..count).rev().map(|line| (line, "ArrowUp"))) {
            assert_eq!(line_at_caret(&mut shell), format!("Line {line}.\n"), "before {key}");
            press(&mut shell, key);
        }
    }
}

#[test]
fn a_screen_reader_that_starts_late_is_at_the_reading_position() {
    let mut shell = open(&numbered(4));
    (0..2).for_each(|_| press(&mut shell, "ArrowDown"));
    shell.meet_screen_reader();
    assert_eq!(line_at_caret(&mut shell), "Line 0.\n");
}

#[test]
fn the_caret_leaves_a_selection_behind() {
    for (key, line) in [("ArrowDown", "Line 1.\n"), ("PageDown", "")] {
        let mut shell = open(&numbered(90));
        shell.session.reader.select(Some(0..4));
        assert_eq!(in_focus(&mut shell, |text| text.text_selection().unwrap().text()), "Line");
        press(&mut shell, key);
        let reached = line_at_caret(&mut shell);
        assert!(reached.starts_with(line) && reached != "Line 0.\n", "{key}: {reached}");
    }
}

#[test]
fn what_a_screen_reader_has_counted_stays_in_place_while_it_reads_on() {
    let paragraph = "A sentence that is long enough to wrap on a phone. ".repeat(20);
    let mut shell = open(&format!("{paragraph}\n\n").repeat(400));
    let mut known = String::new();
    for _ in 0..5 {
        let (text, end) = in_focus(&mut shell, |document| {
            let range = document.document_range();
            (range.text(), range.end().to_degenerate_range().to_text_selection())
        });
        assert!(text.starts_with(&known) && text.len() > known.len());
        known = text;
        let (target_tree, data) = (TreeId::ROOT, Some(ActionData::SetTextSelection(end)));
        let action = Action::SetTextSelection;
        shell.act(ActionRequest { action, target_tree, target_node: DOCUMENT, data });
    }
    assert_eq!(shell.session.reader.progress(), 1.0);
}

#[test]
fn any_text_makes_a_whole_tree_with_the_selection_where_it_is() {
    let sources = [
        "word ".repeat(5000),
        format!("e{} after", "\u{301}".repeat(300)),
        "# T\n\n| a | [b **c**](#t) |\n|-|-|\n| one two | |\n\n---\n\n- x $a^2$\n\n```\ny\n\n  z\n```".into(),
        "שלום [עולם](https://example.org) 👩‍👩‍👧 end".into(),
    ];
    for source in sources {
        let mut shell = open(&source);
        let document = shell.session.reader.document().clone();
        for (start, word) in document.text().match_indices(char::is_alphabetic).step_by(2).take(9) {
            shell.session.reader.select(Some(start..start + word.len()));
            let tree = Tree::new(tree_of(&mut shell), true);
            let text = tree.state().root().children().next().unwrap();
            let selected = &document.text()[shell.session.reader.selection().unwrap()];
            assert_eq!(text.text_selection().unwrap().text(), selected);
        }
    }
    assert!(Tree::new(open("").access_tree(), true).state().focus().is_some());
}

#[test]
fn a_field_has_its_text_and_its_caret() {
    let mut shell = open("Some text");
    press(&mut shell, "/");
    assert_eq!(in_focus(&mut shell, |field| field.document_range().text()), "");
    shell.handle(&Event::Text("né là".into()), shell.session.reader.now());
    press(&mut shell, "ArrowLeft");
    let caret = |field: NodeRef| field.text_selection_focus().unwrap().to_global_usv_index();
    assert_eq!(in_focus(&mut shell, caret), 4);
}

#[test]
fn a_screen_reader_can_read_on_follow_links_and_work_the_controls() {
    let paragraphs: String = (0..900)
        .map(|number| format!("Paragraph {number} is long enough to wrap on a phone.\n\n"))
        .collect();
    let source = format!("# Title\n\n[Skip](#end)\n\n{paragraphs}## End");
    let mut shell = open(&source);
    assert_eq!(labelled(&tree_of(&mut shell), "Title").1.role(), Role::Heading);

    act(&mut shell, Action::ScrollIntoView, "Paragraph 80 ");
    labelled(&tree_of(&mut shell), "Paragraph 160 ");
    shell.session.reader.go_to(0);
    let link =
        tree_of(&mut shell).nodes.iter().find(|(_, node)| node.role() == Role::Link).unwrap().0;
    act_on(&mut shell, Action::Click, link);
    assert_eq!(shell.session.reader.progress(), 1.0);

    press(&mut shell, "Tab");
    let tree = tree_of(&mut shell);
    assert_eq!(tree.focus, labelled(&tree, "Contents").0);
    act(&mut shell, Action::Click, "Settings");
    act(&mut shell, Action::Click, "Lock the size");
    assert!(shell.session.reader.options().size_locked);
    assert_eq!(labelled(&tree_of(&mut shell), "Lock the size").1.toggled(), Some(true.into()));
}
