// Whole runs of `cdma-erlang plan`, from reading the file to writing the page, on invented networks.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { COMMAND, print, runCommand } from "./measure.js";

const folder = mkdtempSync(join(tmpdir(), "cdma-bench-"));
const IMPERFECT = ["--sigma-db", "2", "--sigma-slope-db", "1", "--step-db", "0.5"];

/** Sites in degrees with no radius: half spread over the country at one per km², half in towns of 100. */
function siteFile(count) {
  let state = 12345;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const anywhere = () => [uniform(), uniform()].map((share) => share * Math.sqrt(count / 2));
  const towns = Array.from({ length: Math.ceil(count / 200) }, anywhere);
  const rows = Array.from({ length: count }, (_, i) => {
    const inTown = () => towns[(i >> 1) % towns.length].map((km) => km + 3 * (uniform() - uniform()));
    const [east, north] = i % 2 === 0 ? anywhere() : inTown();
    return `S${i},${(45 + north / 111).toFixed(7)},${(2 + east / 78).toFixed(7)},${(4 + 10 * uniform()).toFixed(1)}`;
  });
  const path = join(folder, `${count}.csv`);
  writeFileSync(path, `id,lat,lon,traffic\n${rows.join("\n")}\n`);
  return path;
}

function plan(path, flags) {
  const usage = join(folder, "usage");
  const hook = join(folder, "hook.cjs");
  const record = `require("fs").writeFileSync(${JSON.stringify(usage)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(hook, `process.on("exit", () => ${record});`);
  const start = performance.now();
  runCommand(["plan", path, ...flags, "--json", "--out", join(folder, "out")], ["--require", hook]);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(readFileSync(usage, "utf8")) / 1000,
  };
}

try {
  const [small, large, tooLarge] = [2000, 20_000, 100_001].map(siteFile);
  for (const [method, goal] of [
    ["lognormal", 5],
    ["exact", 20],
  ]) {
    const flags = ["--method", method];
    const { seconds } = plan(small, flags);
    print(`2,000 sites, ${method}`, seconds, "s", { under: goal });
    print(`2,000 sites, ${method}, imperfect control`, plan(small, [...flags, ...IMPERFECT]).seconds, "s", {
      under: goal,
    });
    const run = plan(large, flags);
    print(`20,000 sites, ${method}`, run.seconds, "s", { under: 15 * seconds });
    print(`20,000 sites, ${method}, peak memory`, run.megabytes, "MB", { under: 1000 });
  }
  const start = performance.now();
  if (spawnSync(process.execPath, [COMMAND, "plan", tooLarge]).status !== 2)
    throw new Error("it was not refused");
  print("100,001 sites, refused after", (performance.now() - start) / 1000, "s");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
