// Everything that reaches into tslab 1.0.22 is here, which is why its version is pinned.
import Module, { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import process from "node:process";

/** One output in several forms, by MIME type. Each viewer picks the best that it knows. */
export type Bundle = Record<string, unknown>;

interface Socket {
  sendTimeout: number;
  sendHighWaterMark: number;
  lastEndpoint: string;
}

interface Server {
  iopub: Socket;
  shell: Socket;
  bindSocket(socket: Socket, port: number): Promise<void>;
  handleExecute(socket: Socket, message: { metadata?: { cellId?: string } }): Promise<void>;
}

interface Handler {
  handleExecute(
    request: object,
    write: (name: string, text: string) => void,
    display: unknown,
  ): Promise<{ status: string }>;
}

interface Jupyter {
  ZmqServer: { prototype: Server };
  JupyterHandlerImpl: { prototype: Handler };
  lastWriteDisplayData?: (
    content: { data: Bundle; metadata: object; transient: object },
    update: boolean,
  ) => void;
}

/** The cell that is running. `cellId` comes from JupyterLab, and stays the same when a cell runs again. */
export interface Execution {
  readonly cellId?: string;
}

const require = createRequire(import.meta.url);

// Global, since a notebook may import another copy of this package than the one that started its kernel.
const EXECUTION = Symbol.for("cdma-erlang.execution");
const shared = globalThis as { [EXECUTION]?: Execution };

export function currentExecution(): Execution | undefined {
  return shared[EXECUTION];
}

/** Sends a bundle to the running cell, which tslab's public `display` cannot do. False outside a kernel. */
export function displayBundle(data: Bundle): boolean {
  const file = Object.keys(require.cache).find((name) =>
    name.endsWith(["", "tslab", "dist", "jupyter.js"].join(sep)),
  );
  const write = file && (require.cache[file]?.exports as Jupyter).lastWriteDisplayData;
  if (write) write({ data, metadata: {}, transient: {} }, false);
  return Boolean(write);
}

const fromTslab = (): NodeJS.Require => createRequire(require.resolve("tslab/package.json"));
const compilerFile = (): string => fromTslab().resolve("@tslab/typescript-for-tslab");

/** Doc comments are a third of a kernel's start, and only serve the help that an editor shows. */
export function skipDocComments(): void {
  const { sys } = require(compilerFile()) as { sys: { readFile: (path: string) => string | undefined } };
  const { readFile } = sys;
  sys.readFile = (path) => (path.endsWith(".d.ts") ? readFile(path)?.replace(/^[ \t]*\/\*\*[^]*?\*\//gm, "") : readFile(path));
}

/** Lets cells import these packages in any folder. A copy installed beside the notebook comes first. */
function providePackages(names: readonly string[]): void {
  const local = createRequire(join(process.cwd(), "notebook.js"));
  const locate = (request: string, from: NodeJS.Require = require): string => {
    try {
      return local.resolve(request);
    } catch {
      return from.resolve(request);
    }
  };
  const entries = new Map(names.map((name) => [name, locate(name)]));
  const loader = Module as unknown as { _resolveFilename: (request: string, ...rest: unknown[]) => string };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    entries.get(request) ?? resolveFilename.call(Module, request, ...rest);

  // tslab ignores tsconfig.json, so the compiler's options are changed on their way in.
  const compiler = require(compilerFile()) as { createWatchCompilerHost: (...args: unknown[]) => unknown };
  const options = {
    paths: Object.fromEntries(names.map((name) => [name, [dirname(locate(`${name}/package.json`))]])),
    pathsBasePath: process.cwd(),
    typeRoots: [dirname(dirname(locate("@types/node/package.json", fromTslab())))],
    types: ["node"],
  };
  require.cache[compilerFile()]!.exports = {
    ...compiler,
    createWatchCompilerHost: (files: unknown, given: object, ...rest: unknown[]) =>
      compiler.createWatchCompilerHost(files, { ...given, ...options }, ...rest),
  };
}

/** tslab reports a failure only as text on standard error. Clients such as nbconvert look for it in the reply. */
function explainFailures(handler: Handler): void {
  const { handleExecute } = handler;
  handler.handleExecute = async function (request, write, display) {
    let lastError = "";
    const tap = (name: string, text: string): void => {
      if (name === "stderr") lastError = (/^(\S+ )?\d+:\d+ - /.test(lastError) ? lastError : "") + text;
      write(name, text);
    };
    const reply = await handleExecute.call(this, request, tap, display);
    const evalue = lastError.split(/\n\s+at /)[0].trim();
    return reply.status === "error" ? { ...reply, ename: "CellError", evalue, traceback: [evalue] } : reply;
  };
}

/** Starts tslab in this process. `onBound` learns the addresses, which matters when the ports were left to the system. */
export function startTslab(
  connectionFile: string,
  onBound: (channel: "iopub" | "shell", address: string) => void,
): void {
  providePackages(["cdma-erlang", "danfojs-node"]);
  const jupyter = require("tslab/dist/jupyter") as Jupyter;
  const server = jupyter.ZmqServer.prototype;
  const { bindSocket, handleExecute } = server;
  server.bindSocket = async function (socket, port) {
    // tslab does not await its sends, and loses about one message in 512 unless they can never block.
    socket.sendTimeout = 0;
    socket.sendHighWaterMark = 0;
    await bindSocket.call(this, socket, port);
    if (socket === this.iopub || socket === this.shell)
      onBound(socket === this.iopub ? "iopub" : "shell", socket.lastEndpoint);
  };

  // Clients send many cells at once, and tslab queues them, so a cell's id is noted only when it starts.
  const cellIds = new WeakMap<object, string | undefined>();
  server.handleExecute = function (socket, message) {
    cellIds.set((message as { content: object }).content, message.metadata?.cellId);
    return handleExecute.call(this, socket, message);
  };
  const handler = jupyter.JupyterHandlerImpl.prototype as Handler & {
    handleExecuteImpl(request: object, ...rest: unknown[]): Promise<unknown>;
  };
  const { handleExecuteImpl } = handler;
  handler.handleExecuteImpl = function (request, ...rest) {
    shared[EXECUTION] = { cellId: cellIds.get(request) };
    return handleExecuteImpl.call(this, request, ...rest);
  };
  explainFailures(handler);

  const main = require("tslab/dist/main") as { startKernel: (options: object) => void };
  main.startKernel({ configPath: connectionFile, enableFindLocal: false });
}
