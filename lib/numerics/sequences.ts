import { checkNumber } from "./checks.js";

/** `count` evenly spaced numbers, both ends included. */
export function linspace(from: number, to: number, count: number = 101): number[] {
  checkNumber("from", from);
  checkNumber("to", to);
  checkNumber("count", count, { min: 2, max: 1e7, integer: true });
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? to : from + ((to - from) * i) / (count - 1),
  );
}

/** `count` numbers in geometric progression, both ends included. */
export function logspace(from: number, to: number, count: number = 101): number[] {
  checkNumber("from", from, { above: 0 });
  checkNumber("to", to, { above: 0 });
  return linspace(0, 1, count).map((share) => from ** (1 - share) * to ** share);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The least and greatest value. Spreading a long list into `Math.min` would overflow the stack. */
export function extent(values: Iterable<number>): [least: number, greatest: number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}
