// The plan's page: draws the map, and ties it to the table.
import type { Figure } from "../../charts/figure.js";
import { draw, runPlotly } from "../../notebook/plotly-page.js";

interface Chart extends HTMLElement {
  on(event: "plotly_click", listener: (click: { points: { pointIndex: number }[] }) => void): void;
}

const map = document.getElementById("map") as Chart;
const find = document.getElementById("find") as HTMLInputElement;
const rows = [...document.querySelectorAll<HTMLTableRowElement>("tbody tr")];
const figure = JSON.parse(document.getElementById("figure")!.textContent!) as Figure;
const plotly = runPlotly(document.getElementById("plotly-code")!.textContent!);

function filterRows(): void {
  const wanted = find.value.trim().toLowerCase();
  for (const row of rows) row.hidden = !row.cells[0].textContent!.toLowerCase().includes(wanted);
  const shown = rows.filter((row) => !row.hidden).length;
  document.getElementById("found")!.textContent = wanted && `${shown} of ${rows.length}`;
}

function select(row: HTMLElement): void {
  document.querySelector("tr.selected")?.classList.remove("selected");
  row.classList.add("selected");
}

function showOnMap(row: HTMLElement): void {
  const stations = figure.data[figure.data.length - 1] as Record<"x" | "y", number[]>;
  const index = Number(row.id.replace("site-", ""));
  const [x, y] = [stations.x[index], stations.y[index]];
  const reach = 3 * Number(row.dataset.reach);
  select(row);
  void plotly.relayout(map, {
    "xaxis.range": [x - reach, x + reach],
    "yaxis.range": [y - reach, y + reach],
    annotations: [{ x, y, text: "", ax: 36, ay: 36, arrowhead: 2, arrowwidth: 2, standoff: 4 }],
  });
  map.scrollIntoView({ block: "center" });
}

function showInTable(index: number): void {
  const row = document.getElementById(`site-${index}`);
  if (!row) return;
  find.value = "";
  filterRows();
  select(row);
  row.scrollIntoView({ block: "center" });
}

find.addEventListener("input", filterRows);
for (const row of rows) row.querySelector("button")!.addEventListener("click", () => showOnMap(row));
figure.layout.height = Math.round(Math.min(680, 170 + 0.75 * map.clientWidth));
void draw(plotly, map, figure).then(() =>
  map.on("plotly_click", ({ points }) => showInTable(points[0].pointIndex)),
);
