/** A place on a map, in metres. */
export type Position = readonly [x: number, y: number];

/** A rectangle with walls along the axes, by two opposite corners. */
export type Building = readonly [corner: Position, opposite: Position];

/** The line on which coordinate `axis` equals `at`, between `from` and `to` on the other axis. */
interface Wall {
  readonly axis: number;
  readonly at: number;
  readonly from: number;
  readonly to: number;
  /** The sign of the side that faces the street. */
  readonly outward: number;
}

/** A ray may touch a wall: only what is deeper than this is inside. */
const SKIN_M = 1e-6;

function bounds([corner, opposite]: Building, axis: number): [number, number] {
  return [Math.min(corner[axis], opposite[axis]), Math.max(corner[axis], opposite[axis])];
}

function wallsOf(building: Building): Wall[] {
  return [0, 1].flatMap((axis) => {
    const [from, to] = bounds(building, 1 - axis);
    return bounds(building, axis).map((at, side) => ({ axis, at, from, to, outward: 2 * side - 1 }));
  });
}

/** Whether the segment from a to b enters the building. */
export function enters(building: Building, a: Position, b: Position): boolean {
  let [first, last] = [0, 1];
  for (const axis of [0, 1]) {
    const [low, high] = bounds(building, axis);
    const shares = [low + SKIN_M, high - SKIN_M].map((edge) => (edge - a[axis]) / (b[axis] - a[axis]));
    first = Math.max(first, Math.min(...shares));
    last = Math.min(last, Math.max(...shares));
  }
  return first < last;
}

const faces = (wall: Wall, point: Position): boolean => (point[wall.axis] - wall.at) * wall.outward > 0;
const onAxes = (axis: number, along: number, other: number): Position =>
  axis === 0 ? [along, other] : [other, along];

/** The ray that meets these walls in turn, traced back from its end toward each image of the source. */
function traceBack(
  images: readonly Position[],
  walls: readonly Wall[],
  end: Position,
): Position[] | undefined {
  const points = [end];
  for (let i = walls.length - 1; i >= 0; i--) {
    const { axis, at, from, to } = walls[i];
    const [next, image] = [points[0], images[i + 1]];
    const share = (at - next[axis]) / (image[axis] - next[axis]);
    const other = next[1 - axis] + share * (image[1 - axis] - next[1 - axis]);
    // One end of a wall is left out, so that two walls in line do not both reflect at their joint.
    if (!faces(walls[i], next) || other < from || other >= to) return undefined;
    points.unshift(onAxes(axis, at, other));
  }
  return [images[0], ...points];
}

/** Every unblocked ray with at most `reflections` mirror reflections, as its corners, by the method of images. */
export function traceRays(
  start: Position,
  end: Position,
  buildings: readonly Building[],
  reflections: number,
): Position[][] {
  const allWalls = buildings.flatMap(wallsOf);
  const clear = (points: Position[]): boolean =>
    points.slice(1).every((point, i) => !buildings.some((building) => enters(building, points[i], point)));
  const search = (images: Position[], walls: Wall[]): Position[][] => {
    const ray = traceBack(images, walls, end);
    const source = images[walls.length];
    const next = walls.length < reflections ? allWalls.filter((wall) => faces(wall, source)) : [];
    const longer = next.flatMap((wall) => {
      const image = onAxes(wall.axis, 2 * wall.at - source[wall.axis], source[1 - wall.axis]);
      return search([...images, image], [...walls, wall]);
    });
    return ray && clear(ray) ? [ray, ...longer] : longer;
  };
  return search([start], []);
}
