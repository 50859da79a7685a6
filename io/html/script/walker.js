// Someone who walks on the triangles. The feet follow what is under them, up to a step higher; above
// that, balls are pushed sideways out of walls. No move is as long as a ball's radius, so none tunnels.
import { add, heightAt, magnitude, nearestOnTriangle, scale, subtract } from "./vector.js";
import { PROP_WORDS, VERTEX_WORDS, cornersOf, placementOf } from "./world.js";

/** @typedef {import("./vector.js").Vector} Vector */
/** @typedef {{corners: Vector[], low: Vector, high: Vector, room: string}} Obstacle */

export const EYE_HEIGHT = 1.65;
const STEP_HEIGHT = 0.45;
const BODY_RADIUS = 0.28;
const BALL_HEIGHTS = [STEP_HEIGHT + BODY_RADIUS, 1.15, 1.52];
const GRAVITY = 14;
const JUMP_SPEED = 5;
const LONGEST_MOVE = 0.1;
const MOST_CONTACTS = 6;
const PATCH_RADIUS = 6;

/**
 * The triangles over and under a square.
 * @param {import("./world.js").World} world
 * @param {Vector} middle
 * @returns {Obstacle[]}
 */
function obstaclesAround(world, middle) {
  const obstacles = [];
  for (const model of world.models) {
    for (let prop = 0; prop < model.props.length / PROP_WORDS; prop++) {
      const { axes, place } = placementOf(model, prop);
      const [x, y] = subtract(place([0, 0, 0]), middle);
      if (Math.max(Math.abs(x), Math.abs(y)) > PATCH_RADIUS + model.radius * Math.hypot(...axes.flat())) {
        continue;
      }
      // Most faces are far away, and are turned down by which sides of the square their corners are on.
      const sides = new Uint8Array(model.vertices.length / VERTEX_WORDS).map((_, vertex) => {
        const at = VERTEX_WORDS * vertex;
        const point = place([model.vertices[at], model.vertices[at + 1], model.vertices[at + 2]]);
        const [east, north] = [(point[0] - middle[0]) / PATCH_RADIUS, (point[1] - middle[1]) / PATCH_RADIUS];
        return +(east > 1) | (+(east < -1) << 1) | (+(north > 1) << 2) | (+(north < -1) << 3);
      });
      const { indices } = model;
      for (let face = 0; face < indices.length / 3; face++) {
        if ((sides[indices[3 * face]] & sides[indices[3 * face + 1]] & sides[indices[3 * face + 2]]) === 0) {
          const corners = cornersOf(model, face, place);
          const [low, high] = [Math.min, Math.max].map((end) => [0, 1, 2].map((i) => end(...corners.map((c) => c[i]))));
          const room = model.rooms.find(({ first, count }) => face >= first && face < first + count);
          obstacles.push({ corners, low, high, room: room?.name ?? "" });
        }
      }
    }
  }
  return obstacles;
}

export class Walker {
  /**
   * @param {import("./world.js").World} world
   * @param {Vector} eye
   */
  constructor(world, eye) {
    this.world = world;
    this.feet = add(eye, [0, 0, -EYE_HEIGHT]);
    this.rise = 0;
    this.isFalling = false;
    /** The name of the room that the feet last stood in. */
    this.room = "";
    this.patch = [Infinity, Infinity, 0];
    /** @type {Obstacle[]} */
    this.obstacles = [];
    this.room = this.survey(this.nearby()).room;
  }

  get eye() {
    return add(this.feet, [0, 0, EYE_HEIGHT]);
  }

  nearby() {
    const [x, y] = this.feet;
    if (Math.max(Math.abs(x - this.patch[0]), Math.abs(y - this.patch[1])) > PATCH_RADIUS - 1) {
      this.patch = this.feet;
      this.obstacles = obstaclesAround(this.world, this.patch);
    }
    const reach = 2 * BODY_RADIUS;
    return this.obstacles.filter(
      ({ low, high }) => low[0] < x + reach && high[0] > x - reach && low[1] < y + reach && high[1] > y - reach,
    );
  }

  /**
   * The floor and the ceiling at the feet. The ground of the picture is a floor too.
   * @param {Obstacle[]} obstacles
   * @returns {{floor: number, ceiling: number, room: string}}
   */
  survey(obstacles) {
    let found = { floor: this.world.low[2], ceiling: Infinity, room: "" };
    for (const { corners, room } of obstacles) {
      const height = heightAt(corners, this.feet);
      if (height > this.feet[2] + STEP_HEIGHT) {
        found.ceiling = Math.min(found.ceiling, height);
      } else if (height >= found.floor) {
        found = { ...found, floor: height, room };
      }
    }
    return found;
  }

  /**
   * The deepest contact goes first, or the edges within a flat wall would push along it.
   * @param {Obstacle[]} obstacles
   */
  leaveWalls(obstacles) {
    for (let round = 0; round < MOST_CONTACTS; round++) {
      let push = [0, 0, 0];
      for (const ball of BALL_HEIGHTS.map((height) => add(this.feet, [0, 0, height]))) {
        for (const { corners } of obstacles) {
          const [x, y, z] = subtract(ball, nearestOnTriangle(corners, ball));
          const gap = Math.hypot(x, y);
          const depth = Math.min(Math.sqrt(BODY_RADIUS ** 2 - z ** 2) - gap, 1.5 * LONGEST_MOVE);
          push = gap > 1e-4 && depth > magnitude(push) ? scale([x, y, 0], depth / gap) : push;
        }
      }
      if (magnitude(push) < 1e-6) {
        return;
      }
      this.feet = add(this.feet, push);
    }
  }

  /**
   * @param {Vector} velocity level, in meters a second
   * @param {number} seconds
   */
  stride(velocity, seconds) {
    const before = this.feet;
    const obstacles = this.nearby();
    const here = this.survey(obstacles);
    this.feet = add(before, velocity, seconds);
    this.leaveWalls(obstacles);
    let there = this.survey(obstacles);
    // Under a sloping ceiling the balls alone would let the head through.
    if (there.ceiling - there.floor < Math.min(EYE_HEIGHT + 0.1, here.ceiling - here.floor)) {
      [this.feet, there] = [before, here];
    }
    const { floor, ceiling, room } = there;
    this.rise -= GRAVITY * seconds;
    let height = this.feet[2] + this.rise * seconds;
    if (this.rise > 0 && height > ceiling - EYE_HEIGHT - 0.15) {
      [height, this.rise] = [this.feet[2], 0];
    }
    // Stairs are walked down, not fallen down.
    this.isFalling = height > floor + (this.isFalling ? 0 : STEP_HEIGHT);
    if (!this.isFalling) {
      [height, this.rise, this.room] = [floor, 0, room];
    }
    this.feet = [this.feet[0], this.feet[1], height];
  }

  /**
   * @param {Vector} velocity level, in meters a second
   * @param {boolean} jumps
   * @param {number} seconds
   */
  walk(velocity, jumps, seconds) {
    if (jumps && !this.isFalling) {
      [this.rise, this.isFalling] = [JUMP_SPEED, true];
    }
    const strides = Math.ceil(((magnitude(velocity) + Math.abs(this.rise) + 1) * seconds) / LONGEST_MOVE);
    for (let i = 0; i < strides; i++) {
      this.stride(velocity, seconds / strides);
    }
  }
}
