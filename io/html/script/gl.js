// The chores of WebGL2.

/** Textures that hold a list have rows of this many texels. */
export const ROW = 4096;

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number} unit which it stays bound to
 * @param {number} format
 * @param {number} width
 * @param {number} height
 * @returns {WebGLTexture}
 */
export function createTexture(gl, unit, format, width, height) {
  const texture = gl.createTexture();
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

/** The texture unit of each sampler. */
export const UNITS = { faces: 0, pageTable: 1, pool: 2, shadowMap: 3 };

export class Program {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {string} vertexSource
   * @param {string} fragmentSource
   */
  constructor(gl, vertexSource, fragmentSource) {
    this.gl = gl;
    this.program = gl.createProgram();
    const shaders = [vertexSource, fragmentSource].map((source, i) => {
      const shader = /** @type {WebGLShader} */ (gl.createShader(i === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER));
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
      return shader;
    });
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error(shaders.map((shader) => gl.getShaderInfoLog(shader)).join("") + gl.getProgramInfoLog(this.program));
    }
    this.uniforms = Array.from({ length: gl.getProgramParameter(this.program, gl.ACTIVE_UNIFORMS) }, (_, i) => {
      const { name, type } = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(this.program, i));
      return { name, type, location: gl.getUniformLocation(this.program, name) };
    });
  }

  /**
   * Makes this the current program, and sets those of its uniforms that are given.
   * @param {Record<string, number | boolean | number[]>} values
   */
  use(values) {
    const { gl } = this;
    gl.useProgram(this.program);
    for (const { name, type, location } of this.uniforms) {
      const value = values[name];
      if (type === gl.FLOAT_MAT3 && Array.isArray(value)) {
        gl.uniformMatrix3fv(location, false, value);
      } else if (type === gl.FLOAT_MAT4 && Array.isArray(value)) {
        gl.uniformMatrix4fv(location, false, value);
      } else if (Array.isArray(value)) {
        [gl.uniform2fv, gl.uniform3fv, gl.uniform4fv][value.length - 2].call(gl, location, value);
      } else if (value !== undefined) {
        (type === gl.FLOAT ? gl.uniform1f : gl.uniform1i).call(gl, location, Number(value));
      }
    }
  }
}
