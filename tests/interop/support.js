/** What the tests against other programs share. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

/** A folder that is removed when the tests end. */
export const scratch = mkdtempSync(join(tmpdir(), "nodegraph-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/**
 * Runs a program, and throws with its messages if it fails.
 * @param {string} program
 * @param {string[]} words its arguments
 * @returns {string} its output
 */
export function run(program, words) {
  return execFileSync(program, words, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 });
}

/**
 * Runs the program under test.
 * @param {...string} words its arguments
 * @returns {string} its output
 */
export function nodegraph(...words) {
  return run(process.env.NODEGRAPH ?? "nodegraph", words);
}

/**
 * Reads JSON that may have comments and trailing commas, as a graph file may.
 * @param {string} path
 * @returns {any}
 */
export function readJson(path) {
  const text = readFileSync(path, "utf8")
    .replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g, "$1")
    .replace(/("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g, "$1");
  return JSON.parse(text);
}
