// Ties the slider, the keyboard, the curve and the search to the view.
import { chosen, find, findAll, longest, shortest, timeScale } from "./data.js";
import { dated, parseTime, time } from "./format.js";
import { planFor } from "./passes.js";
import { cornerAbove, cornerBelow, nearestStop, onCurve, stopAbove, stopBelow } from "./stops.js";
import { lists, scaleOf, search, show } from "./view.js";

const [slider, typed, query] = /** @type {HTMLInputElement[]} */ (["#slider", "#typed", "#search"].map((id) => find(id)));

let plan = planFor(chosen);
let matches = search("");

/** @param {bigint} deadline */
function moveTo(deadline) {
  if (deadline !== plan.deadline) {
    plan = planFor(deadline);
    show(plan, matches);
  }
  slider.value = String(Number(deadline) / Number(timeScale));
  slider.setAttribute("aria-valuetext", dated(deadline));
  typed.value = time(deadline);
}

/** @type {Record<string, (deadline: bigint) => bigint>} */
const typedKeys = { ArrowDown: stopBelow, ArrowUp: stopAbove, PageDown: cornerBelow, PageUp: cornerAbove };
/** @type {typeof typedKeys} */
const sliderKeys = { ...typedKeys, ArrowLeft: stopBelow, ArrowRight: stopAbove, Home: () => shortest, End: () => longest };

/**
 * @param {HTMLElement} element
 * @param {typeof typedKeys} keys
 */
function listenToKeys(element, keys) {
  element.addEventListener("keydown", (event) => {
    const move = keys[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    moveTo(move(plan.deadline));
  });
}

/** @param {HTMLElement} chart */
function listenToChart(chart) {
  const drawing = /** @type {SVGSVGElement} */ (/** @type {Element} */ (chart));
  /** @param {MouseEvent} event */
  const follow = (event) => {
    const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM()?.inverse());
    moveTo(nearestStop(scaleOf(chart).value(x)));
  };
  chart.addEventListener("click", (event) => {
    follow(event);
    slider.focus({ preventScroll: true });
  });
  chart.addEventListener("pointermove", (event) => {
    if (event.buttons === 1 && event.pointerType === "mouse") follow(event);
  });
}

listenToKeys(slider, sliderKeys);
listenToKeys(typed, typedKeys);
findAll(".chart").forEach(listenToChart);
slider.addEventListener("input", () => moveTo(nearestStop(slider.valueAsNumber)));
typed.addEventListener("change", () => moveTo(onCurve(parseTime(typed.value) ?? plan.deadline)));
find("#reset").addEventListener("click", () => moveTo(chosen));
query.addEventListener("input", () => {
  matches = search(query.value);
  show(plan, matches);
});
for (const list of lists) {
  find("button", list.element).addEventListener("click", () => {
    list.rows *= 2;
    show(plan, matches);
  });
}

moveTo(chosen);
document.documentElement.classList.add("live");
