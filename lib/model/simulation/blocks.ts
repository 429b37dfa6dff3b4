import { Random } from "../../numerics/random.js";
import type { Experiment } from "./experiment.js";
import { Snapshots } from "./snapshots.js";

/** "plain" counts blocked snapshots. "conditional" reaches far smaller probabilities in the same time. */
export type Estimator = "plain" | "conditional";

export interface Run {
  readonly experiment: Experiment;
  readonly estimator: Estimator;
  /** The own cell is simulated at this many times its traffic, and each snapshot weighted back. */
  readonly boost: number;
  readonly seed: number;
  readonly samples: number;
}

export interface Tally {
  readonly total: number;
  readonly squares: number;
  /** The total, weighted by the number of the own cell's active mobiles. */
  readonly activeTotal: number;
}

/** Each block has its own random stream, so the result cannot depend on which thread runs it. */
export const BLOCK_SAMPLES = 8192;

export function blockCount({ samples }: Run): number {
  return Math.ceil(samples / BLOCK_SAMPLES);
}

function meanOwnActive({ cells, parameters }: Experiment): number {
  return cells[0].meanMobiles * parameters.voiceActivity;
}

function tallyStream({ experiment, estimator, boost, seed }: Run, stream: number, samples: number): Tally {
  const random = new Random(seed, stream);
  const snapshots = new Snapshots(experiment, boost);
  const logBoost = Math.log(boost);
  const extraActive = meanOwnActive(experiment) * (boost - 1);
  let total = 0;
  let squares = 0;
  let activeTotal = 0;
  for (let i = 0; i < samples; i++) {
    snapshots.draw(random);
    const value =
      estimator === "plain"
        ? +(snapshots.load > experiment.room)
        : snapshots.chanceOfBlocking(random) * Math.exp(extraActive - snapshots.ownActive * logBoost);
    total += value;
    squares += value * value;
    activeTotal += value * snapshots.ownActive;
  }
  return { total, squares, activeTotal };
}

export function runBlock(run: Run, block: number): Tally {
  return tallyStream(run, block, Math.min(BLOCK_SAMPLES, run.samples - block * BLOCK_SAMPLES));
}

/**
 * Blocking also comes from unusually many mobiles. The cross-entropy method finds how many: short trial
 * runs, on streams of their own, move the boost to the mean count among the snapshots that matter.
 */
export function chooseBoost(run: Run): number {
  const usual = meanOwnActive(run.experiment);
  if (run.estimator === "plain" || usual === 0) return 1;
  // More active mobiles than it takes to fill the cell with median terms would never help.
  const most = Math.max(
    1,
    Math.min(run.experiment.room + 1, 1e6 * run.experiment.parameters.voiceActivity) / usual,
  );
  let boost = 1;
  for (let round = 1; round <= 4; round++) {
    const { total, activeTotal } = tallyStream({ ...run, boost }, -round, Math.min(run.samples, 1024));
    boost = Math.min(most, Math.max(1, total > 0 ? activeTotal / total / usual : most));
  }
  return boost;
}
