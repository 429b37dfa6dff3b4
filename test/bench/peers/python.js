import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const succeeds = (command, args, stdio = "ignore") => spawnSync(command, args, { stdio }).status === 0;
const hasPeers = (python) => succeeds(python, ["-c", "import aggregate, numpy"]);

/** A Python that has the peers, as `{ python }`, or `{ reason }` why there is none. */
export function findPython() {
  const named = process.env.CDMA_ERLANG_PYTHON;
  if (named) {
    const reason = `CDMA_ERLANG_PYTHON is ${named}, which does not run or cannot import aggregate and numpy`;
    return hasPeers(named) ? { python: named } : { reason };
  }
  const folder = path("../../../.venv");
  const local = `${folder}/${process.platform === "win32" ? "Scripts/python.exe" : "bin/python"}`;
  const system = ["python3", "python"].find((python) => succeeds(python, ["-c", "import venv"]));
  const ready = [local, system].find((python) => python && hasPeers(python));
  if (ready) return { python: ready };
  if (!system) return { reason: "there is no python3 on the PATH" };

  console.log(`Installing aggregate and numpy into ${folder}. Set CDMA_ERLANG_PYTHON to use another Python.`);
  const installed =
    (existsSync(local) || succeeds(system, ["-m", "venv", folder], "inherit")) &&
    succeeds(local, ["-m", "pip", "install", "--quiet", "-r", path("requirements.txt")], "inherit");
  return installed && hasPeers(local) ? { python: local } : { reason: `they did not install into ${folder}` };
}

/** Runs one of the scripts beside this file on one thread, and gives the JSON that it prints last. */
export function runScript(python, script, input) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const run = spawnSync(python, [path(script), JSON.stringify(input)], { encoding: "utf8", env });
  if (run.status !== 0) throw new Error(`${script} failed:\n${run.stderr}`);
  return JSON.parse(run.stdout.trim().split("\n").at(-1));
}
