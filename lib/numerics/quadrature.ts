/** A quadrature rule: the integral of f is the sum of `weights[i] · f(nodes[i])`. */
export interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

const unitRules = new Map<number, Rule>();

/** The Legendre polynomial of degree `order` at x, and its derivative. */
function legendre(order: number, x: number): [value: number, slope: number] {
  let previous = 1;
  let value = x;
  for (let degree = 2; degree <= order; degree++) {
    const next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
    previous = value;
    value = next;
  }
  return [value, (order * (x * value - previous)) / (x * x - 1)];
}

/** The Gauss-Legendre rule on [0, 1], exact for polynomials of degree below 2·order. */
export function gaussLegendre(order: number): Rule {
  const known = unitRules.get(order);
  if (known) return known;
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < order; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    for (let step = 0; step < 5; step++) {
      const [value, slope] = legendre(order, x);
      x -= value / slope;
    }
    nodes.push((1 - x) / 2);
    weights.push(1 / ((1 - x * x) * legendre(order, x)[1] ** 2));
  }
  unitRules.set(order, { nodes, weights });
  return { nodes, weights };
}

/** Gauss-Legendre on [from, to], restarted at each of `breaks` that lies inside, where f has a kink. */
export function piecewiseRule(from: number, to: number, order: number, breaks: readonly number[] = []): Rule {
  const edges = [from, ...breaks.filter((at) => at > from && at < to).sort((a, b) => a - b), to];
  const unit = gaussLegendre(order);
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let piece = 1; piece < edges.length; piece++) {
    const width = edges[piece] - edges[piece - 1];
    for (let i = 0; i < order; i++) {
      nodes.push(edges[piece - 1] + width * unit.nodes[i]);
      weights.push(width * unit.weights[i]);
    }
  }
  return { nodes, weights };
}

export function integrate(f: (x: number) => number, { nodes, weights }: Rule): number {
  let total = 0;
  for (let i = 0; i < nodes.length; i++) total += weights[i] * f(nodes[i]);
  return total;
}
