// JSON Schema's names for its drafts, types and formats, beside ours. Import and export both take them from here.

import type { FormatName } from "../descriptor/formats.js";
import { Kind } from "../values/kinds.js";

/** The drafts of JSON Schema, oldest first. */
export const drafts = ["draft-04", "draft-06", "draft-07", "draft-2019-09", "draft-2020-12"] as const;

/** A version of JSON Schema. */
export type JsonSchemaDraft = (typeof drafts)[number];

/** What a schema of each draft has under `$schema`. */
export const metaSchemaUris: Readonly<Record<JsonSchemaDraft, string>> = {
  "draft-04": "http://json-schema.org/draft-04/schema#",
  "draft-06": "http://json-schema.org/draft-06/schema#",
  "draft-07": "http://json-schema.org/draft-07/schema#",
  "draft-2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
};

/** Each type of JSON Schema, with the kinds of value that it admits. */
export const jsonTypes: ReadonlyMap<string, Kind> = /* @__PURE__ */ new Map([
  ["string", Kind.String],
  ["number", Kind.Number],
  ["integer", Kind.Integer],
  ["boolean", Kind.Boolean],
  ["object", Kind.Table],
  ["array", Kind.Array],
  ["null", Kind.Null],
]);

/** JSON Schema's name for each of our formats that it has too. */
export const jsonFormats: Readonly<Partial<Record<FormatName, string>>> = {
  date: "date",
  datetime: "date-time",
  "time-offset": "time",
  email: "email",
  hostname: "hostname",
  ipv4: "ipv4",
  ipv6: "ipv6",
  uri: "uri",
  uuid: "uuid",
  "uri-reference": "uri-reference",
  "uri-template": "uri-template",
  iri: "iri",
  "iri-reference": "iri-reference",
  "idn-email": "idn-email",
  "idn-hostname": "idn-hostname",
  "json-pointer": "json-pointer",
  "relative-json-pointer": "relative-json-pointer",
  regex: "regex",
  duration: "duration",
};
