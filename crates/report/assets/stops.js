// The deadlines at which the control stops: multiples of its step, and the corners of the curve.
import { corners, data, greater, lesser, longest, shortest, timeScale } from "./data.js";

const step = BigInt(data.step);

/** @param {bigint} deadline */
export function onCurve(deadline) {
  return greater(shortest, lesser(longest, deadline));
}

/** @param {bigint} deadline */
export function cornerBelow(deadline) {
  return corners.find(([duration]) => duration < deadline)?.[0] ?? shortest;
}

/** @param {bigint} deadline */
export function cornerAbove(deadline) {
  return corners.findLast(([duration]) => duration > deadline)?.[0] ?? longest;
}

/** @param {bigint} deadline */
export function stopBelow(deadline) {
  return onCurve(greater(((deadline - 1n) / step) * step, cornerBelow(deadline)));
}

/** @param {bigint} deadline */
export function stopAbove(deadline) {
  return lesser((deadline / step + 1n) * step, cornerAbove(deadline));
}

/** @param {number} value A time in the project's unit. */
export function nearestStop(value) {
  const wanted = onCurve(BigInt(Math.round(value * Number(timeScale))));
  const [below, above] = [stopBelow(wanted + 1n), stopAbove(wanted)];
  return wanted - below <= above - wanted ? below : above;
}
