import { normalTail } from "../../numerics/normal.js";
import { poissonQuantile } from "../../numerics/poisson.js";
import type { Random } from "../../numerics/random.js";
import type { Experiment } from "./experiment.js";
import { Dropper } from "./mobiles.js";

interface Cell {
  readonly dropper: Dropper;
  readonly meanMobiles: number;
  readonly count: (uniform: number) => number;
}

/** Draws the state of a network at one instant. After `draw`, the fields describe it. */
export class Snapshots {
  load: number = 0;
  largest: number = 0;
  /** How many terms equal the largest. More than one only when σ = 0. */
  ties: number = 0;
  /** The active mobiles of the listening station's own cell. */
  ownActive: number = 0;
  private readonly cells: readonly Cell[];
  private readonly voiceActivity: number;

  /** `boost` multiplies the traffic of the station's own cell. */
  constructor(
    private readonly experiment: Experiment,
    boost: number,
  ) {
    this.voiceActivity = experiment.parameters.voiceActivity;
    this.cells = experiment.cells.map(({ source, meanMobiles }, i) => ({
      dropper: new Dropper(source, experiment.parameters),
      meanMobiles,
      count: poissonQuantile(i === 0 ? boost * meanMobiles : meanMobiles),
    }));
  }

  draw(random: Random): void {
    let load = 0;
    let largest = 0;
    let ties = 0;
    for (let c = 0; c < this.cells.length; c++) {
      const { dropper, count } = this.cells[c];
      let active = 0;
      for (let i = count(random.uniform()); i > 0; i--) active += +(random.uniform() < this.voiceActivity);
      if (c === 0) this.ownActive = active;
      for (; active > 0; active--) {
        dropper.drop(random);
        const size = dropper.gain * Math.exp(dropper.logSigma * random.normal());
        load += size;
        if (size === largest) ties++;
        else if (size > largest) ties = 1;
        largest = Math.max(largest, size);
      }
    }
    this.load = load;
    this.largest = largest;
    this.ties = ties;
  }

  /**
   * Conditional Monte Carlo, after Asmussen and Kroese. A blocked state has one largest term, and taking it
   * away leaves a Poisson state like any other. So blocking is the mean rate of extra terms that would be the
   * largest and take the load over the limit, and the lognormal's tail gives that without waiting for one.
   */
  chanceOfBlocking(random: Random): number {
    const { room } = this.experiment;
    if (room < 0) return 1;
    const needed = room - this.load;
    let total = 0;
    for (const { dropper, meanMobiles } of this.cells) {
      dropper.drop(random);
      const { gain, logSigma } = dropper;
      if (gain === 0) continue;
      if (logSigma > 0)
        total += meanMobiles * normalTail(Math.log(Math.max(needed, this.largest) / gain) / logSigma);
      else if (gain > needed && gain >= this.largest)
        total += meanMobiles / (gain === this.largest ? this.ties + 1 : 1);
    }
    return this.voiceActivity * total;
  }
}
