// Compiled, never run.
import { sValidator } from "@hono/standard-validator";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { initTRPC } from "@trpc/server";
import { Hono } from "hono";
import { hc } from "hono/client";
import { type Descriptor, toStandardSchema } from "plainshape";
import { typeOf } from "../../types/checks/same.js";

const User = toStandardSchema({ name: "string", age: ["integer", { default: 0 }] });
type Going = { name: string; age?: number | undefined };
type Coming = { name: string; age: number };

declare function sidesOf<In, Out>(schema: StandardSchemaV1<In, Out> & StandardJSONSchemaV1<In, Out>): [In, Out];
declare const loaded: Descriptor;

typeOf(sidesOf(User)).is<[Going, Coming]>();
typeOf(sidesOf(toStandardSchema("string"))).is<[string, string]>();
typeOf(sidesOf(toStandardSchema(loaded))).is<[unknown, unknown]>();
typeOf(sidesOf(toStandardSchema<Coming>(loaded, { unknown: "strip" }))).is<[Coming, Coming]>();

const Later = toStandardSchema({ name: "string", age: ["integer", { default: 0 }] }, { async: true });
typeOf(sidesOf(Later)).is<[Going, Coming]>();
typeOf(sidesOf(toStandardSchema<Coming>(loaded, { async: true }))).is<[Coming, Coming]>();
void Later["~standard"].validate({}).then(({ issues }) => issues);
// @ts-expect-error
void Later["~standard"].validate({}).issues;
void User["~standard"].validate({}).issues;

const search = { page: "integer?", ids: ["array", "integer"], by: { _enum: ["name", "age"] } } as const;
const Search = toStandardSchema(search, { text: true });
type Query = { page?: number | string | undefined; ids: (number | string)[] | number | string; by: "name" | "age" };
type Found = { page?: number | undefined; ids: number[]; by: "name" | "age" };
typeOf(sidesOf(Search)).is<[Query, Found]>();
typeOf(sidesOf(toStandardSchema(search, { text: true, async: true }))).is<[Query, Found]>();
const NoText = toStandardSchema(search, { text: false });
typeOf(sidesOf(NoText)[0].ids).is<number[]>();
typeOf(sidesOf(toStandardSchema<Found>(loaded, { text: true }))).is<[Found, Found]>();
typeOf(sidesOf(toStandardSchema(loaded, { text: true }))).is<[unknown, unknown]>();
const nested = { _defs: { N: { _anyOf: ["integer", ["array", { _ref: "N" }]] } }, _ref: "N" } as const;
["1", [2]] satisfies StandardSchemaV1.InferInput<typeof Nested>;
const Nested = toStandardSchema(nested, { text: true });

const app = new Hono()
  .post("/users", sValidator("json", User), (c) => {
    typeOf(c.req.valid("json")).is<Coming>();
    return c.body(null);
  })
  .get("/search", sValidator("query", Search), (c) => c.json(c.req.valid("query") satisfies Found))
  .get("/users", sValidator("query", toStandardSchema({ limit: ["integer", { coerce: true }] })), (c) => {
    typeOf(c.req.valid("query")).is<{ limit: number }>();
    return c.body(null);
  });
const client = hc<typeof app>("/");
client.users.$post({ json: { name: "a" } });
client.search.$get({ query: { page: "2", ids: "7", by: "name" } });
client.users.$get({ query: { limit: "5" } });
// @ts-expect-error
client.users.$post({ json: { name: 1 } });

const t = initTRPC.create();
const caller = t
  .router({
    echo: t.procedure.input(User).query(({ input }) => input),
    inline: t.procedure.input(toStandardSchema({ id: "uuid" })).query(({ input }) => input),
  })
  .createCaller({});
typeOf(await caller.echo({ name: "a" })).is<Coming>();
typeOf(await caller.inline({ id: "" })).is<{ id: string }>();
// @ts-expect-error
caller.echo({ age: 1 });
