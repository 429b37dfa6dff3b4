import { normalTail } from "../../numerics/normal.js";
import type { Random } from "../../numerics/random.js";
import type { Experiment } from "./experiment.js";
import { NO_TILT, type Sums, type Tilt, TiltedCell } from "./tilted-cell.js";

/** Draws tilted snapshots of a network. After `draw`, the fields describe the last one. */
export class TiltedSnapshots {
  load: number = 0;
  logWeight: number = 0;
  private largest: number = 0;
  /** How many terms equal the largest. More than one only when σ = 0. */
  private ties: number = 0;
  private readonly cells: readonly TiltedCell[];
  private readonly room: number;

  /** `tilts` are those of the first cells. The others are left as they are. */
  constructor(
    { cells, parameters, room }: Experiment,
    private readonly tilts: readonly Tilt[],
  ) {
    this.room = room;
    this.cells = cells.map((cell, c) => new TiltedCell(cell, parameters, tilts[c] ?? NO_TILT));
  }

  /** If `sums` is given, those of each tilted cell are appended to it. */
  draw(random: Random, sums?: Sums[]): void {
    this.load = this.logWeight = this.largest = this.ties = 0;
    for (let c = 0; c < this.cells.length; c++) {
      this.logWeight += this.cells[c].draw(random, this, c < this.tilts.length ? sums : undefined);
    }
  }

  hear(size: number): void {
    this.load += size;
    if (size < this.largest) return;
    this.ties = size === this.largest ? this.ties + 1 : 1;
    this.largest = size;
  }

  /**
   * Conditional Monte Carlo, after Asmussen and Kroese. A blocked state has one largest term, and taking it
   * away leaves a Poisson state like any other. So blocking is the mean rate of extra terms that would be the
   * largest and take the load over the limit, and the lognormal's tail gives that without waiting for one.
   */
  chanceOfBlocking(random: Random): number {
    const { largest, ties } = this;
    const needed = this.room - this.load;
    let total = 0;
    for (const cell of this.cells) {
      const rate = cell.dropExtra(random);
      const { gain, logSigma } = cell.dropper;
      if (gain === 0) continue;
      if (logSigma > 0) total += rate * normalTail(Math.log(Math.max(needed, largest) / gain) / logSigma);
      else if (gain > needed && gain >= largest) total += rate / (gain === largest ? ties + 1 : 1);
    }
    return total;
  }
}
