//! Writes phrases, times and money in the report's language and units.

use crate::Language;
use crate::words::{self, Phrase};
use timecost_network::{Number, Project};

const MOST_DECIMALS: u8 = 6;

#[derive(Debug, Clone)]
pub(crate) struct Voice {
    pub(crate) language: Language,
    pub(crate) unit: String,
    pub(crate) currency: String,
    pub(crate) time_decimals: u8,
    pub(crate) cost_decimals: u8,
}

impl Voice {
    /// Has enough decimals to tell the project's times apart, and these others too.
    pub(crate) fn new(project: &Project, times: [&Number; 2]) -> Self {
        let tick = project.time(1);
        let of_tick =
            (tick.decimals()).unwrap_or(project.ticks_per_unit().ilog10().max(1) as u8 + 1);
        let of_times = times.map(|time| time.decimals().unwrap_or(2));
        // Costs that are counted in millions, say, need their decimals; larger figures do not.
        let is_small = project.normal_cost().abs() < Number::from(1000);
        let of_costs = (project
            .activities()
            .flat_map(|activity| activity.cost_points()))
        .filter_map(|point| point.cost().decimals())
        .filter(|&decimals| is_small && decimals <= MOST_DECIMALS);
        Self {
            language: Language::default(),
            unit: String::new(),
            currency: String::new(),
            time_decimals: of_times
                .into_iter()
                .fold(of_tick, u8::max)
                .clamp(2, MOST_DECIMALS),
            cost_decimals: of_costs.fold(2, u8::max),
        }
    }

    pub(crate) fn word(&self, phrase: Phrase) -> &'static str {
        phrase[self.language as usize]
    }

    /// The phrase with `{0}`, `{1}` and so on filled in.
    pub(crate) fn say(&self, phrase: Phrase, parts: &[&str]) -> String {
        let mut pieces = self.word(phrase).split(['{', '}']);
        let mut text = String::new();
        while let Some(piece) = pieces.next() {
            text.push_str(piece);
            let part = pieces
                .next()
                .and_then(|place| parts.get(place.parse::<usize>().ok()?));
            text.push_str(part.unwrap_or(&""));
        }
        text
    }

    /// The unit of time in the singular and the plural.
    pub(crate) fn units(&self) -> [&str; 2] {
        let unit = if self.unit.is_empty() {
            "day"
        } else {
            &self.unit
        };
        let names_it = |phrase: &Phrase| phrase.iter().any(|name| name.eq_ignore_ascii_case(unit));
        (words::UNITS.iter().find(|forms| forms.iter().any(names_it)))
            .map_or([unit; 2], |forms| forms.map(|form| self.word(form)))
    }

    /// What follows a number to make it a span of time: for one, and for any other.
    pub(crate) fn time_suffixes(&self) -> [String; 2] {
        self.units().map(suffix)
    }

    /// What goes before and after an amount of money.
    pub(crate) fn money_affixes(&self) -> [String; 2] {
        match self.currency.chars().last() {
            None => Default::default(),
            Some('$' | '£' | '¥' | '￥' | '\u{20a0}'..='\u{20cf}') => {
                [self.currency.clone(), String::new()]
            }
            Some(_) => [String::new(), suffix(&self.currency)],
        }
    }

    pub(crate) fn time(&self, time: &Number) -> String {
        grouped(&time.round(self.time_decimals).to_string())
    }

    /// A time with its unit.
    pub(crate) fn span(&self, time: &Number) -> String {
        let number = self.time(time);
        let unit = &self.time_suffixes()[usize::from(number != "1")];
        number + unit
    }

    /// Whole amounts have no decimals, and all others the same number of them.
    pub(crate) fn amount(&self, amount: &Number) -> String {
        let rounded = amount.round(self.cost_decimals);
        let decimals = usize::from(if rounded.is_whole() {
            0
        } else {
            self.cost_decimals
        });
        grouped(&format!("{rounded:.decimals$}"))
    }

    /// An amount with its currency.
    pub(crate) fn money(&self, amount: &Number) -> String {
        let [before, after] = self.money_affixes();
        let negative = amount.round(self.cost_decimals).is_negative();
        let sign = if negative { "−" } else { "" };
        format!("{sign}{before}{}{after}", self.amount(&amount.abs()))
    }

    /// A difference in money, with its sign.
    pub(crate) fn change(&self, amount: &Number) -> String {
        let rises = amount.round(self.cost_decimals) > Number::ZERO;
        format!("{}{}", if rises { "+" } else { "" }, self.money(amount))
    }

    pub(crate) fn time_heading(&self, phrase: Phrase) -> String {
        self.say(words::WITH_UNIT, &[self.word(phrase), self.units()[1]])
    }

    pub(crate) fn cost_heading(&self, phrase: Phrase) -> String {
        if self.currency.is_empty() {
            return self.word(phrase).to_owned();
        }
        self.say(words::WITH_UNIT, &[self.word(phrase), &self.currency])
    }
}

/// Japanese units follow their number without a space.
fn suffix(unit: &str) -> String {
    let joined = unit.starts_with(|first| first >= '\u{3000}');
    format!("{}{unit}", if joined { "" } else { " " })
}

pub(crate) fn count(count: usize) -> String {
    grouped(&count.to_string())
}

/// A decimal with its thousands marked and a true minus sign.
pub(crate) fn grouped(decimal: &str) -> String {
    let digits = decimal.trim_start_matches('-');
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::from(if digits == decimal { "" } else { "−" });
    for (at, digit) in digits.char_indices() {
        if 0 < at && at < whole && (whole - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}
