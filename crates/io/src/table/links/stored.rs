//! What a spreadsheet has made of a list: `1,2` becomes 1.2 where the comma is the decimal mark,
//! and `101,102` becomes 101102 where it is not.

use super::list::{Item, Lists};
use super::tie::Tie;

/// The links that a number stands for, in the row at `place`. `None` if it is to be read as text.
pub(super) fn read(number: &str, place: usize, lists: Lists<'_>) -> Option<Vec<Item<'static>>> {
    let shapes = &lists.roster.shapes;
    let is_id = |text: &str| lists.exact(text).is_some();
    let ids: Vec<String> = match number.split_once('.') {
        Some(_) if is_id(number) && is_id(&format!("{number}0")) => {
            return Some(vec![Item::Ambiguous]);
        }
        _ if is_id(number) => return None,
        Some((first, second)) if !shapes.has_points => {
            let is_other =
                |id: &String| id != first && lists.exact(id).is_some_and(|own| own != place);
            let seconds = ["", "0", "00"].map(|zeros| format!("{second}{zeros}"));
            let mut seconds = seconds.into_iter().filter(is_other);
            match (seconds.next()?, seconds.next()) {
                (second, None) => vec![first.to_owned(), second],
                _ => return Some(vec![Item::Ambiguous]),
            }
        }
        None if shapes.longest == 3 => {
            let groups = number.as_bytes().rchunks(3).rev();
            groups
                .map(|group| String::from_utf8_lossy(group).into_owned())
                .collect()
        }
        _ => return None,
    };
    ids.iter()
        .map(|id| Some(Item::Link(lists.exact(id)?, Tie::default())))
        .collect()
}
