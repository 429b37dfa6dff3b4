import { realSamples, realSpectrum } from "../numerics/fft.js";
import type { Random } from "../numerics/random.js";
import { nextPowerOfTwo } from "../numerics/rounding.js";

export function meanSquare(samples: Float64Array): number {
  let total = 0;
  for (let i = 0; i < samples.length; i++) total += samples[i] * samples[i];
  return total / samples.length;
}

/**
 * Welch's estimate of the two-sided power density, per unit of the sampling rate, at frequencies 0 to size/2.
 * It averages the spectra of segments of `size` samples that overlap by half, under a Hann window.
 */
export function powerDensity(samples: Float64Array, size: number): Float64Array {
  const window = Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * i) / size) ** 2);
  const segments = Math.floor((2 * samples.length) / size) - 1;
  const scale = 1 / (segments * size * meanSquare(window));
  const density = new Float64Array(size / 2 + 1);
  const segment = new Float64Array(size);
  for (let s = 0; s < segments; s++) {
    const start = (s * size) / 2;
    for (let i = 0; i < size; i++) segment[i] = samples[start + i] * window[i];
    const spectrum = realSpectrum(segment);
    for (let k = 0; k <= size / 2; k++)
      density[k] += scale * (spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2);
  }
  return density;
}

/** Gaussian noise of exactly this power, flat over a two-sided band that is `share` of the sampling rate. */
export function bandNoise(count: number, share: number, power: number, random: Random): Float64Array {
  const size = nextPowerOfTwo(count);
  const spectrum = new Float64Array(2 * size);
  const lastBin = Math.floor((share * size) / 2);
  spectrum[0] = Math.SQRT2 * random.normal();
  for (let i = 2; i < 2 * (lastBin + 1); i++) spectrum[i] = random.normal();
  const samples = realSamples(spectrum).subarray(0, count);
  const scale = Math.sqrt(power / meanSquare(samples));
  for (let i = 0; i < count; i++) samples[i] *= scale;
  return samples;
}
