import { type FormatName, formats } from "../descriptor/formats.js";

/** The formats that no ordinary word is in by chance. No text is in two of them. */
const TELLING = [
  "uuid",
  "date",
  "datetime",
  "datetime-local",
  "time",
  "time-offset",
  "email",
  "url",
  "ipv4",
  "ipv6",
] as const;

// `pnpm@9.1.0` would pass for an address.
const isIn = (format: FormatName, text: string): boolean =>
  formats[format](text) && (format !== "email" || /\.[a-z]+$/i.test(text));

/** The narrowest type of all the texts seen: `undefined` before the first, `"string"` once they disagree. */
export type TextType = FormatName | "integer" | "string" | undefined;

/** What two sets of texts have in common. */
export function commonType(a: TextType, b: TextType): TextType {
  return a && b && a !== b ? "string" : (a ?? b);
}

/** The type of the texts so far and this one. */
export function withText(type: TextType, text: string): TextType {
  if (type === undefined) return TELLING.find((name) => isIn(name, text)) ?? "string";
  return type !== "string" && type !== "integer" && isIn(type, text) ? type : "string";
}

/** Likewise for a key, which `_keys` can test as a number. */
export function withKey(type: TextType, key: string): TextType {
  return /^(0|-?[1-9]\d{0,14})$/.test(key) ? commonType(type, "integer") : withText(type, key);
}

/** Whether a text starts like a version or a range of them: `1.2.3`, `^2`, `>=20.19`. */
export function isVersion(text: string): boolean {
  return /^(?:(?:[~^]|[<>]=?) ?v?\d|v?\d{1,4}\.\d{1,4}\.[\dx]{1,4}(?![\d.]))/.test(text);
}
