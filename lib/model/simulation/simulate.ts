import jStat from "jstat";
import { checkChoice, type Range, readNumbers } from "../../numerics/checks.js";
import { normalTailInverse } from "../../numerics/normal.js";
import { SEED_RANGE } from "../../numerics/random.js";
import { sum } from "../../numerics/sequences.js";
import type { Load } from "../load.js";
import { blockCount, chooseBoost, type Estimator, type Run, runBlock, type Tally } from "./blocks.js";
import { planExperiment } from "./experiment.js";

export interface SimulationOptions {
  /** Independent snapshots of the network. Default 100,000. */
  readonly samples?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Default "conditional". */
  readonly estimator?: Estimator;
  /** The level of the interval. Default 0.95. */
  readonly confidence?: number;
  /** Called as the work advances. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface SimulationResult {
  readonly blocking: number;
  /** Clopper-Pearson's for the plain estimator, and the normal one for the conditional. */
  readonly interval: readonly [low: number, high: number];
  readonly standardError: number;
  readonly samples: number;
  /** Faint, distant cells count by their mean alone. This is the share of the load's variance that they held. */
  readonly neglectedVarianceShare: number;
}

export const CONFIDENCE: readonly [number, Range] = [0.95, { min: 0.5, max: 0.999999 }];

export interface Simulation {
  readonly run: Run;
  /** Takes every block's tally, in order. */
  readonly finish: (tallies: readonly Tally[]) => SimulationResult;
}

function binomialInterval(hits: number, trials: number, tail: number): [number, number] {
  const low = (count: number): number => (count === 0 ? 0 : jStat.beta.inv(tail, count, trials - count + 1));
  if (hits === 0) return [0, -Math.expm1(Math.log(tail) / trials)];
  return [low(hits), hits === trials ? 1 : jStat.beta.inv(1 - tail, hits + 1, trials - hits)];
}

/** Checks the options, and prepares what the single-threaded and the parallel runs share. */
export function prepareSimulation(
  load: Load,
  trafficErlangs: number,
  options: SimulationOptions,
  otherKeys: readonly string[] = [],
): Simulation {
  const { samples, seed, confidence } = readNumbers(
    "the simulation's options",
    options,
    {
      samples: [100_000, { min: 100, max: 1e10, integer: true }],
      seed: [1, SEED_RANGE],
      confidence: CONFIDENCE,
    },
    ["estimator", "onProgress", ...otherKeys],
  );
  const estimator = checkChoice("estimator", options.estimator ?? "conditional", ["conditional", "plain"]);
  const experiment = planExperiment(load, trafficErlangs);
  const unboosted = { experiment, estimator, boost: 1, seed, samples };

  const finish = (tallies: readonly Tally[]): SimulationResult => {
    const total = sum(tallies.map((tally) => tally.total));
    const mean = total / samples;
    const variance = Math.max(0, sum(tallies.map((tally) => tally.squares)) / samples - mean * mean);
    const standardError = Math.sqrt(variance / (samples - 1));
    const tail = (1 - confidence) / 2;
    const margin = normalTailInverse(tail) * standardError;
    const clamp = (value: number): number => Math.min(1, Math.max(0, value));
    const interval: [number, number] =
      estimator === "plain" || total === 0
        ? binomialInterval(total, samples, tail)
        : [clamp(mean - margin), clamp(mean + margin)];
    return {
      blocking: clamp(mean),
      interval,
      standardError,
      samples,
      neglectedVarianceShare: experiment.neglectedVarianceShare,
    };
  };
  return { run: { ...unboosted, boost: chooseBoost(unboosted) }, finish };
}

/**
 * Estimates blocking by dropping mobiles in cells and drawing their activity and power. It shares no
 * quadrature with the other methods, so it checks them. The same seed gives the same result.
 */
export function simulateBlocking(
  load: Load,
  trafficErlangs: number,
  options: SimulationOptions = {},
): SimulationResult {
  const { run, finish } = prepareSimulation(load, trafficErlangs, options);
  const blocks = blockCount(run);
  const tallies = Array.from({ length: blocks }, (_, block) => {
    const tally = runBlock(run, block);
    options.onProgress?.(block + 1, blocks);
    return tally;
  });
  return finish(tallies);
}
