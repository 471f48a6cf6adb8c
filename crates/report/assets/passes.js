// The forward and backward passes, as in timecost-network's Schedule.
import { activities, data, greater, lesser, links, linksInto } from "./data.js";
import { replay } from "./replay.js";

/**
 * @param {bigint[]} durations One for each node.
 */
function forward(durations) {
  const starts = durations.map(() => 0n);
  const slacks = links.map(() => 0n);
  let end = 0n;
  for (const node of data.order) {
    const [activity, duration] = [activities[node], durations[node]];
    let start = activity ? greater(activity.earliestStart, activity.earliestFinish - duration) : 0n;
    for (const link of linksInto[node]) {
      let least = starts[link.from] + link.lag;
      if (link.leavesFinish) least += durations[link.from];
      if (link.entersFinish) least -= duration;
      slacks[link.index] = least;
      start = greater(start, least);
    }
    for (const { index } of linksInto[node]) slacks[index] = start - slacks[index];
    starts[node] = start;
    end = greater(end, start + duration);
  }
  return { starts, slacks, end };
}

/**
 * @param {bigint[]} durations
 * @param {ReturnType<typeof forward>} times
 */
function backward(durations, { starts, slacks, end }) {
  const totalFloats = durations.map((duration, node) => end - starts[node] - duration);
  const freeFloats = [...totalFloats];
  // An event that nothing follows is the project's end under another name.
  const holdsWork = durations.map((_, node) => node < activities.length);
  for (const node of [...data.order].reverse()) {
    for (const { index, from } of linksInto[node]) {
      const toEnd = totalFloats[node] + slacks[index];
      totalFloats[from] = lesser(totalFloats[from], toEnd);
      freeFloats[from] = lesser(freeFloats[from], holdsWork[node] ? slacks[index] : toEnd);
      holdsWork[from] ||= holdsWork[node];
    }
  }
  return { totalFloats, freeFloats };
}

/** @typedef {ReturnType<typeof planFor>} Plan */

/** @param {bigint} deadline */
export function planFor(deadline) {
  const courses = replay(deadline);
  const durations = data.order.map((_, node) => courses[node]?.duration ?? 0n);
  const times = forward(durations);
  return { deadline, courses, durations, ...times, ...backward(durations, times) };
}
