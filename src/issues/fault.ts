import type { Rule } from "./facts.js";
import type { Path } from "./issue.js";

/** A descriptor's `_message`: one template, or one per keyword. */
export type Templates = string | Readonly<Record<string, string>>;

/** A failure as the interpreter notes it. It is worded afterwards, and only if it is reported. */
export interface Fault {
  rule: Rule;
  path: Path;
  value: unknown;
  expected: unknown;
  /** What the rule measured, or whatever else its wording needs. */
  detail: unknown;
  templates: Templates | undefined;
  /** Whether the descriptor has `_coerce`. */
  coerces: boolean;
  /** Rare, so kept apart to keep the fault small. */
  extra: FaultExtra | undefined;
}

/** Why one member of a union failed. */
export interface Variant {
  name: string;
  faults: Fault[];
}

export interface FaultExtra {
  /** Wording from a user's function, taken as it is. */
  text?: string | undefined;
  /** A registered predicate's template. */
  template?: string | undefined;
  origin?: string;
  /** Why a key is invalid. */
  cause?: Fault;
  variants?: Variant[];
  common?: Record<string, string>;
  /** The faults of the member that was meant. */
  closest?: Fault[] | undefined;
  /** One fault for each way to put the value right. */
  choices?: Fault[] | undefined;
  /** Stands for a union that lies too deep in another's `variants` to be shown whole. */
  deepest?: Fault | undefined;
}

/** Other `_message` keys that reach a rule, since one failure can have several spellings. */
const ALIASES: Partial<Record<Rule, string[]>> = {
  format: ["type"],
  predicate: ["type", "check"],
  minContains: ["contains"],
  maxContains: ["contains"],
  anyOf: ["oneOf"],
};

/** The `_message` that import gives some `oneOf`s. It is our wording and not the user's, and only for several matches. */
export const FORMATS_OFF =
  "matches several variants that differ by format, and formats are off; turn them on (formats: true, --formats)";

/** The user's template that a `_message` has for a rule. */
export function templateFor(templates: Templates | undefined, rule: Rule): string | undefined {
  if (typeof templates !== "object") return templates;
  return [rule.endsWith("Field") ? "compare" : rule, ...(ALIASES[rule] ?? [])]
    .map((key) => templates[key])
    .find((text) => text !== undefined && text !== FORMATS_OFF);
}

/** The issues to read in place of a failed union's own, unless its `_message` speaks for it. */
export function closestOf({ extra, templates }: Fault): Fault[] | undefined {
  return extra?.closest && templateFor(templates, "anyOf") === undefined ? extra.closest : undefined;
}

/** A fault that takes the place of a union's, and so is of the same mixin. */
export function inPlaceOf({ extra }: Fault, fault: Fault): Fault {
  return extra?.origin === undefined ? fault : { ...fault, extra: { origin: extra.origin, ...fault.extra } };
}

/** A fault that belongs to no one descriptor. */
export function faultAt(path: Path, rule: Rule, value: unknown, expected?: unknown, extra?: FaultExtra): Fault {
  return { rule, path, value, expected, detail: undefined, templates: undefined, coerces: false, extra };
}
