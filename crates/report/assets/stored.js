// The plans that the report wrote into the page whole, with their true dates and floats.
import { activities, data, links, stops } from "./data.js";

const [DURATION, START, FINISH, TOTAL_FLOAT, FREE_FLOAT, EXTRA_COST, CRITICAL, FIRST_DAY, LAST_DAY] = Array(9).keys();
const DAY = 86_400_000;

const differences = data.stops.map((stop) => stop.differences.map((row) => row.map(BigInt)));

/** One schedule is kept, and walked to whichever is wanted. It begins before the baseline. */
const kept = {
  place: -1,
  rows: activities.map(() => Array.from({ length: LAST_DAY + 1 }, () => 0n)),
  events: data.events.map(() => false),
  driving: links.map(() => false),
};

/** @param {number} place */
function walkTo(place) {
  while (kept.place !== place) {
    const forwards = kept.place < place;
    const crossed = forwards ? ++kept.place : kept.place--;
    const stop = data.stops[crossed];
    for (const [index, row] of kept.rows.entries()) {
      differences[crossed][stop.picks[index]].forEach((amount, column) => {
        if (amount !== 0n) row[column] += forwards ? amount : -amount;
      });
    }
    for (const event of stop.events) kept.events[event] = !kept.events[event];
    for (const link of stop.links) kept.driving[link] = !kept.driving[link];
  }
}

/**
 * @param {number} place
 * @param {number} index
 * @returns {bigint} How an activity's duration differs from that in the schedule before.
 */
function gain(place, index) {
  return differences[place]?.[data.stops[place].picks[index]][DURATION] ?? 0n;
}

/**
 * @param {number} place
 * @param {number} index
 * @returns {import("./replay.js").Trend}
 */
function storedTrend(place, index) {
  let [gained, lengthened] = [0n, false];
  for (let later = place; later > 1 && !lengthened; later--) {
    gained += gain(later, index);
    lengthened = gained > 0n;
  }
  return { duration: kept.rows[index][DURATION], rate: Math.sign(Number(gain(place + 1, index))), lengthened };
}

/** @type {(day: bigint) => string} */
const isoDate = (day) => new Date(Number(day) * DAY).toISOString().slice(0, 10);

/**
 * @param {bigint} [deadline] One of the stops. Without it, the baseline.
 * @returns {import("./passes.js").Plan}
 */
export function storedPlan(deadline) {
  const place = deadline === undefined ? 0 : stops.indexOf(deadline) + 1;
  walkTo(place);
  /** @param {number} column */
  const all = (column) => kept.rows.map((row) => row[column]);
  const [firstDays, lastDays] = [all(FIRST_DAY), all(LAST_DAY)];
  return {
    deadline: BigInt(data.stops[place].at),
    trends: activities.map((_, index) => storedTrend(place, index)),
    durations: all(DURATION),
    starts: all(START),
    finishes: all(FINISH),
    totalFloats: all(TOTAL_FLOAT),
    freeFloats: all(FREE_FLOAT),
    critical: [...all(CRITICAL).map(Boolean), ...kept.events],
    driving: [...kept.driving],
    extraCosts: all(EXTRA_COST),
    datesOf: data.stops[place].hasDates ? (index) => [firstDays[index], lastDays[index]].map(isoDate) : undefined,
  };
}
