/** A piece of a YAML document as it is written, whichever parser found it. */
export interface YamlNode {
  /** `plain` is text without quotes, which may spell a number or the like; `text` is quoted, or a block. */
  kind: "plain" | "text" | "alias" | "list" | "table";
  offset: number;
  /** A scalar's content, or an alias's name. */
  text: string;
  /** A list's items, or a table's keys and values in turn. */
  items: YamlNode[];
  /** With `!!` for the standard prefix. */
  tag: string | undefined;
  anchor: string | undefined;
}

const NO_ITEMS: YamlNode[] = [];

/** A node that has no items, tag or anchor yet. */
export function yamlNode(kind: YamlNode["kind"], offset: number, text = ""): YamlNode {
  const items = kind === "list" || kind === "table" ? [] : NO_ITEMS;
  return { kind, offset, text, items, tag: undefined, anchor: undefined };
}
