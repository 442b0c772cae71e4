//! Breaking a whole paragraph at once, after Knuth and Plass: of all the ways to break it, the one
//! whose lines cost least.

use super::costs::{Costs, Fit, REPEATED_HYPHEN};
use super::joints::{Joint, Piece};
use super::{column::Column, spacing::Tally};
use crate::layout::shaping::Word;

/// Lines that are this much shorter than they could be are not tried, so that a wide column is as
/// quick as a narrow one.
const MAX_SLACK_EM: f32 = 14.0;
/// A start is given up once its line is this much too long: one more syllable can make a line
/// shorter, since the hyphen goes.
const MAX_EXCESS_EM: f32 = 1.0;

/// Sums over the text up to some point.
#[derive(Debug, Clone, Copy, Default)]
struct Mark {
    width: f32,
    shrink: f32,
    stretch: f32,
}

impl Mark {
    fn after(self, tally: &Tally, column: &Column) -> Self {
        let (shrink, stretch) = tally.give(column.tracking);
        let width = self.width + tally.width(column.tuning);
        Self { width, shrink: self.shrink + shrink, stretch: self.stretch + stretch }
    }
}

/// The cheapest way to reach a breakpoint.
#[derive(Debug, Clone, Copy)]
struct Route {
    cost: f64,
    /// The breakpoint before, and which of its routes.
    from: (u32, u8),
}

const NO_ROUTE: Route = Route { cost: f64::INFINITY, from: (0, 0) };

/// A place between words, where one line may end and the next start.
#[derive(Debug, Clone, Copy)]
struct Breakpoint {
    /// The index after the last word before it.
    end: usize,
    is_hyphen: bool,
    /// Where the next line starts, allowing for its indent and for what hangs.
    start: Mark,
    /// The second is the one whose last two lines both end in hyphens.
    routes: [Route; 2],
}

/// It keeps its buffer from one text to the next.
#[derive(Debug, Default)]
pub(in crate::layout) struct BestBreaker {
    points: Vec<Breakpoint>,
    /// Lines from the breakpoints before this one are too long by now.
    first_open: usize,
}

impl BestBreaker {
    /// For each line, the index after its last word. No word is wider than a line.
    pub(super) fn break_lines(
        &mut self,
        words: &[Word],
        pieces: &[Piece],
        column: &Column,
    ) -> Vec<usize> {
        let Some(last) = words.iter().rposition(|word| !word.is_blank) else { return Vec::new() };
        let (costs, mut sum) = (Costs::new(column), Mark::default());
        let routes = [Route { cost: 0.0, ..NO_ROUTE }, NO_ROUTE];
        let mut newest = Breakpoint { end: 0, is_hyphen: false, start: sum, routes };
        self.points.clear();
        self.first_open = 0;
        for (index, (word, piece)) in words[..=last].iter().zip(pieces).enumerate() {
            let before = sum;
            sum = sum.after(&piece.tally, column);
            if word.is_blank {
                continue;
            }
            let indent = if newest.end == 0 { column.first_indent } else { column.indent };
            let [hang_before, hang_after] = piece.hang.map(|hang| hang.min(column.overhang));
            // A line has one gap fewer than it has letters.
            let start = before.after(&Tally::GAP, column);
            newest.start = Mark { width: start.width - indent + hang_before, ..start };
            self.points.push(newest);

            let end = sum.after(&Tally::of_hyphen(word), column);
            let fit = |start: Mark| Fit {
                slack: column.width - (end.width - start.width),
                hang: hang_after,
                shrink: end.shrink - start.shrink,
                stretch: end.stretch - start.stretch,
            };
            let joint = if index == last { Joint::Free } else { piece.joint };
            let is_hyphen = word.hyphen > 0.0 || joint == Joint::OwnHyphen;
            let mut routes = self.cheapest_routes(fit, &costs, is_hyphen, index == last);
            routes.iter_mut().for_each(|route| route.cost += f64::from(costs.of_joint(joint)));
            newest = Breakpoint { end: index + 1, is_hyphen, start: sum, routes };
        }
        self.ends_leading_to(newest)
    }

    /// To a new breakpoint, where `fit` is that of the line from a start to it.
    fn cheapest_routes(
        &mut self,
        fit: impl Fn(Mark) -> Fit,
        costs: &Costs,
        is_hyphen: bool,
        is_last: bool,
    ) -> [Route; 2] {
        let (mut routes, mut most_slack) = ([NO_ROUTE; 2], f32::MAX);
        for (index, point) in self.points.iter().enumerate().skip(self.first_open) {
            let fit = fit(point.start);
            if fit.slack > most_slack {
                break;
            } else if !fit.is_possible() && index + 1 < self.points.len() {
                let is_closed = index == self.first_open && fit.slack + fit.shrink < -MAX_EXCESS_EM;
                self.first_open += usize::from(is_closed);
                continue;
            }
            let line = if is_last {
                costs.of_last_line(fit)
            } else {
                most_slack = most_slack.min(fit.slack + MAX_SLACK_EM);
                costs.of_line(fit)
            };
            let is_repeat = is_hyphen && point.is_hyphen;
            let repeats = if is_repeat { REPEATED_HYPHEN } else { [0.0; 2] };
            let best = &mut routes[usize::from(is_repeat)];
            for (which, (route, repeat)) in point.routes.iter().zip(repeats).enumerate() {
                let cost = route.cost + f64::from(line + repeat);
                if cost < best.cost {
                    *best = Route { cost, from: (index as u32, which as u8) };
                }
            }
        }
        routes
    }

    fn ends_leading_to(&self, last: Breakpoint) -> Vec<usize> {
        let (mut point, mut ends) = (&last, Vec::new());
        let mut which = usize::from(last.routes[1].cost < last.routes[0].cost);
        while point.end > 0 {
            ends.push(point.end);
            let (index, route) = point.routes[which].from;
            (point, which) = (&self.points[index as usize], route.into());
        }
        ends.reverse();
        ends
    }
}
