export { type ParallelSimulationOptions, simulateBlockingInParallel } from "./parallel-simulation.js";
