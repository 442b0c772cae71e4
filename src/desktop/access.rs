//! The text and the controls, for screen readers.

use std::hash::{BuildHasher, BuildHasherDefault};
use std::ops::Range;

use accesskit::{
    Action, ActionData, ActionRequest, Live, Node, NodeId, Role, TreeId, TreeInfo, TreeUpdate,
};
use kurbo::Rect;
use unicode_segmentation::UnicodeSegmentation;

use super::Shell;
use super::ui::{Id, RowKind, Shape, Widget};
use crate::app::Command;
use crate::input::{Event, Key};
use crate::{BlockKind, Document, LineState};

const WINDOW: NodeId = NodeId(0);
const DOCUMENT: NodeId = NodeId(1);
const NOTICE: NodeId = NodeId(2);
const DIALOG: NodeId = NodeId(3);
/// The top bits of an id say what it stands for; the rest are an offset or a hash.
const PASSAGE: u64 = 1 << 60;
const RUN: u64 = 2 << 60;
const LINK: u64 = 3 << 60;
const CONTROL: u64 = 4 << 60;
const PAYLOAD: u64 = (1 << 60) - 1;
/// Text this far beyond the view is given too, so that reading on finds more to scroll to.
const MARGIN_BYTES: usize = 4096;

fn control_id(id: Id) -> NodeId {
    NodeId(CONTROL | (BuildHasherDefault::<rustc_hash::FxHasher>::default().hash_one(id) & PAYLOAD))
}

fn bounds(rect: Rect) -> accesskit::Rect {
    accesskit::Rect::new(rect.x0, rect.y0, rect.x1, rect.y1)
}

fn text_run(text: &str) -> Node {
    let mut node = Node::new(Role::TextRun);
    let pieces = text.graphemes(true).flat_map(|grapheme| match u8::try_from(grapheme.len()) {
        Ok(length) => vec![length],
        Err(_) => grapheme.chars().map(|c| c.len_utf8() as u8).collect(),
    });
    node.set_character_lengths(pieces.collect::<Vec<u8>>());
    node.set_value(text);
    node
}

#[derive(Default)]
struct Nodes(Vec<(NodeId, Node)>);

impl Nodes {
    fn add(&mut self, parent: &mut Node, id: NodeId, node: Node) {
        parent.push_child(id);
        self.0.push((id, node));
    }

    fn add_passage(
        &mut self,
        parent: &mut Node,
        document: &Document,
        range: Range<usize>,
        lines: &[LineState],
    ) {
        let mut node = Node::new(Role::Paragraph);
        let kind = document.block_at(range.start).map(|block| block.style.kind);
        if let Some(BlockKind::Heading(level)) = kind {
            node.set_role(Role::Heading);
            node.set_level(usize::from(level).saturating_sub(1));
        }
        node.set_label(&document.text()[range.clone()]);
        node.add_action(Action::ScrollIntoView);
        let shown: Vec<&LineState> =
            lines.iter().filter(|line| range.contains(&line.start)).collect();
        let box_of =
            |line: &LineState| Rect::new(line.x, line.y, line.x + line.width, line.y + line.height);
        if let Some(all) = shown.iter().map(|line| box_of(line)).reduce(|a, b| a.union(b)) {
            node.set_bounds(bounds(all));
        }
        // A run for each line on screen, and one for the text on either side of them.
        let after = shown.last().map(|line| line.end).filter(|&end| end < range.end);
        let mut starts = vec![range.start];
        starts.extend(shown.iter().map(|line| line.start).chain(after));
        starts.dedup();
        for (index, &start) in starts.iter().enumerate() {
            let text = starts.get(index + 1).map_or_else(
                || format!("{}\n", &document.text()[start..range.end]),
                |&end| document.text()[start..end].into(),
            );
            let mut run = text_run(&text);
            let own = shown.iter().filter(|line| line.start == start);
            own.for_each(|line| run.set_bounds(bounds(box_of(line))));
            self.add(&mut node, NodeId(RUN | start as u64), run);
        }
        let links = document.spans_in(range.clone()).iter().filter(|span| span.link.is_some());
        for span in links.filter(|span| range.contains(&span.range.start)) {
            let mut link = Node::new(Role::Link);
            link.set_label(&document.text()[span.range.clone()]);
            link.add_action(Action::Click);
            self.add(&mut node, NodeId(LINK | span.range.start as u64), link);
        }
        self.add(parent, NodeId(PASSAGE | range.start as u64), node);
    }
}

impl Shell {
    pub(super) fn access_tree(&mut self) -> TreeUpdate {
        let (mut nodes, mut window) = (Nodes::default(), Node::new(Role::Window));
        window.set_label(self.title());
        window.set_transform(accesskit::Affine::scale(self.viewport().scale()));
        let document = self.document_node(&mut nodes);
        nodes.add(&mut window, DOCUMENT, document);

        let title = self.ui.list.as_ref().map(|list| list.content.title.as_str());
        let mut dialog = self.ui.editor.as_ref().map(|_| "Note").or(title).map(|title| {
            let mut dialog = Node::new(Role::Dialog);
            dialog.set_label(title);
            dialog.set_modal();
            dialog
        });
        for widget in self.ui.widgets.iter().filter(|widget| widget.id != Id::Still) {
            let parent = dialog.as_mut().unwrap_or(&mut window);
            nodes.add(parent, control_id(widget.id), self.control_node(widget));
        }
        dialog.into_iter().for_each(|dialog| nodes.add(&mut window, DIALOG, dialog));

        let mut notice = Node::new(Role::Status);
        notice.set_live(Live::Polite);
        let footnote =
            self.session.reader.footnote().map(|own| &self.session.reader.document().text()[own]);
        let said = self.notice.as_ref().map(|notice| notice.text.as_str());
        notice.set_label(said.or(footnote).unwrap_or_default());
        nodes.add(&mut window, NOTICE, notice);
        let exists = |focus: &NodeId| nodes.0.iter().any(|(id, _)| id == focus);
        let focus = self.ui.focus().map(control_id).filter(exists).unwrap_or(DOCUMENT);
        nodes.0.push((WINDOW, window));
        TreeUpdate {
            nodes: nodes.0,
            tree: Some(TreeInfo::new(WINDOW)),
            tree_id: TreeId::ROOT,
            focus,
        }
    }

    fn document_node(&mut self, nodes: &mut Nodes) -> Node {
        let (state, document) =
            (self.session.reader.state(), self.session.reader.document().clone());
        let mut node = Node::new(Role::Document);
        node.set_label(self.title());
        node.set_read_only();
        node.set_bounds(bounds(self.viewport().rect()));
        [Action::Focus, Action::ScrollUp, Action::ScrollDown]
            .into_iter()
            .for_each(|action| node.add_action(action));
        let end = state.lines.last().map_or(0, |line| line.end) + MARGIN_BYTES;
        let mut next = state.lines.first().map(|line| line.start.saturating_sub(MARGIN_BYTES));
        while let Some(range) = next.filter(|&at| at < end).map(|at| document.passage_at(at)) {
            next = document.offset_after(range.end);
            nodes.add_passage(&mut node, &document, range, &state.lines);
        }
        node
    }

    fn control_node(&self, widget: &Widget) -> Node {
        let mut node = Node::new(Role::Button);
        node.set_label(widget.label.as_str());
        node.set_bounds(bounds(widget.rect));
        node.add_action(Action::Focus);
        widget.action.iter().for_each(|_| node.add_action(Action::Click));
        let row = match (widget.id, &self.ui.list) {
            (Id::Row(row), Some(list)) => list.content.rows.get(row),
            _ => None,
        };
        match (&widget.shape, row.map(|row| &row.kind)) {
            (_, Some(RowKind::Switch(_, is_on))) => {
                node.set_role(Role::Switch);
                node.set_toggled((*is_on).into());
            }
            (
                _,
                Some(RowKind::Stepper(_) | RowKind::Note | RowKind::Heading | RowKind::Paragraph),
            ) => node.set_role(Role::ListItem),
            (Shape::Slider(share), _) => {
                node.set_role(Role::Slider);
                node.set_numeric_value((share * 100.0).round());
                node.set_min_numeric_value(0.0);
                node.set_max_numeric_value(100.0);
                node.add_action(Action::SetValue);
            }
            (Shape::Field | Shape::TextArea, _) => {
                let is_query = widget.shape == Shape::Field;
                node.set_role(if is_query { Role::SearchInput } else { Role::MultilineTextInput });
                node.set_value(self.ui.typed_text());
                node.add_action(Action::SetValue);
            }
            (Shape::Text(_), _) => {
                node.set_role(Role::Status);
                node.set_live(Live::Polite);
            }
            _ if widget.action.is_none() => node.set_disabled(),
            _ => {}
        }
        node
    }

    /// Returns the events that the action comes to, if it is as good as some.
    pub(super) fn act(&mut self, request: ActionRequest) -> Vec<Event> {
        let NodeId(target) = request.target_node;
        let offset = (target & PAYLOAD) as usize;
        let is_target = |widget: &&Widget| control_id(widget.id) == request.target_node;
        let control = self.ui.widgets.iter().find(is_target).cloned();
        match (request.action, request.data, control) {
            (Action::ScrollDown, ..) => return vec![Event::Key(Key::new("PageDown"))],
            (Action::ScrollUp, ..) => return vec![Event::Key(Key::new("PageUp"))],
            (Action::ScrollIntoView, _, None) if target >= PASSAGE => {
                self.perform(Command::GoTo(offset).into())
            }
            (Action::Click, _, None) if target & !PAYLOAD == LINK => {
                let link = self.session.reader.document().link_at(offset).cloned();
                link.into_iter().for_each(|link| self.session.reader.follow(link));
                self.serve_requests();
            }
            (Action::Click, _, Some(Widget { action: Some(action), .. })) => self.perform(action),
            (Action::Focus, _, Some(widget)) => self.ui.set_focus(widget.id),
            (Action::SetValue, Some(ActionData::NumericValue(percent)), _) => {
                self.perform(Command::Scrub { to: percent / 100.0, is_first: true }.into())
            }
            (Action::SetValue, Some(ActionData::Value(text)), Some(widget)) => {
                self.ui.set_focus(widget.id);
                return vec![
                    Event::Key(Key { ctrl: true, ..Key::new("a") }),
                    Event::Text(text.into()),
                ];
            }
            _ => {}
        }
        Vec::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Fonts, OpenOptions, app::Session};

    fn labelled<'a>(tree: &'a TreeUpdate, label: &str) -> &'a (NodeId, Node) {
        let has_label = |node: &Node| node.label().is_some_and(|own| own.starts_with(label));
        tree.nodes.iter().find(|(_, node)| has_label(node)).expect(label)
    }

    /// Checked by the same code that the platforms' adapters use.
    fn tree_of(shell: &mut Shell) -> TreeUpdate {
        shell.advance(0.0);
        let tree = shell.access_tree();
        let consumed = accesskit_consumer::Tree::new(tree.clone(), true);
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

    #[test]
    fn a_screen_reader_can_read_on_follow_links_and_work_the_controls() {
        let paragraphs: String = (0..900)
            .map(|number| format!("Paragraph {number} is long enough to wrap on a phone.\n\n"))
            .collect();
        let source = format!("# Title\n\n[Skip](#end)\n\n{paragraphs}## End");
        let document = OpenOptions::default().open(source.as_bytes()).unwrap();
        let mut session =
            Session::new(Default::default(), Default::default(), Fonts::new()).unwrap();
        session.open(document, String::new(), OpenOptions::default());
        let mut shell = Shell::new(session, None, true);
        assert_eq!(labelled(&tree_of(&mut shell), "Title").1.role(), Role::Heading);

        act(&mut shell, Action::ScrollIntoView, "Paragraph 80 ");
        labelled(&tree_of(&mut shell), "Paragraph 160 ");
        shell.session.reader.go_to(0);
        let link =
            tree_of(&mut shell).nodes.iter().find(|(_, node)| node.role() == Role::Link).unwrap().0;
        act_on(&mut shell, Action::Click, link);
        assert_eq!(shell.session.reader.progress(), 1.0);

        shell.handle(&Event::Key(Key::new("Tab")), 0.0);
        let tree = tree_of(&mut shell);
        assert_eq!(tree.focus, labelled(&tree, "Contents").0);
        act(&mut shell, Action::Click, "Settings");
        act(&mut shell, Action::Click, "Lock the size");
        assert!(shell.session.reader.options().size_locked);
        assert_eq!(labelled(&tree_of(&mut shell), "Lock the size").1.toggled(), Some(true.into()));
    }
}
