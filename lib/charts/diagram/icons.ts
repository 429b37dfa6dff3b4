import type { Icon } from "./parts.js";

/** Each icon's SVG path, in pixels from its place with y upward, and how far it reaches from there. */
export const ICONS: Readonly<Record<Icon["kind"], { path: string; reachPx: number }>> = {
  station: { path: "M-5,-9L5,-9L0,3ZM0,3L0,10M0,3L-5,9M0,3L5,9", reachPx: 11 },
  mobile: { path: "M-3,-6L3,-6L3,4L-3,4ZM2,4L2,8", reachPx: 9 },
};
