//! Places boxes in ranks and routes the lines between them, with dagre.

use dagre::graph::{Graph, GraphOptions};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

/// Beyond these a drawing is too large to read, and slow to lay out.
const MOST_BOXES: usize = 120;
const MOST_RANKS_CROSSED: usize = 600;
const MOST_ATTEMPTS: usize = 8;
/// The most lines that all attempts together lay out.
const LINES_TRIED: usize = 300;
const MARGIN: f64 = 14.0;

/// A place or a size: across, then down.
pub(super) type Pair = [f64; 2];

#[derive(Debug, Clone, Copy)]
pub(super) struct Line {
    pub(super) from: usize,
    pub(super) to: usize,
    /// The room that its label needs.
    pub(super) label: Pair,
}

#[derive(Debug)]
pub(super) struct Route {
    /// Pairs of points between which the line runs straight through a rank, clear of every box.
    pub(super) runs: Vec<[Pair; 2]>,
    pub(super) label: Pair,
}

#[derive(Debug)]
pub(super) struct Layout {
    /// The coordinate along which the lines run.
    pub(super) along: usize,
    pub(super) size: Pair,
    pub(super) centres: Vec<Pair>,
    pub(super) routes: Vec<Route>,
}

/// Whether a network without loops is small enough to draw.
pub(super) fn is_small(boxes: usize, lines: &[Line]) -> bool {
    if boxes > MOST_BOXES || lines.len() > MOST_RANKS_CROSSED {
        return false;
    }
    let mut ranks = vec![0; boxes];
    for line in (0..boxes).flat_map(|_| lines) {
        ranks[line.to] = ranks[line.to].max(ranks[line.from] + 1);
    }
    lines
        .iter()
        .map(|line| ranks[line.to] - ranks[line.from])
        .sum::<usize>()
        <= MOST_RANKS_CROSSED
}

/// The items with their places: in order for attempt 0, and in a fixed other order for each other.
fn shuffled<T>(items: &[T], attempt: usize) -> Vec<(usize, &T)> {
    let mut items: Vec<_> = items.iter().enumerate().collect();
    items.sort_by_key(|(place, _)| (place + 1) * (place + 7) * attempt * 7919 % 1009);
    items
}

fn graph(boxes: &[Pair], lines: &[Line], attempt: usize) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: false,
    });
    for (place, &[width, height]) in shuffled(boxes, attempt) {
        graph.set_node(
            place.to_string(),
            Some(NodeLabel {
                width,
                height,
                ..NodeLabel::default()
            }),
        );
    }
    for (place, line) in shuffled(lines, attempt) {
        let [width, height] = line.label;
        let label = EdgeLabel {
            width,
            height,
            labelpos: dagre::layout::types::LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(
            line.from.to_string(),
            line.to.to_string(),
            Some(label),
            Some(&place.to_string()),
        );
    }
    graph
}

/// Lays out from left to right if `along` is 0, and from top to bottom if it is 1.
///
/// dagre's result depends on the order of its input, so a small network gets several attempts.
pub(super) fn layout(boxes: &[Pair], lines: &[Line], along: usize, gap: f64) -> Option<Layout> {
    let attempts = (LINES_TRIED / lines.len().max(1)).clamp(1, MOST_ATTEMPTS);
    (0..attempts)
        .filter_map(|attempt| place(graph(boxes, lines, attempt), boxes, lines, along, gap))
        .min_by_key(|layout| layout.crossings(lines))
}

impl Layout {
    fn crossings(&self, lines: &[Line]) -> usize {
        let mut pieces = Vec::new();
        for (line, route) in lines.iter().zip(&self.routes) {
            let points = [
                vec![self.centres[line.from]],
                route.runs.concat(),
                vec![self.centres[line.to]],
            ]
            .concat();
            pieces.extend(points.chunks_exact(2).map(|ends| [ends[0], ends[1]]));
        }
        let (along, across) = (self.along, 1 - self.along);
        let cross = |one: &[Pair; 2], other: &[Pair; 2]| {
            let apart = |end: usize| one[end][across] - other[end][across];
            let overlap = one[0][along].max(other[0][along]) < one[1][along].min(other[1][along]);
            overlap && apart(0) < 0.0 && apart(1) > 0.0
        };
        pieces
            .iter()
            .map(|one| pieces.iter().filter(|other| cross(one, other)).count())
            .sum()
    }
}

fn place(
    mut graph: Graph<NodeLabel, EdgeLabel>,
    boxes: &[Pair],
    lines: &[Line],
    along: usize,
    gap: f64,
) -> Option<Layout> {
    let options = LayoutOptions {
        rankdir: [RankDir::LR, RankDir::TB][along],
        nodesep: 22.0,
        edgesep: 14.0,
        ranksep: gap,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    let centre = |place: usize| {
        graph
            .node(&place.to_string())
            .and_then(|node| Some([node.x?, node.y?]))
    };
    let centres: Vec<Pair> = (0..boxes.len()).map(centre).collect::<Option<_>>()?;
    let edge = |(place, line): (usize, &Line)| {
        let edge = graph.edge(
            &line.from.to_string(),
            &line.to.to_string(),
            Some(&place.to_string()),
        )?;
        let bends = edge.points.get(1..edge.points.len().checked_sub(1)?)?;
        let bends: Vec<Pair> = bends.iter().map(|point| [point.x, point.y]).collect();
        let label = edge
            .x
            .zip(edge.y)
            .map(Pair::from)
            .or(bends.first().copied())?;
        Some((bends, label))
    };
    let edges: Vec<_> = lines.iter().enumerate().map(edge).collect::<Option<_>>()?;

    let labels = edges
        .iter()
        .zip(lines)
        .map(|(edge, line)| (edge.1, line.label));
    let bends = edges
        .iter()
        .flat_map(|edge| &edge.0)
        .map(|&bend| (bend, [0.0; 2]));
    let taken: Vec<(Pair, Pair)> = (centres.iter().copied().zip(boxes.iter().copied()))
        .chain(labels)
        .chain(bends)
        .collect();
    let [low, high] = bounds(&taken);
    let shift = |point: Pair| [0, 1].map(|side| point[side] - low[side] + MARGIN);
    let route = |(bends, label): &(Vec<Pair>, Pair)| Route {
        runs: bends
            .iter()
            .map(|&bend| run(&taken, along, bend).map(shift))
            .collect(),
        label: shift(*label),
    };
    Some(Layout {
        along,
        size: shift(high).map(|side| (side + MARGIN).ceil()),
        routes: edges.iter().map(route).collect(),
        centres: centres.into_iter().map(shift).collect(),
    })
}

/// The corners around boxes given by centre and size.
fn bounds(taken: &[(Pair, Pair)]) -> [Pair; 2] {
    [(-0.5, f64::min as fn(f64, f64) -> f64), (0.5, f64::max)].map(|(half, pick)| {
        [0, 1].map(|side| {
            let edges = taken
                .iter()
                .map(|(centre, size)| centre[side] + half * size[side]);
            edges.reduce(pick).unwrap_or(0.0)
        })
    })
}

/// Stretches a bend over the whole depth of its rank.
fn run(taken: &[(Pair, Pair)], along: usize, bend: Pair) -> [Pair; 2] {
    let in_rank = taken
        .iter()
        .filter(|(centre, _)| (centre[along] - bend[along]).abs() < 1.0);
    let depth = in_rank.map(|(_, size)| size[along]).fold(0.0, f64::max);
    [-0.5, 0.5].map(|half| {
        let mut end = bend;
        end[along] += half * depth;
        end
    })
}
