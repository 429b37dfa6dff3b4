export type Point = readonly [x: number, y: number];

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** The indices of the points from west to east: an order that does not depend on how they were listed. */
export function westToEast(points: readonly Point[]): number[] {
  return points.map((_, i) => i).sort((i, j) => points[i][0] - points[j][0] || points[i][1] - points[j][1]);
}
