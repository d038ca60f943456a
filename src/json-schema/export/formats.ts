import type { FormatName } from "../../descriptor/formats.js";
import { jsonFormats } from "../names.js";
import type { JsonSchema } from "./json-schema.js";

const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d|23:59:60)(?:\.\d+)?`;
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const BYTE = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const HOST = String.raw`(?:\[[\dA-Fa-f:.]+\]|(?:(?:${BYTE}\.){3}${BYTE}|[\w-]+|(?:[\w-]+\.)+\d*[A-Za-z_-][\w-]*)\.?)`;
const PORT = String.raw`0*(?:\d{0,4}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])`;

const urlPart = (extra: string): string => String.raw`(?:[\w.~!$&'()*+,;=:${extra}-]|%[\dA-Fa-f]{2})*`;

// Browsers send characters in a query that the format "uri" refuses, so a pattern has to say all of it.
const QUERY = urlPart("@/?[\\\\\\]^`{|}");
const WEB_SCHEME = "^[Hh][Tt][Tt][Pp][Ss]?://";
const WEB_ADDRESS = `${WEB_SCHEME}(?:${urlPart("")}@)?${HOST}(?::${PORT})?(?:/${urlPart("@/")})?(?:\\?${QUERY})?(?:#${QUERY})?$`;

/** The formats that JSON Schema has no name for. */
const spelledOut: Partial<Record<FormatName, JsonSchema>> = {
  url: { pattern: WEB_ADDRESS },
  time: { pattern: `^${TIME}$` },
  "datetime-local": { pattern: String.raw`^(?:\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)[Tt]${TIME}$` },
  base64: {
    contentEncoding: "base64",
    pattern: "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$",
  },
  hex: { pattern: "^[0-9A-Fa-f]+$" },
};

/** What a string of a built-in format must meet. `isBrief` prefers a name that readers know to an exact pattern. */
export function builtInFormat(name: FormatName, isBrief: boolean): JsonSchema {
  if (name === "url" && isBrief) return { format: "uri", pattern: "^https?://" };
  return { ...(spelledOut[name] ?? { format: jsonFormats[name] ?? name }) };
}
