import { expect, test } from "vitest";
import { createRegistry, describe, describeRegistry, toJsonSchema, toMarkdown, toTypeScript } from "../../src/index.js";

const fallback = ["string", { default: "hunter2" }];
const secret = ["string", { secret: true }];

test.each([
  ["its own", ["string", { secret: true, default: "hunter2" }]],
  ["a field's inside it", ["table", { key: fallback }, { secret: true }]],
  ["that of a table around it", ["table", { key: secret }, { default: { key: "hunter2" } }]],
  ["that of what it refers to", { _defs: { Key: fallback }, _ref: "Key", _secret: true }],
  ["that of a reference to it", { _defs: { Key: secret }, _ref: "Key", _default: "hunter2" }],
  ["a mixin's", { _mixins: [{ key: fallback }], _secret: true }],
  ["the value of _catch", ["number", { secret: true, catch: "hunter2" }]],
])("no tool prints a secret's default: %s", (_, field) => {
  for (const tool of [describe, toMarkdown, toTypeScript, toJsonSchema]) {
    const text = JSON.stringify(tool({ field, port: ["integer", { default: 4711 }] }));
    expect(text).not.toContain("hunter2");
    expect(text).toContain("4711");
  }
  expect(JSON.stringify(toJsonSchema(field, { io: "output" }))).not.toContain("hunter2");
});

test("a definition is a secret if another one uses it so", () => {
  const registry = createRegistry();
  registry.define("Key", fallback);
  registry.define("Login", { key: ["Key", { secret: true }] });
  expect(describeRegistry(registry).Key.default).toEqual({ code: "(secret)" });
});
