import { type Range, readNumbers } from "../numerics/checks.js";
import { checkPlacement, type Placement, uniform } from "./placement.js";
import { classic, type PowerControl, readPowerControl } from "./power-control.js";

/** The model's parameters. Each defaults to the thesis's nominal value. */
export interface CellOptions {
  /** W/R, bandwidth over bit rate. Default 128. */
  readonly processingGain?: number;
  /** η: the station blocks when thermal noise is less than this share of all it hears. Default 0.1. */
  readonly eta?: number;
  /** α: the share of the time that a mobile transmits. Default 0.4. */
  readonly voiceActivity?: number;
  /** m: the median Eb/Nt of a mobile at its own station. Default 7 dB. */
  readonly medianDb?: number;
  /** n: power falls as distance⁻ⁿ. Above 2, or the infinite lattice would add up to infinity. Default 4. */
  readonly pathLossExponent?: number;
  /** `classic` (the default), `imperfect`, or your own values, with `classic` for any left out. */
  readonly powerControl?: Partial<PowerControl>;
  /** Default `uniform`. */
  readonly placement?: Placement;
}

/** `CellOptions`, checked and complete. */
export interface Parameters extends Required<CellOptions> {
  readonly powerControl: PowerControl;
}

export const TRAFFIC_RANGE: Range = { min: 0, max: 1e9 };

/** Each plain number's nominal value and range. */
export const NOMINAL = {
  processingGain: [128, { min: 1, max: 1e6 }],
  eta: [0.1, { min: 0, below: 1 }],
  voiceActivity: [0.4, { min: 1e-6, max: 1 }],
  medianDb: [7, { min: -20, max: 40 }],
  pathLossExponent: [4, { above: 2, max: 100 }],
} as const;

/** Checks the options and fills in defaults. `otherKeys` are the caller's own options. */
export function readParameters(options: CellOptions, otherKeys: readonly string[] = []): Parameters {
  return {
    ...readNumbers("the model's options", options, NOMINAL, ["powerControl", "placement", ...otherKeys]),
    powerControl: readPowerControl(options.powerControl === undefined ? classic : options.powerControl),
    placement: checkPlacement(options.placement === undefined ? uniform : options.placement),
  };
}

/** T = (W/R)(1 − η), the load above which a station blocks (eq. 2.27). */
export function blockingThreshold({
  processingGain,
  eta,
}: Pick<Parameters, "processingGain" | "eta">): number {
  return processingGain * (1 - eta);
}
