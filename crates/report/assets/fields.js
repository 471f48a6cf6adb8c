// What the page shows of a plan. The report's own code fills the same fields for the recommended one.
import { activities, chosen, corners, costScale, data, greater, interpolate } from "./data.js";
import { linksFrom, linksInto, shortest, stops, timeScale } from "./data.js";
import { dated, finishDate, money, named, projectDate, span, startDate, time } from "./format.js";
import { planFor } from "./passes.js";

/** @typedef {import("./passes.js").Plan} Plan */

/**
 * @typedef {object} Fields
 * @property {Record<string, boolean>} marks
 * @property {Record<string, string>} [texts]
 * @property {Record<string, bigint>} [lengths] Times that place the bars.
 */

export const normalPlan = planFor();
const leastCost = costScale / 10n ** BigInt(data.costDecimals);

/** @param {bigint} duration */
export function costsAt(duration) {
  const [direct, indirect, late] = [1, 2, 3].map((column) => interpolate(corners, column, duration));
  return { direct, indirect, late, total: direct + indirect + late };
}

/**
 * An activity's extra cost, rounded as it is shown.
 * @param {Plan} plan
 * @param {number} index
 */
export function extraCost(plan, index) {
  const cost = plan.extraCosts?.[index] ?? interpolate(activities[index].points, 1, plan.durations[index]);
  return ((cost + leastCost / 2n) / leastCost) * leastCost;
}

/** @param {number[]} nodes */
function labels(nodes) {
  const sorted = [...new Set(nodes)].sort((left, right) => left - right);
  return named(sorted.map((node) => activities[node]?.id ?? data.events[node - activities.length]));
}

/**
 * @param {Plan} plan
 * @returns {Fields}
 */
export function planFields({ deadline, trends }) {
  const sooner = stops.find((stop) => stop < deadline) ?? greater(deadline - timeScale, shortest);
  const [now, next] = [costsAt(deadline), costsAt(sooner)];
  const [shorten, lengthen] = [-1, 1].map((rate) =>
    labels([...trends.keys()].filter((index) => trends[index].rate === rate)),
  );
  return {
    marks: {
      recommended: deadline === chosen,
      normal: deadline === normalPlan.deadline,
      shortest: deadline === shortest,
      lengthens: lengthen !== "",
    },
    texts: {
      span: span(deadline),
      date: projectDate(deadline),
      dated: dated(deadline),
      sooner: span(normalPlan.deadline - deadline),
      direct: money(now.direct),
      extra: money(now.direct - BigInt(data.normalCost), "+"),
      indirect: money(now.indirect),
      late: money(now.late),
      total: money(now.total),
      against: money(now.total - costsAt(chosen).total, "+"),
      step: span(deadline - sooner),
      next: dated(sooner),
      stepDirect: money(next.direct - now.direct, "+"),
      stepTotal: money(next.total - now.total, "+"),
      shorten,
      lengthen,
    },
  };
}

/**
 * An activity's start and finish, as dates if there are any.
 * @param {Plan} plan
 * @param {number} index
 */
function startAndFinish({ deadline, starts, finishes, datesOf }, index) {
  if (datesOf) return datesOf(index);
  const [start, finish] = [starts[index], finishes[index]];
  if (!data.dates) return [time(start), time(finish)];
  const [trueStart, trueFinish, opensDay] = data.dates.activities[index];
  if (deadline === chosen) return [trueStart, trueFinish];
  if (start < finish) return [startDate(start), finishDate(finish)];
  const day = opensDay ? startDate(start) : finishDate(finish);
  return [day, day];
}

/**
 * @param {Plan} plan
 * @param {number} index
 * @returns {Fields}
 */
export function activityFields(plan, index) {
  const { id, name, normal, points, locked } = activities[index];
  const { duration, rate, lengthened } = plan.trends[index];
  const [start, finish] = startAndFinish(plan, index);
  const shortened = duration < normal;
  return {
    marks: {
      critical: plan.critical[index],
      shortened,
      lengthened,
      down: rate < 0,
      up: rate > 0,
      locked,
      milestone: duration === 0n,
    },
    texts: {
      id,
      name,
      change: shortened ? `${time(normal)} → ${time(duration)}` : time(duration),
      normal: time(normal),
      duration: time(duration),
      saved: time(normal - duration),
      crash: time(points[points.length - 1][0]),
      cost: money(extraCost(plan, index)),
      start,
      finish,
      totalFloat: time(plan.totalFloats[index]),
      freeFloat: time(plan.freeFloats[index]),
      before: labels(linksInto[index].map((link) => link.from)),
      after: labels(linksFrom[index].map((link) => link.to)),
    },
    lengths: {
      start: plan.starts[index],
      length: plan.finishes[index] - plan.starts[index],
      float: greater(plan.totalFloats[index], 0n),
      "normal-start": normalPlan.starts[index],
      "normal-length": normalPlan.finishes[index] - normalPlan.starts[index],
      end: plan.deadline,
    },
  };
}
