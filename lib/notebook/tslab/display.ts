// This folder holds everything that reaches into tslab 1.0.22, which is why its version is pinned.
import { createRequire } from "node:module";
import { sep } from "node:path";

/** One output in several forms, by MIME type. Each viewer picks the best that it knows. */
export type Bundle = Record<string, unknown>;

/** The cell that is running. `cellId` comes from JupyterLab, and stays the same when a cell runs again. */
export interface Execution {
  readonly cellId?: string;
}

type Write = (content: { data: Bundle; metadata: object; transient: object }, update: boolean) => void;

// Global, since a notebook may import another copy of this package than the one that started its kernel.
const EXECUTION = Symbol.for("cdma-erlang.execution");
const shared = globalThis as { [EXECUTION]?: Execution };

export function currentExecution(): Execution | undefined {
  return shared[EXECUTION];
}

export function beginExecution(cellId: string | undefined): void {
  shared[EXECUTION] = { cellId };
}

/** Sends a bundle to the running cell, which tslab's public `display` cannot do. False outside a kernel. */
export function displayBundle(data: Bundle): boolean {
  const { cache } = createRequire(import.meta.url);
  const file = Object.keys(cache).find((name) =>
    name.endsWith(["", "tslab", "dist", "jupyter.js"].join(sep)),
  );
  const write: Write | undefined = file && cache[file]?.exports.lastWriteDisplayData;
  write?.({ data, metadata: {}, transient: {} }, false);
  return write !== undefined;
}
