// Runs the examples in the README and the manual against the built package, each page in a folder of its own.
// - A js or ts block is a program; ts is type-checked too. A text block right after it is its output.
// - A console block's `$ ` lines are commands, with their output below them.
// - A block with `file=NAME` is written to that file before anything runs.
// - No descriptor that a block uses has a lint finding, unless the block shows the lint and is marked `faulty`.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { transform } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { root, run, scratchFolder } from "./support/commands.js";
import { installLintingPackage, readLintLog } from "./support/linting-package.js";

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

const isProgram = ({ language, file }) => (language === "js" || language === "ts") && !file;

function runCommand(folder, command) {
  const LINT_LOG = join(scratch, "command.lint");
  rmSync(LINT_LOG, { force: true });
  const PATH = join(scratch, "node_modules/.bin") + delimiter + process.env.PATH;
  // Node would read these certificates at every start, and no example needs them.
  const env = { PATH, LINT_LOG, NODE_EXTRA_CA_CERTS: undefined };
  return { ...run("sh", ["-c", `exec 2>&1; ${command}`], join(scratch, folder), env), linted: readLintLog(LINT_LOG) };
}

/** Gives each program's result by its file. A link of its own gives each a fresh copy of the package, and of the registry. */
function runPrograms(programs) {
  for (const { file } of programs) {
    mkdirSync(join(file, "../node_modules"));
    symlinkSync(join(scratch, "node_modules/plainshape"), join(file, "../node_modules/plainshape"));
  }
  const args = ["--preserve-symlinks", "--disallow-code-generation-from-strings", "spec/support/run-programs.js"];
  const options = { cwd: root, input: JSON.stringify(programs), env: { NO_COLOR: "1" }, timeout: 120_000 };
  const outcomes = JSON.parse(execFileSync(process.execPath, args, options).toString());
  return new Map(outcomes.map((result, at) => [programs[at].file, { ...result, linted: readLintLog(result.lintLog) }]));
}

function expectFindings({ linted }, isFaulty) {
  if (isFaulty) expect(linted.flat()).not.toEqual([]);
  else expect(linted.flat()).toEqual([]);
}

const examples = readdirSync(join(root, "examples"), { recursive: true }).map((file) => join("examples", file));
const exampleMains = examples.filter((file) => basename(file) === "main.js");
let results: Map<string, unknown>;

beforeAll(async () => {
  await installLintingPackage(scratch);
  cpSync(join(root, "examples"), join(scratch, "examples"), { recursive: true });
  const programs = exampleMains.map((main) => ({ file: join(scratch, main), folder: scratch }));
  for (const page of pages) {
    const folder = join(scratch, page);
    mkdirSync(folder, { recursive: true });
    symlinkSync(join(scratch, "examples"), join(folder, "examples"));
    for (const block of blocksOf(page)) {
      if (block.file) write(page, block.file, block.code);
      if (!isProgram(block)) continue;
      const { code } = await transform(block.code, { loader: block.language });
      programs.push({ file: write(page, `line-${block.line}/main.js`, code), folder });
    }
  }
  results = runPrograms(programs);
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
  for (const [index, block] of blocks.entries()) {
    if (isProgram(block)) {
      test(`the program at line ${block.line}`, () => {
        const result = results.get(join(scratch, page, `line-${block.line}/main.js`));
        expect(result).toMatchObject({ error: "", stderr: "" });
        const next = blocks[index + 1];
        if (next?.language === "text" && !next.file) expect(result.stdout).toBe(next.code);
        expectFindings(result, block.isFaulty);
      });
    } else if (block.language === "console") {
      test(`the commands at line ${block.line}`, () => {
        for (const [, command, output] of block.code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          const result = runCommand(page, command);
          expect(result.stdout.trimEnd(), command).toBe(output.trimEnd());
          expectFindings(result, block.isFaulty);
        }
      });
    }
  }
});

describe("no descriptor has a lint finding", () => {
  test.each(exampleMains)("in %s", (main) => {
    const result = results.get(join(scratch, main));
    expect(result).toMatchObject({ error: "", stderr: "" });
    expect(result.linted).not.toEqual([]);
    expectFindings(result, false);
  });

  test.each(examples.filter((file) => basename(file) === "schema.json"))("in %s", (file) => {
    const result = runCommand("", `plainshape docs ${file}`);
    expect(result.status).toBe(0);
    expect(result.linted).not.toEqual([]);
    expectFindings(result, false);
  });
});
