import type { Random } from "./random.js";

const words = new Int32Array(512);

function countBits(word: number): number {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The heads among `tosses` tosses of a fair coin, 32 to a word. */
function countHeads(random: Random, tosses: number): number {
  let heads = countBits(random.bits() & ~(-1 << (tosses % 32)));
  for (let left = Math.floor(tosses / 32); left > 0; left -= words.length) {
    const count = Math.min(left, words.length);
    random.fillBits(words, count);
    for (let i = 0; i < count; i++) heads += countBits(words[i]);
  }
  return heads;
}

/**
 * Makes `trials` trials that each succeed with `chance`, for two random bits apiece. Each trial's uniform
 * draw is revealed one binary digit at a time, until it differs from the digits of `chance`.
 */
export function countSuccesses(random: Random, trials: number, chance: number): number {
  if (chance >= 1) return trials;
  let successes = 0;
  for (let open = trials, rest = 2 * chance; open > 0; rest = 2 * (rest % 1)) {
    const differing = countHeads(random, open);
    if (rest >= 1) successes += differing;
    open -= differing;
  }
  return successes;
}
