#!/usr/bin/env python3
"""The cut on real calendars as an LP, by HiGHS: highs_cut.py ACTIVITIES SEED DATE [SECONDS].

It solves make_schedule.py's project without shifts, in whole days, for the end of DATE. Prints the
least extra cost, the number of variables and the seconds in the solver. If SECONDS pass first, the
cost is `none`. It shares no code with timecost, so the cost also checks the answer.

A time is a count of working days on the activity's own calendar. Each variable says that a start
or finish is at least some time, and each row that one such statement implies another. Only times
that an optimum can need get a variable, as in timecost.
"""

import sys
import time
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

import highspy

from make_schedule import DAYS, OFFICE_HOURS, Link, Task, draw_tasks

WORKING_DAYS = [[k for k, day in enumerate(DAYS) if it.works_on(day)] for it in OFFICE_HOURS]


class Rule(NamedTuple):
    """If event `source` is at `t` or later, event `target` is at `least(t)` or later."""

    source: int
    target: int
    least: Callable[[int], int]


def link_rule(tasks: list[Task], successor: int, link: Link) -> Rule:
    before = WORKING_DAYS[tasks[link.predecessor].calendar]
    after = WORKING_DAYS[tasks[successor].calendar]

    def least(start_or_finish: int) -> int:
        if link.kind == "SS" and link.lag == 0:
            return bisect_left(after, before[start_or_finish])
        return bisect_right(after, before[start_or_finish + link.lag - 1])

    return Rule(2 * link.predecessor + (link.kind == "FS"), 2 * successor, least)


def rules(tasks: list[Task], duration: Callable[[Task], int]) -> list[Rule]:
    """In link order, with each activity taking at least `duration`."""
    found = []
    for k, task in enumerate(tasks):
        found += [link_rule(tasks, k, link) for link in task.links]
        found.append(Rule(2 * k, 2 * k + 1, duration(task).__add__))
    return found


def earliest(ordered: list[Rule], events: int) -> list[int]:
    times = [0] * events
    for source, target, least in ordered:
        times[target] = max(times[target], least(times[source]))
    return times


def latest(ordered: list[Rule], floor: list[int], ceiling: list[int]) -> list[int]:
    times = list(ceiling)
    for source, target, least in reversed(ordered):
        while times[source] > floor[source] and least(times[source]) > times[target]:
            times[source] -= 1
    return times


def main(count: int, seed: int, deadline: date, patience: float) -> None:
    tasks = list(draw_tasks(count, seed))
    fast, slow = rules(tasks, lambda it: it.crash), rules(tasks, lambda it: it.normal)
    soonest, allowed = earliest(fast, 2 * count), earliest(slow, 2 * count)
    for k, task in enumerate(tasks):
        last = bisect_right(WORKING_DAYS[task.calendar], DAYS.index(deadline))
        allowed[2 * k + 1] = min(allowed[2 * k + 1], last)
    high = latest(fast, soonest, allowed)
    low = latest(slow, soonest, high)
    # Neither end of an activity may be so early that it would have to stretch to the other.
    for k, task in enumerate(tasks):
        high[2 * k + 1] = min(high[2 * k + 1], high[2 * k] + task.normal)
        low[2 * k + 1] = min(low[2 * k + 1], low[2 * k] + task.normal)

    first, costs, fixed_cost = [], list[int](), 0
    for k, task in enumerate(tasks):
        fixed_cost += task.slope * (task.normal + low[2 * k] - low[2 * k + 1])
        for event, cost in (2 * k, task.slope), (2 * k + 1, -task.slope):
            first.append(len(costs) - low[event] - 1)
            costs += [cost] * (high[event] - low[event])

    steps = [Rule(event, event, (-1).__add__) for event in range(2 * count)]
    no_stretch = [Rule(2 * k + 1, 2 * k, (-it.normal).__add__) for k, it in enumerate(tasks)]
    pairs = []
    for source, target, least in steps + fast + no_stretch:
        implied = low[target]
        for moment in range(low[source] + 1, high[source] + 1):
            if least(moment) > implied:
                implied = least(moment)
                pairs += [first[source] + moment, first[target] + implied]

    lp, columns, rows = highspy.Highs(), len(costs), len(pairs) // 2
    lp.silent()
    lp.setOptionValue("time_limit", patience)
    lp.addCols(columns, costs, [0] * columns, [1] * columns, 0, [], [], [])
    lower, starts = [-highspy.kHighsInf] * rows, list(range(0, 2 * rows, 2))
    lp.addRows(rows, lower, [0] * rows, 2 * rows, starts, pairs, [1, -1] * rows)
    began = time.perf_counter()
    lp.run()
    seconds, status = time.perf_counter() - began, lp.getModelStatus()
    if status == highspy.HighsModelStatus.kOptimal:
        print(round(fixed_cost + lp.getObjectiveValue()), columns, f"{seconds:.3f}")
    elif status == highspy.HighsModelStatus.kTimeLimit:
        print("none", columns, f"{seconds:.3f}")
    else:
        sys.exit(f"no optimum by {deadline}")


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    limit = float(sys.argv[4]) if sys.argv[4:] else highspy.kHighsInf
    main(int(sys.argv[1]), int(sys.argv[2]), date.fromisoformat(sys.argv[3]), limit)
