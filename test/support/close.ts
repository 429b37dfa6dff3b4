import { expect } from "vitest";

/** Expects `actual` to be within a relative `tolerance` of `expected`. NaN fails. */
export function expectClose(actual, expected, tolerance) {
  const error = actual === expected ? 0 : Math.abs(actual / expected - 1);
  expect(error, `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
