import jStat from "jstat";

/** P[N = count] for a Poisson N. */
export function poissonMass(count: number, mean: number): number {
  if (mean === 0) return count === 0 ? 1 : 0;
  return Math.exp(count * Math.log(mean) - mean - jStat.gammaln(count + 1));
}

/** P[N > count] for a Poisson N. It sums away from the mode, so a small tail keeps its relative accuracy. */
export function poissonTail(count: number, mean: number): number {
  const upward = count + 1 > mean;
  let k = upward ? count + 1 : count;
  let total = 0;
  for (let mass = poissonMass(k, mean); mass > total * 1e-17; k += upward ? 1 : -1) {
    total += mass;
    mass *= upward ? mean / (k + 1) : k / mean;
  }
  return upward ? total : 1 - total;
}

/** Returns the function that turns a uniform draw into a Poisson count, by a table of the distribution. */
export function poissonQuantile(mean: number): (uniform: number) => number {
  const reach = 8 * Math.sqrt(mean) + 12;
  const first = Math.max(0, Math.floor(mean - reach));
  const size = Math.ceil(mean + reach) - first;
  const cumulative = new Float64Array(size);
  for (let i = 0, total = 0; i < size; i++) cumulative[i] = total += poissonMass(first + i, mean);
  cumulative[size - 1] = Infinity;
  // guide[j] is where to start looking for a draw in the j-th of `size` equal slices.
  const guide = new Int32Array(size);
  for (let j = 0, i = 0; j < size; j++) {
    while (cumulative[i] < j / size) i++;
    guide[j] = i;
  }
  return (uniform) => {
    let i = guide[(uniform * size) | 0];
    while (cumulative[i] < uniform) i++;
    return first + i;
  };
}
