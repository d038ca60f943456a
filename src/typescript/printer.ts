import { defaultOf } from "../descriptor/admits.js";
import type { Node } from "../descriptor/node.js";
import { ANYTHING, type Case, type FieldType, type TableCase } from "./cases.js";
import type { Shapes } from "./shapes.js";
import { commentLines, DATE_TYPE, literalType, propertyName } from "./text.js";

/** A type's text, as the members of a union. */
type Members = string[];

const WIDTH = 100;

const indent = (text: string): string => `  ${text.replaceAll("\n", "\n  ")}`;

function union(members: Members): string {
  return [...new Set(members)].join(" | ") || "never";
}

/** The union as an operand of `&`, `[]` or `?`. */
function operand(members: Members): string {
  return new Set(members).size > 1 || members.some((text) => text.includes(" & "))
    ? `(${union(members)})`
    : union(members);
}

/** `head`, then the union: a member to a line, if that is the only way to keep the lines short. */
function statement(head: string, members: Members): string {
  const text = union(members);
  if (text.length <= WIDTH || members.length === 1 || text.includes("\n")) return `${head} ${text};`;
  return `${head}\n${[...new Set(members)].map((member) => indent(`| ${member}`)).join("\n")};`;
}

const DOC_TAGS = { deprecated: "@deprecated", readOnly: "@readonly", writeOnly: "@writeonly" } as const;

function commentOn(nodes: Node[], secrets: ReadonlySet<Node>): string[] {
  const doc = nodes.find((node) => node.doc)?.doc ?? {};
  const fallback = nodes.some((node) => secrets.has(node))
    ? undefined
    : nodes.map((node) => defaultOf(node)).find(Boolean);
  const tags: string[] = Object.entries(DOC_TAGS).flatMap(([flag, tag]) =>
    doc[flag as keyof typeof DOC_TAGS] ? tag : [],
  );
  if (fallback && "value" in fallback) tags.push(`@default ${defaultText(fallback.value)}`);
  return commentLines([doc.title ?? "", doc.summary ?? "", doc.description ?? ""], tags);
}

function defaultText(value: unknown): string {
  try {
    return (JSON.stringify(value) ?? literalType(value)).replaceAll("@", "\\u0040");
  } catch {
    // It holds a bigint.
    return literalType(value).replaceAll("@", "\\u0040");
  }
}

/** Writes nodes' types as text. Those in `names` are written once, and by name elsewhere. */
export class Printer {
  private readonly hidesDate: boolean;

  constructor(
    private readonly shapes: Shapes,
    private readonly names: ReadonlyMap<Node, string>,
  ) {
    this.hidesDate = [...names.values()].includes(DATE_TYPE);
  }

  /** A declared type leaves `undefined` to the places that use it, unless it is the root, which none does. */
  declaration(node: Node, notes: Node[], mayLack: boolean): string {
    const members = [...this.spelledOut(node), ...(mayLack ? ["undefined"] : [])];
    return [...commentOn(notes, this.shapes.secrets), statement(`export type ${this.names.get(node)} =`, members)].join(
      "\n",
    );
  }

  private present(node: Node): Members {
    const name = this.names.get(node);
    return name === undefined ? this.spelledOut(node) : [name];
  }

  private whole(node: Node): Members {
    const members = this.present(node);
    return this.shapes.mayLack(node) && !members.includes("unknown") ? [...members, "undefined"] : members;
  }

  private spelledOut(node: Node): Members {
    const cases = this.shapes.of(node);
    if (cases.includes(ANYTHING)) return ["unknown"];
    // Beside `unknown` the compiler ignores the rest. It is there for the reader, so only what has something to say.
    const isUnknown = cases.some((one) => one.is === "other");
    const says = (one: Case): boolean =>
      one.is === "table" ? one.fields.size > 0 : one.is === "array" ? one.nodes.length > 0 : true;
    return (isUnknown ? cases.filter(says) : cases).map((one) => this.member(one));
  }

  private member(one: Case): string {
    if (one.is === "value") return one.text === DATE_TYPE && this.hidesDate ? `globalThis.${DATE_TYPE}` : one.text;
    if (one.is === "named") return this.names.get(one.node) as string;
    if (one.is === "table") return this.table(one);
    if (one.is === "other") return "unknown";
    return [...new Set(one.nodes.map((node) => this.array(node)))].join(" & ") || "unknown[]";
  }

  private array({ tuple, items }: Node): string {
    const list = items && `${operand(this.whole(items))}[]`;
    if (!tuple) return list as string;
    const lastRequired = tuple.findLastIndex((position) => !this.shapes.mayLack(position));
    const positions = tuple.map((position, index) =>
      index > lastRequired ? `${operand(this.present(position))}?` : union(this.whole(position)),
    );
    return `[${[...positions, ...(list ? [`...${list}`] : [])].join(", ")}]`;
  }

  private field({ nodes, rewrites }: FieldType): Members {
    const all = nodes.map((node) => this.present(node)).filter((members) => union(members) !== "unknown");
    if (all.length === 0) return ["unknown"];
    const operands = [...new Set(all.map(operand))];
    return [
      ...(operands.length > 1 ? [operands.join(" & ")] : all[0]),
      ...rewrites.flatMap((node) => this.whole(node)),
    ];
  }

  private table({ fields, rest }: TableCase): string {
    const lines: string[] = [];
    const held: Members = [];
    for (const [name, field] of fields) {
      const members = this.field(field);
      lines.push(
        ...commentOn(field.nodes, this.shapes.secrets),
        statement(`${propertyName(name)}${field.isRequired ? "" : "?"}:`, members),
      );
      for (const member of field.isRequired ? members : [...members, "undefined"]) held.push(member);
    }
    if (rest.length > 0 || fields.size === 0) {
      const isOpen = rest.length === 0 || rest.includes("anything");
      // An index signature speaks for the declared fields too.
      const members = isOpen ? ["unknown"] : [...rest.flatMap((node) => this.whole(node as Node)), ...held];
      const signature = statement("[key: string]:", held.includes("unknown") ? ["unknown"] : members);
      if (fields.size === 0 && !signature.includes("\n")) return `{ ${signature.slice(0, -1)} }`;
      lines.push(signature);
    }
    return `{\n${indent(lines.join("\n"))}\n}`;
  }
}
