// Runs the examples in the README and the manual against the built package, each page in a folder of its own.
// - A js or ts block is a program; ts is type-checked too. A text block right after it is its output.
// - A console block's `$ ` lines are commands, with their output below them.
// - A block with `file=NAME` is written to that file before anything runs.
// - No descriptor that a block uses has a lint finding, unless the block shows the lint and is marked `faulty`.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { transform } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { root, run, scratchFolder } from "./support/commands.js";
import { installLintingPackage } from "./support/linting-package.js";

const scratch = scratchFolder();
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];
const BLOCK = /^(`{3,})(\w*)(.*)\n([\s\S]*?)^\1$/gm;

const textOf = (page) => readFileSync(join(root, page), "utf8");
const proseOf = (page) => textOf(page).replace(BLOCK, "");

function blocksOf(page) {
  const text = textOf(page);
  return Array.from(text.matchAll(BLOCK), (match) => ({
    language: match[2],
    file: / file=(\S+)/.exec(match[3])?.[1],
    isFaulty: match[3] === " faulty",
    code: match[4],
    line: text.slice(0, match.index).split("\n").length,
  }));
}

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(link, page) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

function write(page, name, code) {
  const path = join(scratch, page, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
  return path;
}

/** Runs a command in a page's folder. `linted` has a list of findings for each descriptor that it used. */
function runIn(page, command, ...args) {
  const LINT_LOG = write("", "lint.jsonl", "");
  const PATH = join(scratch, "node_modules/.bin") + delimiter + process.env.PATH;
  // Node would read these certificates at every start, and no example needs them.
  const result = run(command, args, join(scratch, page), { PATH, LINT_LOG, NODE_EXTRA_CA_CERTS: undefined });
  const lines = readFileSync(LINT_LOG, "utf8").match(/.+/g) ?? [];
  return { ...result, linted: lines.map((line) => JSON.parse(line)) };
}

const runProgram = (page, ...args) => runIn(page, process.execPath, "--disallow-code-generation-from-strings", ...args);

function expectFindings({ linted }, isFaulty) {
  if (isFaulty) expect(linted.flat()).not.toEqual([]);
  else expect(linted.flat()).toEqual([]);
}

beforeAll(async () => {
  await installLintingPackage(scratch);
  cpSync(join(root, "examples"), join(scratch, "examples"), { recursive: true });
  for (const page of pages) {
    mkdirSync(join(scratch, page), { recursive: true });
    symlinkSync(join(scratch, "examples"), join(scratch, page, "examples"));
    for (const { file, code } of blocksOf(page)) if (file) write(page, file, code);
  }
});

test("the TypeScript of all pages compiles", () => {
  const files = pages.flatMap((page) =>
    blocksOf(page)
      .filter(({ language, file }) => language === "ts" && !file)
      .map(({ line, code }) => write(page, `line-${line}.ts`, code)),
  );
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  const result = run(join(root, "node_modules/.bin/tsc"), [...flags, ...files], scratch);
  expect(result).toMatchObject({ status: 0, stdout: "" });
});

describe.each(pages)("%s", (page) => {
  test("links lead to a file and a heading, and the README lists the page", () => {
    const links = Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)]+)/g), (match) => match[1]);
    expect(links.filter((link) => !leadsSomewhere(link, page))).toEqual([]);
    if (page !== "README.md") expect(textOf("README.md")).toContain(`(${page})`);
  });

  const blocks = blocksOf(page);
  for (const [index, { language, file, isFaulty, code, line }] of blocks.entries()) {
    if ((language === "js" || language === "ts") && !file) {
      test(`the program at line ${line}`, async () => {
        const program = (await transform(code, { loader: language })).code;
        const result = runProgram(page, write(page, `line-${line}.js`, program));
        expect(result).toMatchObject({ status: 0, stderr: "" });
        const next = blocks[index + 1];
        if (next?.language === "text" && !next.file) expect(result.stdout).toBe(next.code);
        expectFindings(result, isFaulty);
      });
    } else if (language === "console") {
      test(`the commands at line ${line}`, () => {
        for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          const result = runIn(page, "sh", "-c", `exec 2>&1; ${command}`);
          expect(result.stdout.trimEnd(), command).toBe(output.trimEnd());
          expectFindings(result, isFaulty);
        }
      });
    }
  }
});

// An example is a program, or else a schema file. The recipe for Jest is neither, and uses the schema of `start`.
test.each(readdirSync(join(root, "examples")).filter((name) => name !== "jest"))(
  "no descriptor of examples/%s has a lint finding",
  (name) => {
    const folder = `examples/${name}`;
    const isProgram = existsSync(join(root, folder, "main.js"));
    const result = isProgram ? runProgram(folder, "main.js") : runIn(folder, "plainshape", "docs", "schema.json");
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(result.linted).not.toEqual([]);
    expectFindings(result, false);
  },
);
