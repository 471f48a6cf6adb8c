// Replays the solver's turns. Nothing here optimises.
import { activities, data, lesser, shortest } from "./data.js";

/** @type {{at: bigint, rate: number}[][]} Each activity's turns, from the normal duration down. */
const turns = activities.map(() => []);
for (const [duration, codes] of data.turns) {
  const at = BigInt(duration);
  let activity = 0;
  for (const code of codes) {
    const distance = Math.floor(code / 3);
    activity += distance;
    turns[activity].push({ at, rate: code - 3 * distance - 1 });
  }
}

/**
 * @typedef {object} Trend
 * @property {bigint} duration
 * @property {number} rate Its change, -1, 0 or 1, if the project gets shorter still.
 * @property {boolean} lengthened Whether it has been shorter on the way here.
 */

/**
 * @param {bigint} deadline
 * @returns {Trend[]}
 */
export function replay(deadline) {
  return activities.map((activity, index) => {
    let duration = activity.points[0][0];
    let least = duration;
    let last = { at: deadline, rate: 0 };
    /** @param {bigint} at */
    const moveTo = (at) => {
      if (last.rate !== 0) duration += last.rate < 0 ? at - last.at : last.at - at;
      least = lesser(least, duration);
    };
    for (const turn of turns[index]) {
      if (turn.at < deadline) break;
      moveTo(turn.at);
      last = turn;
    }
    moveTo(deadline);
    return { duration, rate: deadline > shortest ? last.rate : 0, lengthened: duration > least };
  });
}
