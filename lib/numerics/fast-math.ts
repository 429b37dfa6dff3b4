// Math.exp and Math.cos are calls out of compiled code, and took most of the simulator's time. A table and a
// few terms of Taylor's series are inlined, and as good to 1e-14.

const EXP_STEPS = 64;
const EXP_REACH = 20;
const expTable = Float64Array.from({ length: 2 * EXP_REACH * EXP_STEPS + 1 }, (_, i) =>
  Math.exp(i / EXP_STEPS - EXP_REACH),
);

export function fastExp(x: number): number {
  if (!(Math.abs(x) < EXP_REACH)) return Math.exp(x);
  const i = (x * EXP_STEPS + (EXP_REACH * EXP_STEPS + 0.5)) | 0;
  const t = x - (i * (1 / EXP_STEPS) - EXP_REACH);
  const square = t * t;
  return expTable[i] * (1 + t + square * (1 / 2 + t * (1 / 6) + square * (1 / 24 + t * (1 / 120))));
}

const TURN_STEPS = 1024;
const cosTable = Float64Array.from({ length: TURN_STEPS }, (_, i) =>
  Math.cos((2 * Math.PI * i) / TURN_STEPS),
);

/** cos(2π·turns), for `turns` from 0 to 2. */
export function cosTurns(turns: number): number {
  const i = (turns * TURN_STEPS + 0.5) | 0;
  const t = (turns * TURN_STEPS - i) * ((2 * Math.PI) / TURN_STEPS);
  const square = t * t;
  const cos = cosTable[i & (TURN_STEPS - 1)];
  const sin = cosTable[(i - TURN_STEPS / 4) & (TURN_STEPS - 1)];
  return cos * (1 - square * (1 / 2 - square * (1 / 24))) - sin * t * (1 - square * (1 / 6));
}
