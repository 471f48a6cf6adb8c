//! The chords: the arcs outside the two trees, which are the only ones that can cross the cut.
//!
//! A search needs only those whose flow can change, while the cut needs all, so they are listed apart.

use crate::Amount;
use crate::residual::Residual;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The arc's flow can change.
    Open,
    /// Its two bounds are equal.
    Fixed,
}

#[derive(Debug, Clone, Copy)]
struct Chord {
    tail: u32,
    head: u32,
    /// The slot along the arc.
    slot: u32,
}

const IN_TREE: u32 = u32::MAX;

/// Two dense lists, so that a scan reads memory in order and never branches.
#[derive(Debug, Clone)]
pub(crate) struct Chords {
    lists: [Vec<Chord>; 2],
    /// For each arc, twice its place in its list plus the list's index.
    places: Vec<u32>,
}

impl Chords {
    pub(crate) fn new<T: Amount>(graph: &Residual<T>) -> Self {
        let arcs = graph.arcs();
        let mut chords = Self {
            lists: [Vec::with_capacity(arcs), Vec::with_capacity(arcs)],
            places: vec![IN_TREE; arcs],
        };
        (0..arcs as u32).for_each(|arc| chords.add(graph, 2 * arc));
        chords
    }

    pub(crate) fn len(&self, kind: Kind) -> usize {
        self.lists[kind as usize].len()
    }

    /// Lists the arc of a slot, which is not listed yet.
    #[inline]
    pub(crate) fn add<T: Amount>(&mut self, graph: &Residual<T>, slot: u32) {
        // Clearing the lowest bit gives the slot along the arc, whichever of the two was named.
        let slot = slot & !1;
        let kind = if graph.has_room(slot) | graph.has_room(slot ^ 1) {
            Kind::Open
        } else {
            Kind::Fixed
        };
        let list = &mut self.lists[kind as usize];
        self.places[slot as usize / 2] = 2 * list.len() as u32 + kind as u32;
        let (tail, head) = graph.ends(slot);
        list.push(Chord { tail, head, slot });
    }

    /// Takes the arc of a slot off its list. False if it is in a tree.
    #[inline]
    pub(crate) fn remove(&mut self, slot: u32) -> bool {
        let place = self.places[slot as usize / 2];
        if place == IN_TREE {
            return false;
        }
        let list = &mut self.lists[place as usize % 2];
        // The list's last chord moves into the gap. It may be this very arc, so the order of the
        // next two lines matters.
        self.places[list[list.len() - 1].slot as usize / 2] = place;
        self.places[slot as usize / 2] = IN_TREE;
        list.swap_remove(place as usize / 2);
        true
    }

    /// Adds to `found`, for each arc of a kind across the cut, its slot from the labeled side.
    pub(crate) fn crossing(&self, kind: Kind, labeled: &[bool], found: &mut Vec<u32>) {
        const BATCH: usize = 256;
        let mut batch = [0_u8; BATCH];
        for chords in self.lists[kind as usize].chunks(BATCH) {
            // Whether a chord crosses cannot be predicted, so this loop does not branch on it. Every
            // place is written, and the count moves past it only if the chord crosses. The remainder
            // changes nothing, but shows the compiler that the index needs no check.
            let mut count = 0;
            for (place, chord) in chords.iter().enumerate() {
                batch[count % BATCH] = place as u8;
                count += usize::from(labeled[chord.tail as usize] != labeled[chord.head as usize]);
            }
            let chords = batch[..count]
                .iter()
                .map(|&place| &chords[usize::from(place)]);
            // Where the head is the labeled end, the slot from that side is the next, against the arc.
            found.extend(chords.map(|chord| chord.slot + u32::from(labeled[chord.head as usize])));
        }
    }
}
