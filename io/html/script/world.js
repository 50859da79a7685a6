// The world that the page holds, as io/html/world.c wrote it. Binary data is deflated, in base64.
import { add } from "./vector.js";

/** @typedef {import("./vector.js").Vector} Vector */

/** @typedef {{name: string, first: number, count: number}} Room a run of a model's faces */

/**
 * @typedef {object} Model
 * @property {boolean} isSolid
 * @property {number} firstFace its number among all faces
 * @property {number} radius about its own origin
 * @property {Room[]} rooms
 * @property {Float32Array} vertices VERTEX_WORDS each
 * @property {Uint32Array} indices
 * @property {Float32Array} props PROP_WORDS for each time that it is placed
 */

/**
 * @typedef {object} World
 * @property {string} title
 * @property {Vector} origin the plan point that all others count from
 * @property {Vector} low
 * @property {Vector} high
 * @property {Vector} focusLow of what the orbit frames
 * @property {Vector} focusHigh
 * @property {Vector | null} start the eye of a walker
 * @property {number} outlook the walker's azimuth
 * @property {boolean} walking
 * @property {number | null} azimuth
 * @property {number | null} elevation
 * @property {number | null} fieldOfView
 * @property {number | null} cut
 * @property {Vector} cutColor
 * @property {Vector} background
 * @property {number} sunAzimuth
 * @property {number} sunElevation
 * @property {number | null} haze
 * @property {boolean} shadows
 * @property {boolean} outlines
 * @property {boolean} grid
 * @property {boolean} labels
 * @property {Model[]} models
 * @property {Uint32Array} faces FACE_WORDS each
 * @property {string[][]} pages the packed samples of each mip level
 * @property {Record<string, string>} shaders
 */

export const VERTEX_WORDS = 5;
export const PROP_WORDS = 15;
export const FACE_WORDS = 4;
export const HAS_SAMPLES = 32 << 24;
export const IS_FLOOR = 64 << 24;

/**
 * Fails if the bytes do not match their checksum.
 * @param {string} packed
 * @returns {Promise<ArrayBuffer>}
 */
export function inflate(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

/** @type {(id: string) => HTMLElement} */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @returns {Promise<World>} */
export async function readWorld() {
  const world = JSON.parse(element("world").textContent ?? "");
  element("world").remove();
  world.faces = new Uint32Array(await inflate(world.faces));
  for (const model of world.models) {
    model.vertices = new Float32Array(await inflate(model.vertices));
    model.indices = new Uint32Array(await inflate(model.indices));
    model.props = new Float32Array(await inflate(model.props));
  }
  return world;
}

/**
 * @param {Model} model
 * @param {number} prop
 * @returns {{axes: Vector[], place: (point: ArrayLike<number>) => Vector}} how a prop is placed
 */
export function placementOf(model, prop) {
  const [x, y, z, origin] = [0, 3, 6, 9].map((at) => [0, 1, 2].map((i) => model.props[prop * PROP_WORDS + at + i]));
  return { axes: [x, y, z], place: (point) => add(add(add(origin, x, point[0]), y, point[1]), z, point[2]) };
}

/**
 * @param {Model} model
 * @param {number} face
 * @param {(point: ArrayLike<number>) => Vector} place
 * @returns {Vector[]}
 */
export function cornersOf({ vertices, indices }, face, place) {
  return [0, 1, 2].map((corner) => {
    const at = indices[3 * face + corner] * VERTEX_WORDS;
    return place([vertices[at], vertices[at + 1], vertices[at + 2]]);
  });
}
