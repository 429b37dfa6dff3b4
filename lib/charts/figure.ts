import { rounded } from "../numerics/rounding.js";

/** One Plotly trace. A trace whose `meta` is "decoration" is drawn, and left out of the figure's CSV file. */
export type Trace = Record<string, unknown>;

/** A Plotly figure as plain data. Change its `layout` freely before you show it. */
export interface Figure {
  data: Trace[];
  layout: Record<string, unknown>;
}

/** Rows of text and numbers under named columns. `null` is an empty cell. */
export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

export const DECORATION = "decoration";

/** Plotly reads a subset of HTML in every label. This makes it show the text as it is. */
export function plotlyText(text: string): string {
  return String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** The inverse of `plotlyText`, with line breaks as spaces. */
export function plainText(label: string): string {
  return label
    .replaceAll("<br>", " ")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** Plotly never wraps a label, so long ones are broken between words, to fit a phone. */
export function wrapText(text: string, width: number): string {
  const lines: string[] = [];
  for (const word of String(text).split(" ")) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map(plotlyText).join("<br>");
}

/** Eight digits are more than any method is good to, and halve the size of a chart. A gap is `null`. */
export function plotted(values: ArrayLike<number>, log: boolean = false): (number | null)[] {
  return Array.from(values, (value) =>
    Number.isFinite(value) && !(log && value <= 0) ? rounded(value, 8) : null,
  );
}
