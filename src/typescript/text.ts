// Users' names, values and notes as TypeScript source in which they stay text.

import { escapeControls, safeJson } from "../issues/display.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";

export const FUNCTION_TYPE = "((...args: never[]) => unknown)";

export const DATE_TYPE = "Date";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** The words that can't name a type in a module, and the global types that the declarations use. */
const RESERVED =
  "any as asserts await bigint boolean break case catch class const continue debugger default delete do else enum " +
  "export extends false finally for function if implements import in infer instanceof interface intrinsic keyof let " +
  "never new null number object package private protected public readonly return static string super switch symbol " +
  "this throw true try typeof undefined unique unknown var void while with yield " +
  "AsyncGenerator Generator NonNullable";

export function isTypeName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !RESERVED.split(" ").includes(name);
}

/** The characters of a word in a name: those that an identifier may have, and that a reader can see. */
const WORD = /(?:(?=\p{ID_Continue})(?!\p{Default_Ignorable_Code_Point})[\p{L}\p{M}\p{N}])+/gu;

/** `user-profile` as `UserProfile`, and `größe` as `Größe`. */
export function typeNameFrom(text: string): string {
  const words = text.normalize("NFC").match(WORD) ?? [];
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  return isTypeName(name) ? name : `Type${name}`;
}

export function propertyName(name: string): string {
  return IDENTIFIER.test(name) ? name : safeJson(name);
}

/** The narrowest type that holds a constant. */
export function literalType(value: unknown): string {
  const kind = kindOf(value);
  if (kind === Kind.String) return safeJson(value);
  if (kind === Kind.BigInt) return `${value}n`;
  if (kind & (Kind.Infinite | Kind.NotANumber)) return "number";
  if (kind === Kind.Symbol) return "symbol";
  if (kind === Kind.Function) return FUNCTION_TYPE;
  if (kind === Kind.Array) return `[${Array.from(value as unknown[], literalType).join(", ")}]`;
  if (kind !== Kind.Table) return kind & Kind.Object ? "object" : String(value);
  const fields = Object.entries(value as Table).map(([key, one]) => `${propertyName(key)}: ${literalType(one)}`);
  return `{ ${fields.join("; ") || "[key: string]: never"} }`;
}

/** The lines of a doc comment. `tags` are ours, but may hold users' values. */
export function commentLines(paragraphs: string[], tags: string[]): string[] {
  const prose = paragraphs.map((text) => text.trim()).filter(Boolean);
  const lines = prose.length > 0 ? prose.join("\n\n").split(/\r\n?|\n/) : [];
  // An `@` could start a tag, or a directive such as ts-expect-error.
  const escaped = [...lines.map((line) => line.replace(/(?<![\p{L}\p{N}])@/gu, "\\@")), ...tags].map((line) =>
    escapeControls(line.replaceAll("\t", "  ").trimEnd()).replaceAll("*/", "*\\/"),
  );
  if (escaped.length <= 1) return escaped.map((line) => `/** ${line} */`);
  return ["/**", ...escaped.map((line) => ` * ${line}`.trimEnd()), " */"];
}
