import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { sampleOf } from "../../../src/node/formats/document.js";
import { formatOf } from "../../../src/node/formats/names.js";
import { readDocumentsSync } from "../../../src/node/formats/read-file.js";
import { isSystemError } from "../../../src/node/system.js";
import { scratch } from "../../support/scratch.js";
import { checkText, valuesIn } from "../support.js";

describe("a file's name", () => {
  test.each([
    "tsconfig.json",
    "a/tsconfig.build.json",
    "C:\\a\\jsconfig.json",
    ".eslintrc",
    "a\\.eslintrc.json",
    ".devcontainer/devcontainer.json",
    ".devcontainer.json",
    ".vscode/settings.json",
    "a\\.vscode\\launch.json",
    "a.code-workspace",
  ])("%s allows comments", (name) => {
    expect(formatOf(name)).toBe("jsonc");
  });

  test.each([
    ["package.json", "json"],
    ["mytsconfig.json", "json"],
    ["tsconfig/a.json", "json"],
    ["tsconfig\\a.json", "json"],
    ["a.vscode/a.json", "json"],
    [".eslintrc.yml", "yaml"],
    ["Cargo.TOML", "toml"],
    ["a.json/b", undefined],
  ])("%s is %s", (name, format) => {
    expect(formatOf(name)).toBe(format);
  });

  test.each([
    ["a.xml", "<a/>", "XML"],
    ["a.INI", "[a]\nb=1", "INI"],
    ["a.json5", "{a: 1}", "JSON5"],
    ["a.csv", "1,2\n3,4", "CSV"],
    ["a.tf", 'a "b" {}', "HCL"],
    ["a.json.gz", Buffer.from([0x1f, 0x8b, 8, 0]), "A compressed file"],
  ])("%s names a format that can't be read, unless the file holds JSON", async (name, content, format) => {
    const { issues } = await checkText(name, content);
    expect(issues).toMatchObject([{ code: "syntax", message: expect.stringContaining(`${format} is not supported`) }]);
    expect(await valuesIn(name, '{"a": 1}')).toEqual([{ a: 1 }]);
  });
});

test.each([
  ["a.json", '{"a": [1, 1.0, 1e3, 2.5], "b": "1.0"}'],
  ["a.jsonc", '{"a": [1, /* 1.0 */ -1.00, 1.5E+3, 2.5,], "b": "1.0"}'],
  ["a.jsonl", '{"a":[1,0.0,1e3,2.5],"b":"1.0"}'],
  ["a.yaml", "a: [0x1, 1., !!float 1, 2.5]\nb: '1.0'"],
  ["a.toml", "a = [0x1, 1_0.0, 1e3, 2.5]\nb = '1.0'"],
])("a sample of %s has fractions where numbers are not written as integers", (name, text) => {
  const [document] = readDocumentsSync(join(scratch({ [name]: text }), name), formatOf(name));
  expect(sampleOf(document)).toEqual({ a: [1, 0.5, 0.5, 2.5], b: "1.0" });
  expect(document.value.a.map(Number.isInteger)).toEqual([true, true, true, false]);
});

test.each([
  ["a.json", '{"a": hunter2}'],
  ["a.json", "{\"a\": 'hunter2'}"],
  ["a.json", '{"a" "hunter2"}'],
  ["a.json", '{"a": 1hunter2}'],
  ["a.json", '{"a": "\\hunter2"}'],
  ["a.yaml", "a: *hunter2"],
  ["a.yaml", "a: |hunter2"],
  ["a.yaml", "a: 1\n]hunter2"],
  ["a.yaml", 'a: "\\Uhunter2"'],
  ["a.yaml", "a: !!int hunter2"],
  ["a.yaml", "a: !vault hunter2"],
  ["a.toml", "a = hunter2"],
  ["a.toml", "a = 1\na = 'hunter2'"],
])("what is said of %s with %j quotes no value", async (name, text) => {
  const { issues, warnings } = await checkText(name, text);
  expect([...issues, ...warnings]).toHaveLength(1);
  expect(JSON.stringify([issues, warnings])).not.toContain("unter");
});

test("a system error is known in any realm, as Jest has it", () => {
  expect(isSystemError(runInNewContext('Object.assign(new Error("ENOENT"), { syscall: "open" })'))).toBe(true);
  expect([new Error("other"), null, "syscall"].some(isSystemError)).toBe(false);
});
