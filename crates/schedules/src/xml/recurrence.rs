//! The dates of a recurring calendar exception.

use super::tree::Element;
use crate::Error;
use crate::record::Record;
use jiff::ToSpan;
use jiff::civil::{Date, Weekday, date};

/// Project's calendar runs from 1984 to 2149, so no rule need be followed beyond this.
const HORIZON: Date = date(2199, 12, 31);

/// What a rule picks in each month or year, or in each run of days.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    Days {
        every: i32,
    },
    Weekdays {
        every: i32,
    },
    /// `days` has a bit for each day, from Sunday.
    Weeks {
        every: i32,
        days: i32,
    },
    /// `month` is set for a yearly rule.
    Months {
        every: i32,
        month: Option<i32>,
        day: DayOfMonth,
    },
}

#[derive(Clone, Copy)]
pub(super) enum DayOfMonth {
    Numbered(i32),
    /// `position` counts from 0, and 4 is the last. `item` is 0 for any day, 1 for a weekday,
    /// 2 for a day of the weekend, and 3 to 9 for Sunday to Saturday.
    Placed {
        position: i32,
        item: i32,
    },
}

impl Rule {
    /// `None` if the exception covers every day of its period.
    pub(super) fn of(exception: Element<'_>) -> Result<Option<Self>, Error> {
        let number = |name| exception.integer(name).map(Option::unwrap_or_default);
        let every = number("Period")?.clamp(1, 10_000);
        let numbered = DayOfMonth::Numbered(number("MonthDay")?);
        let placed = DayOfMonth::Placed {
            position: number("MonthPosition")?,
            item: number("MonthItem")?,
        };
        let month = Some(number("Month")?);
        Ok(Some(match number("Type")? {
            0 | 9 => return Ok(None),
            1 | 7 if every == 1 => return Ok(None),
            1 | 7 => Self::Days { every },
            2 => Self::Months {
                every: 1,
                month,
                day: numbered,
            },
            3 => Self::Months {
                every: 1,
                month,
                day: placed,
            },
            4 => Self::Months {
                every,
                month: None,
                day: numbered,
            },
            5 => Self::Months {
                every,
                month: None,
                day: placed,
            },
            6 => Self::Weeks {
                every,
                days: number("DaysOfWeek")?,
            },
            8 => Self::Weekdays { every },
            _ => {
                return Err(Error::value("Type", exception.value("Type"), "1 to 9")
                    .on(exception.line_of("Type")));
            }
        }))
    }

    /// The dates from `first` to `last`, and a measure of the work of finding them.
    pub(super) fn dates(self, first: Date, last: Date, week_start: Weekday) -> (Vec<Date>, usize) {
        let last = last.min(HORIZON);
        let days = || first.series(1.day()).take_while(|day| *day <= last);
        let mut dates: Vec<Date> = match self {
            Self::Days { every } => days().step_by(every as usize).collect(),
            Self::Weekdays { every } => days()
                .filter(|day| !is_weekend(*day))
                .step_by(every as usize)
                .collect(),
            Self::Weeks {
                every,
                days: chosen,
            } => {
                let numbered = (i32::from(first.weekday().since(week_start))..).zip(days());
                let picked = |(count, day): &(i32, Date)| {
                    count / 7 % every == 0
                        && chosen >> day.weekday().to_sunday_zero_offset() & 1 == 1
                };
                numbered.filter(picked).map(|(_, day)| day).collect()
            }
            Self::Months { every, month, day } => {
                let months = first
                    .first_of_month()
                    .series(every.months())
                    .take_while(|start| *start <= last);
                let picked =
                    |start: &Date| month.is_none_or(|month| i32::from(start.month()) - 1 == month);
                months
                    .filter(picked)
                    .filter_map(|start| day.within(start))
                    .collect()
            }
        };
        dates.retain(|date| (first..=last).contains(date));
        let years = usize::try_from(last.year() - first.year()).unwrap_or_default();
        let work = dates.len().max(years);
        (dates, work)
    }
}

fn is_weekend(date: Date) -> bool {
    matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday)
}

impl DayOfMonth {
    fn within(self, first: Date) -> Option<Date> {
        let mut days = first.series(1.day()).take(first.days_in_month() as usize);
        match self {
            // The 31st of a shorter month is its last day.
            Self::Numbered(day) => days.take(usize::try_from(day).ok()?).last(),
            Self::Placed { position, item } => {
                let mut fitting = days.by_ref().filter(|day| match item {
                    0 => true,
                    1 | 2 => is_weekend(*day) == (item == 2),
                    _ => i32::from(day.weekday().to_sunday_zero_offset()) + 3 == item,
                });
                match position {
                    0..4 => fitting.nth(position as usize),
                    _ => fitting.last(),
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn days_of_march(rule: Rule) -> Vec<i8> {
        let (dates, _) = rule.dates(date(2027, 3, 3), date(2027, 3, 31), Weekday::Sunday);
        dates.iter().map(|date| date.day()).collect()
    }

    #[test]
    fn each_rule_picks_its_days() {
        let monthly = |day| Rule::Months {
            every: 1,
            month: None,
            day,
        };
        let placed = |position, item| monthly(DayOfMonth::Placed { position, item });
        assert_eq!(days_of_march(Rule::Days { every: 10 }), [3, 13, 23]);
        assert_eq!(days_of_march(Rule::Weekdays { every: 6 }), [3, 11, 19, 29]);
        assert_eq!(
            days_of_march(Rule::Weeks {
                every: 2,
                days: 0b10_0010
            }),
            [5, 15, 19, 29]
        );
        assert!(days_of_march(monthly(DayOfMonth::Numbered(2))).is_empty());
        assert_eq!(days_of_march(placed(1, 4)), [8]);
        assert_eq!(days_of_march(placed(4, 2)), [28]);
        assert_eq!(days_of_march(placed(4, 1)), [31]);
    }
}
