import { checkNumber, readNumbers } from "../numerics/checks.js";

/** How widely a mobile's received Eb/Nt strays from its target: the spread of a lognormal, in dB. */
export interface PowerControl {
  /** A: the spread of a mobile next to its station (eq. 2.33). */
  readonly sigmaDb: number;
  /** BR: what the spread gains between the station and the edge of the cell (eq. 2.33). */
  readonly sigmaSlopeDb: number;
  /** Δ: what it gains per cell radius on the uncontrolled path to another station (eq. 3.13). */
  readonly stepDb: number;
  /** Where Δ stops adding to the spread (eq. 3.14). A spread that starts above it is left as it is. */
  readonly maxSigmaDb: number;
}

/** The same 2.5 dB everywhere (§2.4.1). */
export const classic: PowerControl = Object.freeze({
  sigmaDb: 2.5,
  sigmaSlopeDb: 0,
  stepDb: 0,
  maxSigmaDb: 8,
});

/** 2 dB at the station, 3 dB at the edge, and 0.5 dB more per radius toward other stations (§3.4). */
export const imperfect: PowerControl = Object.freeze({
  sigmaDb: 2,
  sigmaSlopeDb: 1,
  stepDb: 0.5,
  maxSigmaDb: 8,
});

export const SPREAD_RANGE_DB = { min: 0, max: 20 } as const;

/** Checks a power control, and fills what is missing from `classic`. */
export function readPowerControl(given: Partial<PowerControl>): PowerControl {
  const control = readNumbers("powerControl", given, {
    sigmaDb: [classic.sigmaDb, SPREAD_RANGE_DB],
    sigmaSlopeDb: [classic.sigmaSlopeDb, SPREAD_RANGE_DB],
    stepDb: [classic.stepDb, SPREAD_RANGE_DB],
    maxSigmaDb: [classic.maxSigmaDb, SPREAD_RANGE_DB],
  });
  checkNumber("sigmaDb + sigmaSlopeDb", control.sigmaDb + control.sigmaSlopeDb, SPREAD_RANGE_DB);
  return control;
}

/** The spread at the serving station of a mobile r radii from it (eq. 2.33). */
export function servingSigmaDb(control: PowerControl, r: number): number {
  return control.sigmaDb + control.sigmaSlopeDb * r;
}

/** The spread at another station, d radii away, of a mobile whose spread at its own is given (eq. 3.13 and 3.14). */
export function raisedSigmaDb(control: PowerControl, servingDb: number, d: number): number {
  return Math.max(servingDb, Math.min(control.maxSigmaDb, servingDb + control.stepDb * d));
}

/** The same for a mobile r radii from its own station. */
export function otherSigmaDb(control: PowerControl, r: number, d: number): number {
  return raisedSigmaDb(control, servingSigmaDb(control, r), d);
}

/** The distance d beyond which `otherSigmaDb` no longer grows. */
export function saturationDistance(control: PowerControl, r: number): number {
  if (control.stepDb === 0) return 0;
  return Math.max(0, (control.maxSigmaDb - servingSigmaDb(control, r)) / control.stepDb);
}
