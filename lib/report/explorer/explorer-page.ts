import { draw } from "../../notebook/plotly-page.js";
import { plotly, whenNeeded } from "../page/charts.js";
import { explore, explorerCode } from "./explore.js";
import { matters, readSettings, type Settings, settingsQuery } from "./settings.js";

const PREFIX = "#explorer?";

function render(section: HTMLElement, settings: Settings, notes: readonly string[]): void {
  for (const control of section.querySelectorAll<HTMLInputElement>("[name]")) {
    control.value = String(settings[control.name as keyof Settings]);
    control.parentElement!.hidden = !matters(control.name, settings);
    control
      .parentElement!.querySelector("output")
      ?.replaceChildren(String(settings[control.name as keyof Settings]));
  }
  const { figure, capacities } = explore(settings);
  for (const { method, capacity } of capacities) {
    section.querySelector(`[data-method="${method}"]`)!.textContent = `${capacity.toPrecision(4)} Erlangs`;
  }
  section.querySelector('[role="status"]')!.textContent = [
    ...notes,
    ...capacities.flatMap(({ note }) => note ?? []),
  ].join(" ");
  section.querySelector("code")!.textContent = explorerCode(settings);
  void draw(plotly(), section.querySelector(".chart")!, figure);
}

export function setUpExplorer(): void {
  const section = document.getElementById("explorer");
  if (!section) return;
  let { settings } = readSettings("");
  let notes: string[] = [];
  const update = (): void => render(section, settings, notes);

  const followLink = (): void => {
    if (!location.hash.startsWith(PREFIX)) return;
    const link = readSettings(location.hash.slice(PREFIX.length));
    settings = link.settings;
    notes = link.ignored.map((part) => `The link's ${part} is not among the choices, and was ignored.`);
    section.scrollIntoView();
    update();
  };
  addEventListener("hashchange", followLink);
  followLink();
  whenNeeded(section, update);

  // A drag sends events faster than they can be answered, so only the last before each frame counts.
  let frame = 0;
  section.addEventListener("input", ({ target }) => {
    const { name, value, type } = target as HTMLInputElement;
    settings = { ...settings, [name]: type === "range" ? Number(value) : value };
    notes = [];
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      update();
      history.replaceState(null, "", PREFIX + settingsQuery(settings));
    });
  });
}
