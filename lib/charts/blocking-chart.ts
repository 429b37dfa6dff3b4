import { readNumbers } from "../numerics/checks.js";
import { rounded } from "../numerics/rounding.js";
import { extent } from "../numerics/sequences.js";
import type { Figure } from "./figure.js";
import { lineChart, type Series } from "./line-chart.js";

export interface BlockingChartOptions {
  /** The blocking probability to mark. Default 0.01. */
  readonly target?: number;
  /** The bottom of the log axis. Default a hundredth of the target. */
  readonly floor?: number;
  /** A heading, for a panel of a `stack`. */
  readonly title?: string;
  /** Default 400. */
  readonly heightPx?: number;
}

/** Blocking against traffic on a log axis, with the target marked. A curve meets that line at its capacity. */
export function blockingChart(series: readonly Series[], options: BlockingChartOptions = {}): Figure {
  const range = { above: 0, below: 1 };
  const { target, floor } = readNumbers(
    "the options of blockingChart",
    options,
    { target: [0.01, range], floor: [(options.target ?? 0.01) / 100, range] },
    ["title", "heightPx"],
  );
  const traffic = extent(series.flatMap(({ x }) => Array.from(x)));
  const label = target >= 1e-4 ? `${rounded(100 * target, 6)} %` : target.toExponential();
  return lineChart({
    x: { title: "Traffic in the cell (Erlangs)", ...(traffic[0] < traffic[1] && { range: traffic }) },
    y: { title: "Blocking probability", log: true, range: [floor, 1] },
    series,
    marks: [{ y: target, label: `target ${label}`, side: "right" }],
    title: options.title,
    heightPx: options.heightPx,
  });
}
