import type { Descriptor } from "../../descriptor/descriptor.js";
import { display } from "../../issues/display.js";
import { withinStack } from "../../issues/within-stack.js";
import { type DescribeOptions, describe, TOO_DEEP } from "../describe.js";
import type { Description } from "../describe-tree.js";
import { fieldPath, hasFields, needsSection, shorten, titleOf } from "./layout.js";
import { Phrases, type Sections } from "./phrases.js";
import { briefNotes, notesText, resultText } from "./rules.js";
import { anchorOf, code, nameText, prose, table, visible } from "./text.js";

export interface MarkdownOptions extends DescribeOptions {
  /** The top heading. Default: the descriptor's `_name` or the title in its `_doc`, or else `Schema`. */
  title?: string | undefined;
}

interface Section {
  title: string;
  /** Where the titles of the sections below it start. */
  path: string;
  level: number;
  subject: Description;
  /** Whether it is reached through a link that already tells if the value is required. */
  isNested?: true;
  /** When it applies. */
  lead?: string | undefined;
}

type Field = NonNullable<Description["fields"]>[number];

const COLUMNS = ["Field", "Type", "Required", "Default", "Rules", "Description"];

const link = (text: string, { title }: Section): string => `[${nameText(text)}](#${anchorOf(title)})`;

class Page implements Sections {
  private readonly phrases = new Phrases(this);
  private readonly definitions = new Map<string, Section>();
  /** How many titles wanted each anchor. No title gets the empty one. */
  private readonly anchors = new Map([["", 1]]);
  private readonly cases = new Map<string, number>();
  private readonly top: Section;
  private current: Section;
  /** The sections that the current one has added. */
  private added: Section[] = [];

  constructor({ definitions = {}, ...root }: Description, title: string | undefined) {
    // A root that does nothing but point at a definition gives that one its place.
    const main = Object.keys(root).every((key) => key === "ref" || key === "required") ? root.ref : undefined;
    const subject = main === undefined ? root : { ...definitions[main], required: root.required };
    this.top = {
      title: this.claim(title ?? subject.name ?? subject.title ?? main ?? "Schema"),
      path: "",
      level: 1,
      subject,
    };
    this.current = this.top;
    for (const [name, subject] of Object.entries(definitions)) {
      this.definitions.set(name, name === main ? this.top : { title: this.claim(name), path: name, level: 2, subject });
    }
  }

  write(): string {
    const pending = [...new Set([this.top, ...this.definitions.values()])].reverse();
    const written: string[] = [];
    // Depth first, so that a table's parts follow it.
    for (let section = pending.pop(); section; section = pending.pop()) {
      this.current = section;
      this.added = [];
      written.push(this.blocks(section).join("\n\n"));
      for (const next of this.added.reverse()) pending.push(next);
    }
    return `${written.join("\n\n")}\n`;
  }

  linkTo(name: string): string {
    return link(name, this.definitions.get(name) as Section);
  }

  add(subject: Description, at: string, label: string, condition?: string): string {
    const path = subject.name ?? shorten(at);
    const { current } = this;
    const level = Math.min(current.level + 1, 3);
    const lead = condition && `Applies to ${link(current.title, current)} ${condition}.`;
    const section: Section = { title: this.claim(titleOf(path)), path, level, subject, isNested: true, lead };
    this.added.push(section);
    return link(label, section);
  }

  nextCase(path: string): number {
    const number = (this.cases.get(path) ?? 0) + 1;
    this.cases.set(path, number);
    return number;
  }

  /** A title whose anchor no other has, so that links don't depend on how a renderer numbers repeats. */
  private claim(name: string): string {
    const wanted = visible(name);
    const anchor = anchorOf(wanted);
    let title = wanted;
    while (this.anchors.has(anchorOf(title))) {
      const count = (this.anchors.get(anchor) as number) + 1;
      this.anchors.set(anchor, count);
      title = `${wanted} (${count})`;
    }
    this.anchors.set(anchorOf(title), 1);
    return title;
  }

  private blocks({ title, path, level, subject, isNested, lead }: Section): string[] {
    const { type, types, clauses, notes, variants } = this.phrases.spell(subject, path);
    const untyped = hasFields(subject) ? "Type: any; the fields apply to a table" : !variants && "Type: any";
    const facts = [
      subject.name !== undefined && !title.startsWith(visible(subject.name)) && `Name: ${nameText(subject.name)}`,
      types.length > 0 ? `Type: ${type}` : untyped,
      !isNested && !subject.required && !subject.default && "May be missing",
      subject.default && `Default: ${resultText(subject.default)}`,
      ...clauses.map((clause) => clause[0].toUpperCase() + clause.slice(1)),
    ].filter((fact) => typeof fact === "string");
    return [
      `${"#".repeat(level)} ${prose(title)}`,
      lead ?? "",
      ...notesText(subject).filter((paragraph) => paragraph !== prose(title)),
      ...notes,
      facts.map((fact) => `- ${fact}`).join("\n"),
      ...(variants ? [variants.lead, variants.items.map((item, index) => `${index + 1}. ${item}`).join("\n")] : []),
      ...this.fieldTables(subject, path),
    ].filter((block) => block !== "");
  }

  /** The table's own fields, then a table for each mixin. */
  private fieldTables({ fields = [], mixins = [] }: Description, path: string): string[] {
    const groups = new Map<string | undefined, string[][]>([[undefined, []]]);
    for (const field of fields) {
      const rows = groups.get(field.origin) ?? [];
      rows.push(this.row(field, path));
      groups.set(field.origin, rows);
    }
    return [...groups].flatMap(([origin, rows]) => [
      origin === undefined ? "" : `From ${code(visible(origin))}:`,
      ...new Set(mixins.filter(({ name }) => name === origin).flatMap(notesText)),
      rows.length > 0 ? table(COLUMNS, rows) : "",
    ]);
  }

  private row({ name, value }: Field, path: string): string[] {
    const { type, clauses, notes } = this.phrases.use(value, fieldPath(path, name));
    // What has a section is told in full there, and in a line here.
    const own = needsSection(value) ? [] : [...notesText(value), ...notes];
    const told = needsSection(value) || value.ref === undefined ? value : this.definitions.get(value.ref)?.subject;
    const text = own.length > 0 ? own : briefNotes(told);
    const fallback = value.default ? resultText(value.default) : "";
    return [code(visible(name)), type, value.required ? "yes" : "no", fallback, clauses.join("; "), text.join("<br>")];
  }
}

/** A descriptor's reference page in GitHub Flavored Markdown, with a table of fields for each table. */
export function toMarkdown(schema: Descriptor, options?: MarkdownOptions): string {
  const title = options?.title;
  if (title !== undefined && typeof title !== "string")
    throw new TypeError(`title must be text, got ${display(title)}`);
  return withinStack(TOO_DEEP, () => new Page(describe(schema, options), title).write());
}
