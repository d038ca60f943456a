import { describe, expect, test, vi } from "vitest";
import {
  createRegistry,
  describeRegistry,
  describe as describeSchema,
  formatIssues,
  parse,
  registryToJsonSchema,
  toJsonSchema,
  toMarkdown,
  validateTable,
} from "../../src/index.js";
import { problems } from "./support.js";

test("closed, open and extra tables", () => {
  const fields = { host: "string" };
  const data = { host: "a", retries: "3" };
  expect(problems(data, fields)).toEqual(["retries: unrecognized_keys"]);
  expect(problems(data, ["table", fields, { unknown: "keep" }])).toEqual([]);
  expect(problems(data, ["table", fields, { values: "number" }])).toEqual(["retries: invalid_type"]);
});

test("check leaves the data as it stands, and transform gives the output", () => {
  const toMilliseconds = vi.fn((seconds) => seconds * 1000);
  const schema = { wait: ["number", { transform: toMilliseconds }], port: ["integer", { default: 25 }] };
  const data = { wait: 2 };
  expect(parse(data, schema, { transform: false })).toBe(data);
  expect(problems({ wait: "2" }, schema, { transform: false })).toEqual(["wait: invalid_type"]);
  expect(toMilliseconds).not.toHaveBeenCalled();
  expect(parse(data, schema)).toEqual({ wait: 2000, port: 25 });
  expect(data).toEqual({ wait: 2 });
});

test("a callable default is called for each use, inline or by name", () => {
  let ticks = 0;
  const registry = createRegistry();
  registry.registerDefault("tick", () => ++ticks);
  const schema = ["array", { a: { _default: () => ++ticks }, b: { _defaultFrom: "tick" } }];
  expect(parse([{}, { a: 0 }], schema, { registry })).toEqual([
    { a: 1, b: 2 },
    { a: 0, b: 3 },
  ]);
});

describe("one_of", () => {
  const store = {
    _oneOf: [
      ["table", { id: "string", path: "string" }, { name: "disk" }],
      ["table", { id: "string", host: "string" }, { name: "remote" }],
    ],
  };

  test("names its variants, and what they all require", () => {
    const [issue] = validateTable({ id: "a" }, store).issues;
    expect(issue).toMatchObject({ code: "invalid_union", common: { id: "string" } });
    expect(issue.variants.map(({ name, issues }) => [name, issues[0].path])).toEqual([
      ["disk", ["path"]],
      ["remote", ["host"]],
    ]);
  });

  test("format_error shows them as a tree", () => {
    expect(formatIssues(validateTable({ id: "a" }, store).issues, { variants: true }).split("\n")).toEqual([
      'expected the key "path" or "host"',
      "  as disk:",
      "    path: required, but missing (expected string)",
      "  as remote:",
      "    host: required, but missing (expected string)",
      "  every variant requires id (string)",
    ]);
  });

  test("exactly one must match", () => {
    const schema = { _oneOf: ["integer", "number"] };
    expect([problems(1.5, schema), problems(1, schema)]).toEqual([[], ["invalid_union"]]);
  });
});

describe("with a registry", () => {
  const registry = createRegistry();
  const options = { registry };
  const retry = ["table", { tries: ["integer", { min: 1, default: 3, doc: "How often" }], pause: "number?" }];
  const job = { _type: "table", _fields: { name: "string", pause: "string?" }, _mixins: [{ _ref: "net.retry" }] };
  registry.define("job", job);
  registry.define("net.retry", retry);

  test("define, get, list and export_all", () => {
    expect(registry.get("job")).toBe(job);
    expect(registry.list()).toEqual(["job", "net.retry"]);
    expect(registry.exportAll()).toEqual({ job, "net.retry": retry });
    expect(() => registry.define("job", "any")).toThrow("already defined");
  });

  test("references need no resolving", () => {
    const schema = { first: { _ref: "job" }, second: "net.retry" };
    expect(parse({ first: { name: "a" }, second: {} }, schema, options)).toEqual({
      first: { name: "a", tries: 3 },
      second: { tries: 3 },
    });
  });

  test("a mixin's field remembers its origin, and the host's own field wins", () => {
    const { issues } = validateTable({ name: "a", pause: "1s", tries: 0 }, job, options);
    expect(issues).toMatchObject([{ path: ["tries"], origin: "net.retry" }]);
    expect(formatIssues(issues)).toContain("(from net.retry)");
  });

  test("JSON Schema export", () => {
    expect(toJsonSchema(job, { registry, origins: true, title: "Job" })).toMatchObject({
      title: "Job",
      type: "object",
      required: ["name"],
      additionalProperties: false,
      properties: { tries: { type: "integer", minimum: 1, default: 3, "x-origin": "net.retry" } },
    });
    expect(JSON.stringify(registryToJsonSchema(registry))).toContain('"net.retry":{');
  });

  test("the documentation tree and Markdown", () => {
    const { fields } = describeSchema(job, options);
    expect(fields.map(({ name, origin }) => [name, origin])).toEqual([
      ["name", undefined],
      ["pause", undefined],
      ["tries", "net.retry"],
    ]);
    expect(describeRegistry(registry).job.fields).toEqual(fields);
    expect(toMarkdown(job, options)).toMatch(
      /`name`.*net\.retry.*`tries` \| integer \| no \| `3` \| at least 1 \| How often/s,
    );
  });
});
