// Vectors in plan axes: x east, y north, z up.

/** @typedef {number[]} Vector */

/** @type {(a: Vector, b: Vector, times?: number) => Vector} */
export const add = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];

/** @type {(a: Vector, b: Vector) => Vector} */
export const subtract = (a, b) => add(a, b, -1);

/** @type {(a: Vector, factor: number) => Vector} */
export const scale = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];

/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(a: Vector) => number} */
export const magnitude = (a) => Math.sqrt(dot(a, a));

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(degrees: number) => number} */
export const radians = (degrees) => (degrees * Math.PI) / 180;

/**
 * The axes right, up and ahead of a viewer who stands `azimuth` degrees counter-clockwise from south,
 * and looks down by `elevation`.
 * @param {number} azimuth
 * @param {number} elevation
 * @returns {Vector[]}
 */
export function viewAxes(azimuth, elevation) {
  const right = [Math.cos(radians(azimuth)), Math.sin(radians(azimuth)), 0];
  const level = Math.cos(radians(elevation));
  const ahead = [-right[1] * level, right[0] * level, -Math.sin(radians(elevation))];
  return [right, cross(right, ahead), ahead];
}

/**
 * The height at which a triangle lies over or under a point; NaN if it does neither.
 * @param {Vector[]} triangle
 * @param {Vector} point
 * @returns {number}
 */
export function heightAt([a, b, c], point) {
  const [second, third, offset] = [subtract(b, a), subtract(c, a), subtract(point, a)];
  const area = cross(second, third)[2];
  const [u, v] = [cross(offset, third)[2] / area, cross(second, offset)[2] / area];
  return Math.min(u, v, 1 - u - v) > -1e-6 ? a[2] + u * second[2] + v * third[2] : NaN;
}

/**
 * @param {Vector[]} triangle
 * @param {Vector} point
 * @returns {Vector} the point of the triangle that is nearest to `point`
 */
export function nearestOnTriangle(triangle, point) {
  const normal = cross(subtract(triangle[1], triangle[0]), subtract(triangle[2], triangle[0]));
  let isOver = dot(normal, normal) > 0;
  let nearest = triangle[0];
  triangle.forEach((start, i) => {
    const [edge, offset] = [subtract(triangle[(i + 1) % 3], start), subtract(point, start)];
    const foot = add(start, edge, clamp(dot(offset, edge) / dot(edge, edge) || 0, 0, 1));
    isOver &&= dot(cross(edge, offset), normal) >= 0;
    nearest = magnitude(subtract(foot, point)) < magnitude(subtract(nearest, point)) ? foot : nearest;
  });
  return isOver ? add(point, normal, dot(subtract(triangle[0], point), normal) / dot(normal, normal)) : nearest;
}
