import { NOMINAL } from "../../model/parameters.js";
import { classic } from "../../model/power-control.js";

export interface Slider {
  readonly label: string;
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export interface Selector {
  readonly label: string;
  readonly initial: string;
  /** The text of each choice, by its value. */
  readonly choices: Readonly<Record<string, string>>;
}

export const SELECTORS = {
  scenario: {
    label: "Scenario",
    initial: "isolated",
    choices: { isolated: "isolated cell", network: "infinite network" },
  },
  placement: {
    label: "Placement",
    initial: "uniform",
    choices: { uniform: "uniform", radial: "radial", ring: "ring", gaussian: "gaussian" },
  },
  target: {
    label: "Target blocking",
    initial: "0.01",
    choices: {
      "0.1": "10 %",
      "0.05": "5 %",
      "0.02": "2 %",
      "0.01": "1 %",
      "0.001": "0.1 %",
      "0.0001": "0.01 %",
    },
  },
} satisfies Record<string, Selector>;

export const SLIDERS = {
  f: { label: "Ring's radius f", initial: 0.8, min: 0, max: 1, step: 0.01 },
  omega: { label: "Gaussian's ω", initial: 4, min: -20, max: 20, step: 0.5 },
  processingGain: {
    label: "Processing gain",
    initial: NOMINAL.processingGain[0],
    min: 16,
    max: 512,
    step: 1,
  },
  eta: { label: "Noise share η", initial: NOMINAL.eta[0], min: 0.01, max: 0.5, step: 0.01 },
  voiceActivity: {
    label: "Voice activity α",
    initial: NOMINAL.voiceActivity[0],
    min: 0.1,
    max: 1,
    step: 0.05,
  },
  medianDb: { label: "Median m (dB)", initial: NOMINAL.medianDb[0], min: 3, max: 10, step: 0.1 },
  sigmaDb: { label: "Spread A (dB)", initial: classic.sigmaDb, min: 1, max: 8, step: 0.1 },
  sigmaSlopeDb: { label: "Slope BR (dB)", initial: classic.sigmaSlopeDb, min: 0, max: 4, step: 0.1 },
  stepDb: { label: "Step Δ (dB)", initial: classic.stepDb, min: 0, max: 2, step: 0.25 },
  pathLossExponent: {
    label: "Path-loss exponent",
    initial: NOMINAL.pathLossExponent[0],
    min: 2.5,
    max: 6,
    step: 0.1,
  },
} satisfies Record<string, Slider>;

export type Settings = Record<keyof typeof SELECTORS, string> & Record<keyof typeof SLIDERS, number>;

/** Whether a control has any effect, given the others. */
export function matters(name: string, { scenario, placement }: Settings): boolean {
  if (name === "f" || name === "omega") return placement === (name === "f" ? "ring" : "gaussian");
  return scenario === "network" || (name !== "stepDb" && name !== "pathLossExponent");
}

/** Reads a link's query. What is missing or unusable takes its initial value, and the second kind is listed. */
export function readSettings(query: string): { settings: Settings; ignored: string[] } {
  const settings: Record<string, string | number> = {};
  for (const [name, { initial }] of Object.entries({ ...SELECTORS, ...SLIDERS })) settings[name] = initial;
  const ignored: string[] = [];
  for (const [name, text] of new URLSearchParams(query)) {
    const slider: Slider | undefined = SLIDERS[name as keyof typeof SLIDERS];
    const choices = SELECTORS[name as keyof typeof SELECTORS]?.choices ?? {};
    if (Object.hasOwn(choices, text)) settings[name] = text;
    else if (text !== "" && Number(text) >= slider?.min && Number(text) <= slider.max)
      settings[name] = Number(text);
    else ignored.push(`${name}=${text}`);
  }
  return { settings: settings as Settings, ignored };
}

/** The query that `readSettings` reads back. It leaves out initial values. */
export function settingsQuery(settings: Settings): string {
  const initial = readSettings("").settings;
  const changed = Object.entries(settings).filter(
    ([name, value]) => value !== initial[name as keyof Settings],
  );
  return new URLSearchParams(changed.map(([name, value]) => [name, String(value)])).toString();
}
