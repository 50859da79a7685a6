// Draws the world three ways: from the sun for shadows, small for feedback on pages, and for the eye.
import { matrixOf } from "./camera.js";
import { Program, ROW, UNITS, createTexture } from "./gl.js";
import { add, magnitude, scale, subtract, viewAxes } from "./vector.js";
import { FACE_WORDS, PROP_WORDS, VERTEX_WORDS } from "./world.js";

/** @typedef {import("./camera.js").Camera} Camera */

const SHADOW_SIDE = 2048;
const FEEDBACK_SIDE = 320;
const NEAR_SHADOWS = 48;

/**
 * @param {WebGL2RenderingContext} gl
 * @param {import("./world.js").Model} model
 * @returns {WebGLVertexArrayObject}
 */
function uploadModel(gl, model) {
  /** @type {(target: number, data: ArrayBufferView) => void} */
  const upload = (target, data) => {
    gl.bindBuffer(target, gl.createBuffer());
    gl.bufferData(target, data, gl.STATIC_DRAW);
  };
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  upload(gl.ELEMENT_ARRAY_BUFFER, model.indices);
  upload(gl.ARRAY_BUFFER, model.vertices);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 4 * VERTEX_WORDS, 0);
  gl.vertexAttribPointer(1, 4, gl.BYTE, false, 4 * VERTEX_WORDS, 12);
  gl.vertexAttribIPointer(2, 1, gl.UNSIGNED_INT, 4 * VERTEX_WORDS, 16);
  upload(gl.ARRAY_BUFFER, model.props);
  for (let location = 0; location < 8; location++) {
    gl.enableVertexAttribArray(location);
    if (location >= 3) {
      gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 4 * PROP_WORDS, 12 * (location - 3));
      gl.vertexAttribDivisor(location, 1);
    }
  }
  return array;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @returns {WebGLFramebuffer}
 */
function createShadowTarget(gl) {
  const target = gl.createFramebuffer();
  const depths = createTexture(gl, UNITS.shadowMap, gl.DEPTH_COMPONENT24, SHADOW_SIDE, SHADOW_SIDE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
  gl.bindFramebuffer(gl.FRAMEBUFFER, target);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depths, 0);
  return target;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @returns {WebGLFramebuffer}
 */
function createFeedbackTarget(gl) {
  const target = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, target);
  for (const [format, attachment] of [
    [gl.RGBA8, gl.COLOR_ATTACHMENT0],
    [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
  ]) {
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, FEEDBACK_SIDE, FEEDBACK_SIDE);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
  }
  return target;
}

export class Renderer {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {import("./world.js").World} world
   */
  constructor(gl, world) {
    const { shaders } = world;
    /** @type {(main: string) => Program} */
    const forMeshes = (main) => new Program(gl, shaders.mesh_vertex, shaders.common + shaders.face + main);
    this.gl = gl;
    this.world = world;
    this.picture = forMeshes(shaders.picture);
    this.feedback = forMeshes(shaders.feedback);
    this.shadow = forMeshes(shaders.shadow);
    this.backdrop = new Program(gl, shaders.screen_vertex, shaders.common + shaders.backdrop);
    this.arrays = world.models.map((model) => uploadModel(gl, model));
    this.shadowTarget = createShadowTarget(gl);
    this.feedbackTarget = createFeedbackTarget(gl);
    /** What the shadow map was last drawn for. */
    this.shadowKey = "";
    this.center = scale(add(world.low, world.high), 0.5);
    this.span = magnitude(subtract(world.high, world.low)) + 1e-3;

    const faces = new Uint32Array(ROW * FACE_WORDS * Math.ceil((world.faces.length + 1) / (ROW * FACE_WORDS)));
    const rows = faces.length / (ROW * FACE_WORDS);
    faces.set(world.faces);
    createTexture(gl, UNITS.faces, gl.RGBA32UI, ROW, rows);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, ROW, rows, gl.RGBA_INTEGER, gl.UNSIGNED_INT, faces);
    gl.disable(gl.DITHER);
  }

  /**
   * @param {Camera} camera
   * @param {number} cut
   */
  uniforms(camera, cut) {
    const { world, center, span } = this;
    const [width, height] = [this.gl.drawingBufferWidth, this.gl.drawingBufferHeight];
    const walking = camera.distance === 0;
    // In a large world the shadows are kept sharp around a walker, and left out farther away.
    const follows = walking && span / 2 > NEAR_SHADOWS;
    const radius = follows ? NEAR_SHADOWS : span / 2;
    const [right, up, ahead] = viewAxes(world.sunAzimuth, world.sunElevation);
    return {
      ...UNITS,
      projection: camera.projection(width, height),
      eye: camera.eye,
      cameraAxes: camera.axes.flat(),
      focal: camera.focal(width, height),
      middle: [width / 2, height * (0.5 + camera.lift)],
      walking,
      cut: Math.min(cut, 1e30),
      cutColor: world.cutColor,
      background: world.background,
      haziness: world.haze ? 1 / world.haze : 0,
      ground: [center[0], center[1], world.low[2], 0.62 * span],
      gridStep: world.grid ? (walking ? 1 : 10 ** Math.ceil(Math.log10(span / 160))) : 0,
      outlines: world.outlines,
      shadows: world.shadows,
      sun: scale(ahead, -1),
      fill: scale(viewAxes(world.sunAzimuth + 25, 0)[2], -1),
      shadowTexel: (2 * radius) / SHADOW_SIDE,
      sunProjection: matrixOf(follows ? camera.eye.map((value) => 16 * Math.round(value / 16)) : center, [
        [scale(right, 1 / radius), 0],
        [scale(up, 1 / radius), 0],
        [scale(ahead, 1 / (span + radius)), 0],
        [[0, 0, 0], 1],
      ]),
    };
  }

  /**
   * @param {WebGLFramebuffer | null} target
   * @param {number} width
   * @param {number} height
   */
  begin(target, width, height) {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /**
   * @param {Program} program
   * @param {Record<string, number | boolean | number[]>} uniforms
   * @param {boolean} isLid
   */
  drawModels(program, uniforms, isLid) {
    const { gl } = this;
    gl.enable(gl.DEPTH_TEST);
    program.use({ ...uniforms, isLid });
    this.world.models.forEach(({ isSolid, indices, props }, i) => {
      if (isSolid || !isLid) {
        program.use({ isSolid });
        gl.bindVertexArray(this.arrays[i]);
        gl.drawElementsInstanced(gl.TRIANGLES, indices.length, gl.UNSIGNED_INT, 0, props.length / PROP_WORDS);
      }
    });
  }

  /**
   * @param {Camera} camera
   * @param {number} cut
   * @returns {Uint32Array} per pixel of a small picture, what shaders/feedback.glsl tells
   */
  seenPages(camera, cut) {
    const { gl } = this;
    const bytes = new Uint8Array(4 * FEEDBACK_SIDE ** 2);
    this.begin(this.feedbackTarget, FEEDBACK_SIDE, FEEDBACK_SIDE);
    this.drawModels(this.feedback, this.uniforms(camera, cut), false);
    gl.readPixels(0, 0, FEEDBACK_SIDE, FEEDBACK_SIDE, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return new Uint32Array(bytes.buffer);
  }

  /**
   * @param {Camera} camera
   * @param {number} cut
   */
  draw(camera, cut) {
    const { gl } = this;
    const uniforms = this.uniforms(camera, cut);
    const shadowKey = [cut, uniforms.sunProjection].join();
    if (uniforms.shadows && shadowKey !== this.shadowKey) {
      this.shadowKey = shadowKey;
      this.begin(this.shadowTarget, SHADOW_SIDE, SHADOW_SIDE);
      // The map cannot be read while it is drawn to, so its sampler looks at an empty unit.
      this.drawModels(this.shadow, { cut: uniforms.cut, projection: uniforms.sunProjection, shadowMap: 4 }, false);
    }
    this.begin(null, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.disable(gl.DEPTH_TEST);
    gl.bindVertexArray(null);
    this.backdrop.use(uniforms);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    this.drawModels(this.picture, uniforms, false);
    if (cut < this.world.high[2]) {
      // Where a solid stands on another, its underside has to win over the floor.
      gl.enable(gl.POLYGON_OFFSET_FILL);
      gl.polygonOffset(0, -8);
      this.drawModels(this.picture, uniforms, true);
      gl.disable(gl.POLYGON_OFFSET_FILL);
    }
  }
}
