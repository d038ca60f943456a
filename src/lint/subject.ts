import { checkedKinds } from "../descriptor/admits.js";
import { type Entry, entriesOf } from "../descriptor/forms.js";
import type { Keyword } from "../descriptor/keywords.js";
import { type Node, Trait } from "../descriptor/node.js";
import { kindsOfType } from "../descriptor/settle.js";
import { typeNames } from "../descriptor/write.js";
import { display, listChoices } from "../issues/display.js";
import type { Path } from "../issues/issue.js";
import { valueAt } from "../values/entries.js";
import { Kind } from "../values/kinds.js";

/** Something in a descriptor that loads, but probably doesn't do what its author meant. */
export interface LintFinding {
  code:
    | "ignored_rule"
    | "impossible_rule"
    | "invalid_default"
    | "constructor_as_type"
    | "doubtful_pattern"
    | "misspelt_keyword"
    | "not_json";
  /** The place inside the descriptor. */
  path: Path;
  /** What is wrong, and the likely fix. */
  message: string;
}

/** One node as the lint sees it: with the descriptor that it was read from, so that findings use the author's words. */
export class Subject {
  readonly findings: LintFinding[] = [];
  /** The kinds of value that get as far as its rules. */
  readonly kinds: Kind;
  readonly written: unknown;

  /** `around` are the kinds that the descriptors around it let through. */
  constructor(
    readonly node: Node,
    readonly around: Kind,
    root: unknown,
  ) {
    this.kinds =
      (node.refIsType && node.ref && node.ref.traits & Trait.Changes ? kindsOfType(node) : checkedKinds(node)) & around;
    this.written = valueAt(root, node.place.path());
  }

  /** A keyword as it was written. */
  entry(keyword: Keyword): Entry | undefined {
    // The node for a list of types, or for a predicate, has no keywords of its own in the descriptor.
    if (typeof this.written !== "object" || this.node.place.path().at(-1) === "_type") return undefined;
    const entries = entriesOf(this.written, this.node.place);
    const find = (wanted: Keyword): Entry | undefined => entries.find((entry) => entry.keyword === wanted);
    return find(keyword) ?? (keyword === "items" && this.node.items ? find("values") : undefined);
  }

  /** A keyword in quotes, spelled as this descriptor has it, or would. */
  name(keyword: Keyword): string {
    const key = this.entry(keyword)?.place.path().at(-1);
    return display(typeof key === "string" ? key : Array.isArray(this.written) ? keyword : `_${keyword}`);
  }

  /** Its type in a word or two. */
  get typeName(): string {
    const { type, refName } = this.node;
    return type
      ? listChoices(type)
      : (refName ?? (this.kinds & ~Kind.Json ? "this type" : listChoices(typeNames(this.kinds))));
  }

  report(code: LintFinding["code"], keyword: Keyword | undefined, message: string, ...below: Path): void {
    const place = (keyword && this.entry(keyword)?.place) ?? this.node.place;
    this.findings.push({ code, path: [...place.path(), ...below], message });
  }
}
