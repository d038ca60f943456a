import { isTable } from "../../values/kinds.js";
import type { Target } from "./context.js";
import { choicesOf, type JsonSchema, typeOfValues } from "./json-schema.js";
import { inOpenApi } from "./openapi.js";

/** The keywords that hold a schema or a list of them, and those that hold schemas by name. */
const HOLDERS =
  /^(?:allOf|anyOf|oneOf|not|if|then|else|items|prefixItems|additionalItems|contains|additionalProperties|propertyNames)$/;
const MAPS = /^(?:properties|patternProperties)$/;

/** The keywords that a reader looks for first. The others keep the order of their rules. */
const LEADING = ["$schema", "$id", "title", "description", "$ref", "type", "allOf", "properties", "required"];

const rank = (key: string): number => (LEADING.includes(key) ? LEADING.indexOf(key) : LEADING.length);

/** A `$ref` joins the `allOf` beside it. The older targets ignore what stands beside one, so there it makes one. */
function withReferencePlaced(schema: JsonSchema, target: Target): JsonSchema {
  const { $ref, ...rest } = schema;
  const moves = $ref !== undefined && (target === "draft-2020-12" ? "allOf" in rest : Object.keys(rest).length > 0);
  return moves ? { ...rest, allOf: [{ $ref }, ...((rest.allOf ?? []) as JsonSchema[])] } : schema;
}

/** Code generators and model providers want a `type` beside `enum` and `const`, though it says nothing new. */
function withTypeOfChoices(schema: JsonSchema): JsonSchema {
  const choices = choicesOf(schema);
  return choices && !schema.type ? { ...schema, ...typeOfValues(choices) } : schema;
}

/** A schema and all those inside it in their final form: in the target's words, and in reading order. */
export function laidOut(schema: JsonSchema, target: Target, isNegated = false): JsonSchema {
  const visit = (part: unknown, key: string): unknown => {
    if (Array.isArray(part)) return part.map((one) => visit(one, key));
    return isTable(part) ? laidOut(part, target, key === "not") : part;
  };
  const visitEach = (map: object): object =>
    Object.fromEntries(Object.entries(map).map(([name, part]) => [name, visit(part, "")]));
  const typed = isNegated ? schema : withTypeOfChoices(schema);
  return Object.fromEntries(
    Object.entries(withReferencePlaced(target === "openapi-3.0" ? inOpenApi(typed) : typed, target))
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([key, value]) => [
        key,
        MAPS.test(key) ? visitEach(value as object) : HOLDERS.test(key) ? visit(value, key) : value,
      ]),
  );
}
