import { Random } from "../../numerics/random.js";
import { extent, sum } from "../../numerics/sequences.js";
import { TiltedSnapshots } from "./conditional.js";
import type { Experiment } from "./experiment.js";
import { NO_TILT, type Sums, type Tilt } from "./tilted-cell.js";

const TRIAL_SAMPLES = 1024;
const MOST_ROUNDS = 30;
/** No round learns from fewer snapshots than this, or it would chase their noise. */
const FEWEST_EFFECTIVE = 64;
/** A cell with less of the load's variance has too small a part in blocking to be worth tilting. */
const LOUD_VARIANCE_SHARE = 0.02;

interface Trial {
  readonly load: number;
  /** The logarithm of its share in the estimate, which can be too small for a double. */
  readonly logValue: number;
  readonly sums: readonly Sums[];
}

/** How much each trial should count, and whether that is its true part in blocking or only a step toward it. */
function weigh(trials: readonly Trial[]): { weights: number[]; settled: boolean } {
  if (trials.filter((trial) => trial.logValue > -Infinity).length <= FEWEST_EFFECTIVE) {
    const bar = trials.map((trial) => trial.load).sort((a, b) => b - a)[FEWEST_EFFECTIVE];
    return { weights: trials.map((trial) => +(trial.load >= bar && trial.load > 0)), settled: false };
  }
  const [, top] = extent(trials.map((trial) => trial.logValue));
  for (let power = 1; ; power *= 0.8) {
    const weights = trials.map((trial) => Math.exp(power * (trial.logValue - top)));
    const effective = sum(weights) ** 2 / sum(weights.map((weight) => weight * weight));
    if (effective >= FEWEST_EFFECTIVE) return { weights, settled: power === 1 };
  }
}

/**
 * Blocking comes from many mobiles as well as from loud ones. The cross-entropy method finds the mixture:
 * short trial runs, on streams of their own, move each tilt to the mean of the snapshots that matter.
 */
export function chooseTilts(experiment: Experiment, seed: number): Tilt[] {
  const { cells, parameters } = experiment;
  const loud = cells.filter((cell, c) => c === 0 || cell.varianceShare > LOUD_VARIANCE_SHARE);
  const usual = loud.map((cell) => cell.meanMobiles * parameters.voiceActivity);
  // A cell that is nearly always silent would hide the rare snapshots in which it is not.
  const boostFor = (active: number, c: number): number =>
    usual[c] > 1e-200 ? Math.max(1, Math.max(0.1, active) / usual[c]) : 1;
  let tilts = loud.map((_, c) => ({ ...NO_TILT, boost: boostFor(0, c) }));
  for (let round = 1, settledRounds = 0; round <= MOST_ROUNDS && settledRounds < 2; round++) {
    const random = new Random(seed, -round);
    const snapshots = new TiltedSnapshots(experiment, tilts);
    const trials = Array.from({ length: TRIAL_SAMPLES }, () => {
      const sums: Sums[] = [];
      snapshots.draw(random, sums);
      const logValue = Math.log(snapshots.chanceOfBlocking(random)) + snapshots.logWeight;
      return { load: snapshots.load, logValue, sums };
    });
    const { weights, settled } = weigh(trials);
    const totalWeight = sum(weights);
    if (totalWeight === 0) break;
    if (settled) settledRounds++;
    tilts = tilts.map((tilt, c) => {
      const total = (key: keyof Sums): number =>
        sum(trials.map((trial, i) => weights[i] * trial.sums[c][key]));
      const active = total("active");
      if (active === 0) return tilt;
      // Tilting only toward blocking keeps the weights from growing where it happens.
      const shift = Math.max(0, total("z") / active);
      return {
        boost: boostFor(active / totalWeight, c),
        shift,
        scale: Math.sqrt(Math.max(1, total("zSquared") / active - shift * shift)),
        outward: Math.max(1, total("outward") / active),
        facing: Math.max(1, total("facing") / active),
      };
    });
  }
  return tilts;
}
