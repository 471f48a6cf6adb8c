//! Finds what limits a haul-road network, widens that, and solves again from the same flow.

use timecost_maxflow::{Error, MaxFlow, Network};

fn main() -> Result<(), Error> {
    let places = ["quarry", "ford", "bridge", "site"];
    let mut roads: [(usize, usize, i64); 5] =
        [(0, 1, 30), (0, 2, 50), (1, 2, 10), (1, 3, 15), (2, 3, 40)];
    let mut network = Network::new(places.len());
    for (from, to, trucks) in roads {
        network.add_arc(from, to, 0..=trucks);
    }

    let mut flow = MaxFlow::new(&network, 0, 3)?;
    for _ in 0..3 {
        let cut = flow.solve()?;
        println!("{} trucks a day, limited by:", cut.value());
        let full = cut
            .arcs()
            .filter(|road| road.is_forward())
            .map(|road| road.arc());
        for road in full.collect::<Vec<_>>() {
            let (from, to, trucks) = &mut roads[road];
            println!("  {} to {} ({trucks})", places[*from], places[*to]);
            *trucks += 20;
            flow.set_bounds(road, 0..=*trucks)?;
        }
    }
    Ok(())
}
