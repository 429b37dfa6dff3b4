// Compiles lib/ to dist/, and bundles what runs in a browser into dist/assets/. Does nothing when dist/ is current.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);
const dist = join(root, "dist");
const stampFile = join(dist, ".stamp");

const sources = readdirSync(join(root, "lib"), { recursive: true, encoding: "utf8" })
  .filter((name) => /\.(ts|css)$/.test(name))
  .map((name) => join("lib", name))
  .sort();

/** @returns {string} A digest of everything that the build reads. */
function currentStamp() {
  const hash = createHash("sha256");
  for (const name of [...sources, "package.json", "tsconfig.json", join("scripts", "build.js")]) {
    hash.update(name).update(readFileSync(join(root, name)));
  }
  return hash.digest("hex");
}

/** @returns {Promise<unknown>} Plotly, each NAME.browser.ts as NAME.js, and each style sheet, minified. */
function bundleAssets() {
  const pages = sources.filter((name) => /\.(browser\.ts|css)$/.test(name));
  const common = { absWorkingDir: root, outdir: join(dist, "assets"), bundle: true, minify: true };
  return Promise.all([
    build({ ...common, entryPoints: pages.map((name) => ({ in: name, out: basename(name).split(".")[0] })) }),
    // Bundling hides `define` from Plotly, which would otherwise hand itself to a page's RequireJS.
    build({
      ...common,
      stdin: { contents: 'window.cdmaPlotly = require("plotly.js-dist");', resolveDir: root },
      outdir: undefined,
      outfile: join(dist, "assets", "plotly.js"),
      define: { define: "undefined" },
      logLevel: "error",
    }),
  ]);
}

/** @returns {Promise<unknown>} The normal tails as one file: the 149 that @stdlib takes slow every start by 0.1 s. */
function inlineTails() {
  const file = join(dist, "numerics", "normal.js");
  return build({
    absWorkingDir: root,
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    format: "esm",
    platform: "node",
  });
}

const stamp = currentStamp();
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  rmSync(dist, { recursive: true, force: true });
  const assets = bundleAssets();
  // npm reads the standard output of `prepare` as part of what `npm pack` prints.
  const tsc = spawnSync(process.execPath, [require.resolve("typescript/bin/tsc")], {
    cwd: root,
    stdio: [0, 2, 2],
  });
  await assets;
  if (tsc.status !== 0) process.exit(1);
  await inlineTails();
  // The form in which a notebook's first chart carries Plotly.
  const plotly = join(dist, "assets", "plotly.js");
  writeFileSync(`${plotly}.gz.base64`, gzipSync(readFileSync(plotly)).toString("base64"));
  chmodSync(join(dist, "cli", "main.js"), 0o755);
  writeFileSync(stampFile, stamp);
}
