// The compiler can't see what a program puts in a registry, so the program declares it by adding to these interfaces.

import type { TypeName } from "../descriptor/descriptor.js";
import type { FormatName } from "../descriptor/formats.js";

/**
 * The names given to `define` and `register`, each with the type of its descriptor or predicate.
 *
 * @example
 * declare module "plainshape" {
 *   interface RegisteredTypes {
 *     address: typeof address;
 *     even: (value: unknown) => value is number;
 *   }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface RegisteredTypes {}

/** The names given to `registerTransform`, each with the type of its function. */
// biome-ignore lint/suspicious/noEmptyInterface: as above
export interface RegisteredTransforms {}

/** The names given to `registerRefinement`, each with the type of its function. */
// biome-ignore lint/suspicious/noEmptyInterface: as above
export interface RegisteredRefinements {}

/** The names given to `registerDefault`, each with the type of its function. */
// biome-ignore lint/suspicious/noEmptyInterface: as above
export interface RegisteredDefaults {}

/** The formats of format version 1. */
type FirstFormat =
  | ("email" | "url" | "uri" | "uuid" | "ipv4" | "ipv6" | "hostname" | "base64" | "hex")
  | ("date" | "time" | "time-offset" | "datetime" | "datetime-local");

/** The declared names that count as types. `Date` and the later formats yield to them; the other built-in names don't. */
export type UsersType = Exclude<keyof RegisteredTypes, Exclude<TypeName, "Date" | FormatName> | FirstFormat>;

/** The function that is declared under a name, or else the argument as it was written. */
export type LookedUp<Written, Declared> = Written extends keyof Declared ? Declared[Written] : Written;
