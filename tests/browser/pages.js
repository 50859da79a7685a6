// Opens pages from disk as a user would. The level is the template of `nodegraph init`: a hall from
// (4, 8.7) to (16, 20.7), with stairs up to a dais in its north-west, and a door east to a store.
/* global viewer, document, Image */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import console from "node:console";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const size = { width: 400, height: 250 };
const plain = { shadows: false, outlines: false, grid: false };
const start = { position: [12, 11, 1.65], azimuth: 30, elevation: 10 };
const folder = mkdtempSync(join(tmpdir(), "nodegraph-browser-"));

function evaluate(nodes) {
  writeFileSync(join(folder, "graph.json"), JSON.stringify({ nodes }));
  execFileSync(process.env.NODEGRAPH, ["eval", "-q", "--no-cache", join(folder, "graph.json")]);
}

copyFileSync("io/template/level.svg", join(folder, "level.svg"));
evaluate({
  plan: { type: "svg_import", file: "level.svg" },
  rooms: { type: "classify_rooms", in: "plan" },
  level: { type: "extrude", in: "rooms" },
  even: { type: "remesh", in: "level", spacing: 1.2 },
  canvas: { type: "mesh_colors", in: "even", density: 8 },
  paint: {
    type: "paint",
    in: "canvas",
    layers: [
      { color: "teal", noise: 0.5, octaves: 1, softness: 0.3 },
      { color: "orange", noise: 0.8, octaves: 1, softness: 0.3, coverage: 0.3 },
    ],
  },
  lit: { type: "bake_light", in: "paint", mode: "full", samples: 2, bounces: 0, lightmap: true },
  file: { type: "export", in: "lit", file: "lit.ngmc" },
  ball: { type: "shape", shape: "sphere", radius: 0.7 },
  places: { type: "shape", shape: "points", points: [[10, 13], [12, 15]] },
  spots: { type: "attribute", in: "places", set: { color: "tomato", scale: "=vector(2 * index - 1, 1, 1.5)" } },
  balls: { type: "instance", in: "spots", shapes: "ball" },
  bare: { type: "export", in: "level", file: "bare.ngmc" },
  props: { type: "export", in: "balls", file: "props.ngmc" },
  page: { type: "preview", in: "level", file: "level.html", ...plain },
});

const sources = Object.fromEntries(["lit", "bare", "props"].map((name) => [name, { type: "import", file: `${name}.ngmc` }]));
const preview = (inputs, file, options) =>
  evaluate({ ...sources, out: { type: "preview", in: inputs, file, sun_azimuth: -40, ...plain, ...options } });
preview("lit", "lit.html", start);
preview(["bare", "props"], "bare.html", start);
preview(["bare", "props"], "hazy.html", { ...start, haze: 6, focus: "props" });

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
});
const context = await browser.newContext({ viewport: size, offline: true });
const settle = (page) => page.waitForFunction(() => globalThis.viewer?.isSettled || document.querySelector("#message").textContent.includes("cannot"));

async function withPage(name, hash, body) {
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => (message.type() === "error" || /GL_INVALID|WebGL: /.test(message.text())) && faults.push(message.text()));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
  try {
    await page.goto(pathToFileURL(join(folder, name)).href + hash);
    await settle(page);
    assert.deepEqual(faults, []);
    await body(page, faults);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

/** The mean difference, out of 255, between the page's picture and the PNG preview from its camera. */
async function difference(page, inputs, options = {}) {
  const { eye, azimuth, elevation } = await page.evaluate(() => ({ ...viewer.camera, eye: viewer.camera.eye }));
  preview(inputs, "same.png", { position: eye, azimuth, elevation, ...size, ...options });
  const mean = await page.evaluate(async (png) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
    await image.decode();
    viewer.renderer.draw(viewer.camera, viewer.cut);
    const [ours, theirs] = [viewer.canvas, image].map((source) => {
      const { width, height } = image;
      const pen = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
      pen.drawImage(source, 0, 0);
      return pen.getImageData(0, 0, width, height).data;
    });
    return ours.reduce((sum, value, i) => sum + Math.abs(value - theirs[i]), 0) / (0.75 * ours.length);
  }, readFileSync(join(folder, "same.png"), "base64"));
  console.log(`  differs by ${mean.toFixed(2)} of 255`);
  return mean;
}

async function drag(page, right) {
  await page.mouse.move(200, 80);
  await page.mouse.down();
  await page.mouse.move(200 + right, 80);
  await page.mouse.up();
  await settle(page);
}

/** Where a walker ends up who runs one way for a time, without waiting for frames. */
const run = (page, eye, velocity, seconds) =>
  page.evaluate(
    (way) => {
      const walker = new viewer.walker.constructor(viewer.world, way.eye);
      for (let time = 0; time < way.seconds; time += 0.25) {
        walker.walk(way.velocity, false, 0.25);
      }
      return { feet: walker.feet, room: walker.room };
    },
    { eye, velocity, seconds },
  );

function assertNear(actual, expected, tolerance) {
  assert.ok(expected.every((value, i) => Math.abs(value - actual[i]) <= tolerance), `${actual} is not ${expected}`);
}

const tests = {
  "pages load as the camera moves, and the picture matches the PNG": () =>
    withPage("lit.html", "", async (page) => {
      const loads = await page.evaluate(() => viewer.pool.loads);
      assert.ok(loads > 0 && (await page.evaluate(() => viewer.pool.pages.some((own) => own.finest > 0))));
      assert.ok((await difference(page, "lit")) < 1);
      await drag(page, 190);
      await drag(page, 190);
      await page.keyboard.down("w");
      await page.waitForFunction(() => viewer.camera.eye[0] > 13);
      await page.keyboard.up("w");
      await settle(page);
      assert.ok((await page.evaluate(() => viewer.pool.loads)) > loads);
      assert.ok((await difference(page, "lit")) < 1);
      // The corners' colors alone, which stand in for missing pages, must not pass for a match.
      await page.evaluate(() => {
        viewer.pool.pages.forEach((own) => (own.finest = own.levels.length));
        viewer.pool.sendTable();
      });
      const fallback = await difference(page, "lit");
      assert.ok(fallback > 10 && fallback < 40);
    }),

  "a small pool evicts pages, and never lends a frame twice": () =>
    withPage("lit.html", "#pool=0.5", async (page) => {
      for (let turn = 0; turn < 5; turn++) {
        await drag(page, 190);
      }
      const pool = await page.evaluate(() => ({
        ...viewer.pool,
        gl: null,
        faces: null,
        table: null,
        pages: viewer.pool.pages.map(({ frames, levels, finest }) => ({ frames, loaded: levels.length - finest })),
      }));
      const frames = [...pool.free, ...pool.pages.flatMap((own) => own.frames)];
      assert.deepEqual([frames.length, new Set(frames).size], [pool.capacity, pool.capacity]);
      assert.ok(pool.loads > pool.pages.reduce((sum, own) => sum + own.loaded, 0));
      assert.ok((await difference(page, "lit")) < 5);
    }),

  "bare faces, instances and a cut are shaded as in the PNG": () =>
    withPage("bare.html", "", async (page) => {
      assert.ok((await difference(page, ["bare", "props"])) < 1);
      await page.evaluate(() => (viewer.cut = 0.8));
      assert.ok((await difference(page, ["bare", "props"], { cut: 0.8 })) < 1);
    }),

  "haze matches the PNG, and the orbit circles the focus": () =>
    withPage("hazy.html", "", async (page) => {
      assert.ok((await difference(page, ["bare", "props"], { haze: 6 })) < 1);
      assert.ok((await difference(page, ["bare", "props"])) > 5);
      assertNear(await page.evaluate(() => viewer.orbit.target), [11, 14, 1.05], 0.01);
    }),

  "the orbit frames the level over the toolbar": () =>
    withPage("level.html", "", async (page) => {
      const rows = await page.evaluate(() => {
        const { width, height } = viewer.canvas;
        viewer.renderer.draw(viewer.camera, viewer.cut);
        const pen = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
        pen.drawImage(viewer.canvas, 0, 0);
        const { data } = pen.getImageData(0, 0, width, height);
        const isLevel = (at) => [0, 1, 2].some((channel) => data[at + channel] !== data[channel]);
        const columns = [...Array(width).keys()];
        return [...Array(height).keys()].filter((y) => columns.some((x) => isLevel(4 * (y * width + x))));
      });
      const toolbar = await page.locator("#toolbar").boundingBox();
      assert.ok(rows.length > toolbar.y / 2 && rows.at(-1) < toolbar.y, `rows ${rows[0]} to ${rows.at(-1)} of ${toolbar.y}`);
    }),

  "the toolbar cuts storeys, names rooms, and walks from the spawn": () =>
    withPage("level.html", "", async (page) => {
      await drag(page, 40);
      assert.equal(await page.evaluate(() => viewer.camera.azimuth), 20);
      assert.deepEqual(await page.locator("#labels button").allTextContents(), ["Hall", "Store"]);
      await page.selectOption("#storeys", { label: "Storey at 0 m" });
      assertNear([await page.evaluate(() => viewer.cut)], [1.9], 1e-4);
      await page.click("#walk");
      await settle(page);
      assert.equal(await page.textContent("#room"), "Hall");
      assertNear(await page.evaluate(() => viewer.camera.eye), [6.5, 11.3, 1.65], 1.2);

      assertNear((await run(page, [12, 11, 1.65], [10, 0, 0], 3)).feet, [15.9 - 0.28, 11, 0], 0.01);
      assertNear((await run(page, [12, 11, 1.65], [-10, -10, 0], 3)).feet, [4.38, 9.08, 0], 0.01);
      assertNear((await run(page, [7, 12, 1.65], [0, 4, 0], 4)).feet, [7, 20.6 - 0.28, 1], 0.01);
      assertNear((await run(page, [9.5, 12, 1.65], [0, 4, 0], 4)).feet, [9.5, 17.2 - 0.28, 0], 0.01);
      assertNear((await run(page, [7, 19, 2.65], [4, 0, 0], 4)).feet, [15.62, 19, 0], 0.01);
      const store = await run(page, [12, 14.2, 1.65], [4, 0, 0], 5);
      assertNear(store.feet, [24.62, 14.2, 0], 0.01);
      assert.equal(store.room, "Store");
    }),
};

let failed = 0;
for (const [name, test] of Object.entries(tests)) {
  console.log(name);
  try {
    await test();
  } catch (error) {
    failed++;
    console.log(`  FAILED: ${error.stack}`);
  }
}
await browser.close();
rmSync(folder, { recursive: true });
console.log(`browser: ${Object.keys(tests).length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
