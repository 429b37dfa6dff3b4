import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

export const SQRT_TWO_PI: number = Math.sqrt(2 * Math.PI);

/** Q(z) = P[N(0, 1) > z], with full relative accuracy far into the tail. */
export function normalTail(z: number): number {
  return erfc(z / Math.SQRT2) / 2;
}

/** The z at which Q(z) equals `probability`. */
export function normalTailInverse(probability: number): number {
  return Math.SQRT2 * erfcinv(2 * probability);
}
