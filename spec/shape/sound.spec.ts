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
    return lintSchema(descriptor).length === 0 ? [descriptor] : [];
  } catch {
    return [];
  }
}

/** A descriptor as code. A function's body may use names from around it, so it is left out. */
function spelled(value) {
  if (typeof value === "function") return "() => JSON.parse('')";
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return "new Date()";
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value)) return `[${value.map(spelled)}]`;
  if (Object(value) !== value) return String(JSON.stringify(value));
  return `{${Object.entries(value).map(([key, entry]) => `${JSON.stringify(key)}: ${spelled(entry)}`)}}`;
}

test("the checks in checks/ hold", () => {
  expect(tsc(fileURLToPath(new URL(".", import.meta.url)), "--skipLibCheck")).toBe("");
});

test("every sound descriptor passes, at compile time and at run time", () => {
  const fixtures = textsIn("spec/cases", /^[^/]*\.json$|descriptors\.json$/).flatMap((text) => JSON.parse(text));
  const schemas = fixtures.map(({ schema }) => schema);
  forSeeds(30, (random) => schemas.push(shapes(random).container(2).schema));
  const code = textsIn("docs", /\.md$/).flatMap((page) => page.match(/^```(?:js|ts|json)\b[\s\S]*?^```/gm) ?? []);
  const texts = new Set([
    ...schemas.map((schema) => JSON.stringify(schema)),
    ...[...code, ...textsIn("examples", /\.js(on)?$/)].flatMap(literalsIn),
  ]);
  const sound = [...texts].flatMap(soundOf);
  expect(sound.length).toBeGreaterThan(250);
  for (const descriptor of sound) expect(() => shape(descriptor), spelled(descriptor)).not.toThrow();

  const lines = ['import { shape } from "plainshape";', ...sound.map((one) => `shape(${spelled(one)});`)].join("\n");
  const complaints = compile({ "sound.ts": lines }, "--skipLibCheck");
  const quoted = complaints.replace(/^sound\.ts\((\d+).*/gm, (all, line) => `${lines.split("\n")[line - 1]}\n  ${all}`);
  expect(quoted).toBe("");
});
