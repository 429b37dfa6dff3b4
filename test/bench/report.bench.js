// The whole report: its time and memory, its slowest cell, and the page in Chromium.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import process from "node:process";
import { clearInterval, setInterval } from "node:timers";
import { pathToFileURL } from "node:url";
import { runNotebooks } from "../../dist/notebook/run.js";
import { launchChromium } from "../../dist/report/chromium.js";
import { bookNotebooks } from "../../dist/report/write-report.js";
import { COMMAND, print } from "./measure.js";

/* global AbortController, document, Event, requestAnimationFrame, setTimeout */

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The resident memory of a process and its kernels. */
function residentMb(pid) {
  const lines = spawnSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).stdout ?? "";
  const rows = lines.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  return rows
    .filter(([own, parent]) => own === pid || parent === pid)
    .reduce((total, row) => total + row[2] / 1024, 0);
}

async function buildReport(out) {
  const start = performance.now();
  const child = spawn(process.execPath, [COMMAND, "report", "--out", out], { stdio: "ignore" });
  let peakMb = 0;
  const sampler = setInterval(() => (peakMb = Math.max(peakMb, residentMb(child.pid))), 500);
  const [status] = await once(child, "exit");
  clearInterval(sampler);
  if (status !== 0) throw new Error("the report failed; `npm start` says why");
  return { seconds: (performance.now() - start) / 1000, peakMb };
}

/** Each notebook runs alone, as for a reader. Its first cell holds the imports. */
async function slowestCell() {
  const cells = [];
  for (const path of bookNotebooks()) {
    const [{ cellSeconds }] = await runNotebooks([path], {
      timeoutSeconds: 60,
      signal: new AbortController().signal,
    });
    cells.push(
      ...cellSeconds
        .map((seconds, i) => ({ seconds, name: `${basename(path, ".ipynb")} [${i + 1}]` }))
        .slice(1),
    );
  }
  return cells.sort((a, b) => b.seconds - a.seconds)[0];
}

/** Runs in the page: sets a control, and waits until the frame that shows the answer is painted. */
function move([name, value]) {
  const control = document.querySelector(`#explorer [name="${name}"]`);
  const start = performance.now();
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
  return new Promise((done) =>
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))),
  );
}

async function measurePage(url) {
  const browser = await launchChromium();
  const loads = [];
  for (let i = 0; i < 3; i++) {
    const page = await browser.newPage();
    await page.goto(url);
    loads.push(
      await page.evaluate(() => performance.getEntriesByType("navigation")[0].domContentLoadedEventEnd),
    );
    await page.close();
  }
  print("page: loaded and ready for input", median(loads) / 1000, "s", { under: 2 });
  const cases = {
    "nominal cell": "",
    "imperfect network": "scenario=network&sigmaDb=2&sigmaSlopeDb=1&stepDb=0.5",
    "network at its hardest":
      "scenario=network&placement=gaussian&omega=5&sigmaDb=1&sigmaSlopeDb=1&stepDb=0.25&processingGain=512&target=0.0001",
  };
  for (const [name, query] of Object.entries(cases)) {
    const page = await browser.newPage();
    await page.goto(`${url}#explorer?${query}`);
    const times = [];
    for (let tenths = 60; tenths <= 80; tenths++)
      times.push(await page.evaluate(move, ["medianDb", tenths / 10]));
    print(`explorer: slider to painted chart, ${name}`, median(times), "ms", { under: 150 });
    await page.close();
  }
  await browser.close();
}

const out = mkdtempSync(join(tmpdir(), "cdma-bench-"));
try {
  const runs = [await buildReport(out), await buildReport(out), await buildReport(out)];
  print("whole report", median(runs.map(({ seconds }) => seconds)), "s", { under: 30 });
  print("peak memory, kernels included", Math.max(...runs.map(({ peakMb }) => peakMb)), "MB", {
    under: 2000,
  });
  print("index.html", statSync(join(out, "index.html")).size / 1e6, "MB");
  const { name, seconds } = await slowestCell();
  print(`slowest cell after the imports: ${name}`, seconds, "s", { under: 1 });
  await measurePage(pathToFileURL(join(out, "index.html")).href);
} finally {
  rmSync(out, { recursive: true });
}
