/** Usage: node xatlas.js MODEL.obj. Prints how xatlas unwraps it, by default and by brute force. */
import { readFileSync } from "node:fs";
import process from "node:process";
import * as watlas from "watlas";

/**
 * The numbers on the lines of an OBJ file that start with a keyword; of a face, its vertices.
 * @param {string} text
 * @param {string} keyword
 * @returns {number[]}
 */
function numbersAfter(text, keyword) {
  const lines = text.split("\n").filter((line) => line.startsWith(`${keyword} `));
  return lines.flatMap((line) => line.split(" ").slice(1, 4).map(parseFloat));
}

/**
 * The share of the atlas that its triangles cover.
 * @param {watlas.Atlas} atlas
 * @returns {number}
 */
function coverage(atlas) {
  const mesh = atlas.getMesh(0);
  const indices = new Uint32Array(mesh.indexCount);
  mesh.getIndexArray(indices);
  let area = 0;
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => mesh.getVertex(indices[first + corner]).uv);
    area += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  }
  return area / (atlas.width * atlas.height * atlas.atlasCount);
}

const text = readFileSync(process.argv[2], "utf8");
const positions = Float32Array.from(numbersAfter(text, "v"));
const indices = Uint32Array.from(numbersAfter(text, "f"), (number) => number - 1);
await watlas.Initialize();
const results = [false, true].map((bruteForce) => {
  const start = process.cpuUsage();
  const atlas = new watlas.Atlas();
  atlas.addMesh({
    vertexPositionData: positions,
    vertexCount: positions.length / 3,
    vertexPositionStride: 12,
    indexData: indices,
    indexCount: indices.length,
  });
  atlas.generate({}, { bruteForce });
  const { user, system } = process.cpuUsage(start);
  const { width, height, chartCount } = atlas;
  return { width, height, chartCount, coverage: coverage(atlas), seconds: (user + system) / 1e6 };
});
process.stdout.write(JSON.stringify(results));
