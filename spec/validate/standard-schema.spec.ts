import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { sValidator } from "@hono/standard-validator";
import { initTRPC } from "@trpc/server";
import { Hono } from "hono";
import { describe, expect, test } from "vitest";
import { createRegistry, SchemaError, toJsonSchema, toStandardSchema, validateTable } from "../../src/index.js";
import { tsc } from "../support/compile.js";

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));
const user = { name: "string", tags: ["array", "string", { default: [] }] };
const target = "draft-2020-12";

describe("the interface", () => {
  const standard = toStandardSchema(user)["~standard"];

  test("a success has the output and nothing else, at once", () => {
    expect(standard).toMatchObject({ version: 1, vendor: "plainshape" });
    expect(standard.validate({ name: "a" })).toStrictEqual({ value: { name: "a", tags: [] } });
    expect(toStandardSchema("string?")["~standard"].validate(undefined)).toStrictEqual({ value: undefined });
  });

  test("a failure has the issues and no value", () => {
    const data = { name: "a", tags: [1] };
    expect(standard.validate(data)).toStrictEqual({ issues: validateTable(data, user).issues });
    expect(standard.validate(data).issues[0].path).toEqual(["tags", 0]);
  });

  test("a wrong descriptor throws before any data comes", () => {
    expect(() => toStandardSchema({ a: "strng" })).toThrow(SchemaError);
  });

  test.each(["draft-2020-12", "draft-07"])("jsonSchema gives both sides in %s", (target) => {
    expect(standard.jsonSchema.input({ target })).toEqual(toJsonSchema(user, { target }));
    expect(standard.jsonSchema.output({ target })).toEqual(toJsonSchema(user, { target, io: "output" }));
  });

  test("jsonSchema refuses another target", () => {
    expect(() => standard.jsonSchema.input({ target: "openapi-3.0" })).toThrow('got "openapi-3.0"');
  });

  test("the options hold for validate and jsonSchema alike", () => {
    const registry = createRegistry();
    registry.define("User", user);
    const { validate, jsonSchema } = toStandardSchema("User", { registry, unknown: "strip" })["~standard"];
    expect(validate({ name: "a", extra: 1 })).toEqual({ value: { name: "a", tags: [] } });
    expect(jsonSchema.input({ target }).$defs.User.additionalProperties).toBe(undefined);
    expect(jsonSchema.output({ target }).$defs.User.additionalProperties).toBe(false);
  });

  test("libraryOptions hold for one call", () => {
    expect(standard.validate({ x: 1 }, { libraryOptions: { maxIssues: 1 } }).issues).toHaveLength(1);
    expect(standard.validate({ x: 1 }).issues).toHaveLength(2);
    expect(standard.jsonSchema.input({ target, libraryOptions: { title: "T" } }).title).toBe("T");
  });

  test("what JSON Schema can't say stops jsonSchema alone, unless it is ignored", () => {
    const odd = ["integer", { check: (n) => n % 2 === 1 }];
    expect(toStandardSchema(odd)["~standard"].validate(3)).toEqual({ value: 3 });
    expect(() => toStandardSchema(odd)["~standard"].jsonSchema.input({ target })).toThrow(SchemaError);
    const lenient = toStandardSchema(odd, { unrepresentable: "ignore" });
    expect(lenient["~standard"].jsonSchema.input({ target }).type).toBe("integer");
  });
});

describe("Hono", () => {
  const app = new Hono().post("/", sValidator("json", toStandardSchema(user)), (c) => c.json(c.req.valid("json")));
  const post = (json) =>
    app.request("/", { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(json) });

  test("the handler is given the defaults", async () => {
    expect(await (await post({ name: "a" })).json()).toEqual({ name: "a", tags: [] });
  });

  test("bad input gets 400 and the issues", async () => {
    const response = await post({ name: 1 });
    expect(response.status).toBe(400);
    expect((await response.json()).error).toMatchObject([{ code: "invalid_type", path: ["name"] }]);
  });

  test("the example runs", () => {
    const printed = execFileSync(process.execPath, [fromHere("../../examples/hono/main.js")], { encoding: "utf8" });
    expect(printed).toContain('POST /users 201\n{"name":"Ada","email":"ada@example.com","role":"reader"}');
    expect(printed).toMatch(/POST \/users 400\nname: .*\nemail: .*\nrole: .*did you mean "editor"/);
    expect(printed).toMatch(/limit=1 200\n\[\{"name":"Ada".*\n.*limit=500 400\nlimit: /);
    expect(printed).toContain('"required":["name","email"]');
  });
});

describe("tRPC", () => {
  const t = initTRPC.create();
  const echo = t.procedure.input(toStandardSchema(user));
  const caller = t
    .router({
      echo: echo.query(({ input }) => input),
      name: echo.output(toStandardSchema(["string", { min: 2 }])).query(({ input }) => input.name),
    })
    .createCaller({});

  test("the resolver is given the defaults", async () => {
    expect(await caller.echo({ name: "a" })).toEqual({ name: "a", tags: [] });
  });

  test("bad input is a BAD_REQUEST that carries the issues", async () => {
    const cause = { issues: [{ code: "required", path: ["name"] }] };
    await expect(caller.echo({})).rejects.toMatchObject({ code: "BAD_REQUEST", cause });
  });

  test("a bad output is the server's fault", async () => {
    expect(await caller.name({ name: "ab" })).toBe("ab");
    await expect(caller.name({ name: "a" })).rejects.toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
  });
});

test("types flow into the specification's interfaces, Hono and tRPC", () => {
  expect(tsc(fromHere("standard-types"))).toBe("");
});

test("the declarations need no package of the specification's", () => {
  expect(readFileSync(fromHere("../../dist/validate/standard-schema.d.ts"), "utf8")).not.toContain("@standard-schema");
});
