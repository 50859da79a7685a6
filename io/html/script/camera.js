// A camera that circles a target, or looks out of a walker's eye.
import { add, clamp, dot, magnitude, radians, scale, subtract, viewAxes } from "./vector.js";

/** @typedef {import("./vector.js").Vector} Vector */

/**
 * @param {Vector} origin
 * @param {[Vector, number][]} rows a direction to measure along from `origin`, and a number to add
 * @returns {number[]} a matrix, column by column
 */
export function matrixOf(origin, rows) {
  const full = rows.map(([direction, offset]) => [...direction, offset - dot(direction, origin)]);
  return [0, 1, 2, 3].flatMap((column) => full.map((row) => row[column]));
}

export class Camera {
  /**
   * @param {Vector} target the eye itself at a distance of 0
   * @param {number} azimuth
   * @param {number} elevation
   * @param {number} fieldOfView across the picture's longer side
   */
  constructor(target, azimuth, elevation, fieldOfView) {
    this.target = target;
    this.azimuth = azimuth;
    this.elevation = elevation;
    this.fieldOfView = fieldOfView;
    this.distance = 0;
    /** How far over the middle of the picture the target shows, as a share of its height. */
    this.lift = 0;
  }

  get axes() {
    return viewAxes(this.azimuth, this.elevation);
  }

  get eye() {
    return add(this.target, this.axes[2], -this.distance);
  }

  /**
   * @param {number} width
   * @param {number} height
   * @returns {number} pixels to a meter, one meter ahead
   */
  focal(width, height) {
    return Math.max(width, height) / (2 * Math.tan(radians(this.fieldOfView) / 2));
  }

  /**
   * @param {number} width
   * @param {number} height
   * @returns {number[]} a perspective without a far plane
   */
  projection(width, height) {
    const [right, up, ahead] = this.axes;
    const focal = this.focal(width, height);
    const near = Math.max(0.08, this.distance / 20);
    return matrixOf(this.eye, [
      [scale(right, (2 * focal) / width), 0],
      [add(scale(up, (2 * focal) / height), ahead, 2 * this.lift), 0],
      [ahead, -2 * near],
      [ahead, 0],
    ]);
  }

  /**
   * @param {Vector} point
   * @returns {Vector} its pixel in the window, and how far ahead it is
   */
  project(point) {
    const [x, y, depth] = this.axes.map((axis) => dot(axis, subtract(point, this.eye)));
    const shrink = this.focal(innerWidth, innerHeight) / depth;
    return [innerWidth / 2 + x * shrink, innerHeight * (0.5 - this.lift) - y * shrink, depth];
  }

  /**
   * Backs away until a box about the target fills the window down to `bottom`.
   * @param {Vector} size
   * @param {number} bottom pixels from the top
   */
  frame(size, bottom) {
    const height = Math.max(bottom, innerHeight / 2);
    this.lift = (1 - height / innerHeight) / 2;
    const focal = 2 * this.focal(innerWidth, innerHeight);
    this.distance = 1e-3 + magnitude(size) / 2;
    for (let corner = 0; corner < 8; corner++) {
      const offset = size.map((side, axis) => side * (((corner >> axis) & 1) - 0.5));
      const [x, y, depth] = this.axes.map((axis) => dot(axis, offset));
      const needed = focal * Math.max(Math.abs(x) / innerWidth, Math.abs(y) / height) - depth;
      this.distance = Math.max(this.distance, needed);
    }
  }

  /**
   * @param {number} right degrees
   * @param {number} down degrees
   */
  turn(right, down) {
    this.azimuth -= right;
    this.elevation = clamp(this.elevation + down, -90, 90);
  }

  /**
   * @param {number} right pixels
   * @param {number} down pixels
   */
  pan(right, down) {
    const size = this.distance / this.focal(innerWidth, innerHeight);
    this.target = add(add(this.target, this.axes[0], -right * size), this.axes[1], down * size);
  }
}
