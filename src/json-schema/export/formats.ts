import type { FormatName } from "../../descriptor/formats.js";

const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d|23:59:60)(?:\.\d+)?`;
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const HOST = String.raw`(?:\[[^\]]*\]|[\w-]+(?:\.[\w-]+)*\.?)`;
const PORT = String.raw`0*(?:\d{0,4}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])`;

/** Each format by JSON Schema's name for it, or as a pattern where JSON Schema has none. */
export const formatSchemas: Record<FormatName, { format?: string; pattern?: string; contentEncoding?: string }> = {
  email: { format: "email" },
  url: { format: "uri", pattern: `^[Hh][Tt][Tt][Pp][Ss]?://(?:[^/?#@]*@)?${HOST}(?::${PORT})?(?:[/?#]|$)` },
  uri: { format: "uri" },
  uuid: { format: "uuid" },
  ipv4: { format: "ipv4" },
  ipv6: { format: "ipv6" },
  hostname: { format: "hostname" },
  date: { format: "date" },
  time: { pattern: `^${TIME}$` },
  "time-offset": { format: "time" },
  datetime: { format: "date-time" },
  "datetime-local": { pattern: String.raw`^(?:\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)[Tt]${TIME}$` },
  base64: {
    contentEncoding: "base64",
    pattern: "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$",
  },
  hex: { pattern: "^[0-9A-Fa-f]+$" },
  "uri-reference": { format: "uri-reference" },
  "uri-template": { format: "uri-template" },
  iri: { format: "iri" },
  "iri-reference": { format: "iri-reference" },
  "idn-email": { format: "idn-email" },
  "idn-hostname": { format: "idn-hostname" },
  "json-pointer": { format: "json-pointer" },
  "relative-json-pointer": { format: "relative-json-pointer" },
  regex: { format: "regex" },
  duration: { format: "duration" },
};
