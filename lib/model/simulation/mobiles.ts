import { InputError } from "../../numerics/checks.js";
import { BETA } from "../../numerics/decibels.js";
import { cosTurns } from "../../numerics/fast-math.js";
import { pathGain } from "../load.js";
import type { Parameters } from "../parameters.js";
import type { Placement } from "../placement.js";
import { otherSigmaDb, servingSigmaDb } from "../power-control.js";
import type { Source } from "./scene.js";

export interface Uniforms {
  uniform(): number;
}

/** The distance from its station below which a share u of a placement's mobiles lie. */
export function radiusQuantile(placement: Placement, u: number): number {
  if (placement.kind === "ring") return placement.f;
  if (placement.kind === "radial") return u;
  if (placement.kind === "uniform" || Math.abs(placement.omega) < 1e-12) return Math.sqrt(u);
  const { omega } = placement;
  const depth = -Math.log1p((omega > 0 ? u : 1 - u) * Math.expm1(-Math.abs(omega))) / Math.abs(omega);
  return Math.sqrt(omega > 0 ? Math.min(1, depth) : Math.max(0, 1 - depth));
}

function beyondWall(walls: Source["walls"], dx: number, dy: number): boolean {
  return walls.some(([wx, wy]) => 2 * (dx * wx + dy * wy) > wx * wx + wy * wy);
}

/** Drops mobiles in one cell. After a drop, the fields describe the mobile as the listening station hears it. */
export class Dropper {
  gain: number = 1;
  /** The spread, in natural logarithms. */
  logSigma: number;
  readonly radiusMatters: boolean;
  readonly serving: boolean;

  constructor(
    readonly source: Source,
    private readonly parameters: Parameters,
  ) {
    const { powerControl } = parameters;
    const { x, y, placement } = source;
    this.serving = x === 0 && y === 0;
    this.radiusMatters = placement.kind !== "ring" && (!this.serving || powerControl.sigmaSlopeDb > 0);
    this.logSigma = BETA * servingSigmaDb(powerControl, radiusQuantile(placement, 0.5));
  }

  drop(draws: Uniforms): void {
    if (this.radiusMatters || !this.serving) this.dropInside(draws);
  }

  private dropInside(draws: Uniforms): void {
    for (let attempt = 0; attempt < 1e6; attempt++) {
      if (this.dropAt(draws.uniform(), draws.uniform())) return;
    }
    throw new InputError(
      "a site's placement puts almost none of its mobiles inside its service area, so it cannot be simulated; " +
        "give it a smaller radius",
    );
  }

  /** Drops a mobile at this quantile of the radius and this share of a turn. False if that is outside the cell. */
  dropAt(quantile: number, turns: number): boolean {
    const { x, y, placement, walls } = this.source;
    const { powerControl, pathLossExponent } = this.parameters;
    const r = radiusQuantile(placement, quantile);
    const dx = r * cosTurns(turns);
    // Along the line of the two stations, and with no walls, the other coordinate drops out.
    const dy = y === 0 && walls.length === 0 ? 0 : r * cosTurns(turns + 0.75);
    if (walls.length > 0 && beyondWall(walls, dx, dy)) return false;
    if (this.serving) {
      this.logSigma = BETA * servingSigmaDb(powerControl, r);
    } else {
      const dSquared = x * x + y * y + r * r + 2 * (x * dx + y * dy);
      this.gain = pathGain((r * r) / dSquared, pathLossExponent);
      this.logSigma = BETA * otherSigmaDb(powerControl, r, Math.sqrt(dSquared));
    }
    return true;
  }
}
