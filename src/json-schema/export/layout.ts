import { isTable } from "../../values/kinds.js";
import type { Target } from "./context.js";
import type { JsonSchema } from "./json-schema.js";

/** The keywords that hold a schema or a list of them, and those that hold schemas by name. */
const HOLDERS =
  /^(?:allOf|anyOf|oneOf|not|if|then|else|items|prefixItems|additionalItems|contains|additionalProperties|propertyNames)$/;
const MAPS = /^(?:properties|patternProperties|definitions|\$defs)$/;

/** The keywords that a reader looks for first. The others keep the order of their rules. */
const LEADING = ["$schema", "$id", "title", "description", "$ref", "type", "allOf", "properties", "required"];

const rank = (key: string): number => (LEADING.includes(key) ? LEADING.indexOf(key) : LEADING.length);

/** A `$ref` joins the `allOf` beside it. Draft 7 ignores whatever stands beside one, so there it makes an `allOf`. */
function withReferencePlaced(schema: JsonSchema, target: Target): JsonSchema {
  const { $ref, ...rest } = schema;
  const moves = $ref !== undefined && (target === "draft-07" ? Object.keys(rest).length > 0 : "allOf" in rest);
  return moves ? { ...rest, allOf: [{ $ref }, ...((rest.allOf ?? []) as JsonSchema[])] } : schema;
}

/** A schema and all those inside it in their final form: references placed, and keywords in reading order. */
export function laidOut(schema: JsonSchema, target: Target): JsonSchema {
  const visit = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(visit);
    return isTable(part) ? laidOut(part, target) : part;
  };
  const visitEach = (map: object): object =>
    Object.fromEntries(Object.entries(map).map(([name, part]) => [name, visit(part)]));
  return Object.fromEntries(
    Object.entries(withReferencePlaced(schema, target))
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([key, value]) => [
        key,
        MAPS.test(key) ? visitEach(value as object) : HOLDERS.test(key) ? visit(value) : value,
      ]),
  );
}
