import type { Random } from "./random.js";

function countBits(word: number): number {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Tosses `trials` coins that each succeed with `chance`, 32 at a time. Each bit of a word is one coin's
 * uniform draw, revealed digit by digit until it differs from the binary digits of `chance`.
 */
export function countSuccesses(random: Random, trials: number, chance: number): number {
  if (chance >= 1) return trials;
  let successes = 0;
  for (let left = trials | 0; left > 0; left -= 32) {
    let open = left >= 32 ? -1 : ~(-1 << left);
    let won = 0;
    for (let rest = chance; open !== 0;) {
      const bits = random.bits();
      rest *= 2;
      if (rest >= 1) {
        rest -= 1;
        won |= open & ~bits;
        open &= bits;
      } else {
        open &= ~bits;
      }
    }
    successes += countBits(won);
  }
  return successes;
}
