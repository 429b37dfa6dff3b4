import { checkNumber, InputError } from "../../numerics/checks.js";
import { arc, bearingDeg, checkPoint, midpoint, type Point, polar } from "./geometry.js";
import { ICONS } from "./icons.js";
import { checkLook, type Icon, type Look, type Part, type Path, type Side } from "./parts.js";

function labelOf(look: Look, at: Point, side: Side, gapPx: number = 4): Part[] {
  return look.label ? [{ kind: "label", at, text: look.label, side: look.side ?? side, gapPx }] : [];
}

/** A closed shape. Its label goes at `centre`, or outside the edge that `side` names. */
function closed(kind: Path["kind"], points: Point[], centre: Point, look: Look): Part[] {
  const { colour, dashed, side = "centre" } = checkLook("a shape", look);
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const places: Record<Side, Point> = {
    centre,
    above: [centre[0], Math.max(...ys)],
    below: [centre[0], Math.min(...ys)],
    left: [Math.min(...xs), centre[1]],
    right: [Math.max(...xs), centre[1]],
  };
  return [{ kind, points: [...points, points[0]], colour, dashed }, ...labelOf(look, places[side], side)];
}

export function circle(centre: Point, radius: number, look: Look = {}): Part[] {
  return closed("outline", arc(checkPoint("centre", centre), radius, 0, 356), centre, look);
}

/** The hexagon round a circle of this radius. With radius 1, those at each `cellCentre` tile the plane. */
export function hexagon(centre: Point, radius: number, look: Look = {}): Part[] {
  checkPoint("centre", centre);
  const reach = (2 * checkNumber("radius", radius, { above: 0 })) / Math.sqrt(3);
  const corners = [30, 90, 150, 210, 270, 330].map((angleDeg) => polar(reach, angleDeg, centre));
  return closed("outline", corners, centre, look);
}

/** A slice of a disc, anticlockwise from `fromDeg` to `toDeg`. */
export function sector(
  centre: Point,
  radius: number,
  fromDeg: number,
  toDeg: number,
  look: Look = {},
): Part[] {
  checkNumber("toDeg", toDeg, { above: checkNumber("fromDeg", fromDeg), max: fromDeg + 360 });
  const rim = arc(checkPoint("centre", centre), radius, fromDeg, toDeg);
  return closed("outline", [centre, ...rim], polar(0.6 * radius, (fromDeg + toDeg) / 2, centre), look);
}

/** A rectangle by two opposite corners. Unlike the other shapes, it hides those drawn before it. */
export function box(corner: Point, opposite: Point, look: Look = {}): Part[] {
  const [[x0, y0], [x1, y1]] = [checkPoint("corner", corner), checkPoint("opposite", opposite)];
  return closed("solid", [corner, [x1, y0], opposite, [x0, y1]], midpoint(corner, opposite), look);
}

function open(kind: "line" | "arrow", points: readonly Point[], look: Look): Part[] {
  if (!Array.isArray(points) || points.length < 2) {
    throw new InputError(`each ${kind} needs a list of two or more points`);
  }
  points.forEach((point) => checkPoint(`a point of the ${kind}`, point));
  const { colour, dashed } = checkLook(`the ${kind}`, look);
  const middle = (points.length - 1) / 2;
  const at = midpoint(points[Math.floor(middle)], points[Math.ceil(middle)]);
  return [{ kind, points, colour, dashed }, ...labelOf(look, at, "above", 7)];
}

/** A line through these points, labelled at its middle. */
export function line(points: readonly Point[], look: Look = {}): Part[] {
  return open("line", points, look);
}

/** A line with a head at its last point. It stops short of a station or mobile at either end. */
export function arrow(points: readonly Point[], look: Look = {}): Part[] {
  return open("arrow", points, look);
}

/** The arc that marks the angle at `vertex`, anticlockwise from the direction of `from` to that of `to`. */
export function angle(vertex: Point, from: Point, to: Point, radius: number, look: Look = {}): Part[] {
  const { colour, dashed } = checkLook("an angle", look);
  const fromDeg = bearingDeg(checkPoint("vertex", vertex), checkPoint("from", from));
  const spanDeg = (bearingDeg(vertex, checkPoint("to", to)) - fromDeg + 360) % 360;
  const points = arc(vertex, radius, fromDeg, fromDeg + spanDeg);
  const outside = polar(1.4 * radius, fromDeg + spanDeg / 2, vertex);
  return [{ kind: "line", points, colour, dashed }, ...labelOf(look, outside, "centre")];
}

/** Two named arrows from the origin, with no scale. */
export function axes([width, height]: Point, xTitle: string, yTitle: string): Part[] {
  const origin: Point = [0, 0];
  return [
    ...arrow([origin, [width, 0]]),
    ...arrow([origin, [0, height]]),
    ...label([width / 2, 0], xTitle, { side: "below" }),
    ...label([0, height], yTitle, { side: "above" }),
  ];
}

export function label(at: Point, text: string, look: Pick<Look, "colour" | "side"> = {}): Part[] {
  checkLook("a label", look);
  const { colour, side = "centre" } = checkLook("a label", { ...look, label: text });
  return [{ kind: "label", at: checkPoint("a label's place", at), text: text ?? "", side, gapPx: 5, colour }];
}

function icon(kind: Icon["kind"], at: Point, look: Look): Part[] {
  const { colour } = checkLook(`a ${kind}`, look);
  checkPoint(`the place of a ${kind}`, at);
  return [{ kind, at, colour }, ...labelOf(look, at, "below", ICONS[kind].reachPx + 1)];
}

/** A mast. Like text, it keeps its size in pixels. */
export function station(at: Point, look: Omit<Look, "dashed"> = {}): Part[] {
  return icon("station", at, look);
}

/** A handset. Like text, it keeps its size in pixels. */
export function mobile(at: Point, look: Omit<Look, "dashed"> = {}): Part[] {
  return icon("mobile", at, look);
}
