import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../numerics/checks.js";
import { fileProblem } from "./files.js";

/** Contents by path, relative to the folder and with forward slashes. */
export type Files = ReadonlyMap<string, string | Uint8Array>;

/** The digest of each file that a command wrote. */
type Manifest = Record<string, string>;

function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

function readManifest(path: string): Manifest {
  try {
    const entries = Object.entries(JSON.parse(readFileSync(path, "utf8")) as Manifest);
    return Object.fromEntries(
      entries.filter(([name]) => !isAbsolute(name) && !name.split(/[\\/]/).includes("..")),
    );
  } catch {
    return {};
  }
}

function isOurs(folder: string, name: string, manifest: Manifest): boolean {
  const path = join(folder, name);
  return statSync(path).isFile() && digest(readFileSync(path)) === manifest[name];
}

/** Fails now, before any long work, if `folder` can never be written to. */
export function checkOutputFolder(folder: string): void {
  if (folder === "") throw new InputError("the output folder's name is empty");
  let existing = resolve(folder);
  while (!existsSync(existing)) existing = dirname(existing);
  if (!statSync(existing).isDirectory())
    throw new InputError(`cannot write to ${folder}: ${existing} is a file`);
}

/**
 * Writes a command's files into a folder. All are staged first and then renamed, so a failure leaves the
 * last output whole. A manifest records what `command` wrote. Only those files, if nobody has changed them
 * since, are ever replaced or deleted: anything else in the way is an error.
 */
export function writeOutputFolder(folder: string, command: string, files: Files): void {
  checkOutputFolder(folder);
  const manifestName = `.cdma-erlang-${command}.json`;
  const previous = readManifest(join(folder, manifestName));
  const next = Object.fromEntries([...files].map(([name, content]) => [name, digest(content)]));
  const present = (name: string): boolean => existsSync(join(folder, name));
  let staging: string | undefined;
  try {
    const foreign = [...files.keys()].find(
      (name) => present(name) && !isOurs(folder, name, previous) && !isOurs(folder, name, next),
    );
    if (foreign !== undefined) {
      const origin =
        foreign in previous ? "has been changed since it was written" : `was not written by \`${command}\``;
      throw new InputError(
        `${join(folder, foreign)} ${origin}, and would be lost; move it, or choose another folder`,
      );
    }
    const all = [...files, [manifestName, JSON.stringify(next, null, 1)] as const];
    for (const [name] of all) mkdirSync(dirname(join(folder, name)), { recursive: true });
    const stage = (staging = mkdtempSync(join(folder, ".staging-")));
    all.forEach(([, content], i) => writeFileSync(join(stage, String(i)), content));
    all.forEach(([name], i) => renameSync(join(stage, String(i)), join(folder, name)));
    for (const name of Object.keys(previous)) {
      if (!files.has(name) && present(name) && isOurs(folder, name, previous)) rmSync(join(folder, name));
    }
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`cannot write to ${folder}: ${fileProblem(error)}`);
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}
