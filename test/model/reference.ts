// A second implementation of the model, plain and slow. It shares only the normal tail with the library.
import { normalTail } from "../../lib/numerics/normal.js";

const BETA = Math.LN10 / 10;

function complete(options) {
  return {
    ...{ processingGain: 128, eta: 0.1, voiceActivity: 0.4, medianDb: 7, pathLossExponent: 4 },
    ...{ placement: { kind: "uniform" }, ...options },
    ...{ sigmaDb: 2.5, sigmaSlopeDb: 0, stepDb: 0, maxSigmaDb: 8, ...options.powerControl },
  };
}

/** [r, probability] by the tanh-sinh rule, whose nodes crowd at both ends as ω = ±1000 needs. */
function radii(placement, fineness) {
  if (placement.kind === "ring") return [[placement.f, 1]];
  const omega = placement.omega ?? 0;
  const nodes = [];
  for (let k = -3 * fineness; k <= 3 * fineness; k++) {
    const r = 1 / (1 + Math.exp(-Math.PI * Math.sinh(k / fineness)));
    const density = placement.kind === "radial" ? 1 : r * Math.exp(-omega * r * r + Math.min(omega, 0));
    nodes.push([r, density * r * (1 - r) * Math.cosh(k / fineness)]);
  }
  const total = nodes.reduce((sum, [, weight]) => sum + weight, 0);
  return nodes.map(([r, weight]) => [r, weight / total]).filter(([, weight]) => weight > 1e-60);
}

function spread(model, r, d) {
  const serving = model.sigmaDb + model.sigmaSlopeDb * r;
  return BETA * Math.min(serving + model.stepDb * d, Math.max(serving, model.maxSigmaDb));
}

/** Terms as [rate, gain, spread in natural logarithms], for one Erlang of the cell's own traffic. */
export function ownMobiles(options, fineness = 32) {
  const model = complete(options);
  if (model.sigmaSlopeDb === 0) return [[model.voiceActivity, 1, BETA * model.sigmaDb]];
  return radii(model.placement, fineness).map(([r, p]) => [model.voiceActivity * p, 1, spread(model, r, 0)]);
}

/** The same for `erlangs` in cells `kappa` radii away. */
export function neighbourMobiles(options, kappa, erlangs, fineness = 32) {
  const model = complete(options);
  const angles = Math.ceil((8 * fineness) / kappa) + 3;
  const terms = [];
  for (const [r, p] of radii(model.placement, fineness)) {
    for (let j = 0; j < angles; j++) {
      const theta = (Math.PI * (j + 0.5)) / angles;
      const d = Math.sqrt(kappa * kappa + r * r - 2 * kappa * r * Math.cos(theta));
      const rate = (erlangs * model.voiceActivity * p) / angles;
      terms.push([rate, (r / d) ** model.pathLossExponent, spread(model, r, d)]);
    }
  }
  return terms;
}

/** [κ, number of cells] for the lattice out to `reach` radii, nearest first. */
export function shells(reach) {
  const counts = new Map();
  for (let i = -reach; i <= reach; i++) {
    for (let j = -reach; j <= reach; j++) {
      const squared = 4 * (i * i + i * j + j * j);
      if (squared > 0 && squared <= reach * reach) counts.set(squared, (counts.get(squared) ?? 0) + 1);
    }
  }
  return [...counts].map(([squared, count]) => [Math.sqrt(squared), count]).sort((a, b) => a[0] - b[0]);
}

/** The sums of rate·E[size] and rate·E[size²], in median terms. */
export function moments(terms) {
  let [mean, variance] = [0, 0];
  for (const [rate, gain, s] of terms) {
    mean += rate * gain * Math.exp((s * s) / 2);
    variance += rate * gain * gain * Math.exp(2 * s * s);
  }
  return { mean, variance };
}

/** The moments of the lattice at one Erlang a cell, without its `skipped` nearest shells. */
export function latticeMoments(options, { skipped = 0, reach = 100, fineness = 24 } = {}) {
  const model = complete(options);
  const n = model.pathLossExponent;
  const total = { mean: 0, variance: 0 };
  let cells = 1;
  shells(reach).forEach(([kappa, count], i) => {
    cells += count;
    if (i < skipped) return;
    const { mean, variance } = moments(neighbourMobiles(options, kappa, count, fineness));
    total.mean += mean;
    total.variance += variance;
  });
  // The rest is a continuum outside a disc of the same area: thin annuli, then a power law to infinity.
  const inner = Math.sqrt((cells * 2 * Math.sqrt(3)) / Math.PI);
  for (const [r, p] of radii(model.placement, fineness)) {
    const outside = (d, power) =>
      (model.voiceActivity * p * 2 * cells * (r / inner) ** power * (inner / d) ** (power - 2)) / (power - 2);
    for (let k = 0; k <= 2000; k++) {
      const [from, to] = [inner * 1.003 ** k, k < 2000 ? inner * 1.003 ** (k + 1) : Infinity];
      const s = spread(model, r, from * Math.sqrt(1.003));
      total.mean += (outside(from, n) - outside(to, n)) * Math.exp((s * s) / 2);
      total.variance += (outside(from, 2 * n) - outside(to, 2 * n)) * Math.exp(2 * s * s);
    }
  }
  return total;
}

export function scaled(terms, factor) {
  return terms.map(([rate, gain, s]) => [rate * factor, gain, s]);
}

/** P[sum > room] by Panjer's recursion, with each size split between two nodes so as to keep its mean. */
function panjer(terms, room, nodes) {
  const step = room / (nodes + 0.5);
  // The stop-loss transform Σ rate·E[(size − x)⁺] at each node. Its differences give the rates.
  const stopLoss = new Float64Array(nodes + 2);
  for (const [rate, gain, s] of terms) {
    const mean = gain * Math.exp((s * s) / 2);
    stopLoss[0] += rate * mean;
    for (let j = 1; j <= nodes + 1; j++) {
      const z = Math.log((j * step) / gain) / s;
      if (z - s > 9) break;
      stopLoss[j] += rate * (mean * normalTail(z - s) - j * step * normalTail(z));
    }
  }
  const atLeast = (j) => (stopLoss[j - 1] - stopLoss[j]) / step;
  const weighted = Float64Array.from({ length: nodes + 1 }, (_, j) => j && j * (atLeast(j) - atLeast(j + 1)));
  let masses = new Float64Array(nodes + 1).fill(1, 0, 1);
  let logScale = -atLeast(1);
  for (let k = 1; k <= nodes; k++) {
    let total = 0;
    for (let j = 1; j <= k; j++) total += weighted[j] * masses[k - j];
    masses[k] = total / k;
    if (masses[k] < 1e200) continue;
    masses = masses.map((mass) => mass / 1e200);
    logScale += Math.log(1e200);
  }
  return -Math.expm1(Math.log(masses.reduce((a, b) => a + b)) + logScale);
}

/** Blocking by these terms and a constant load, extrapolated from two grids whose error goes as step². */
export function referenceBlocking(options, terms, { constant = 0, nodes = 2000 } = {}) {
  const { processingGain, eta, medianDb } = complete(options);
  const room = (processingGain * (1 - eta)) / 10 ** (medianDb / 10) - constant;
  const [coarse, fine] = [nodes, 2 * nodes].map((count) => Math.log(panjer(terms, room, count)));
  return Math.exp((4 * fine - coarse) / 3);
}

/** The same in the homogeneous lattice. Beyond its `near` nearest shells, cells count by their mean. */
export function referenceNetworkBlocking(options, erlangs, { near = 5, fineness = 5, nodes = 500 } = {}) {
  const neighbours = shells(20)
    .slice(0, near)
    .flatMap(([kappa, count]) => neighbourMobiles(options, kappa, count, fineness));
  const terms = scaled([...ownMobiles(options, fineness), ...neighbours], erlangs);
  const constant = erlangs * latticeMoments(options, { skipped: near, reach: 40, fineness }).mean;
  return referenceBlocking(options, terms, { constant, nodes });
}
