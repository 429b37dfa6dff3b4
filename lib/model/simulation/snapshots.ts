import { countSuccesses } from "../../numerics/binomial.js";
import { fastExp } from "../../numerics/fast-math.js";
import { poissonQuantile } from "../../numerics/poisson.js";
import type { Random } from "../../numerics/random.js";
import type { Parameters } from "../parameters.js";
import type { Population } from "./experiment.js";
import { Dropper } from "./mobiles.js";

/** Draws one cell at one instant: how many mobiles it has, which of them talk, where, and how loudly. */
export class CellSnapshots {
  readonly dropper: Dropper;
  private readonly count: (uniform: number) => number;
  private readonly voiceActivity: number;

  constructor({ source, meanMobiles }: Population, parameters: Parameters) {
    this.dropper = new Dropper(source, parameters);
    this.count = poissonQuantile(meanMobiles);
    this.voiceActivity = parameters.voiceActivity;
  }

  drawActive(random: Random): number {
    return countSuccesses(random, this.count(random.uniform()), this.voiceActivity);
  }

  /** Adds one snapshot of the cell's load to each of `loads`. */
  addTo(loads: Float64Array, random: Random): void {
    const { dropper } = this;
    for (let i = 0; i < loads.length; i++) {
      let load = 0;
      for (let active = this.drawActive(random); active > 0; active--) {
        dropper.drop(random);
        load += dropper.gain * fastExp(dropper.logSigma * random.normal());
      }
      loads[i] += load;
    }
  }
}

/** The load of all the cells, in `count` independent snapshots. */
export function drawLoads(cells: readonly CellSnapshots[], count: number, random: Random): Float64Array {
  const loads = new Float64Array(count);
  for (const cell of cells) cell.addTo(loads, random);
  return loads;
}
