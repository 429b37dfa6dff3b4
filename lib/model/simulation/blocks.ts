import { Random } from "../../numerics/random.js";
import { TiltedSnapshots } from "./conditional.js";
import type { Experiment } from "./experiment.js";
import { CellSnapshots, drawLoads } from "./snapshots.js";
import type { Tilt } from "./tilted-cell.js";

/** "plain" counts blocked snapshots. "conditional" reaches far smaller probabilities in the same time. */
export type Estimator = "plain" | "conditional";

export const ESTIMATORS: readonly Estimator[] = ["conditional", "plain"];

/** A simulation, as plain data that can go to a worker thread. */
export interface Run {
  readonly experiment: Experiment;
  readonly estimator: Estimator;
  readonly tilts: readonly Tilt[];
  readonly seed: number;
  readonly samples: number;
}

/** The sum of the snapshots' estimates, and of their squares. */
export interface Tally {
  readonly total: number;
  readonly squares: number;
}

const MOBILES_PER_BLOCK = 2 ** 20;

/** A block is a few milliseconds of work, however large the network, so that progress is steady. */
function blockSamples({ experiment }: Run): number {
  const mobiles = experiment.cells.reduce((total, cell) => total + cell.meanMobiles, 32);
  return Math.ceil(MOBILES_PER_BLOCK / mobiles);
}

export function blockCount(run: Run): number {
  return Math.ceil(run.samples / blockSamples(run));
}

function plainTally({ experiment }: Run, samples: number, random: Random): Tally {
  const cells = experiment.cells.map((cell) => new CellSnapshots(cell, experiment.parameters));
  const loads = drawLoads(cells, samples, random);
  let total = 0;
  for (let i = 0; i < samples; i++) total += +(loads[i] > experiment.room);
  return { total, squares: total };
}

function conditionalTally({ experiment, tilts }: Run, samples: number, random: Random): Tally {
  const snapshots = new TiltedSnapshots(experiment, tilts);
  let total = 0;
  let squares = 0;
  for (let i = 0; i < samples; i++) {
    snapshots.draw(random);
    const value = snapshots.chanceOfBlocking(random) * Math.exp(snapshots.logWeight);
    total += value;
    squares += value * value;
  }
  return { total, squares };
}

/** Each block has its own random stream, so the result cannot depend on which thread runs it. */
export function runBlock(run: Run, block: number): Tally {
  const size = blockSamples(run);
  const tally = run.estimator === "plain" ? plainTally : conditionalTally;
  return tally(run, Math.min(size, run.samples - block * size), new Random(run.seed, block));
}
