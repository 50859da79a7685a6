// Virtual memory for mesh colors (Vining's thesis, section 5.2.3).
//
// A page is a run of words: its mip levels from the coarsest on, each as the addresses of its 256 faces
// and then their samples. What is loaded of a page is always a start of that run. It lies in frames,
// which may be anywhere in one fixed texture, the pool. The page table has ENTRY_WORDS for each page:
// its finest loaded level, its number of levels, where the table lists its frames, and the address of
// each level.
import { ROW, UNITS, createTexture } from "./gl.js";
import { FACE_WORDS, HAS_SAMPLES, inflate } from "./world.js";

const PAGE_FACES = 256;
const FRAME_WORDS = 1024;
const ENTRY_WORDS = 18;
const LOADS_AT_ONCE = 64;

/**
 * @typedef {object} Page
 * @property {number} number
 * @property {string[]} levels
 * @property {number[]} ends per level and one more, the words up to its end
 * @property {number} finest the finest loaded level; the number of levels if there is none
 * @property {number} wanted
 * @property {number} lastSeen
 * @property {number[]} frames their addresses in the pool
 */

/** @type {(page: Page, level: number) => number} */
const framesUpTo = (page, level) => Math.ceil(page.ends[level] / FRAME_WORDS);

export class Pool {
  /**
   * @param {WebGL2RenderingContext} gl
   * @param {import("./world.js").World} world
   * @param {number} megabytes
   */
  constructor(gl, world, megabytes) {
    this.gl = gl;
    this.faces = world.faces;
    const rows = Math.min(Math.ceil((megabytes * 2 ** 20) / (4 * ROW)), gl.getParameter(gl.MAX_TEXTURE_SIZE));
    this.capacity = (rows * ROW) / FRAME_WORDS;
    this.free = Array.from({ length: this.capacity }, (_, frame) => frame * FRAME_WORDS);
    this.loads = 0;
    this.round = 0;
    /** @type {Page[]} */
    this.pages = world.pages.map((levels, number) => {
      const ends = Array(levels.length + 1).fill(0);
      for (let level = levels.length - 1; level >= 0; level--) {
        ends[level] = this.addresses(number, level, ends[level + 1])[PAGE_FACES];
      }
      return { number, levels, ends, finest: levels.length, wanted: levels.length, lastSeen: 0, frames: [] };
    });
    let size = this.pages.length * ENTRY_WORDS;
    const entries = this.pages.map((page) => {
      const frames = size;
      size += framesUpTo(page, 0);
      return [page.finest, page.levels.length, frames, ...page.ends.slice(1)];
    });
    this.table = new Int32Array(ROW * Math.ceil((size + 1) / ROW));
    entries.forEach((entry, number) => this.table.set(entry, number * ENTRY_WORDS));
    createTexture(gl, UNITS.pool, gl.R32UI, ROW, size > this.pages.length * ENTRY_WORDS ? rows : 1);
    createTexture(gl, UNITS.pageTable, gl.R32I, ROW, this.table.length / ROW);
    this.sendTable();
  }

  /**
   * @param {number} page
   * @param {number} level
   * @param {number} start the address of the level
   * @returns {number[]} the address of each face's samples, and of their end
   */
  addresses(page, level, start) {
    const addresses = [start + PAGE_FACES];
    for (let i = 0; i < PAGE_FACES; i++) {
      const at = (page * PAGE_FACES + i) * FACE_WORDS;
      const resolution = 1 << Math.max((this.faces[at] >>> 24) - level, 0);
      addresses.push(addresses[i] + (this.faces[at + 1] & HAS_SAMPLES ? ((resolution + 1) * (resolution + 2)) / 2 : 0));
    }
    return addresses;
  }

  sendTable() {
    const { gl } = this;
    for (const page of this.pages) {
      this.table[page.number * ENTRY_WORDS] = page.finest;
      this.table.set(page.frames, this.table[page.number * ENTRY_WORDS + 2]);
    }
    gl.activeTexture(gl.TEXTURE0 + UNITS.pageTable);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, ROW, this.table.length / ROW, gl.RED_INTEGER, gl.INT, this.table);
  }

  /**
   * Takes in a feedback pass. While the wishes exceed the pool, the page with the fewest pixels to a
   * frame goes a level coarser.
   * @param {Uint32Array} pixels
   */
  request(pixels) {
    const counts = new Uint32Array(this.pages.length);
    this.round++;
    this.pages.forEach((page) => (page.wanted = page.levels.length));
    for (const pixel of pixels) {
      if (pixel & 0xffffff) {
        const page = this.pages[(pixel & 0xffffff) - 1];
        page.wanted = Math.min(page.wanted, pixel >>> 24, page.levels.length - 1);
        page.lastSeen = this.round;
        counts[page.number]++;
      }
    }
    const seen = this.pages.filter((page) => counts[page.number] > 0);
    let needed = seen.reduce((sum, page) => sum + framesUpTo(page, page.wanted), 0);
    for (let worth = 1 / 1024; needed > this.capacity; worth *= 2) {
      for (const page of seen) {
        while (needed > this.capacity && counts[page.number] < worth * framesUpTo(page, page.wanted)) {
          needed -= framesUpTo(page, page.wanted) - framesUpTo(page, page.wanted + 1);
          page.wanted++;
        }
      }
    }
  }

  /** The pages that lack a level which is wanted, the coarsest first. */
  get missing() {
    return this.pages.filter((page) => page.wanted < page.finest).sort((a, b) => b.finest - a.finest);
  }

  /**
   * Frees frames by dropping levels that are not wanted, from the pages seen longest ago.
   * @param {number} count
   */
  makeRoom(count) {
    const spare = this.free.length < count ? this.pages.filter((page) => page.finest < page.wanted) : [];
    for (const page of spare.sort((a, b) => a.lastSeen - b.lastSeen)) {
      while (page.finest < page.wanted && this.free.length < count) {
        page.finest++;
        this.free.push(...page.frames.splice(framesUpTo(page, page.finest)));
      }
    }
  }

  /**
   * Adds the next finer level of a page.
   * @param {Page} page
   * @param {Uint8Array} planes red, green and blue, each byte as its step from the one before
   */
  store(page, planes) {
    const { gl } = this;
    const level = page.finest - 1;
    const [start, count] = [page.ends[level + 1], planes.length / 3];
    for (let i = 1; i < planes.length; i++) {
      planes[i] += planes[i - 1];
    }
    const words = new Uint32Array(PAGE_FACES + count);
    words.set(this.addresses(page.number, level, start).slice(0, PAGE_FACES));
    for (let i = 0; i < count; i++) {
      words[PAGE_FACES + i] = planes[i] | (planes[count + i] << 8) | (planes[2 * count + i] << 16);
    }
    const more = framesUpTo(page, level) - page.frames.length;
    this.makeRoom(more);
    page.frames.push(...this.free.splice(this.free.length - more));
    gl.activeTexture(gl.TEXTURE0 + UNITS.pool);
    for (let done = 0; done < words.length; ) {
      const offset = (start + done) % FRAME_WORDS;
      const at = page.frames[Math.floor((start + done) / FRAME_WORDS)] + offset;
      const run = Math.min(FRAME_WORDS - offset, words.length - done);
      gl.texSubImage2D(gl.TEXTURE_2D, 0, at % ROW, Math.floor(at / ROW), run, 1, gl.RED_INTEGER, gl.UNSIGNED_INT, words, done);
      done += run;
    }
    page.finest = level;
    this.loads++;
  }

  /** Loads a level of some of the missing pages. Only one call may be under way. */
  async loadSome() {
    const pages = this.missing.slice(0, LOADS_AT_ONCE);
    const levels = pages.map((page) => page.finest - 1);
    const loaded = await Promise.all(pages.map((page, i) => inflate(page.levels[levels[i]])));
    pages.forEach((page, i) => {
      if (page.wanted <= levels[i] && page.finest === levels[i] + 1) {
        this.store(page, new Uint8Array(loaded[i]));
      }
    });
    this.sendTable();
  }
}
