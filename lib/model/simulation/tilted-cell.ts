import { fastExp } from "../../numerics/fast-math.js";
import type { Random } from "../../numerics/random.js";
import type { Parameters } from "../parameters.js";
import type { Population } from "./experiment.js";
import type { Dropper } from "./mobiles.js";
import { CellSnapshots } from "./snapshots.js";

/** How a cell is pushed toward blocking. Each snapshot is then weighted back by its likelihood ratio. */
export interface Tilt {
  /** Multiplies the traffic. */
  readonly boost: number;
  /** The mean and deviation of the normal draw in each mobile's power, in place of 0 and 1. */
  readonly shift: number;
  readonly scale: number;
  /** A uniform draw is raised to these powers, to crowd mobiles at the edge and on the side that is heard. */
  readonly outward: number;
  readonly facing: number;
}

export const NO_TILT: Tilt = { boost: 1, shift: 0, scale: 1, outward: 1, facing: 1 };

/** Sums over a cell's active mobiles. Their means per mobile are the tilt that fits them best. */
export interface Sums {
  active: number;
  z: number;
  zSquared: number;
  outward: number;
  facing: number;
}

/** Draws one cell under a tilt. */
export class TiltedCell {
  readonly dropper: Dropper;
  readonly meanActive: number;
  private readonly snapshots: CellSnapshots;
  /** Behind walls, a tilt would also change the unknown share of drops that are kept. */
  private readonly movable: boolean;
  private readonly turnsToListener: number;
  private readonly logRatioPerMobile: number;

  constructor(
    { source, meanMobiles }: Population,
    parameters: Parameters,
    private readonly tilt: Tilt,
  ) {
    this.snapshots = new CellSnapshots({ source, meanMobiles: tilt.boost * meanMobiles }, parameters);
    this.dropper = this.snapshots.dropper;
    this.meanActive = meanMobiles * parameters.voiceActivity;
    this.movable = source.walls.length === 0 && (this.dropper.radiusMatters || !this.dropper.serving);
    this.turnsToListener = Math.atan2(source.y, source.x) / (2 * Math.PI) + 0.5;
    this.logRatioPerMobile = Math.log((tilt.scale * tilt.outward * tilt.facing) / tilt.boost);
  }

  /** `depth` runs from the edge inward and `turn` away from the listener, both from 0 to 1. */
  private dropAt(depth: number, turn: number): void {
    // The cell is symmetric about the line of the two stations, so one side of it will do.
    const turns = this.turnsToListener + turn / 2;
    this.dropper.dropAt(1 - depth, turns < 1 ? turns : turns - 1);
  }

  /**
   * Hands the size of each active mobile to `listener`, and gives the logarithm of the snapshot's weight.
   * A trial run passes `sums`, to which the snapshot's are appended.
   */
  draw(random: Random, listener: { hear(size: number): void }, sums?: Sums[]): number {
    const { dropper } = this;
    const { boost, shift, scale, outward, facing } = this.tilt;
    const moved = this.movable && (sums !== undefined || outward > 1 || facing > 1);
    const active = this.snapshots.drawActive(random);
    let total = 0;
    let squares = 0;
    let untiltedSquares = 0;
    let inward = 0;
    let away = 0;
    for (let i = 0; i < active; i++) {
      if (moved) {
        const logDepth = dropper.radiusMatters ? outward * Math.log(random.uniform()) : 0;
        const logTurn = dropper.serving ? 0 : facing * Math.log(random.uniform());
        this.dropAt(fastExp(logDepth), fastExp(logTurn));
        inward -= logDepth;
        away -= logTurn;
      } else {
        dropper.drop(random);
      }
      const untilted = random.normal();
      const z = shift + scale * untilted;
      total += z;
      squares += z * z;
      untiltedSquares += untilted * untilted;
      listener.hear(dropper.gain * fastExp(dropper.logSigma * z));
    }
    sums?.push({ active, z: total, zSquared: squares, outward: inward, facing: away });
    const ofCount = this.meanActive * (boost - 1) + active * this.logRatioPerMobile;
    const ofPlaces = inward * (1 / outward - 1) + away * (1 / facing - 1);
    return ofCount + ofPlaces + (untiltedSquares - squares) / 2;
  }

  /** Drops one more mobile, most often where it is loudest, and gives the rate of mobiles that it stands for. */
  dropExtra(random: Random): number {
    if (!this.movable) {
      this.dropper.drop(random);
      return this.meanActive;
    }
    const u = random.uniform();
    const v = random.uniform();
    this.dropAt(u * u * u, v * v);
    return (
      this.meanActive * (this.dropper.radiusMatters ? 3 * u * u : 1) * (this.dropper.serving ? 1 : 2 * v)
    );
  }
}
