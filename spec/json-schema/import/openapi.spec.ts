import { describe, expect, test } from "vitest";
import { fromJsonSchema, isValid, validateTable } from "../../../src/index.js";

const API = "file:///x/api.yaml";
const string = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const has = (key, schema = string) => ({ type: "object", properties: { [key]: schema }, required: [key] });
const api = (schemas, openapi: unknown = "3.0.3") => ({ openapi, info: { title: "A" }, components: { schemas } });

function load(name, document, others = {}) {
  const documents = { [API]: document, ...others };
  return fromJsonSchema({ $ref: `${API}#/components/schemas/${name}` }, { documents });
}

const verdicts = (descriptor, values) => values.map((value) => isValid(value, descriptor));
const issues = (value, descriptor) => validateTable(value, descriptor).issues?.map(({ code, path }) => [code, ...path]);

describe("the dialect", () => {
  test.each(["3.0.3", 3])("of OpenAPI %s has flags for exclusive bounds, and ignores rules beside $ref", (version) => {
    const size = { type: "integer", minimum: 0, exclusiveMinimum: true, nullable: true };
    const descriptor = load("A", api({ A: { ...ref("Size"), maximum: 1 }, Size: size }, version));
    expect(verdicts(descriptor, [0, 5, null])).toEqual([false, true, true]);
  });

  test("of OpenAPI 3.1 is 2020-12, with anchors and $id", () => {
    const schemas = {
      A: { prefixItems: [{ $ref: "#size", maximum: 1 }, { $ref: "urn:b" }] },
      Size: { $anchor: "size", exclusiveMinimum: 0 },
      B: { $id: "urn:b", ...string },
    };
    const values = [[1, ""], [0], [2], [1, 1]];
    expect(verdicts(load("A", api(schemas, "3.1.0")), values)).toEqual([true, false, false, false]);
  });

  test("lets null pass where nullable stands beside a typed allOf, as generators write it", () => {
    const schemas = { A: { type: "object", nullable: true, allOf: [ref("B")] }, B: has("b") };
    expect(verdicts(load("A", api(schemas)), [null, { b: "" }, {}])).toEqual([true, true, false]);
  });

  test("follows jsonSchemaDialect", () => {
    const jsonSchemaDialect = "http://json-schema.org/draft-07/schema#";
    expect(isValid([1], load("A", { ...api({ A: { items: [string] } }, "3.1.0"), jsonSchemaDialect }))).toBe(false);
  });

  test("holds in the files that the document is split into", () => {
    const others = { "file:///x/size.yaml": { type: "number", minimum: 0, exclusiveMinimum: true } };
    expect(load("A", api({ A: { $ref: "size.yaml" } }), others)).toEqual(["number", { gt: 0 }]);
  });

  test("of OpenAPI 2 has its schemas under definitions", () => {
    const documents = { [API]: { swagger: "2.0", definitions: { A: { ...string, "x-nullable": true } } } };
    expect(fromJsonSchema({ $ref: `${API}#/definitions/A` }, { documents })).toEqual(["string", { nullable: true }]);
  });
});

describe("what is no schema", () => {
  const content = { "application/json": { schema: ref("User") } };
  const document = { ...api({ User: string, Größe: string }), paths: { "/a": { post: { requestBody: { content } } } } };
  const at = (pointer) => fromJsonSchema({ $ref: API + pointer }, { documents: { [API]: document } });

  test("the whole document says which schemas it has", () => {
    const message = /an OpenAPI document, not a schema; refer to "User" or "Größe", as in #\/components\/schemas\/User/;
    expect(() => fromJsonSchema(document)).toThrow(message);
    expect(() => at("")).toThrow(message);
    expect(() => fromJsonSchema(api({}))).toThrow("has none under #/components/schemas");
  });

  test.each(["#/components", "#/components/schemas", "#/paths/~1a/post/requestBody"])("%s is refused", (pointer) => {
    expect(() => at(pointer)).toThrow("this part of an OpenAPI document is no schema");
  });

  test("a schema in an operation is one, and so is a document with a $ref of its own", () => {
    expect(at("#/paths/~1a/post/requestBody/content/application~1json/schema")).toBe("string");
    expect(fromJsonSchema({ ...document, ...ref("Größe") })).toBe("string");
  });
});

describe.each(["3.0.3", "3.1.0"])("a discriminator in OpenAPI %s", (version) => {
  const pets = { Cat: has("lives"), Dog: has("bark") };
  const by = (mapping?) => ({ discriminator: { propertyName: "kind", mapping } });
  const members = [ref("Cat"), ref("Dog")];
  const pet = (schemas, name = "Pet") => load(name, api({ ...pets, ...schemas }, version));

  test.each(["oneOf", "anyOf"])("picks a member of %s by its name", (union) => {
    const descriptor = pet({ Pet: { [union]: members, ...by() } });
    expect(issues({ kind: "Cat", lives: "", bark: "" }, descriptor)).toBeUndefined();
    expect(issues({ kind: "Cat", bark: "" }, descriptor)).toEqual([["required", "lives"]]);
    expect(issues({ kind: "Cow", bark: "" }, descriptor)).toEqual([["invalid_enum", "kind"]]);
    expect(issues({ bark: "" }, descriptor)).toEqual([["required", "kind"]]);
  });

  test("takes names and references from the mapping, in place of the member's own name", () => {
    const descriptor = pet({ Pet: { oneOf: members, ...by({ dog: "Dog", pup: ref("Dog").$ref }) } });
    const values = ["dog", "pup", "Cat", "Dog"].map((kind) => ({ kind, lives: "", bark: "" }));
    expect(verdicts(descriptor, values)).toEqual([true, true, true, false]);
  });

  test("takes the constants that a member demands, where its name is not among them", () => {
    const Cat = { allOf: [pets.Cat, has("kind", { enum: ["cat"] })] };
    const descriptor = pet({ Cat, Pet: { oneOf: [...members, has("kind", { enum: ["fish"] })], ...by() } });
    const values = ["cat", "Dog", "fish", "Cat"].map((kind) => ({ kind, lives: "", bark: "" }));
    expect(verdicts(descriptor, values)).toEqual([true, true, true, false]);
  });

  test("leaves the choice to a member that has the same discriminator", () => {
    const schemas = {
      Pet: { oneOf: members, ...by() },
      Fish: has("fins"),
      All: { oneOf: [ref("Pet"), ref("Fish")], ...by() },
    };
    const values = ["Cat", "Fish", "Pet"].map((kind) => ({ kind, lives: "", fins: "" }));
    expect(verdicts(pet(schemas, "All"), values)).toEqual([true, true, false]);
  });

  const heirs = {
    Cat: { allOf: [ref("Pet"), pets.Cat] },
    Dog: { allOf: [ref("Pet"), { ...pets.Dog, properties: { friend: ref("Pet") } }] },
    Puppy: { allOf: [ref("Dog"), has("toy")] },
    Home: has("pet", { allOf: [ref("Pet")], nullable: true }),
  };

  test("on a parent picks among the schemas that extend it, and itself", () => {
    const schemas = { ...heirs, Pet: { ...has("name"), ...by({ cat: "Cat" }) } };
    const descriptor = pet(schemas);
    expect(issues({ kind: "Pet", name: "" }, descriptor)).toBeUndefined();
    expect(issues({ kind: "cat", lives: "" }, descriptor)).toEqual([["required", "name"]]);
    expect(issues({ kind: "Puppy", name: "", bark: "" }, descriptor)).toEqual([["required", "toy"]]);
    expect(issues({ kind: "Cow", name: "" }, descriptor)).toEqual([["invalid_enum", "kind"]]);
    expect(Object.keys(descriptor._defs)).toEqual(expect.arrayContaining(["PetBase", "Cat", "Dog", "Puppy"]));
    const friend = { kind: "cat", name: "" };
    expect(issues({ name: "", bark: "", friend }, pet(schemas, "Dog"))).toEqual([["required", "friend", "lives"]]);
    expect(verdicts(pet(schemas, "Home"), [{ pet: null }, { pet: friend }])).toEqual([true, false]);
  });

  test("may stand in a part of the parent", () => {
    const descriptor = pet({ ...heirs, Pet: { allOf: [has("name"), by({ cat: "Cat" })] } });
    expect(issues({ kind: "cat", name: "" }, descriptor)).toEqual([["required", "lives"]]);
  });

  test("on a parent that also lists its heirs in a union is no loop", () => {
    const schemas = { ...heirs, Pet: { ...has("name"), oneOf: [ref("Cat"), ref("Puppy")], ...by() } };
    expect(issues({ kind: "Cat", name: "" }, pet(schemas))).toEqual([["required", "lives"]]);
    expect(issues({ kind: "Puppy", name: "", bark: "", toy: "" }, pet(schemas))).toBeUndefined();
    expect(issues({ lives: "" }, pet(schemas, "Cat"))).toEqual([["required", "name"]]);
  });

  test("finds heirs and members in other files", () => {
    const others = {
      "file:///x/pet.yaml": { ...has("name"), ...by() },
      "file:///x/cat.yaml": { allOf: [{ $ref: "pet.yaml" }, pets.Cat] },
    };
    const document = api(
      { Pet: { $ref: "pet.yaml" }, Cat: { $ref: "cat.yaml" }, Gone: { $ref: "gone.yaml" } },
      version,
    );
    expect(issues({ kind: "Cat", name: "" }, load("Pet", document, others))).toEqual([["required", "lives"]]);
    expect(issues({ kind: "Pet", name: "" }, load("Pet", document, others))).toBeUndefined();
  });

  test.each([
    [by({ cow: "Cow" }), /can't resolve the reference "Cow".*discriminator\.mapping\.cow/],
    [{ discriminator: {} }, /expected text.*discriminator\.propertyName/],
  ])("%j is refused", (broken, message) => expect(() => pet({ Pet: { oneOf: members, ...broken } })).toThrow(message));
});
