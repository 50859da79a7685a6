// Ties the world, the controls and the toolbar together. A frame is drawn only when something changes.
import { Camera } from "./camera.js";
import { Controls } from "./controls.js";
import { Pool } from "./pool.js";
import { Renderer } from "./renderer.js";
import { Labels, findPlaces, findStoreys } from "./rooms.js";
import { add, magnitude, scale, subtract } from "./vector.js";
import { EYE_HEIGHT, Walker } from "./walker.js";
import { element, readWorld } from "./world.js";

const POOL_MEGABYTES = 64;
const FEEDBACK_SECONDS = 0.2;
const LONGEST_FRAME = 0.25;

/** @param {unknown} fault */
function showFault(fault) {
  element("message").textContent = `This page cannot be shown: ${fault instanceof Error ? fault.message : fault}`;
  element("message").hidden = false;
  console.error(fault);
}

class Viewer {
  /**
   * @param {import("./world.js").World} world
   * @param {HTMLCanvasElement} canvas
   * @param {WebGL2RenderingContext} gl
   */
  constructor(world, canvas, gl) {
    const megabytes = Number(new URLSearchParams(location.hash.slice(1)).get("pool"));
    const center = scale(add(world.focusLow, world.focusHigh), 0.5);
    const places = findPlaces(world);
    this.world = world;
    this.canvas = canvas;
    this.renderer = new Renderer(gl, world);
    this.pool = new Pool(gl, world, megabytes > 0 ? megabytes : POOL_MEGABYTES);
    this.controls = new Controls(canvas, () => this.camera, () => this.change());
    this.labels = new Labels(element("labels"), places, ({ floor }) => this.walkFrom(add(floor, [0, 0, EYE_HEIGHT])));
    this.home = world.start ?? add(places[0]?.floor ?? [center[0], center[1], world.high[2]], [0, 0, EYE_HEIGHT]);
    /** @type {Walker | null} */
    this.walker = null;
    this.orbit = new Camera(center, 30, 40, 30);
    this.eye = new Camera(this.home, world.outlook, 0, 85);
    this.camera = world.walking ? this.eye : this.orbit;
    this.camera.azimuth = world.azimuth ?? this.camera.azimuth;
    this.camera.elevation = world.elevation ?? this.camera.elevation;
    this.camera.fieldOfView = world.fieldOfView ?? this.camera.fieldOfView;
    this.cut = world.cut ?? Infinity;
    this.eyeCut = world.walking ? this.cut : Infinity;
    this.isDue = this.isStale = this.isLoading = false;
    this.lastFrame = this.lastFeedback = -Infinity;
    this.wireToolbar(findStoreys(places));
    this.orbit.frame(subtract(world.focusHigh, world.focusLow), element("toolbar").getBoundingClientRect().top);
    addEventListener("resize", () => this.change());
    if (world.walking) {
      this.walker = new Walker(world, this.home);
    }
    this.use(this.camera);
  }

  /** Whether the picture is final. */
  get isSettled() {
    return !this.isDue && !this.isLoading;
  }

  /** @param {{floor: number, cut: number}[]} storeys */
  wireToolbar(storeys) {
    const { low, high, origin } = this.world;
    const list = /** @type {HTMLSelectElement} */ (element("storeys"));
    const slider = /** @type {HTMLInputElement} */ (element("cut"));
    const names = /** @type {HTMLInputElement} */ (element("names"));
    for (const { floor, cut } of storeys) {
      list.add(new Option(`Storey at ${+(floor + origin[2]).toFixed(1)} m`, String(cut)));
    }
    /** @param {number} cut */
    const cutAt = (cut) => {
      this.cut = cut < high[2] ? cut : Infinity;
      slider.value = String(Math.min((cut - low[2]) / (high[2] - low[2]), 1));
      list.value = String(cut);
      list.selectedIndex = list.selectedIndex >= 0 ? list.selectedIndex : Number(cut < high[2]);
      this.change();
    };
    list.hidden = storeys.length === 0;
    list.onchange = () => cutAt(Number(list.value));
    slider.oninput = () => cutAt(+slider.value < 1 ? low[2] + +slider.value * (high[2] - low[2]) : Infinity);
    cutAt(this.cut);
    names.checked = this.world.labels;
    names.onchange = () => (element("labels").hidden = !names.checked);
    element("labels").hidden = !names.checked;
    element("naming").hidden = this.labels.labels.length === 0;
    element("orbit").onclick = () => this.use(this.orbit);
    element("walk").onclick = () => (this.walker ? this.use(this.eye) : this.walkFrom(this.home));
    element("restart").onclick = () => this.walkFrom(this.home);
  }

  /** @param {number[]} eye */
  walkFrom(eye) {
    this.walker = new Walker(this.world, eye);
    this.walker.isFalling = true;
    [this.eye.azimuth, this.eye.elevation] = [eye === this.home ? this.world.outlook : this.orbit.azimuth, 0];
    this.use(this.eye);
  }

  /** @param {Camera} camera */
  use(camera) {
    this.camera = camera;
    document.body.className = camera === this.eye ? "walking" : "orbiting";
    element("walk").ariaPressed = String(camera === this.eye);
    element("orbit").ariaPressed = String(camera === this.orbit);
    this.canvas.focus();
    this.change();
  }

  change() {
    this.isStale = true;
    this.schedule();
  }

  schedule() {
    if (!this.isDue) {
      this.isDue = true;
      requestAnimationFrame((time) => this.frame(time / 1000));
    }
  }

  /**
   * @param {number} seconds
   * @returns {boolean} whether the camera is on the move
   */
  move(seconds) {
    const { camera, controls, walker } = this;
    const velocity = controls.steer(camera, seconds);
    const isDriven = magnitude(velocity) > 0 || controls.held("Space") > 0;
    if (camera === this.orbit || !walker) {
      camera.target = add(camera.target, velocity, (seconds * camera.distance) / 20);
      return controls.keys.size > 0;
    }
    // A camera that was placed in the air stays there until the first step.
    if (isDriven || walker.isFalling) {
      walker.walk(velocity, controls.held("Space") > 0, seconds);
    }
    // The eye glides over steps.
    const lag = camera.target[2] - walker.eye[2];
    const glide = walker.isFalling || Math.abs(lag) < 0.005 || Math.abs(lag) > 1 ? 0 : lag * Math.exp(-14 * seconds);
    camera.target = add(walker.eye, [0, 0, glide]);
    element("room").textContent = walker.room;
    return isDriven || controls.keys.size > 0 || walker.isFalling || glide !== 0;
  }

  /** @param {number} now seconds */
  frame(now) {
    const { canvas, camera, pool, renderer } = this;
    const isMoving = this.move(Math.min(this.lastFrame < 0 ? 1 / 60 : now - this.lastFrame, LONGEST_FRAME));
    // A cut at the very height of a floor passes just under it.
    const cut = (camera === this.orbit ? this.cut : this.eyeCut) - 1e-3;
    const [width, height] = [innerWidth, innerHeight].map((side) => Math.round(side * Math.min(devicePixelRatio, 2)));
    if (canvas.width !== width || canvas.height !== height) {
      [canvas.width, canvas.height] = [width, height];
    }
    this.isDue = false;
    this.lastFrame = isMoving ? now : -Infinity;
    this.isStale &&= pool.pages.some((page) => page.levels.length > 0);
    if (this.isStale && now - this.lastFeedback > FEEDBACK_SECONDS) {
      pool.request(renderer.seenPages(camera, cut));
      [this.isStale, this.lastFeedback] = [false, now];
    }
    renderer.draw(camera, cut);
    if (camera === this.orbit) {
      this.labels.arrange(camera, Math.min(cut, this.world.high[2] + 1));
    }
    const eye = add(camera.eye, this.world.origin).map((value) => value.toFixed(1));
    element("position").textContent = `[${eye.join(", ")}]`;
    this.isStale ||= isMoving;
    if (this.isStale) {
      this.schedule();
    }
    this.load().catch(showFault);
  }

  /** Loads pages for about the time of a few frames, and then asks for one. */
  async load() {
    if (this.isLoading || this.pool.missing.length === 0) {
      return;
    }
    this.isLoading = true;
    for (const start = performance.now(); performance.now() < start + 100 && this.pool.missing.length > 0; ) {
      await this.pool.loadSome();
    }
    this.isLoading = false;
    this.schedule();
  }
}

async function start() {
  const canvas = /** @type {HTMLCanvasElement} */ (element("view"));
  const gl = canvas.getContext("webgl2", { alpha: true, powerPreference: "high-performance" });
  if (!gl) {
    throw new Error("the browser offers no WebGL2; turn on its hardware acceleration, or use another");
  }
  canvas.addEventListener("webglcontextlost", () => showFault("the graphics card was lost; reload the page"));
  const world = await readWorld();
  document.title = element("title").textContent = world.title;
  // For scripts that drive the page, and for the console.
  Object.assign(window, { viewer: new Viewer(world, canvas, gl) });
  element("message").hidden = true;
}

start().catch(showFault);
