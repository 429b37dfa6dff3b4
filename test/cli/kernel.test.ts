import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { expect, test, vi } from "vitest";
import { jupyterDataFolder } from "../../lib/notebook/kernelspec.js";
import { findJupyterLab } from "../../lib/notebook/jupyterlab.js";
import { cdmaErlang, scratchFolder } from "../support/command.js";

test("kernel registers absolute paths and a copy of Plotly", async () => {
  const folder = scratchFolder();
  const { status, stdout } = await cdmaErlang(["kernel"], {
    env: { ...process.env, JUPYTER_DATA_DIR: folder },
  });
  const kernel = join(folder, "kernels", "cdma-erlang");
  expect([status, stdout.includes(kernel)]).toEqual([0, true]);
  const { argv } = JSON.parse(readFileSync(join(kernel, "kernel.json"), "utf8"));
  expect(argv.map((part) => isAbsolute(part) && existsSync(part))).toEqual([true, true, false]);
  expect(argv[2]).toBe("{connection_file}");
  expect(existsSync(join(kernel, "plotly.js"))).toBe(true);
});

test("Jupyter's folder follows each system's convention", () => {
  expect(jupyterDataFolder({ XDG_DATA_HOME: "data" }, "linux")).toBe(join("data", "jupyter"));
  expect(jupyterDataFolder({ APPDATA: "roaming" }, "win32")).toBe(join("roaming", "jupyter"));
  expect(jupyterDataFolder({}, "darwin")).toContain(join("Library", "Jupyter"));
});

test("with no Python, it says what to install", () => {
  const empty = scratchFolder();
  vi.stubEnv("PATH", empty);
  try {
    expect(() => findJupyterLab(join(empty, ".venv"), () => {})).toThrow(
      /needs Python 3.9 or later.*python.org/,
    );
  } finally {
    vi.unstubAllEnvs();
  }
});
