// The mouse, touches and keys.
import { add, clamp, magnitude, scale, viewAxes } from "./vector.js";

const WALKING_SPEED = 4;
const RUNNING_SPEED = 10;
const TURNING_SPEED = 110;
const DEGREES_PER_PIXEL = 0.25;
const KEYS = /^(Key[WASD]|Arrow|Space|Shift)/;

export class Controls {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => import("./camera.js").Camera} camera gives the one in use
   * @param {() => void} changed
   */
  constructor(canvas, camera, changed) {
    /** @type {Set<string>} */
    this.keys = new Set();
    /** @type {Map<number, {x: number, y: number}>} */
    this.pointers = new Map();
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, { x: event.x, y: event.y });
      changed();
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => this.pointers.delete(event.pointerId);
    canvas.onpointermove = (event) => {
      if (this.pointers.has(event.pointerId)) {
        this.drag(camera(), event);
        changed();
      }
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      camera().distance *= Math.exp(clamp(event.deltaY, -100, 100) / 600);
      changed();
    };
    addEventListener("keydown", (event) => {
      const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
      if (KEYS.test(event.code) && !isShortcut && [canvas, document.body].some((own) => own === event.target)) {
        event.preventDefault();
        this.keys.add(event.code);
        changed();
      }
    });
    addEventListener("keyup", (event) => this.keys.delete(event.code));
    addEventListener("blur", () => this.keys.clear());
  }

  /**
   * @param {import("./camera.js").Camera} camera
   * @param {PointerEvent} event
   */
  drag(camera, { pointerId, x, y, buttons, shiftKey }) {
    const last = this.pointers.get(pointerId) ?? { x, y };
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    this.pointers.set(pointerId, { x, y });
    if (other && camera.distance > 0) {
      camera.distance *= (1 + Math.hypot(last.x - other.x, last.y - other.y)) / (1 + Math.hypot(x - other.x, y - other.y));
      camera.pan((x - last.x) / 2, (y - last.y) / 2);
    } else if (camera.distance > 0 && (buttons > 1 || shiftKey)) {
      camera.pan(x - last.x, y - last.y);
    } else {
      camera.turn((x - last.x) * DEGREES_PER_PIXEL, (y - last.y) * DEGREES_PER_PIXEL);
    }
  }

  /**
   * @param {string[]} codes
   * @returns {number} 1 if any of the keys is down
   */
  held(...codes) {
    return Number(codes.some((code) => this.keys.has(code)));
  }

  /**
   * Turns a camera by the arrow keys.
   * @param {import("./camera.js").Camera} camera
   * @param {number} seconds
   * @returns {number[]} the velocity that the other keys, or two fingers, ask for
   */
  steer(camera, seconds) {
    camera.turn((this.held("ArrowRight") - this.held("ArrowLeft")) * TURNING_SPEED * seconds, 0);
    const [right, , ahead] = viewAxes(camera.azimuth, 0);
    const isPushed = camera.distance === 0 && this.pointers.size > 1;
    const forward = (isPushed ? 1 : this.held("KeyW", "ArrowUp")) - this.held("KeyS", "ArrowDown");
    const way = add(scale(ahead, forward), right, this.held("KeyD") - this.held("KeyA"));
    return scale(way, (this.held("ShiftLeft", "ShiftRight") ? RUNNING_SPEED : WALKING_SPEED) / (magnitude(way) || 1));
  }
}
