import type { AliasEvent, DocumentEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";
import { loadJsYaml } from "../libraries.cjs";
import { countMarks, fitsInMemory, MAX_YAML_DEPTH } from "../limits.js";
import { type YamlNode, yamlNode } from "./node.js";

let jsYaml: typeof import("js-yaml");

/** An offset that an event doesn't have. */
const NONE = -1;

/** The most memory that the events, nodes and values of one entry were measured to take. */
const BYTES_PER_ENTRY = 400;

/** A byte-order mark, a tab at the start of a line, or a key after a "?". */
const UNUSUAL = /\ufeff|(?:^|\n)(?:\t|[ -]*\?\s)/;

/** In double quotes: a blank line after an escaped line break, or an escape past the last code point. */
const UNUSUAL_ESCAPE = /\\(?:\n[ \t]*\n|U(?!000|0010))/;

/**
 * Parses the one document in `text`, which starts at `start` in its file. Gives `undefined` for a text that needs the
 * thorough parser: one that is malformed, near a limit, or written in a rare way that the two might read differently.
 */
export function parseQuickly(text: string, start: number): YamlNode | undefined {
  if (UNUSUAL.test(text)) return undefined;
  if (!fitsInMemory(countMarks(text, ",:?-[{") * BYTES_PER_ENTRY + 6 * text.length)) return undefined;
  jsYaml ??= loadJsYaml();
  try {
    return new Tree(text, start).build(jsYaml.parseEvents(text, { maxDepth: MAX_YAML_DEPTH }));
  } catch {
    return undefined;
  }
}

/** Thrown where the two parsers were found to differ, or an offset is not worth finding. */
class Unusual {}

/** Builds nodes from js-yaml's events, and finds the offsets that those leave out. */
class Tree {
  /** The end of the last thing that was read. */
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly start: number,
  ) {}

  build(events: Event[]): YamlNode {
    const { EVENT_ID } = jsYaml;
    // Taken from the end, the events can be freed while the nodes grow.
    const first = events.reverse().pop() as DocumentEvent | undefined;
    // js-yaml takes an indented "---" for the start of a document.
    if (first?.explicitStart && !this.text.startsWith("---")) throw new Unusual();
    const document = yamlNode("list", this.start);
    const open: YamlNode[] = [];
    let parent = document;
    while (events.length > 1) {
      const event = events.pop() as Event;
      if (event.type === EVENT_ID.DOCUMENT) throw new Unusual();
      if (event.type === EVENT_ID.POP) {
        this.close(parent);
        parent = open.pop() ?? document;
        continue;
      }
      const { at } = this;
      let node: YamlNode;
      if (event.type === EVENT_ID.SCALAR) node = this.scalar(event, parent === document ? undefined : parent);
      else if (event.type === EVENT_ID.ALIAS) node = this.alias(event);
      else node = this.collection(event, event.type === EVENT_ID.MAPPING ? "table" : "list");
      this.add(node, parent, at);
      if (node.kind !== "table" && node.kind !== "list") continue;
      open.push(parent);
      parent = node;
    }
    return document.items[0] ?? yamlNode("plain", this.start);
  }

  /** In a block, each entry needs a line of its own. js-yaml would take the `b: 1` of `- "a" b: 1` for an outer key. */
  private add(node: YamlNode, parent: YamlNode, previousEnd: number): void {
    const index = parent.items.push(node) - 1;
    if (index === 0 || (parent.kind === "table" && index % 2 === 1) || this.hasBrackets(parent)) return;
    const lineEnd = this.text.indexOf("\n", previousEnd - 1);
    if (lineEnd < 0 || this.start + lineEnd >= node.offset) throw new Unusual();
  }

  private collection(event: MappingEvent | SequenceEvent, kind: "table" | "list"): YamlNode {
    if (event.style === jsYaml.COLLECTION_STYLE.BLOCK && !this.startsLine(event.start)) throw new Unusual();
    const node = this.withProperties(yamlNode(kind, this.start + event.start), event);
    this.at = this.hasBrackets(node) ? event.start + 1 : event.start;
    return node;
  }

  /** Whether a block has only spaces and dashes before it on its line. js-yaml would allow `a: &x b: 1`. */
  private startsLine(offset: number): boolean {
    const { text } = this;
    let at = offset - 1;
    while (text[at] === " " || text[at] === "-") at--;
    return at < 0 || text[at] === "\n";
  }

  private hasBrackets({ kind, offset }: YamlNode): boolean {
    return this.text[offset - this.start] === (kind === "table" ? "{" : "[");
  }

  private close(node: YamlNode): void {
    if (this.hasBrackets(node)) this.at = this.skip(" \t\n,") + 1;
    // A table starts at its first key, after that key's tag and anchor.
    else if (node.kind === "table") node.offset = node.items[0].offset;
  }

  private alias({ anchorStart, anchorEnd }: AliasEvent): YamlNode {
    this.at = anchorEnd;
    return yamlNode("alias", this.start + anchorStart - 1, this.text.slice(anchorStart, anchorEnd));
  }

  private scalar(event: ScalarEvent, parent: YamlNode | undefined): YamlNode {
    const { PLAIN, SINGLE_QUOTED, DOUBLE_QUOTED } = jsYaml.SCALAR_STYLE;
    const { style, valueStart, valueEnd } = event;
    const content = jsYaml.getScalarValue(this.text, event);
    const node = this.withProperties(yamlNode(style === PLAIN ? "plain" : "text", 0, content), event);
    if (valueStart === NONE) {
      node.offset = this.emptyOffset(node, parent);
    } else if (style === SINGLE_QUOTED || style === DOUBLE_QUOTED) {
      if (!event.fast && UNUSUAL_ESCAPE.test(this.text.slice(valueStart, valueEnd))) throw new Unusual();
      node.offset = this.start + valueStart - 1;
      this.at = valueEnd + 1;
    } else {
      node.offset = this.start + (style === PLAIN ? valueStart : this.blockOffset(event, parent));
      this.at = valueEnd;
    }
    return node;
  }

  /** A block of text starts at its `|` or `>`. */
  private blockOffset({ valueStart, valueEnd }: ScalarEvent, parent: YamlNode | undefined): number {
    const offset = this.skip(" \t\n:-");
    const lines = this.text.slice(valueStart, valueEnd);
    const tail = lines.slice(lines.trimEnd().length);
    // The parsers differ on the indentation of a root, on a blank block, and at times on last lines of spaces.
    const hasWidth = /^.[-+]?\d/.test(this.text.slice(offset, offset + 3));
    if (!parent || tail === lines || (hasWidth ? /\n / : /\n +$/).test(tail)) throw new Unusual();
    return offset;
  }

  /** A value that is left out stands after its tag, anchor, `:` or `-`, and the spaces that follow. */
  private emptyOffset({ tag, anchor }: YamlNode, parent: YamlNode | undefined): number {
    if (parent?.kind === "table" && parent.items.length % 2 === 0) throw new Unusual();
    if (tag !== undefined || anchor !== undefined) {
      if (parent && this.hasBrackets(parent)) throw new Unusual();
    } else if (parent) {
      const mark = this.skip(" \t\n");
      if (this.text[mark] !== (parent.kind === "table" ? ":" : "-")) throw new Unusual();
      this.at = mark + 1;
    }
    while (this.text[this.at] === " " || this.text[this.at] === "\t") this.at++;
    return this.start + this.at;
  }

  private withProperties(node: YamlNode, event: ScalarEvent | MappingEvent | SequenceEvent): YamlNode {
    const { anchorStart, anchorEnd, tagStart, tagEnd } = event;
    if (anchorStart === NONE && tagStart === NONE) return node;
    if (this.text[anchorStart - 2] === "\t" || this.text[tagStart - 1] === "\t") throw new Unusual();
    if (anchorStart !== NONE) node.anchor = this.text.slice(anchorStart, anchorEnd);
    if (tagStart !== NONE) node.tag = this.text.slice(tagStart, tagEnd);
    if (node.tag !== undefined && !/^!!?[\w./:-]+$/.test(node.tag)) throw new Unusual();
    this.at = Math.max(this.at, anchorEnd, tagEnd);
    if (!/\s/.test(this.text[this.at])) throw new Unusual();
    return node;
  }

  /** The next offset that holds neither one of `marks` nor a comment. */
  private skip(marks: string): number {
    const { text } = this;
    let at = this.at;
    for (; at < text.length; at++) {
      if (text[at] === "#") while (at < text.length && text[at] !== "\n") at++;
      else if (!marks.includes(text[at])) break;
    }
    return at;
  }
}
