// Puts a plan's fields into the page. Users' text only ever becomes text content.
import { activities, costScale, data, find, findAll, timeScale } from "./data.js";
import { activityFields, costsAt, extraCost, normalPlan, planFields } from "./fields.js";
import { grouped } from "./format.js";

/** @typedef {import("./passes.js").Plan} Plan */

/**
 * @param {HTMLElement} element
 * @param {import("./fields.js").Fields} fields
 * @param {HTMLElement[]} [slots] The descendants that hold its texts.
 */
function fill(element, { marks, texts = {} }, slots = findAll("[data-text]", element)) {
  const on = Object.keys(marks).filter((mark) => marks[mark]).join(" ");
  if (element.dataset.marks !== on) element.dataset.marks = on;
  for (const slot of slots) {
    const text = texts[slot.dataset.text ?? ""];
    if (text !== undefined && slot.textContent !== text) slot.textContent = text;
  }
}

/**
 * Sets the lengths on the bars alone: on the row, they would make the browser restyle every cell.
 * @param {HTMLElement} bars
 * @param {import("./fields.js").Fields} fields
 */
function place(bars, { lengths = {} }) {
  for (const [name, length] of Object.entries(lengths)) {
    const share = normalPlan.deadline > 0n ? Number(length) / Number(normalPlan.deadline) : 0;
    bars.style.setProperty(`--${name}`, `${Math.round(share * 1e4) / 100}%`);
  }
}

/** @type {(text: string) => string} */
const folded = (text) => text.normalize("NFKC").toLowerCase();
const searchable = activities.map(({ id, name }) => folded(`${id} ${name}`));

/**
 * The activities that have every word of a query, any with exactly that id first.
 * @param {string} query
 */
export function search(query) {
  const wanted = folded(query).trim();
  if (wanted === "") return undefined;
  const words = wanted.split(/\s+/);
  const found = [...activities.keys()].filter((index) => words.every((word) => searchable[index].includes(word)));
  /** @type {(index: number) => number} */
  const rank = (index) => (folded(activities[index].id) === wanted ? 0 : 1);
  return found.sort((left, right) => rank(left) - rank(right));
}

/** @type {Record<string, (plan: Plan, index: number, searching: boolean) => boolean>} */
const includes = {
  shortened: (plan, index) => plan.durations[index] < activities[index].normal,
  gantt: (plan, index, searching) =>
    searching ||
    activities.length <= data.rows ||
    plan.critical[index] ||
    plan.trends[index].lengthened ||
    includes.shortened(plan, index, searching),
  cut: (plan, index, searching) => searching || plan.trends[index].rate !== 0,
};

/**
 * The activities of greatest extra cost, in order of start.
 * @param {Plan} plan
 * @param {number[]} found
 * @param {number} count
 */
function costliest(plan, found, count) {
  const costs = found.map((index) => ({ index, cost: Number(extraCost(plan, index)) }));
  const kept = costs.sort((left, right) => right.cost - left.cost).slice(0, count);
  return kept.map(({ index }) => index).sort((left, right) => Number(plan.starts[left] - plan.starts[right]) || left - right);
}

export const lists = findAll("[data-list]").map((element) => ({ element, rows: data.rows }));

/**
 * @param {(typeof lists)[number]} list
 * @param {Plan} plan
 * @param {number[] | undefined} matches
 */
function showList({ element, rows }, plan, matches) {
  const [test, searching] = [includes[element.dataset.list ?? ""], matches !== undefined];
  const found = (matches ?? [...activities.keys()]).filter((index) => test(plan, index, searching));
  const shown = searching || found.length <= data.rows ? found.slice(0, rows) : costliest(plan, found, rows);
  const body = /** @type {HTMLTableSectionElement} */ (find("tbody", element));
  const template = /** @type {HTMLTemplateElement} */ (find("template", element));
  for (let count = body.rows.length; count > shown.length; count--) body.deleteRow(-1);
  for (let count = body.rows.length; count < shown.length; count++) body.append(template.content.cloneNode(true));
  for (const [at, row] of [...body.rows].entries()) {
    const fields = activityFields(plan, shown[at]);
    fill(row, fields);
    for (const bars of findAll(".bars div", row)) place(bars, fields);
  }
  const marks = { empty: found.length === 0, partial: shown.length < found.length, searching };
  const texts = { shown: grouped(shown.length), found: grouped(found.length) };
  fill(element, { marks, texts }, findAll(".count [data-text]", element));
}

/**
 * @param {Plan} plan
 * @param {number[] | undefined} matches
 */
function showDiagram(plan, matches) {
  for (const element of findAll("[data-node]")) {
    const node = Number(element.dataset.node);
    const { marks, texts } =
      node < activities.length ? activityFields(plan, node) : { marks: { critical: plan.critical[node] } };
    fill(element, { marks: { ...marks, unmatched: matches?.includes(node) === false }, texts });
  }
  for (const element of findAll("[data-link]")) {
    fill(element, { marks: { critical: plan.driving[Number(element.dataset.link)] } });
  }
}

/**
 * An axis of the chart: its two ends as values, then as coordinates.
 * @param {HTMLElement} element
 */
export function scaleOf(element) {
  const [low, high, from, to] = (element.dataset.scale ?? "").split(" ").map(Number);
  return {
    /** @param {number} value */
    coordinate: (value) => from + ((value - low) / (high - low)) * (to - from),
    /** @param {number} coordinate */
    value: (coordinate) => low + ((coordinate - from) / (to - from)) * (high - low),
  };
}

/** @param {bigint} deadline */
function showCursors(deadline) {
  /** @type {Record<string, bigint>} */
  const costs = costsAt(deadline);
  for (const chart of findAll(".chart")) {
    const x = scaleOf(chart).coordinate(Number(deadline) / Number(timeScale));
    for (const cursor of findAll(".cursor", chart)) {
      const y = scaleOf(cursor).coordinate(Number(costs[cursor.dataset.series ?? ""]) / Number(costScale));
      cursor.setAttribute("transform", `translate(${x})`);
      if (Number.isFinite(y)) find("circle", cursor).setAttribute("cy", String(y));
    }
  }
}

const planSlots = findAll("#figures [data-text], #control [data-text], h2 [data-text]");

/**
 * @param {Plan} plan
 * @param {number[] | undefined} matches What the search found, if there is one.
 */
export function show(plan, matches) {
  fill(document.body, planFields(plan), planSlots);
  showCursors(plan.deadline);
  for (const list of lists) showList(list, plan, matches);
  showDiagram(plan, matches);
}
