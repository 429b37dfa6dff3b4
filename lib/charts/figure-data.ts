import { DECORATION, type Figure, plainText, type Table, type Trace } from "./figure.js";

type Value = string | number | null;

function axisTitle({ layout }: Figure, trace: Trace, axis: "x" | "y"): string {
  const key = String(trace[`${axis}axis`] ?? axis).replace(axis, `${axis}axis`);
  return plainText((layout[key] as { title?: { text?: string } } | undefined)?.title?.text || axis);
}

function pointsOf(trace: Trace): Value[][] {
  const [x, y] = [trace.x, trace.y].map((values) =>
    (values as Value[]).map((value) => (typeof value === "string" ? plainText(value) : value)),
  );
  if (!Array.isArray(trace.z))
    return x.map((at, i) => [at, y[i]]).filter(([at, value]) => at !== null || value !== null);
  return (trace.z as Value[][]).flatMap((row, j) =>
    Array.isArray(row) ? row.map((z, i) => [x[i], y[j], z]) : [[x[j], y[j], row]],
  );
}

/** The numbers that a figure draws, one row per point. A pure drawing has none. */
export function figureData(figure: Figure): Table | undefined {
  const traces = figure.data.filter(
    (trace) => trace.meta !== DECORATION && Array.isArray(trace.x) && Array.isArray(trace.y),
  );
  if (traces.length === 0) return undefined;
  const titles = traces.map((trace) => [axisTitle(figure, trace, "x"), axisTitle(figure, trace, "y")]);
  const shared = titles.every(([x, y]) => x === titles[0][0] && y === titles[0][1]);
  const panels = [...new Set(traces.map((trace) => trace.yaxis ?? "y"))];
  const columns = [
    ...(panels.length > 1 ? ["panel"] : []),
    "series",
    ...(shared ? titles[0] : ["x quantity", "y quantity", "x", "y"]),
    ...(traces.some((trace) => Array.isArray(trace.z)) ? ["value"] : []),
  ];
  const rows = traces.flatMap((trace, i) => {
    const panel = panels.length > 1 ? [panels.indexOf(trace.yaxis ?? "y") + 1] : [];
    const lead = [...panel, plainText(String(trace.name ?? `series ${i + 1}`)), ...(shared ? [] : titles[i])];
    return pointsOf(trace).map((point) => columns.map((_, at) => [...lead, ...point][at] ?? null));
  });
  return { columns, rows };
}
