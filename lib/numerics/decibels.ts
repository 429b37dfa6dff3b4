/** β = ln(10)/10, which turns decibels into natural logarithms (eq. 2.32). */
export const BETA: number = Math.LN10 / 10;

/** The power ratio of a level in decibels. */
export function fromDb(levelDb: number): number {
  return 10 ** (levelDb / 10);
}

/** The level in decibels of a power ratio. */
export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}
