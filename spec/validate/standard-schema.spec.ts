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

  test("a failed union gives the issues of the member that was meant", async () => {
    const contact = {
      _anyOf: [
        { name: "string", email: "email" },
        { company: "string", phone: "string" },
      ],
    };
    for (const async of [false, true]) {
      const { issues } = await toStandardSchema(contact, { async })["~standard"].validate({ name: 1, email: "a@b.c" });
      expect(issues).toMatchObject([{ code: "invalid_type", path: ["name"] }]);
    }
  });

  test("a wrong descriptor throws before any data comes", () => {
    expect(() => toStandardSchema({ a: "strng" })).toThrow(SchemaError);
  });

  test.each(["draft-2020-12", "draft-07"])("jsonSchema gives both sides in %s", (target) => {
    expect(standard.jsonSchema.input({ target })).toEqual(toJsonSchema(user, { target }));
    expect(standard.jsonSchema.output({ target })).toEqual(toJsonSchema(user, { target, io: "output" }));
  });

  test("jsonSchema refuses another target", () => {
    expect(() => standard.jsonSchema.input({ target: "draft-04" })).toThrow('got "draft-04"');
  });

  test("in OpenAPI, definitions stand where NestJS collects them, and the two sides' don't share a name", () => {
    const descriptor = { _defs: { User: user, Id: "uuid" }, _fields: { user: { _ref: "User" }, id: { _ref: "Id" } } };
    const { input, output } = toStandardSchema(descriptor)["~standard"].jsonSchema;
    expect(Object.keys(input({ target: "openapi-3.0" }).definitions)).toEqual(["User", "Id"]);
    expect(output({ target: "openapi-3.0" }).properties).toEqual({
      user: { $ref: "#/definitions/User-output" },
      id: { $ref: "#/definitions/Id" },
    });
  });

  test("async awaits functions, with the call's options", async () => {
    const descriptor = { n: ["integer", { check: async (n) => n > 0 || "too few" }] };
    const { validate } = toStandardSchema(descriptor, { async: true, text: true })["~standard"];
    expect(await validate(new URLSearchParams("n=1"))).toStrictEqual({ value: { n: 1 } });
    expect(await validate({ n: "0" })).toMatchObject({ issues: [{ path: ["n"], message: "too few" }] });
    expect(await validate({ n: "1", m: "2" }, { libraryOptions: { unknown: "strip" } })).toEqual({ value: { n: 1 } });
    expect(() => toStandardSchema("string", { async: 1 })).toThrow("async must be");
  });

  test("strict gives the strict form, and takes the answers to it", () => {
    const { validate, jsonSchema } = toStandardSchema(user, { strict: true })["~standard"];
    expect(jsonSchema.input({ target }).required).toEqual(["name", "tags"]);
    expect(jsonSchema.output({ target }).properties.tags.type).toBe("array");
    expect(validate({ name: "a", tags: null })).toEqual({ value: { name: "a", tags: [] } });
    expect(() => toStandardSchema({ a: "any" }, { strict: true })).toThrow(SchemaError);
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

  test("what JSON Schema can't say is left out, unless the options ask to throw", () => {
    const odd = ["integer", { coerce: true, min: 1, check: (n) => n % 2 === 1 }];
    const input = (options) => toStandardSchema(odd, options)["~standard"].jsonSchema.input({ target: "openapi-3.0" });
    expect(input()).toEqual({ type: "integer", minimum: 1 });
    expect(input({ text: true })).toEqual({ type: "integer", minimum: 1 });
    expect(() => input({ unrepresentable: "throw" })).toThrow(SchemaError);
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
