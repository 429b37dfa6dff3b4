import { InputError } from "../../numerics/checks.js";
import { extent } from "../../numerics/sequences.js";
import { ICONS } from "./icons.js";
import type { Part } from "./parts.js";
import { direction, textSizePx } from "./text.js";

/** A coordinate of the drawing, and the pixels that something there needs on its low and high sides. */
type Claim = readonly [at: number, lowPx: number, highPx: number];

export interface Frame {
  readonly x: [from: number, to: number];
  readonly y: [from: number, to: number];
  /** The drawing's units per pixel. */
  readonly unitsPerPx: number;
}

/** Room for the width of a stroke, or for an arrow's head. */
export const STROKE_PX = 4;

function claims(part: Part, axis: 0 | 1): Claim[] {
  if ("points" in part) return part.points.map((point) => [point[axis], STROKE_PX, STROKE_PX]);
  if (part.kind !== "label") return [[part.at[axis], ICONS[part.kind].reachPx, ICONS[part.kind].reachPx]];
  const half = textSizePx(part.text)[axis] / 2;
  const offset = direction(part)[axis] * (half + part.gapPx);
  return [[part.at[axis], Math.max(0, half - offset), Math.max(0, half + offset)]];
}

function span(all: readonly Claim[], unitsPerPx: number): [from: number, to: number] {
  return extent(all.flatMap(([at, low, high]) => [at - low * unitsPerPx, at + high * unitsPerPx]));
}

/** The least ranges that hold every part when drawn `widthPx` wide, and so at any greater width too. */
export function frame(parts: readonly Part[], widthPx: number): Frame {
  const across = parts.flatMap((part) => claims(part, 0));
  const up = parts.flatMap((part) => claims(part, 1));
  const length = ([from, to]: [number, number]): number => to - from;
  // A drawing is never shown more than four times as tall as it is wide.
  const least = Math.max(length(span(across, 0)), length(span(up, 0)) / 4) / widthPx || 1;
  // Text keeps its size in pixels, so the room it needs depends on the scale, which depends on that room.
  let unitsPerPx = least;
  for (let step = 0; step < 200; step++) {
    const needed = length(span(across, unitsPerPx)) / widthPx;
    if (needed <= unitsPerPx * (1 + 1e-6)) {
      return { x: span(across, unitsPerPx), y: span(up, unitsPerPx), unitsPerPx };
    }
    unitsPerPx = needed;
  }
  throw new InputError(`the labels do not fit in ${widthPx} px; shorten the longest, or break it with "\\n"`);
}
