import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import { isValid } from "../../../src/index.js";

export const targets = ["draft-2020-12", "draft-07"] as const;

// Ajv has no formats of its own. Ours stand in, under JSON Schema's names.
const names = { email: "email", uri: "uri", uuid: "uuid", ipv4: "ipv4", ipv6: "ipv6", hostname: "hostname" };
const formats = Object.fromEntries(
  Object.entries({ ...names, date: "date", time: "time-offset", "date-time": "datetime" }).map(([name, ours]) => [
    name,
    (text) => isValid(text, ours),
  ]),
);

// Strict about the schema, so that an unknown or idle keyword is an error.
const options = {
  strictTypes: false,
  strictTuples: false,
  allowMatchingProperties: true,
  ownProperties: true,
  addUsedSchema: false,
  formats,
  keywords: ["x-origin"],
  code: { optimize: false },
};
const instances = { "draft-2020-12": new Ajv2020(options), "draft-07": new Ajv(options) };
// Its record of evaluated properties can crash beside `patternProperties`, and no export uses `unevaluated*`.
instances["draft-2020-12"].opts.unevaluated = false;

/** Inside a loop, Ajv lets an empty array inherit the last item's verdict on `contains`. This says what it implies. */
function spellOutContains(_, part) {
  const needsItem = part?.contains !== undefined && part.minContains !== 0;
  return needsItem ? { ...part, minItems: Math.max(part.minItems ?? 0, 1) } : part;
}

/** Ajv's verdict function for a document, which must pass its meta-schema. */
export function compile(document) {
  const ajv = instances[document.$schema.includes("draft-07") ? "draft-07" : "draft-2020-12"];
  const copy = JSON.parse(JSON.stringify(document), spellOutContains);
  const validate = ajv.compile(copy);
  ajv.removeSchema(copy);
  return validate;
}
