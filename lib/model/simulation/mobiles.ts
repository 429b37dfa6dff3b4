import { InputError } from "../../numerics/checks.js";
import { BETA } from "../../numerics/decibels.js";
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
  return Math.sqrt(omega > 0 ? depth : Math.max(0, 1 - depth));
}

/** Drops mobiles in one cell. After `drop`, the fields describe the last one as the listening station hears it. */
export class Dropper {
  gain: number = 1;
  /** The spread, in natural logarithms. */
  logSigma: number;
  private readonly serving: boolean;
  private readonly placeMatters: boolean;

  constructor(
    private readonly source: Source,
    private readonly parameters: Parameters,
  ) {
    this.serving = source.x === 0 && source.y === 0;
    this.placeMatters = !this.serving || parameters.powerControl.sigmaSlopeDb > 0;
    this.logSigma = BETA * parameters.powerControl.sigmaDb;
  }

  drop(draws: Uniforms): void {
    if (this.placeMatters) this.place(draws);
  }

  private place(draws: Uniforms): void {
    const { x, y, placement, walls } = this.source;
    const { powerControl, pathLossExponent } = this.parameters;
    for (let attempt = 0; attempt < 1e6; attempt++) {
      const r = radiusQuantile(placement, draws.uniform());
      const angle = 2 * Math.PI * draws.uniform();
      const dx = r * Math.cos(angle);
      const dy = y === 0 && walls.length === 0 ? Math.sqrt(r * r - dx * dx) : r * Math.sin(angle);
      if (walls.some(([wx, wy]) => 2 * (dx * wx + dy * wy) > wx * wx + wy * wy)) continue;
      if (this.serving) {
        this.logSigma = BETA * servingSigmaDb(powerControl, r);
      } else {
        const dSquared = (x + dx) ** 2 + (y + dy) ** 2;
        this.gain = pathGain((r * r) / dSquared, pathLossExponent);
        this.logSigma = BETA * otherSigmaDb(powerControl, r, Math.sqrt(dSquared));
      }
      return;
    }
    throw new InputError(
      "a site's placement puts almost none of its mobiles inside its service area, so it cannot be simulated; " +
        "give it a smaller radius",
    );
  }
}
