const numbered = (kind: string, counts: Record<string, number>) =>
  Object.entries(counts).flatMap(([part, count]) =>
    Array.from({ length: count }, (_, i) => `${kind}-${part}.${i + 1}`),
  );

/** From the thesis's lists of tables and figures. */
export const THESIS_ITEMS = [
  ...numbered("table", { 2: 4, 3: 4, 4: 3 }),
  ...numbered("figure", { 1: 15, 2: 6, 3: 8, 4: 4, I: 1, III: 6 }),
];
