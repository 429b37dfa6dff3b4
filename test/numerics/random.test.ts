import { describe, expect, test } from "vitest";
import { countSuccesses } from "../../lib/numerics/binomial.js";
import { fillLognormal } from "../../lib/numerics/lognormal-table.js";
import { normalTail, normalTailInverse } from "../../lib/numerics/normal.js";
import { Random } from "../../lib/numerics/random.js";
import { extent } from "../../lib/numerics/sequences.js";

/** Expects a count to be within four deviations of what `trials` trials at `chance` give. */
function expectCount(count, trials, chance) {
  expect(Math.abs(count - trials * chance)).toBeLessThanOrEqual(
    4 * Math.sqrt(trials * chance * (1 - chance)),
  );
}

const first = (random) => Array.from({ length: 8 }, () => random.bits());

describe("Random", () => {
  test("gives xoshiro128**'s published sequence from the state 1, 2, 3, 4", () => {
    const random = Object.assign(new Random(0), { a: 1, b: 2, c: 3, d: 4 });
    expect(first(random).slice(0, 5)).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
  });

  test("has one sequence per seed and stream, drawn singly or in bulk", () => {
    expect([...new Random(7, 1).fillBits(new Int32Array(8), 8)]).toEqual(first(new Random(7, 1)));
    const starts = [0, 1, 2].flatMap((seed) =>
      [-1, 0, 1, 2].flatMap((stream) => first(new Random(seed, stream))),
    );
    expect(new Set(starts).size).toBe(starts.length);
  });

  test("the first draws of successive streams are uniform", () => {
    const draws = Array.from({ length: 1e5 }, (_, stream) => new Random(1, stream).uniform());
    for (const at of [0.001, 0.3, 0.9]) expectCount(draws.filter((u) => u < at).length, 1e5, at);
  });

  test.each(["normal", "fillNormal"])("%s has the normal law, out into both tails", (method) => {
    const random = new Random(3);
    const draws = new Float64Array(2e6);
    if (method === "normal") draws.forEach((_, i) => (draws[i] = random.normal()));
    else random.fillNormal(draws, draws.length);
    for (const z of [-4, -2, 0, 0.5, 1.5, 3, 3.7, 4.2]) {
      expectCount(
        draws.reduce((count, x) => count + +(x > z), 0),
        draws.length,
        normalTail(z),
      );
    }
  });
});

test.each([
  [5, 0.4],
  [32, 0.5],
  [77, 0.03],
])("%d trials at %d are binomial", (trials, chance) => {
  const random = new Random(trials);
  const counts = Array.from({ length: 20_000 }, () => countSuccesses(random, trials, chance));
  for (let k = 0, mass = (1 - chance) ** trials; k <= trials; k++) {
    if (mass > 1e-3) expectCount(counts.filter((count) => count === k).length, counts.length, mass);
    mass *= ((trials - k) * chance) / ((k + 1) * (1 - chance));
  }
  expect([0, 1].map((certain) => countSuccesses(random, trials, certain))).toEqual([0, trials]);
});

test.each([0, 0.58, 2.8, 4.6])(
  "the lognormal table is within 1e-4 of the quantile at a spread of %d",
  (logSigma) => {
    const words = new Random(1).fillBits(new Int32Array(50_000), 50_000);
    words.set([0, -1]);
    const draws = new Float64Array(words.length);
    fillLognormal(draws, words, words.length, logSigma);
    const errors = draws.map((draw, i) =>
      Math.abs(Math.log(draw) + logSigma * normalTailInverse(((words[i] >>> 0) + 0.5) / 2 ** 32)),
    );
    expect(errors.some(Number.isNaN)).toBe(false);
    expect(extent(errors)[1]).toBeLessThanOrEqual(logSigma && 1e-4);
  },
);
