import { checkNumber, InputError, quote } from "../../numerics/checks.js";
import type { Point } from "../../numerics/point.js";

/** A place in a drawing, in any unit, with y upward. */
export type { Point };

export function checkPoint(name: string, point: Point): Point {
  if (!Array.isArray(point) || point.length !== 2) {
    throw new InputError(`${name} must be a point [x, y], got ${quote(point)}`);
  }
  const range = { min: -1e12, max: 1e12 };
  return [checkNumber(`x of ${name}`, point[0], range), checkNumber(`y of ${name}`, point[1], range)];
}

/** The point `radius` away from `origin`, at an angle counted anticlockwise from the x axis. */
export function polar(radius: number, angleDeg: number, origin: Point = [0, 0]): Point {
  const [x, y] = checkPoint("origin", origin);
  const angle = (checkNumber("angleDeg", angleDeg) * Math.PI) / 180;
  return [x + checkNumber("radius", radius) * Math.cos(angle), y + radius * Math.sin(angle)];
}

/** The station of lattice cell (k, l), in cell radii, in one of six sextants counted anticlockwise (§3.1.1). */
export function cellCentre(cell: { readonly k: number; readonly l: number }, sextant: number = 0): Point {
  const turnDeg = 60 * checkNumber("sextant", sextant, { min: 0, max: 5, integer: true });
  const onEdge = polar(2 * checkNumber("k", cell?.k), turnDeg);
  return polar(2 * checkNumber("l", cell.l), turnDeg + 120, onEdge);
}

export function bearingDeg(from: Point, to: Point): number {
  return (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
}

export function midpoint(a: Point, b: Point): Point {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

/** Points along a circle, at most 4° apart. */
export function arc(centre: Point, radius: number, fromDeg: number, toDeg: number): Point[] {
  checkNumber("radius", radius, { above: 0 });
  const steps = Math.max(1, Math.ceil(Math.abs(toDeg - fromDeg) / 4));
  return Array.from({ length: steps + 1 }, (_, i) =>
    polar(radius, fromDeg + ((toDeg - fromDeg) * i) / steps, centre),
  );
}
