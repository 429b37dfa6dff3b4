// The members of the `radio` namespace: chapter 1's working models.
export { correlation, type Correlation, periodicCorrelation } from "./correlation.js";
export { type Hopping, hopping, type HoppingOptions } from "./hopping.js";
export { type Multipath, multipath, type MultipathOptions, type Ray } from "./multipath.js";
export { mSequence, spread } from "./pn-sequences.js";
export {
  maxTrackingSpeed,
  type PowerControlOptions,
  type PowerControlRun,
  runPowerControl,
  type TrackingOptions,
} from "./power-loops.js";
export type { Building, Position } from "./reflections.js";
export { type ChannelOptions, type Route, route, type RouteOptions } from "./route.js";
export { type Link, link, type LinkOptions, type LinkSignal, shannonCapacity } from "./spreading.js";
