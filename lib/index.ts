// The package's public interface. Nothing here loads danfojs, Plotly or the kernel.
export * from "./numerics/api.js";
export * from "./radio/api.js";
export * from "./model/api.js";
export * from "./model/lognormal-sums/api.js";
export * from "./system/api.js";
export * from "./planner/api.js";
export * from "./charts/api.js";
export * from "./charts/drawing-api.js";
export * from "./charts/network-api.js";
export * from "./thesis/api.js";
export * from "./notebook/api.js";
