//! The cost slopes and late penalties as whole numbers of flow, called prices.

use crate::{Node, Number, Project};

/// A rounded price must be this many times larger than the number of free pieces plus one.
const MARGIN: i128 = 4_000_000_000_000;

/// No time is 2^58 ticks from 0, so nothing is as late as this.
const MOST_LATENESS: i64 = 1 << 59;

/// The stretch between two neighbouring cost points, or a milestone's lateness.
#[derive(Debug, Clone, Copy)]
pub(super) struct Piece {
    /// The durations at its two ends, in ticks.
    pub(super) longer: i64,
    pub(super) shorter: i64,
    /// The price of each tick saved; 1 if the piece is free.
    pub(super) price: i128,
    pub(super) is_free: bool,
}

#[derive(Debug)]
pub(super) struct Prices {
    /// The pieces of variable `v` are `first[v]..first[v + 1]`, longest first.
    pieces: Vec<Piece>,
    first: Vec<u32>,
    /// Each variable's greatest value, at which it costs nothing.
    pub(super) longest: Vec<i64>,
    /// Whether every schedule that is cheapest in prices is exactly the cheapest in money.
    pub(super) exact: bool,
}

impl Prices {
    /// `None` if the scale does not suit the project. The prices' sum fits an `i128`.
    pub(super) fn new(project: &Project, scale: &Number) -> Option<Self> {
        let per_unit = project.time(scale);
        let (mut pieces, mut first, mut longest) = (Vec::new(), vec![0], Vec::new());
        let mut whole = true;
        let mut piece = |longer, shorter, slope: &Number| {
            let scaled = slope * &per_unit;
            whole &= scaled.is_whole();
            let price = scaled.round(0).to_i128()?;
            (price > 0 || slope.is_zero()).then_some(Piece {
                longer,
                shorter,
                price: price.max(1),
                is_free: slope.is_zero(),
            })
        };
        for position in 0..project.order.len() {
            let node = Node::at(position, project.records.len());
            let points = (node.activity()).map_or(&[][..], |at| project.activity(at).cost_points());
            for ends in points.windows(2) {
                pieces.push(piece(
                    ends[0].ticks,
                    ends[1].ticks,
                    &ends[0].slope_to(&ends[1]),
                )?);
            }
            first.push(pieces.len() as u32);
            longest.push(project.range(node).1);
        }
        for milestone in &project.milestones {
            if let Some(rate) = milestone.late_penalty().filter(|_| milestone.is_binding()) {
                pieces.push(piece(0, -MOST_LATENESS, rate)?);
            }
            first.push(pieces.len() as u32);
            longest.push(0);
        }
        (pieces.iter()).try_fold(0_i128, |sum, piece| sum.checked_add(piece.price))?;
        let free = pieces.iter().filter(|piece| piece.is_free).count() as i128;
        let paid = (pieces.iter().filter(|piece| !piece.is_free)).map(|piece| piece.price);
        let divisor = paid.clone().fold(0, greatest_common_divisor);
        // All the free pieces together must not outweigh the least real difference in cost.
        let exact = whole && (divisor == 0 || divisor > free);
        let fine_enough = paid.min().is_some_and(|least| least / MARGIN > free);
        (*scale > Number::ZERO && (exact || fine_enough)).then_some(Self {
            pieces,
            first,
            longest,
            exact,
        })
    }

    /// A variable's pieces. Their prices never fall.
    #[inline]
    pub(super) fn of(&self, position: usize) -> &[Piece] {
        &self.pieces[self.first[position] as usize..self.first[position + 1] as usize]
    }

    /// A node's duration when it is crashed over so many of its pieces.
    #[inline]
    pub(super) fn duration_after(&self, position: usize, pieces: usize) -> i64 {
        let last = self.of(position)[..pieces].last();
        last.map_or(self.longest[position], |piece| piece.shorter)
    }

    /// How many of a node's pieces cost less than a flow, and so are worth crashing at that flow.
    #[inline]
    pub(super) fn cheaper_than(&self, position: usize, flow: i128) -> usize {
        self.of(position)
            .partition_point(|piece| piece.price < flow)
    }

    /// Whether `flow` lies between the prices on the two sides of `duration`.
    pub(super) fn fits(&self, position: usize, duration: i64, flow: i128) -> bool {
        self.of(position).iter().all(|piece| {
            (duration >= piece.longer || flow >= piece.price)
                && (duration <= piece.shorter || flow <= piece.price)
        })
    }
}

fn greatest_common_divisor(mut right: i128, mut left: i128) -> i128 {
    while right != 0 {
        (left, right) = (right, left % right);
    }
    left
}
