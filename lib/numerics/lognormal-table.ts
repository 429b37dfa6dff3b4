import { normalTailInverse } from "./normal.js";

/** Slices of equal probability, chosen by the top 11 bits of a word. */
const SLICES = 2 ** 11;
/** In this many at each end the quantile bends too much for a parabola. */
const STEEP_SLICES = 12;
/** Those are sliced again by the top 17 bits, which leaves one draw in 5,000 to be worked out in full. */
const FINE_SLICES = 2 ** 17;
const FINE_PER_END = (STEEP_SLICES * FINE_SLICES) / SLICES;

// The tables are refilled, never replaced, so that compiled code can hold their addresses.
const coarse = new Float64Array(3 * SLICES);
/** The top end, then the bottom one. */
const fine = new Float64Array(3 * 2 * FINE_PER_END);
let tabledLogSigma = NaN;

function quantile(logSigma: number, share: number): number {
  return Math.exp(-logSigma * normalTailInverse(share));
}

/** For each of `slices` slices from `first` on, a parabola in the word's other bits. The steep ones keep 0. */
function fillParabolas(table: Float64Array, logSigma: number, slices: number, first: number): void {
  const unit = slices * 2 ** -32;
  for (let i = 0; 3 * i < table.length; i++) {
    const k = (first + i) % slices;
    if (k < STEEP_SLICES || k >= slices - STEEP_SLICES) continue;
    const [start, middle, end] = [0, 0.5, 1].map((t) => quantile(logSigma, (k + t) / slices));
    const bend = 2 * (start - 2 * middle + end);
    table.set([start, (end - start - bend) * unit, bend * unit * unit], 3 * i);
  }
}

/** Gives how many draws it left at 0. Its loop makes no call, which would slow it even when not taken. */
function followParabolas(target: Float64Array, words: Int32Array, count: number): number {
  let missing = 0;
  for (let i = 0; i < count; i++) {
    const word = words[i];
    let at = 3 * (word >>> 21);
    let t = word & 0x1fffff;
    if (coarse[at] !== 0) {
      target[i] = coarse[at] + t * (coarse[at + 1] + t * coarse[at + 2]);
    } else {
      at = 3 * ((word >> 15) + FINE_PER_END);
      t = word & 0x7fff;
      target[i] = fine[at] + t * (fine[at + 1] + t * fine[at + 2]);
      missing += +(fine[at] === 0);
    }
  }
  return missing;
}

/**
 * Turns random words into lognormal draws of median 1, by tables of quantiles. That is several times faster than
 * a normal draw and an exponential, and moves no draw by more than 1e-4 of itself. The last tables are kept.
 */
export function fillLognormal(
  target: Float64Array,
  words: Int32Array,
  count: number,
  logSigma: number,
): void {
  if (tabledLogSigma !== logSigma) {
    fillParabolas(coarse, logSigma, SLICES, 0);
    fillParabolas(fine, logSigma, FINE_SLICES, FINE_SLICES - FINE_PER_END);
    tabledLogSigma = logSigma;
  }
  for (let missing = followParabolas(target, words, count), i = -1; missing > 0; missing--) {
    i = target.indexOf(0, i + 1);
    target[i] = quantile(logSigma, ((words[i] >>> 0) + 0.5) * 2 ** -32);
  }
}
