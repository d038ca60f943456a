import type { Node } from "../../descriptor/node.js";
import type { Interference } from "./interference.js";
import type { JsonSchema } from "./json-schema.js";
import type { Use } from "./stages.js";
import type { Trials } from "./trials.js";

export type Target = "draft-2020-12" | "draft-07" | "openapi-3.0";

/** Which side of a validation a schema describes. */
export type Io = "input" | "output";

/** What the translation of one keyword needs from the whole. */
export interface Context {
  readonly target: Target;
  readonly origins: boolean;
  /** Whether to describe values in the form that the rules see, and not all that can be converted to it. */
  readonly isPlain: boolean;
  /** The nodes whose default is not written. */
  readonly secrets: ReadonlySet<Node>;
  readonly trials: Trials;
  readonly interference: Interference;
  /** The schema of a node in its role. */
  translate(use: Use, io: Io): JsonSchema;
  /** The schema of a reference to a named node. */
  refer(name: string, use: Use, io: Io): JsonSchema;
  /** Throws, or else notes that a rule is left out and gives the schema that accepts everything. */
  cannot(node: Node, what: string): JsonSchema;
  /** What `make` gives, and whether it lacks no rule. A looser schema would tighten a `not` around it. */
  exactly<T>(make: () => T): [result: T, isExact: boolean];
}

/** The schema of a node that describes a whole value. */
export function whole(node: Node, io: Io, context: Context): JsonSchema {
  return context.translate({ node, isPart: false }, io);
}
