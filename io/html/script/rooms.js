// The names of rooms, and the storeys that their floors make.
import { add, cross, heightAt, magnitude, scale, subtract } from "./vector.js";
import { FACE_WORDS, IS_FLOOR, PROP_WORDS, cornersOf, placementOf } from "./world.js";

/** @typedef {import("./vector.js").Vector} Vector */

/**
 * @typedef {object} Place a room
 * @property {string} name
 * @property {Vector[][]} triangles of its floor
 * @property {number} area
 * @property {Vector} floor a point in the middle
 */

const STOREY_GAP = 2.2;
const CUT_HEIGHT = 1.9;
const MOST_PLACES = 500;

/**
 * The middle of a floor, or where that is not on it the middle of its largest triangle.
 * @param {Vector[][]} triangles
 * @returns {{area: number, floor: Vector}}
 */
function middleOf(triangles) {
  const pieces = triangles.map(([a, b, c]) => ({
    area: magnitude(cross(subtract(b, a), subtract(c, a))) / 2,
    middle: scale(add(add(a, b), c), 1 / 3),
  }));
  const area = pieces.reduce((sum, piece) => sum + piece.area, 0);
  const mean = pieces.reduce((sum, piece) => add(sum, piece.middle, piece.area / area), [0, 0, 0]);
  const height = triangles.map((triangle) => heightAt(triangle, mean)).find((z) => !isNaN(z));
  const largest = pieces.reduce((best, piece) => (piece.area > best.area ? piece : best));
  return { area, floor: height === undefined ? largest.middle : [mean[0], mean[1], height] };
}

/**
 * @param {import("./world.js").World} world
 * @returns {Place[]} the largest first
 */
export function findPlaces(world) {
  const places = [];
  for (const model of world.models) {
    for (const { name, first, count } of model.rooms) {
      const floors = Array.from({ length: count }, (_, i) => first + i).filter(
        (face) => world.faces[(model.firstFace + face) * FACE_WORDS + 1] & IS_FLOOR,
      );
      for (let prop = 0; prop < model.props.length / PROP_WORDS && floors.length > 0; prop++) {
        const { place } = placementOf(model, prop);
        const triangles = floors.map((face) => cornersOf(model, face, place));
        places.push({ name, triangles, ...middleOf(triangles) });
      }
    }
  }
  return places.sort((a, b) => b.area - a.area).slice(0, MOST_PLACES);
}

/**
 * The largest floors decide where the storeys are.
 * @param {Place[]} places
 * @returns {{floor: number, cut: number}[]} from the top down
 */
export function findStoreys(places) {
  /** @type {number[]} */
  const floors = [];
  for (const { floor } of places) {
    if (floors.every((other) => Math.abs(other - floor[2]) > STOREY_GAP)) {
      floors.push(floor[2]);
    }
  }
  return floors.sort((a, b) => b - a).map((floor) => ({ floor, cut: floor + CUT_HEIGHT }));
}

/**
 * @param {Place[]} places
 * @param {Vector} point
 * @returns {number} the height of the next storey's floor over the point
 */
function floorOver(places, point) {
  const over = places.filter(
    ({ floor, triangles }) => floor[2] > point[2] + STOREY_GAP && triangles.some((own) => !isNaN(heightAt(own, point))),
  );
  return Math.min(...over.map(({ floor }) => floor[2]));
}

export class Labels {
  /**
   * @param {HTMLElement} layer
   * @param {Place[]} places
   * @param {(place: Place) => void} visit
   */
  constructor(layer, places, visit) {
    this.labels = places
      .filter((place) => place.name)
      .map((place) => {
        const button = layer.appendChild(document.createElement("button"));
        button.textContent = place.name;
        button.title = "Walk from here";
        button.onclick = () => visit(place);
        return { place, button, cover: floorOver(places, place.floor) };
      });
  }

  /**
   * Shows those that lie open under the cut and have room, the storey at the cut first.
   * @param {import("./camera.js").Camera} camera
   * @param {number} cut
   */
  arrange(camera, cut) {
    /** @type {(label: {place: Place}) => number} */
    const isLower = ({ place }) => +(place.floor[2] < cut - CUT_HEIGHT - STOREY_GAP);
    /** @type {{x: number, y: number, width: number}[]} */
    const taken = [];
    for (const { place, button, cover } of [...this.labels].sort((a, b) => isLower(a) - isLower(b))) {
      const [x, y, depth] = camera.project(place.floor);
      const width = 7 * place.name.length + 20;
      button.hidden =
        depth <= 0 ||
        place.floor[2] > cut ||
        cover < cut ||
        taken.some((other) => Math.abs(other.x - x) < (other.width + width) / 2 && Math.abs(other.y - y) < 24);
      if (!button.hidden) {
        button.style.transform = `translate(${x}px, ${y}px) translate(-50%, -50%)`;
        taken.push({ x, y, width });
      }
    }
  }
}
