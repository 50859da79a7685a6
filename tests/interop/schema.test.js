import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { nodegraph, readJson, scratch } from "./support.js";

const accepts = new Ajv({ strictTypes: false }).compile(JSON.parse(nodegraph("schema")));

function graphsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      return entry.name === "out" ? [] : graphsIn(path);
    }
    return path.endsWith(".json") ? [path] : [];
  });
}

for (const graph of [...graphsIn("examples"), ...graphsIn("tests/interop/graphs")]) {
  test(`the schema accepts ${graph}`, () => {
    assert.ok(accepts(readJson(graph)), JSON.stringify(accepts.errors));
  });
}

const withNode = (node) => ({ nodes: { box: { type: "shape" }, node } });
const mistakes = {
  "no nodes": { version: 1 },
  "an unknown key": { nodes: {}, nodez: {} },
  "a later version": { version: 2, nodes: {} },
  "an unknown type": withNode({ type: "shap" }),
  "an unknown parameter": withNode({ type: "shape", sise: 1 }),
  "an unknown choice": withNode({ type: "shape", shape: "blob" }),
  "a number out of range": withNode({ type: "shape", sides: 2 }),
  "a number in quotes": withNode({ type: "shape", sides: "5" }),
  "a missing parameter": withNode({ type: "export", in: "box" }),
  "a missing input": withNode({ type: "export", file: "a.geojson" }),
};

for (const [mistake, graph] of Object.entries(mistakes)) {
  test(`the schema and the program both refuse ${mistake}`, () => {
    const path = join(scratch, "wrong.json");
    writeFileSync(path, JSON.stringify(graph));
    assert.equal(accepts(graph), false);
    assert.throws(() => nodegraph("check", path), { status: 1 });
  });
}
