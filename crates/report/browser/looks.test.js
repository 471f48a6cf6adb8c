// The page must read the same without its script, and no label may overlap another or be cut off.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, read, report, visit } from "./harness.js";
import { fixed, hostile, layered, longNames } from "./projects.js";

/** @typedef {import("./harness.js").Page} Page */

/** @type {Record<string, () => string[]>} */
const REPORTS = {
  bridge: () => [fixture("bridge.csv"), "--indirect", "8000", "--deadline", "110.5", "--currency", "$"],
  "a lengthening": () => [fixture("footbridge.csv"), "--budget", "1600", "--lock", "C"],
  "arrows in Japanese": () => [fixture("tunnel_arrows.csv"), "--indirect", "90", "--lang", "ja", "--currency", "万円"],
  "every link": () => [fixture("pipeline_links.csv"), "--indirect", "3333.333", "--due", "30.25", "--bonus", "7"],
  "long names": () => [longNames(), "--indirect", "3000000", "--currency", "EUR", "--title", "A long title ".repeat(20)],
  "hostile names": () => [hostile(), "--indirect", "2"],
  dates: () => [fixture("schedules/pump-station.xer"), "--crash", fixture("schedules/pump-station-crash.csv"), "--indirect", "3000"],
  "approximate dates and summary tasks": () => [fixture("schedules/fit-out.xml"), "--lang", "ja"],
  "one point": () => [fixed()],
  large: () => [layered(600, 20), "--indirect", "2000"],
};

/** Runs in the page, and lists the labels that collide or leave their room. */
function misplaced() {
  const faults = [];
  /** @type {(one: DOMRect, other: DOMRect, side: "x" | "y", size: "width" | "height") => number} */
  const shared = (one, other, side, size) =>
    (Math.min(one[side] + one[size], other[side] + other[size]) - Math.max(one[side], other[side])) / one[size];
  for (const drawing of document.querySelectorAll("svg, th.bars")) {
    const labels = [...drawing.querySelectorAll("text, span")].filter((label) => label.getBoundingClientRect().width > 0);
    for (const [place, label] of labels.entries()) {
      const box = label.getBoundingClientRect();
      const room = (label.closest(".box, .event")?.querySelector("rect") ?? drawing).getBoundingClientRect();
      if (shared(box, room, "x", "width") < 0.99 || shared(box, room, "y", "height") < 0.8) faults.push(`cut off: ${label.textContent}`);
      for (const other of labels.slice(0, place)) {
        const beside = other.getBoundingClientRect();
        if (shared(box, beside, "x", "width") > 0.01 && shared(box, beside, "y", "height") > 0.3) {
          faults.push(`overlap: ${label.textContent} and ${other.textContent}`);
        }
      }
    }
  }
  for (const element of document.querySelectorAll("html, #figures, #control, [data-list=cut] .scroll, :is(td, th):not(.bars)")) {
    if (element.scrollWidth > element.clientWidth + 1) faults.push(`too wide: ${element.tagName} ${element.textContent?.slice(0, 40)}`);
  }
  return faults;
}

/** @param {Page} page */
async function contents(page) {
  const styles = await page.locator("td.bars div").evaluateAll((rows) => rows.map((bars) => bars.style.cssText));
  return { fields: await read(page, "[data-marks]"), styles };
}

for (const [name, make] of Object.entries(REPORTS)) {
  test(`the script shows the recommended plan as the page does without it: ${name}`, async () => {
    const path = report(make());
    const plain = await visit(path, contents, { javaScriptEnabled: false });
    const scripted = await visit(path, async (page) => {
      if (await page.isEnabled("#slider")) for (const key of ["Home", "End"]) await page.press("#slider", key);
      await page.click("#reset");
      return contents(page);
    });
    assert.ok(plain.fields.length > 3);
    assert.deepEqual(scripted, plain);
  });

  test(`labels have room on a laptop, a tablet and a phone, and in the SVG: ${name}`, async () => {
    const args = make();
    await visit(report(args), async (page) => {
      for (const width of [1366, 1024, 768, 360]) {
        await page.setViewportSize({ width, height: 800 });
        assert.deepEqual(await page.evaluate(misplaced), [], `at ${width} pixels`);
      }
    });
    await visit(report(args, "svg"), async (page) => {
      assert.ok((await page.locator("polyline").count()) > 0);
      assert.deepEqual(await page.evaluate(misplaced), []);
    });
  });
}
