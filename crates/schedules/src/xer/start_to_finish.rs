//! The minute that Primavera adds to an SF link without a lag.
//!
//! Work cannot end at the moment when a shift begins. So where the predecessor starts at such a
//! moment, Primavera ends the successor one minute into that shift. The minute becomes the link's
//! lag, which keeps a project on one calendar exact. Which links get it is settled in the normal
//! schedule, and holds for every plan that saves whole days.

use crate::Errors;
use timecost_dated::Network;
use timecost_dated::model::{Lag, Link, Model};
use timecost_network::LinkKind;

const MINUTE: i64 = 60;

pub(super) fn add_minutes(model: &mut Model) -> Result<(), Errors> {
    let is_plain = |link: &Link| {
        link.kind == LinkKind::StartToFinish
            && link.lag == Lag::Seconds(0)
            && model.nodes[link.predecessor].actual_start.is_none()
            && model.nodes[link.successor].duration > 0
    };
    let places = (0..model.links.len()).filter(|&place| is_plain(&model.links[place]));
    let places: Vec<_> = places.collect();
    if places.is_empty() {
        return Ok(());
    }
    // The trial gives every such link its minute. In a chain of them, the second predecessor then
    // starts within a shift, as it does in Primavera, and its link gets no minute of its own.
    let mut trial = model.clone();
    for &place in &places {
        let link = &mut trial.links[place];
        (link.lag, link.calendar) = (Lag::Seconds(MINUTE), model.nodes[link.successor].calendar);
    }
    let network = Network::new(trial).map_err(Errors::of_network)?;
    let normal = network.normal();
    for place in places {
        let link = &mut model.links[place];
        let (start, successor) = (
            normal[link.predecessor].span.start,
            &model.nodes[link.successor],
        );
        let hours = &model.calendars[successor.calendar].hours;
        let can_end_then = hours.finish_after(start, 0) == Some(start);
        let is_stored_without =
            (successor.stored).is_some_and(|stored| hours.work_between(start, stored.finish) == 0);
        if !can_end_then && !is_stored_without {
            (link.lag, link.calendar) = (Lag::Seconds(MINUTE), successor.calendar);
        }
    }
    Ok(())
}
