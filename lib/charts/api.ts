export { blockingChart, type BlockingChartOptions } from "./blocking-chart.js";
export { errorMap, type ErrorMapOptions, type GridAxis } from "./error-map.js";
export type { Figure, Table, Trace } from "./figure.js";
export {
  curve,
  lineChart,
  type LineChartOptions,
  type Mark,
  type Series,
  type SeriesLook,
  type SeriesStyle,
} from "./line-chart.js";
export { stack } from "./stack.js";
export type { Axis } from "./theme.js";
