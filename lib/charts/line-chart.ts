import { checkChoice, checkKeys, InputError, quote } from "../numerics/checks.js";
import { DECORATION, type Figure, plotlyText, plotted, type Trace, wrapText } from "./figure.js";
import { type Axis, axisLayout, baseLayout, colourAt, INK, MUTED, onAxis, readAxis, tint } from "./theme.js";

export type SeriesStyle =
  "line" | "thin" | "dashed" | "dotted" | "points" | "line+points" | "steps" | "area" | "stems";

/** How a series looks. */
export interface SeriesLook {
  /** Default "line". */
  readonly style?: SeriesStyle;
  /** An index into the palette. By default, the series's place in the list. */
  readonly colour?: number;
}

export interface Series extends SeriesLook {
  readonly name: string;
  readonly x: ArrayLike<number>;
  /** A value that is not finite leaves a gap. */
  readonly y: ArrayLike<number>;
  /** An interval round each y, drawn as an error bar. */
  readonly intervals?: readonly (readonly [low: number, high: number])[];
}

/** A vertical rule (x alone), a horizontal one (y alone), or a point (both). */
export interface Mark {
  readonly x?: number;
  readonly y?: number;
  readonly label?: string;
  /** The side of the plot, or of the point, on which the label goes. Default "left". */
  readonly side?: "left" | "right";
}

export interface LineChartOptions {
  readonly x: Axis | string;
  readonly y: Axis | string;
  readonly series: readonly Series[];
  readonly marks?: readonly Mark[];
  /** A heading, for a panel of a `stack`. The caption is given to `showFigure`. */
  readonly title?: string;
  /** Default 400. */
  readonly heightPx?: number;
}

/** The series y = f(x). */
export function curve(
  name: string,
  x: readonly number[],
  f: (x: number) => number,
  look: SeriesLook = {},
): Series {
  return { ...look, name, x, y: x.map((at) => f(at)) };
}

const STYLES: Record<SeriesStyle, (color: string) => Trace> = {
  line: (color) => ({ mode: "lines", line: { color, width: 2.2 } }),
  thin: (color) => ({ mode: "lines", line: { color, width: 1 } }),
  dashed: (color) => ({ mode: "lines", line: { color, width: 2.2, dash: "7px,4px" } }),
  dotted: (color) => ({ mode: "lines", line: { color, width: 2.2, dash: "2px,3px" } }),
  points: (color) => ({ mode: "markers", marker: { color, size: 7 } }),
  "line+points": (color) => ({
    mode: "lines+markers",
    line: { color, width: 2.2 },
    marker: { color, size: 6 },
  }),
  steps: (color) => ({ mode: "lines", line: { color, width: 1.6, shape: "hv" } }),
  area: (color) => ({
    mode: "lines",
    line: { color, width: 2 },
    fill: "tozeroy",
    fillcolor: tint(color, 0.18),
  }),
  stems: (color) => ({ mode: "markers", marker: { color, size: 7 } }),
};

function toTrace(series: Series, index: number, xAxis: Axis, yAxis: Axis): Trace {
  checkKeys("a series", series, ["name", "x", "y", "intervals", "style", "colour"]);
  const { name, x, y, intervals, colour = index } = series;
  if (x?.length === undefined || x.length !== y?.length) {
    throw new InputError(`series ${quote(name)} needs as many x as y, got ${x?.length} and ${y?.length}`);
  }
  const style = checkChoice("style", series.style ?? "line", Object.keys(STYLES) as SeriesStyle[]);
  const color = colourAt(colour);
  const bars = style === "stems" ? Array.from(y, (top) => [yAxis.range?.[0] ?? 0, top]) : intervals;
  return {
    type: "scatter",
    name: plotlyText(name),
    x: plotted(x, xAxis.log),
    y: plotted(y, yAxis.log),
    ...STYLES[style](color),
    hoverlabel: { namelength: -1 },
    ...(bars && {
      error_y: {
        array: plotted(bars.map(([, high], i) => high - y[i])),
        arrayminus: plotted(bars.map(([low], i) => y[i] - low)),
        color,
        thickness: 1.4,
        width: style === "stems" ? 0 : 3,
      },
    }),
  };
}

function markShape({ x, y }: Mark): Record<string, unknown> {
  const across = x === undefined ? { xref: "x domain", x0: 0, x1: 1 } : { xref: "x", x0: x, x1: x };
  const up = y === undefined ? { yref: "y domain", y0: 0, y1: 1 } : { yref: "y", y0: y, y1: y };
  return {
    type: "line",
    ...across,
    ...up,
    layer: "above",
    opacity: 1,
    line: { color: MUTED, width: 1.2, dash: "4px,3px" },
  };
}

function markLabel(
  { x, y, label = "", side = "left" }: Mark,
  xAxis: Axis,
  yAxis: Axis,
): Record<string, unknown> {
  const left = side === "left";
  const across =
    x === undefined
      ? { xref: "x domain", x: left ? 0 : 1, xanchor: side }
      : { xref: "x", x: onAxis(xAxis, x), xanchor: left ? "right" : "left", xshift: left ? -3 : 3 };
  const up =
    y === undefined
      ? { yref: "y domain", y: 1, yanchor: "top" }
      : { yref: "y", y: onAxis(yAxis, y), yanchor: "bottom", yshift: 1 };
  return { text: plotlyText(label), ...across, ...up, showarrow: false, font: { size: 12, color: MUTED } };
}

/** A heading above the plot: the legend's title if there is a legend, so that the two cannot collide. */
export function headingLayout(title: string | undefined, legend: boolean): Record<string, unknown> {
  const text = title === undefined ? "" : `<b>${wrapText(title, 38)}</b>`;
  const place = { x: 0, xanchor: "left", y: 1, yanchor: "bottom" };
  if (legend) {
    const heading = text && { title: { text, side: "top" } };
    return {
      showlegend: true,
      legend: { ...place, orientation: "h", font: { size: 12 }, bgcolor: "rgba(0,0,0,0)", ...heading },
    };
  }
  if (!text) return { showlegend: false };
  return {
    showlegend: false,
    margin: { l: 64, r: 16, t: 12 + 18 * text.split("<br>").length, b: 48 },
    annotations: [{ text, ...place, xref: "x domain", yref: "y domain", align: "left", showarrow: false }],
  };
}

/** Curves or points on one pair of axes. */
export function lineChart(options: LineChartOptions): Figure {
  checkKeys("the options of lineChart", options, ["x", "y", "series", "marks", "title", "heightPx"]);
  const { series, marks = [], title, heightPx = 400 } = options;
  if (!Array.isArray(series)) throw new InputError(`series must be a list, got ${quote(series)}`);
  const [x, y] = [readAxis("x", options.x), readAxis("y", options.y)];
  const isPoint = (mark: Mark): boolean => mark.x !== undefined && mark.y !== undefined;
  const points = marks.filter(isPoint).map((mark) => ({
    type: "scatter",
    mode: "markers",
    x: [mark.x],
    y: [mark.y],
    marker: { color: INK, size: 8 },
    showlegend: false,
    hoverinfo: "x+y",
    meta: DECORATION,
  }));
  const heading = headingLayout(title, series.length > 1);
  const labels = marks.filter((mark) => mark.label).map((mark) => markLabel(mark, x, y));
  return {
    data: [...series.map((one, i) => toTrace(one, i, x, y)), ...points],
    layout: {
      ...baseLayout(heightPx),
      ...heading,
      xaxis: axisLayout(x),
      yaxis: axisLayout(y, Math.max(18, (heightPx - 110) / 6.5)),
      shapes: marks.filter((mark) => !isPoint(mark)).map(markShape),
      annotations: [...((heading.annotations as object[]) ?? []), ...labels],
    },
  };
}
