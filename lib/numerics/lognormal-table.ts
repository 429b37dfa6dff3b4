import { normalTailInverse } from "./normal.js";

/** Slices of equal probability, chosen by the top 11 bits of a word. */
const SLICES = 2 ** 11;
/** In this many at each end the quantile bends too much for a parabola. */
const STEEP_SLICES = 12;
/** Those are sliced again by the top 17 bits, which leaves one draw in 5,000 to be worked out in full. */
const FINE_SLICES = 2 ** 17;
const FINE_PER_END = (STEEP_SLICES * FINE_SLICES) / SLICES;

interface Tables {
  readonly logSigma: number;
  readonly coarse: Float64Array;
  /** The top end, then the bottom one. */
  readonly fine: Float64Array;
}

let last: Tables | undefined;

function quantile(logSigma: number, share: number): number {
  return Math.exp(-logSigma * normalTailInverse(share));
}

/** For `count` of `slices` slices from `first` on, a parabola in the word's other bits. The steep ones have 0. */
function parabolas(logSigma: number, slices: number, first: number, count: number): Float64Array {
  const table = new Float64Array(3 * count);
  const unit = slices * 2 ** -32;
  for (let i = 0; i < count; i++) {
    const k = (first + i) % slices;
    if (k < STEEP_SLICES || k >= slices - STEEP_SLICES) continue;
    const [start, middle, end] = [0, 0.5, 1].map((t) => quantile(logSigma, (k + t) / slices));
    const bend = 2 * (start - 2 * middle + end);
    table.set([start, (end - start - bend) * unit, bend * unit * unit], 3 * i);
  }
  return table;
}

/** Gives how many draws it left at 0. Its loop makes no call, which would slow it even when not taken. */
function followParabolas(
  target: Float64Array,
  words: Int32Array,
  count: number,
  { coarse, fine }: Tables,
): number {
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
  if (last?.logSigma !== logSigma) {
    const fine = parabolas(logSigma, FINE_SLICES, FINE_SLICES - FINE_PER_END, 2 * FINE_PER_END);
    last = { logSigma, coarse: parabolas(logSigma, SLICES, 0, SLICES), fine };
  }
  for (let missing = followParabolas(target, words, count, last), i = -1; missing > 0; missing--) {
    i = target.indexOf(0, i + 1);
    target[i] = quantile(logSigma, ((words[i] >>> 0) + 0.5) * 2 ** -32);
  }
}
