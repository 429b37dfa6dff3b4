import { sectorGain } from "../../model/ideal.js";
import { addTerm, meanOverMedian, noTerms, pathGain, type Terms } from "../../model/load.js";
import { otherSigmaDb } from "../../model/power-control.js";
import { distance } from "../geometry/point.js";
import type { Cell, Network } from "../network.js";
import { distantMoment, distantSigmaDb, isDistant } from "./distant.js";
import { FAINT_GAIN, FaintTerms } from "./faint-terms.js";
import type { Group } from "./groups.js";

/** A group, and what it adds to the mean load at a station with one sector, for a median of 1. */
export interface Contribution {
  readonly group: Group;
  readonly mean: number;
}

/** What one station hears of all the other cells. */
export interface Hearing {
  readonly terms: Terms;
  readonly contributions: readonly Contribution[];
}

/** Beyond this many times its size a cell's gains are small and smooth, and a coarse rule is enough. */
const NEAR_SIZES = 2.45;
const COARSE_RESOLUTION = 0.6;

let sharedFaintTerms: FaintTerms | undefined;

/** The share of all mobiles that one sector of a cell's station hears. */
export function heardShare({ site }: Cell): number {
  return 1 / sectorGain(site.sectors ?? 1);
}

/** Walks the tree of groups: distant ones count whole, and near cells mobile by mobile (eq. 3.3, 3.13). */
export function hear(network: Network, root: Group, listener: Cell, resolution: number = 1): Hearing {
  const { parameters } = network;
  const { powerControl, pathLossExponent, voiceActivity } = parameters;
  const station = listener.position;
  const heard = heardShare(listener);
  const terms = noTerms();
  const faint = (sharedFaintTerms ??= new FaintTerms());
  const contributions: Contribution[] = [];

  const addCell = (cell: Cell, size: number): number => {
    const near = distance(cell.position, station) < NEAR_SIZES * size;
    const { x, y, r, share } = network.ruleOf(cell, near ? resolution : COARSE_RESOLUTION);
    const dx = (cell.position[0] - station[0]) / cell.radius;
    const dy = (cell.position[1] - station[1]) / cell.radius;
    const active = cell.site.traffic * voiceActivity;
    let total = 0;
    for (let i = 0, lastSigmaDb = 0, factor = 1; i < r.length; i++) {
      const dSquared = (dx + x[i]) * (dx + x[i]) + (dy + y[i]) * (dy + y[i]);
      const gain = pathGain((r[i] * r[i]) / dSquared, pathLossExponent);
      const sigmaDb = otherSigmaDb(powerControl, r[i], Math.sqrt(dSquared));
      if (sigmaDb !== lastSigmaDb) factor = meanOverMedian((lastSigmaDb = sigmaDb));
      const mean = active * share[i] * gain * factor;
      if (gain < FAINT_GAIN) faint.add(gain, sigmaDb, mean, mean * gain * factor * factor * factor);
      else addTerm(terms, heard * active * share[i], gain, sigmaDb);
      total += mean;
    }
    return total;
  };

  const addDistant = (group: Group): number => {
    const mean = distantMoment(group, station, 1, parameters);
    const variance = distantMoment(group, station, 2, parameters);
    const sigmaDb = distantSigmaDb(group, station, powerControl);
    faint.add(variance / mean / meanOverMedian(sigmaDb) ** 3, sigmaDb, mean, variance);
    return mean;
  };

  for (const pending = [root]; pending.length > 0;) {
    const group = pending.pop()!;
    if (group.cell === listener || (group.cell && group.mean.weight === 0)) continue;
    if (isDistant(group, station, powerControl)) contributions.push({ group, mean: addDistant(group) });
    else if (group.cell) contributions.push({ group, mean: addCell(group.cell, group.size) });
    else pending.push(group.halves![0], group.halves![1]);
  }
  faint.moveTo(terms, heard);
  return { terms, contributions };
}
