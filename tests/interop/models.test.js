import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { test } from "node:test";
import validator from "gltf-validator";
import { nodegraph, readJson, run, scratch } from "./support.js";

const textured = "tests/interop/graphs/textured.json";

function evaluate(graph, ...options) {
  const folder = join(scratch, basename(graph, ".json"));
  const report = join(folder, "report.json");
  mkdirSync(folder, { recursive: true });
  nodegraph("eval", graph, "--no-cache", "--out-dir", folder, "--report", report, ...options);
  return { folder, report: readJson(report) };
}

async function assertValid(file) {
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(file)));
  assert.deepEqual(issues.messages.filter((message) => message.severity < 2), []);
}

// STL is bare triangles, so what assimp made of a model can be measured here.
function measureWithAssimp(file) {
  run("assimp", ["export", file, `${file}.stl`, "-fstlb"]);
  const stl = readFileSync(`${file}.stl`);
  const triangles = stl.readUInt32LE(80);
  const point = (face, corner) =>
    [0, 4, 8].map((axis) => stl.readFloatLE(96 + 50 * face + 12 * corner + axis));
  const origin = point(0, 0);
  let volume = 0;
  for (let face = 0; face < triangles; face++) {
    const [a, b, c] = [0, 1, 2].map((corner) => point(face, corner).map((x, i) => x - origin[i]));
    for (const [i, j, k] of [[0, 1, 2], [1, 2, 0], [2, 0, 1]]) {
      volume += (a[i] * (b[j] * c[k] - b[k] * c[j])) / 6;
    }
  }
  return { triangles, volume };
}

function assertSameSolid(found, expected) {
  assert.equal(found.triangles, expected.triangles);
  assert.ok(Math.abs(found.volume / expected.volume - 1) < 1e-3, `${found.volume} m3, not ${expected.volume}`);
}

// Each model that a graph exports is tried in all three formats.
for (const graph of ["examples/level.json", "tests/interop/graphs/models.json", textured]) {
  const exports = Object.entries(readJson(graph).nodes).filter(
    ([, node]) => node.type === "export" && extname(node.file) === ".glb",
  );
  assert.ok(exports.length > 0, `${graph} exports no GLB`);
  for (const extension of [".glb", ".gltf", ".obj"]) {
    const settings = exports.flatMap(([name]) => ["--set", `${name}.file=${name}${extension}`]);
    const { folder, report } = evaluate(graph, ...settings);
    for (const [name, node] of exports) {
      const file = join(folder, name + extension);
      const expected = report.nodes[node.in].stats;
      if (extension !== ".obj") {
        await test(`${graph}: ${basename(file)} is valid`, () => assertValid(file));
      }
      if (expected.triangles > 0) {
        await test(`${graph}: assimp reads ${basename(file)}`, () =>
          assertSameSolid(measureWithAssimp(file), expected));
      }
    }
  }
}

await test("assimp finds each texture", () => {
  const { folder } = evaluate(textured);
  for (const [name, count] of Object.entries({ color: 1, normal: 2, lightmap: 3, unlit: 1, malan: 3 })) {
    const info = run("assimp", ["info", join(folder, `${name}.glb`), "--raw"]);
    assert.match(info, new RegExp(`Textures \\(embed\\.\\): +${count}\\b`), name);
  }
});

for (const engine of ["godot", "unity", "unreal"]) {
  const graph = ["tests/interop/graphs/level.json", "--set", `copy.engine=${engine}`];
  await test(`the level for ${engine} is valid, and keeps its volume`, () => {
    const { folder, report } = evaluate(...graph);
    const file = join(folder, "level.glb");
    // Unreal's convex pieces fill the level a second time.
    const expected = report.nodes.level.stats.volume * (engine === "unreal" ? 2 : 1);
    assert.ok(Math.abs(measureWithAssimp(file).volume / expected - 1) < 1e-4);
    return assertValid(file);
  });
  // assimp 5.2 opens a model with lights, but aborts when it converts one.
  await test(`the level for ${engine} is valid with lights, and assimp finds them`, () => {
    const file = join(evaluate(...graph, "--set", "lit.where=roof").folder, "level.glb");
    assert.match(run("assimp", ["info", file, "--raw"]), /Lights: +[1-9]/);
    return assertValid(file);
  });
}

for (const [format, extension] of [["glb2", ".glb"], ["gltf2", ".gltf"], ["obj", ".obj"]]) {
  await test(`the level comes back closed from assimp's ${extension}`, () => {
    const file = join(scratch, `from_assimp${extension}`);
    const original = join(scratch, "original.glb");
    const expected = evaluate("tests/interop/graphs/level.json", "--set", `copy.file=${original}`);
    run("assimp", ["export", original, file, `-f${format}`]);
    const { folder, report } = evaluate("tests/interop/graphs/copy.json", "--set", `model.file=${file}`);
    assertSameSolid(report.nodes.model.stats, expected.report.nodes.level.stats);
    assert.equal(report.nodes.model.stats.vertices, expected.report.nodes.level.stats.vertices);
    return assertValid(join(folder, "copy.glb"));
  });
}
