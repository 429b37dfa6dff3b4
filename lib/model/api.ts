// The public part of the model. It needs no Node API, so the report's explorer bundles it as it is.
export { blocking, type BlockingOptions, type BlockingResult, solveBlocking } from "./blocking.js";
export { capacity, type CapacityOptions, type CapacityResult, solveCapacity } from "./capacity.js";
export * as closedForm from "./closed-forms.js";
export { type DistributionOptions, type LoadDistribution, loadDistribution } from "./exact/distribution.js";
export { type LognormalFit, lognormalFit } from "./fits.js";
export {
  allowedEbN0,
  idealCapacity,
  type IdealCapacityOptions,
  type IdealOptions,
  requiredEbN0,
  sectorGain,
  stableCapacity,
} from "./ideal.js";
export {
  type CellInterference,
  type Interference,
  interferenceByCell,
  latticeInterference,
} from "./interference.js";
export { type LatticeCell, latticeCells, latticeDistance } from "./lattice.js";
export type { CellOverride, HeterogeneousOptions, NeighbourOptions } from "./layout.js";
export { type Load, loadMoments, type Moments } from "./load.js";
export { AccuracyError, type Method } from "./methods.js";
export type { CellOptions } from "./parameters.js";
export { gaussian, parsePlacement, type Placement, radial, ring, uniform } from "./placement.js";
export { classic, imperfect, type PowerControl } from "./power-control.js";
export { heterogeneousNetwork, homogeneousNetwork, isolatedCell } from "./scenarios.js";
export {
  type AdmissionOptions,
  type AdmissionResult,
  erlangB,
  simulateAdmission,
} from "./simulation/admission.js";
export type { Estimator } from "./simulation/blocks.js";
export { simulateBlocking, type SimulationOptions, type SimulationResult } from "./simulation/simulate.js";
