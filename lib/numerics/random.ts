import type { Range } from "./checks.js";

export const SEED_RANGE: Range = { min: 0, max: 2 ** 32 - 1, integer: true };

// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(−x²/2).
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974655;
const layerEdge = new Float64Array(257);
layerEdge[0] = LAYER_AREA * Math.exp(TAIL_START ** 2 / 2);
layerEdge[1] = TAIL_START;
for (let i = 1; i < 255; i++) {
  layerEdge[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / layerEdge[i] + Math.exp(-(layerEdge[i] ** 2) / 2)));
}
const layerHeight = layerEdge.map((x) => Math.exp((-x * x) / 2));

/** A point of a layer, from the 24 bits that did not choose the layer. */
const acrossLayer = (bits: number, layer: number): number =>
  ((bits >> 8) + 0.5) * 2 ** -23 * layerEdge[layer];

let words = new Int32Array(0);

function scratch(count: number): Int32Array {
  return words.length < count ? (words = new Int32Array(count)) : words;
}

/** A bijection of 32-bit words that spreads each bit over all of them. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * Seeded random numbers by Blackman and Vigna's xoshiro128**. Each (seed, stream) pair starts its own
 * sequence. The generator sits in the simulator's inner loop, which is why it is not a dependency.
 */
export class Random {
  private a: number = 0;
  private b: number = 0;
  private c: number = 0;
  private d: number = 0;

  constructor(seed: number, stream: number = 0) {
    this.a = scramble(seed + 0x9e3779b9);
    this.b = scramble(stream ^ scramble(this.a + 1));
    this.c = scramble(this.b + 0x3c6ef372);
    this.d = scramble(this.c ^ this.a) | 1;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    const five = Math.imul(b, 5);
    return Math.imul((five << 7) | (five >>> 25), 9);
  }

  /** Uniform on (0, 1), never at either end. */
  uniform(): number {
    return (this.bits() + 2147483648.5) * 2 ** -32;
  }

  /** Puts the next `count` values of `bits`, masked, at the start of `target`. The state stays in registers. */
  fillBits(target: Int32Array, count: number, mask: number = -1): Int32Array {
    let a = this.a | 0;
    let b = this.b | 0;
    let c = this.c | 0;
    let d = this.d | 0;
    for (let i = 0; i < count; i++) {
      // Times 5 and times 9, as shifts.
      const five = (b + (b << 2)) | 0;
      const turned = (five << 7) | (five >>> 25);
      target[i] = (turned + (turned << 3)) & mask;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    return target;
  }

  /** Puts `count` uniform draws at the start of `target`. */
  fillUniform(target: Float64Array, count: number): void {
    const bits = this.fillBits(scratch(count), count);
    for (let i = 0; i < count; i++) target[i] = (bits[i] + 2147483648.5) * 2 ** -32;
  }

  /** Puts `count` standard normal draws at the start of `target`. */
  fillNormal(target: Float64Array, count: number): void {
    const bits = this.fillBits(scratch(count), count);
    for (let i = 0; i < count; i++) {
      const layer = bits[i] & 255;
      const x = (target[i] = acrossLayer(bits[i], layer));
      if (Math.abs(x) >= layerEdge[layer + 1]) target[i] = this.normalAtEdge(layer, x);
    }
  }

  /** Standard normal. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = acrossLayer(bits, layer);
    return Math.abs(x) < layerEdge[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  /** The one draw in 70 that falls where a layer sticks out of the curve. */
  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const height = layerHeight[layer] + this.uniform() * (layerHeight[layer + 1] - layerHeight[layer]);
      return height < Math.exp((-x * x) / 2) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}
