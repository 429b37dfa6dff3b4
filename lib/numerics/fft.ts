import FFT from "fft.js";

const plans = new Map<number, FFT>();

function plan(size: number): FFT {
  let found = plans.get(size);
  if (!found) plans.set(size, (found = new FFT(size)));
  return found;
}

/**
 * The discrete Fourier transform of real samples, whose count is a power of two. The result interleaves
 * real and imaginary parts. Only frequencies 0 to size/2 are meaningful; the rest mirror them.
 */
export function realSpectrum(samples: Float64Array): Float64Array {
  const spectrum = new Float64Array(2 * samples.length);
  plan(samples.length).realTransform(spectrum, samples);
  return spectrum;
}

/** The inverse of `realSpectrum`. */
export function realSamples(spectrum: Float64Array): Float64Array {
  // The Hartley transform, real part minus imaginary part, is its own inverse and needs only a real FFT.
  const size = spectrum.length / 2;
  const hartley = (from: Float64Array, scale: number): Float64Array => {
    const values = new Float64Array(size);
    values[0] = from[0] * scale;
    values[size / 2] = from[size] * scale;
    for (let k = 1; k < size / 2; k++) {
      values[k] = (from[2 * k] - from[2 * k + 1]) * scale;
      values[size - k] = (from[2 * k] + from[2 * k + 1]) * scale;
    }
    return values;
  };
  return hartley(realSpectrum(hartley(spectrum, 1)), 1 / size);
}
