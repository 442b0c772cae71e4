//! The text and the controls, for screen readers.

mod caret;
mod controls;
mod excerpt;
mod nodes;
mod passage;
mod runs;
#[cfg(test)]
mod tests;

use accesskit::{
    Action, ActionData, ActionRequest, Live, Node, NodeId, Role, TextSelection, TreeId, TreeInfo,
    TreeUpdate,
};

use super::Shell;
use super::ui::{Id, Widget};
use crate::BlockKind;
use crate::app::Command;
use crate::input::{Event, Key};
use caret::Caret;
use controls::control_id;
use excerpt::Excerpt;
use nodes::{Kind, Nodes, bounds};

const WINDOW: NodeId = NodeId(0);
const DOCUMENT: NodeId = NodeId(1);
const NOTICE: NodeId = NodeId(2);
const DIALOG: NodeId = NodeId(3);
const HEADING_NOTICE: NodeId = NodeId(4);

/// What lasts from one tree to the next.
#[derive(Debug, Default)]
pub(super) struct Access {
    excerpt: Excerpt,
    caret: Caret,
}

impl Access {
    /// For a key that goes to the text.
    pub fn note(&mut self, key: &Key) {
        self.caret.note(key);
    }
}

fn announcement(text: Option<&str>) -> Node {
    let mut node = Node::new(Role::Status);
    node.set_live(Live::Polite);
    text.into_iter().for_each(|text| node.set_label(text));
    node
}

impl Shell {
    /// One that has just started is at the reading position, whatever keys came before.
    pub(super) fn meet_screen_reader(&mut self) {
        self.access = Access::default();
    }

    /// Always the whole tree, since a screen reader may have started since the last one.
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
            let control = self.control_node(widget, &mut nodes);
            nodes.add(parent, control_id(widget.id), control);
        }
        dialog.into_iter().for_each(|dialog| nodes.add(&mut window, DIALOG, dialog));

        let footnote =
            self.session.reader.footnote().map(|own| &self.session.reader.document().text()[own]);
        let said = self.notice.as_ref().map(|notice| notice.text.as_str());
        nodes.add(&mut window, NOTICE, announcement(said.or(footnote)));
        nodes.add(&mut window, HEADING_NOTICE, announcement(self.heading_at_caret().as_deref()));
        let link = self.selected_link().map(|start| Kind::Link.id(start));
        let focus = self.ui.focus().map(control_id).or(link).filter(|&id| nodes.contains(id));
        nodes.0.push((WINDOW, window));
        TreeUpdate {
            nodes: nodes.0,
            tree: Some(TreeInfo::new(WINDOW)),
            tree_id: TreeId::ROOT,
            focus: focus.unwrap_or(DOCUMENT),
        }
    }

    fn document_node(&mut self, nodes: &mut Nodes) -> Node {
        let mut node = Node::new(Role::Document);
        node.set_label(self.title());
        node.set_read_only();
        node.set_bounds(bounds(self.viewport().rect()));
        [Action::Focus, Action::ScrollUp, Action::ScrollDown, Action::SetTextSelection]
            .into_iter()
            .for_each(|action| node.add_action(action));
        let (reader, Access { excerpt, caret }) = (&mut self.session.reader, &mut self.access);
        let state = reader.state();
        if !reader.fonts().language().is_empty() {
            node.set_language(reader.fonts().language());
        }
        excerpt.follow(reader.document(), &state.lines);
        caret.follow(state.offset, reader.take_destination(), &state.lines);
        excerpt.passages.iter().for_each(|own| own.add_to(&mut node, reader.document(), nodes));
        let selected = caret.or_selection(reader.selection(), &state.lines);
        let ends = excerpt.position(selected.start).zip(excerpt.position(selected.end));
        ends.into_iter()
            .for_each(|(anchor, focus)| node.set_text_selection(TextSelection { anchor, focus }));
        node
    }

    /// Outside a browser, screen readers tell of no role as their caret moves.
    fn heading_at_caret(&self) -> Option<String> {
        let (document, caret) = (self.session.reader.document(), &self.access.caret);
        let block = document.block_at(caret.offset)?;
        let BlockKind::Heading(level) = block.style.kind else { return None };
        let title = if caret.came_by_line { "" } else { &document.text()[block.range] };
        Some(format!("{title} Heading {level}").trim().into())
    }

    /// Where the link starts that Tab has reached.
    fn selected_link(&self) -> Option<usize> {
        let (document, selected) =
            (self.session.reader.document(), self.session.reader.selection()?);
        let links = self.access.excerpt.passage_at(selected.start)?.links(document);
        let link = links.into_iter().find(|(own, _)| own.contains(&selected.start))?.0;
        (document.link_from(selected.start, false) == Some(selected)).then_some(link.start)
    }

    fn move_caret(&mut self, offset: usize) {
        self.session.reader.select(None);
        self.perform(Command::GoTo(offset).into());
        self.access.caret.place(offset);
    }

    fn select_for_screen_reader(&mut self, TextSelection { anchor, focus }: TextSelection) {
        let offset = |position| self.access.excerpt.offset(position);
        match offset(anchor).zip(offset(focus)) {
            Some((from, to)) if from == to => self.move_caret(to),
            Some((from, to)) => self.session.reader.select(Some(from.min(to)..from.max(to))),
            None => {}
        }
    }

    fn act_on_text(&mut self, action: Action, target: NodeId) {
        let kinds = [Kind::Passage, Kind::Run, Kind::Link];
        let Some(offset) = kinds.iter().find_map(|kind| kind.offset_in(target)) else { return };
        match action {
            Action::ScrollIntoView => self.move_caret(offset),
            Action::Click => self.perform(Command::FollowLink(offset).into()),
            Action::Focus => {
                self.move_caret(offset);
                let link = self.session.reader.document().link_from(offset, false);
                self.session.reader.select(link.filter(|link| link.start == offset));
            }
            _ => {}
        }
    }

    /// Returns the events that the action comes to, if it is as good as some.
    pub(super) fn act(&mut self, request: ActionRequest) -> Vec<Event> {
        let is_target = |widget: &&Widget| control_id(widget.id) == request.target_node;
        let control = self.ui.widgets.iter().find(is_target).cloned();
        match (request.action, request.data, control) {
            (Action::ScrollDown, ..) => return vec![Event::Key(Key::new("PageDown"))],
            (Action::ScrollUp, ..) => return vec![Event::Key(Key::new("PageUp"))],
            (_, Some(ActionData::SetTextSelection(own)), None) => {
                self.select_for_screen_reader(own)
            }
            (action, _, None) => self.act_on_text(action, request.target_node),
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
