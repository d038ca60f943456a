import type { Path } from "../issues/issue.js";
import type { FormatName } from "./formats.js";

/** Adds an issue from a refinement. `path` is relative to the refined value. */
export type Report = (issue: { message: string; path?: Readonly<Path> }) => void;

/** The built-in type names, formats included. */
export type TypeName =
  | ("string" | "number" | "integer" | "boolean" | "bigint" | "symbol" | "null" | "nil")
  | ("table" | "object" | "array" | "function" | "callable" | "thread" | "userdata" | "Date")
  | ("true" | "false" | "truthy" | "falsy" | "any" | "never")
  | FormatName;

/** Any text. The intersection keeps the literals from being absorbed, so that editors offer them. */
type Name = TypeName | `${TypeName}?` | (string & NonNullable<unknown>);

// biome-ignore lint/suspicious/noExplicitAny: the keywords beside a function decide what it is given
type Inline = (value: any, report: Report) => unknown;

/**
 * What may stand inside a descriptor. It refuses nothing, as `object` stands beside it. It is there to type the
 * parameters of inline functions, and to make `satisfies Descriptor` keep literals and tuples.
 */
type Part = Name | boolean | 0 | 0n | Inline | Parts;
type Parts = readonly [] | readonly [Part, ...Part[]] | { readonly [key: string]: Part };

/** Any form of the descriptor language. Loose enough for imported JSON; the reader does the checking. */
export type Descriptor = Name | Inline | Parts | object;
