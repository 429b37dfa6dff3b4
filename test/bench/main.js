// `npm run bench` runs every NAME.bench.js here, each in a process of its own. `npm run bench -- NAME` runs one.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

const names = readdirSync(new URL(".", import.meta.url)).flatMap(
  (file) => /^(.*)\.bench\.js$/.exec(file)?.[1] ?? [],
);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
if (chosen.some((name) => !names.includes(name))) {
  console.error(`error: the benchmarks are ${names.join(", ")}`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  const file = fileURLToPath(new URL(`${name}.bench.js`, import.meta.url));
  if (spawnSync(process.execPath, [file], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
