import { colourAt } from "../../charts/theme.js";
import { EXPLORED_METHODS } from "./explore.js";
import { SELECTORS, SLIDERS } from "./settings.js";

export function explorerHtml(): string {
  const selectors = Object.entries(SELECTORS).map(([name, { label, choices }]) => {
    const options = Object.entries(choices).map(
      ([value, text]) => `<option value="${value}">${text}</option>`,
    );
    return `<label>${label}<select name="${name}">${options.join("")}</select></label>`;
  });
  const sliders = Object.entries(SLIDERS).map(
    ([name, { label, min, max, step }]) =>
      `<label for="explorer:${name}">${label}<output></output>` +
      `<input type="range" id="explorer:${name}" name="${name}" min="${min}" max="${max}" step="${step}"></label>`,
  );
  const capacities = EXPLORED_METHODS.map(
    (method, i) =>
      `<div style="border-color:${colourAt(i)}"><dt>${method}</dt><dd data-method="${method}">…</dd></div>`,
  );
  return `<p>Move a slider, and the library runs again in this page. The page's address keeps your settings.</p>
<form>${[...selectors, ...sliders].join("")}</form>
<dl class="capacities" aria-label="Capacity by method">${capacities.join("")}</dl><p role="status"></p>
<div class="chart" role="img" aria-label="Blocking against traffic by the three methods" style="height:360px"></div>
<p>The same capacities, in a notebook or a program:</p><pre><code></code></pre>`;
}
