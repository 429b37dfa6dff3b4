import jStat from "jstat";
import { checkNumber, readNumbers } from "../../numerics/checks.js";
import { Random, SEED_RANGE } from "../../numerics/random.js";
import type { Load } from "../load.js";
import { TRAFFIC_RANGE } from "../parameters.js";
import { planExperiment } from "./experiment.js";
import { Dropper } from "./mobiles.js";
import { CONFIDENCE } from "./simulate.js";
import { Snapshots } from "./snapshots.js";

export interface AdmissionOptions {
  /** The calls to count, after a warm-up of ten mean holding times. Default 100,000. */
  readonly calls?: number;
  /** Default 1. */
  readonly seed?: number;
  /** The level of the interval. Default 0.95. */
  readonly confidence?: number;
}

export interface AdmissionResult {
  /** The share of arriving calls that were refused. */
  readonly refused: number;
  /** From the means of 20 batches, since successive calls are not independent. [0, 1] if none was refused. */
  readonly interval: readonly [low: number, high: number];
  /** The mean number of calls in progress. */
  readonly carriedErlangs: number;
}

const BATCHES = 20;

/**
 * Simulates calls that arrive and leave, and refuses a call when those in progress already load the station
 * beyond its threshold (§2.2.2). A call keeps its place; its activity and power change much faster than
 * calls arrive, so each arrival sees them drawn afresh. Other cells, if any, turn nobody away.
 */
export function simulateAdmission(
  load: Load,
  trafficErlangs: number,
  options: AdmissionOptions = {},
): AdmissionResult {
  const { calls, seed, confidence } = readNumbers("the options of simulateAdmission", options, {
    calls: [100_000, { min: 1000, max: 1e9, integer: true }],
    seed: [1, SEED_RANGE],
    confidence: CONFIDENCE,
  });
  checkNumber("trafficErlangs", trafficErlangs, { above: 0, max: 10_000 });
  const experiment = planExperiment(load, trafficErlangs);
  const {
    parameters,
    room,
    cells: [own, ...others],
  } = experiment;
  const random = new Random(seed);
  const dropper = new Dropper(own.source, parameters);
  const neighbours = new Snapshots({ ...experiment, cells: others }, 1);
  const inProgress: number[] = [];

  /** Lets calls end until the next one arrives, and says whether it is refused. */
  const nextCall = (): boolean => {
    // With exponential holding times, the next event is an arrival or an end in proportion to their rates.
    for (;;) {
      const pick = random.uniform() * (own.meanMobiles + inProgress.length);
      if (pick >= inProgress.length) break;
      inProgress[Math.floor(pick)] = inProgress[inProgress.length - 1];
      inProgress.pop();
    }
    neighbours.draw(random);
    let heard = neighbours.load;
    for (const logSigma of inProgress) {
      if (random.uniform() < parameters.voiceActivity) heard += Math.exp(logSigma * random.normal());
    }
    if (heard > room) return true;
    dropper.drop(random);
    inProgress.push(dropper.logSigma);
    return false;
  };

  for (let i = 0; i < 10 * own.meanMobiles; i++) nextCall();
  const perBatch = Math.ceil(calls / BATCHES);
  const shares = Array.from({ length: BATCHES }, () => {
    let count = 0;
    for (let i = 0; i < perBatch; i++) count += +nextCall();
    return count / perBatch;
  });
  const refused = jStat.mean(shares);
  const margin =
    (jStat.studentt.inv((1 + confidence) / 2, BATCHES - 1) * jStat.stdev(shares, true)) / Math.sqrt(BATCHES);
  return {
    refused,
    interval: [Math.max(0, refused - margin), refused === 0 ? 1 : Math.min(1, refused + margin)],
    carriedErlangs: trafficErlangs * (1 - refused),
  };
}

/** The share of calls lost by a fixed number of channels, by Erlang's recursion. */
export function erlangB(trafficErlangs: number, channels: number): number {
  checkNumber("trafficErlangs", trafficErlangs, TRAFFIC_RANGE);
  checkNumber("channels", channels, { min: 0, max: 1e7, integer: true });
  let lost = 1;
  for (let n = 1; n <= channels; n++) lost = (trafficErlangs * lost) / (n + trafficErlangs * lost);
  return lost;
}
