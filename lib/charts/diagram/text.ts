import { sum } from "../../numerics/sequences.js";
import { plotlyText } from "../figure.js";
import type { Label } from "./parts.js";

export const FONT_PX = 13;
const LINE_PX = 17;
const SUBSCRIPT = /_\{([^{}]*)\}/g;

/** A label in Plotly's markup. Only line breaks and subscripts are markup: the rest stays text. */
export function markup(text: string): string {
  return plotlyText(text).replace(SUBSCRIPT, "<sub>$1</sub>").replaceAll("\n", "<br>");
}

/** The width of a character of Arial, in ems, rounded up within its class. */
function widthEm(character: string): number {
  if (/[ fijlrtI.,:;'()-]/.test(character)) return 0.32;
  if (/[mwMW%@]/.test(character) || character >= "\u2e80") return 1;
  return /[a-z0-9]/.test(character) ? 0.56 : 0.74;
}

/** The room that a text takes. It is estimated, since a figure is made without a browser. */
export function textSizePx(text: string): [width: number, height: number] {
  const lines = text.replace(SUBSCRIPT, "$1").split("\n");
  const widestEm = Math.max(...lines.map((line) => sum(Array.from(line, widthEm))));
  return [FONT_PX * widestEm + 4, LINE_PX * lines.length + 2];
}

/** The direction in which a label lies from its point. */
export function direction({ side }: Label): [x: number, y: number] {
  return [
    Number(side === "right") - Number(side === "left"),
    Number(side === "above") - Number(side === "below"),
  ];
}
