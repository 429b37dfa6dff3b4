// Plotly in a browser, for notebooks' outputs and for the report.
import type { Figure } from "../charts/figure.js";

export interface Plotly {
  react(element: HTMLElement, figure: Figure & { config: object }): Promise<unknown>;
  relayout(element: HTMLElement, change: object): Promise<unknown>;
  toImage(figure: Figure, options: object): Promise<string>;
}

/** No button may lead off the page or send data anywhere. */
export const PLOTLY_CONFIG: object = {
  displaylogo: false,
  showSendToCloud: false,
  typesetMath: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d", "sendChartToCloud", "zoomIn2d", "zoomOut2d", "autoScale2d"],
};

/** Runs the bundle that the build makes, once. */
export function runPlotly(code: string): Plotly {
  const page = window as { cdmaPlotly?: Plotly };
  if (!page.cdmaPlotly)
    document.head.appendChild(Object.assign(document.createElement("script"), { text: code })).remove();
  return page.cdmaPlotly!;
}

const watched = new WeakSet<HTMLElement>();

/** Draws or redraws a figure in `element`, in place of what stood there, and keeps it as wide as that element. */
export function draw(plotly: Plotly, element: HTMLElement, { data, layout }: Figure): Promise<unknown> {
  if (!watched.has(element)) {
    watched.add(element);
    element.replaceChildren();
    let width = element.clientWidth;
    new ResizeObserver(() => {
      if (element.clientWidth === 0 || element.clientWidth === width) return;
      width = element.clientWidth;
      void plotly.relayout(element, { width });
    }).observe(element);
  }
  // On a touch screen, a drag must scroll the page and not zoom the chart.
  const touch = matchMedia("(pointer: coarse)").matches ? { dragmode: false } : {};
  return plotly.react(element, {
    data,
    layout: { ...touch, ...layout, width: element.clientWidth || 700 },
    config: PLOTLY_CONFIG,
  });
}
