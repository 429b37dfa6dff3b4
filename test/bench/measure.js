import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** The median time of `work` in milliseconds, after some runs that let the compiler warm up. */
export function medianMs(work, { runs = 21, warmUps = 5 } = {}) {
  const times = Array.from({ length: warmUps + runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.slice(warmUps).sort((a, b) => a - b)[Math.floor(runs / 2)];
}

/** Runs `cdma-erlang` with these arguments, and gives its standard output. */
export function runCommand(args, nodeFlags = []) {
  const run = spawnSync(process.execPath, [...nodeFlags, COMMAND, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0) throw new Error(`cdma-erlang ${args.join(" ")} failed:\n${run.stderr}`);
  return run.stdout;
}

/** Prints one measurement beside its goal, which is `{ under }`, `{ atLeast }` or nothing. */
export function print(name, value, unit, { under, atLeast } = {}) {
  const met = value < under || value >= atLeast ? "met" : "MISSED";
  const goal =
    under === undefined ? atLeast && `at least ${atLeast}` : `under ${Number(under.toPrecision(3))}`;
  const figure = `${Number(value.toPrecision(3))} ${unit}`;
  console.log(`${name.padEnd(64)} ${figure.padEnd(18)} ${goal ? `${goal}: ${met}` : ""}`);
}
