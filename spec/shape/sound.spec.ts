// `shape` must take every sound descriptor: those of the fixtures, the examples and the manual, and random ones.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { lintSchema, shape } from "../../src/index.js";
import { shapes } from "../support/arbitraries.js";
import { root } from "../support/commands.js";
import { compile, tsc } from "../support/compile.js";
import { forSeeds } from "../support/random.js";

const textsIn = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => pattern.test(name) && !name.includes("node_modules"))
    .map((name) => readFileSync(join(root, folder, name), "utf8"));

/** The text of each outermost pair of brackets or braces. Most are no descriptors. */
function literalsIn(code) {
  const literals = [];
  const starts = [];
  for (const { 0: token, index } of code.matchAll(/"(?:\\.|[^"\\\n])*"|[[\]{}]/g)) {
    if (token === "[" || token === "{") starts.push(index);
    else if (token.length === 1 && starts.length > 0) {
      const start = starts.pop();
      if (starts.length === 0) literals.push(code.slice(start, index + 1));
    }
  }
  return literals;
}

/** The descriptor that a text spells, if it is a sound one that needs no registry. */
function soundOf(text) {
  try {
    const descriptor = runInThisContext(`(${text})`);
    return lintSchema(descriptor).length === 0 ? [[text, descriptor]] : [];
  } catch {
    return [];
  }
}

test("the checks in checks/ hold", () => {
  expect(tsc(fileURLToPath(new URL(".", import.meta.url)), "--skipLibCheck")).toBe("");
});

test("every sound descriptor passes, at compile time and at run time", () => {
  const fixtures = textsIn("spec/cases", /^[^/]*\.json$|descriptors\.json$/).flatMap((text) => JSON.parse(text));
  const schemas = fixtures.map(({ schema }) => schema);
  forSeeds(60, (random) => schemas.push(shapes(random).container(2).schema));
  const code = textsIn("docs", /\.md$/).flatMap((page) => page.match(/^```(?:js|ts|json)\b[\s\S]*?^```/gm) ?? []);
  const texts = new Set([
    ...schemas.map((schema) => JSON.stringify(schema)),
    ...[...code, ...textsIn("examples", /\.js(on)?$/)].flatMap(literalsIn),
  ]);
  const sound = [...texts].filter((text) => !text?.includes("this.")).flatMap(soundOf);
  expect(sound.length).toBeGreaterThan(250);
  for (const [text, descriptor] of sound) expect(() => shape(descriptor), text).not.toThrow();

  const lines = ['import { shape } from "plainshape";', ...sound.map(([text]) => `shape(${text});`)].join("\n");
  const complaints = compile({ "sound.ts": lines }, "--skipLibCheck");
  const quoted = complaints.replace(/^sound\.ts\((\d+).*/gm, (all, line) => `${lines.split("\n")[line - 1]}\n  ${all}`);
  expect(quoted).toBe("");
});
