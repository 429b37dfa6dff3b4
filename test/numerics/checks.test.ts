import fc from "fast-check";
import { expect, test } from "vitest";
import { checkChoice, checkKeys, checkNumber, parseDecimal, readNumbers } from "../../lib/numerics/checks.js";
import { fromDb, toDb } from "../../lib/numerics/decibels.js";
import { extent, linspace, logspace } from "../../lib/numerics/sequences.js";

test.each([
  [2, { min: 0, max: 1 }, "x must be a number from 0 to 1, got 2"],
  [0, { above: 0, below: 1 }, "x must be a number above 0 and below 1, got 0"],
  [1.5, { min: 1, integer: true }, "x must be a whole number of at least 1, got 1.5"],
  [NaN, {}, "x must be a finite number, got NaN"],
  [Infinity, {}, "x must be a finite number, got Infinity"],
  ["1", {}, 'x must be a finite number, got "1"'],
])("checkNumber refuses %s in %o", (value, range, message) => {
  expect(() => checkNumber("x", value, range)).toThrow(message);
});

test("options get their defaults, and anything unknown is refused", () => {
  const table = { a: [1, { min: 0 }], b: [2, {}] };
  expect(readNumbers("options", { a: 0, b: undefined }, table)).toEqual({ a: 0, b: 2 });
  expect(() => readNumbers("options", { a: null }, table)).toThrow("got null");
  expect(() => readNumbers("options", { c: 1 }, table)).toThrow(
    'unknown key "c" in options; the keys are a, b',
  );
  expect(() => checkKeys("options", [], ["a"])).toThrow("must be an object");
  expect(() => checkChoice("kind", "c", ["a", "b"])).toThrow('kind must be one of a, b, got "c"');
});

test("parseDecimal reads every printed number, and nothing else", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(fc.property(finite, (x) => parseDecimal(String(x)) === x));
  for (const text of ["", " ", "0x10", "Infinity", "1,5", "1e", "1 2"]) expect(parseDecimal(text)).toBeNaN();
});

test("decibels", () => {
  expect(fromDb(30)).toBe(1000);
  expect(toDb(2)).toBeCloseTo(3.0103, 4);
});

test("sequences include both ends", () => {
  expect(linspace(1, 2, 5)).toEqual([1, 1.25, 1.5, 1.75, 2]);
  expect(logspace(1, 100, 3)).toEqual([1, 10, 100]);
  expect(extent(linspace(0.3, -0.1, 1e6))).toEqual([-0.1, 0.3]);
  expect(() => linspace(0, 1, 1)).toThrow("count");
  expect(() => logspace(0, 1)).toThrow("above 0");
});
