import { availableParallelism } from "node:os";
import type { Load } from "../model/load.js";
import { blockCount, type Tally } from "../model/simulation/blocks.js";
import { WORKERS_RANGE } from "../model/simulation/settings.js";
import {
  prepareSimulation,
  runSimulation,
  type Simulation,
  type SimulationOptions,
  type SimulationResult,
} from "../model/simulation/simulate.js";
import { checkNumber } from "../numerics/checks.js";

export interface ParallelSimulationOptions extends SimulationOptions {
  /** Worker threads. With 1 the run stays on this thread. Default: one per core for a long run, else 1. */
  readonly workers?: number;
}

/** Starting the threads takes about as long as this many blocks. */
const BLOCKS_WORTH_THREADS = 256;

// A thread cannot load TypeScript, so this names the built file even when the caller runs from lib/.
const WORKER_FILE = new URL("../../dist/system/simulation-worker.js", import.meta.url).href;

async function runInThreads({ run, add, result }: Simulation, threads: number): Promise<SimulationResult> {
  const { Piscina } = await import("piscina");
  // Flags of the parent, such as --input-type, could stop a thread from starting.
  const pool = new Piscina<number, Tally>({
    filename: WORKER_FILE,
    workerData: run,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: 2,
    execArgv: [],
  });
  const blocks = blockCount(run);
  const pending: Promise<Tally>[] = [];
  try {
    for (let next = 0; next < blocks || pending.length > 0;) {
      while (next < blocks && pending.length < 8 * threads) {
        const tally = pool.run(next++);
        // A failure is thrown below, in its turn. The blocks behind it are abandoned.
        tally.catch(() => {});
        pending.push(tally);
      }
      add(await pending.shift()!);
    }
  } finally {
    await pool.destroy();
  }
  return result();
}

/** `simulateBlocking` on several threads. It gives the very same result, whatever their number. */
export async function simulateBlockingInParallel(
  load: Load,
  trafficErlangs: number,
  options: ParallelSimulationOptions = {},
): Promise<SimulationResult> {
  const simulation = prepareSimulation(load, trafficErlangs, options, ["workers"]);
  const blocks = blockCount(simulation.run);
  const usual = blocks < BLOCKS_WORTH_THREADS ? 1 : Math.min(availableParallelism(), WORKERS_RANGE.max!);
  const { workers = usual } = options;
  const threads = Math.min(checkNumber("workers", workers, WORKERS_RANGE), blocks);
  return threads === 1 ? runSimulation(simulation) : runInThreads(simulation, threads);
}
