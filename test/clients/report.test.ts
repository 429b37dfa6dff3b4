import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { openPage, reportFile, reportUrl } from "../support/browser.js";
import { THESIS_ITEMS } from "../support/thesis-items.js";
import { labelFaults } from "./label-faults.js";

const FIGURES = THESIS_ITEMS.filter((id) => id.startsWith("figure"));
const DRAWN = ".chart:has(.main-svg .infolayer)";

test.each([1280, 360])(
  "offline at %i px, every chart is drawn as it comes into view, with clear labels",
  async (width) => {
    const { page, errors, requests } = await openPage(reportUrl(), { viewport: { width, height: 900 } });
    expect(await page.locator(DRAWN).count()).toBeLessThan(3);
    const faults: string[] = [];
    const seen: string[] = [];
    for (const chart of await page.$$(".chart")) {
      const id = await chart.evaluate((element) => (element.scrollIntoView(), element.parentElement!.id));
      await chart.waitForSelector(".trace, .hm, .shapelayer path", { state: "attached" });
      faults.push(...(await chart.evaluate(labelFaults)).map((fault) => `${id}: ${fault}`));
      seen.push(id);
    }
    expect(seen).toEqual(expect.arrayContaining(FIGURES));
    expect({ faults, errors, requests }).toEqual({ faults: [], errors: [], requests: [] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    await page.close();
  },
);

test("the check on labels finds a fault when there is one", async () => {
  const { page } = await openPage(reportUrl());
  await page.setContent(
    '<div style="width:99px"><svg class="main-svg"><text x="5" y="20">one</text><text x="9" y="22">two</text><text x="90" y="60">three</text></svg></div>',
  );
  expect(await page.locator("div").evaluate(labelFaults)).toEqual([
    '"three" is clipped',
    '"one" overlaps "two"',
  ]);
  await page.close();
});

test("printing draws every chart, at the paper's width", async () => {
  const { page, errors } = await openPage(reportUrl());
  // This listener comes last, so it sees the page as the printer does.
  await page.evaluate(() =>
    addEventListener("beforeprint", () => {
      const charts = [...document.querySelectorAll(".chart")];
      window["printed"] = charts.map(
        (chart) =>
          chart.querySelector(".trace, .hm, .shapelayer path") &&
          chart.querySelector(".main-svg")!.getAttribute("width"),
      );
    }),
  );
  await page.pdf();
  const widths = await page.evaluate(() => window["printed"]);
  expect(widths.length).toBeGreaterThan(40);
  expect([[...new Set(widths)], errors]).toEqual([["660"], []]);
  await page.close();
});

test("items offer the same CSV and LaTeX as the data folder, and code folds", async () => {
  const { page } = await openPage(reportUrl());
  for (const name of ["figure-4.4.csv", "table-3.3.csv", "table-3.3.tex"]) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click(`a[download="${name}"]`),
    ]);
    expect(download.url()).not.toMatch(/^file:/);
    expect(readFileSync(await download.path(), "utf8")).toBe(readFileSync(reportFile("data", name), "utf8"));
  }
  expect(await page.locator("details.code[open] .hljs-keyword").count()).toBeGreaterThan(100);
  await page.getByLabel("Show the code").uncheck();
  expect(await page.locator("details.code[open]").count()).toBe(0);
  await page.close();
});

test("--images writes every figure as SVG and PNG", async () => {
  for (const id of FIGURES) {
    expect(readFileSync(reportFile("images", `${id}.svg`), "utf8"), id).toMatch(/^<svg.*<text/s);
    const png = readFileSync(reportFile("images", `${id}.png`));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)], id).toEqual(["PNG", 2100]);
  }
  const { page } = await openPage(pathToFileURL(reportFile("images", "figure-4.1.svg")).href);
  expect(await page.locator(".scatterlayer .trace").count()).toBe(7);
  await page.close();
});
