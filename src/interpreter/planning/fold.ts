import { type Node, nodesIn } from "../../descriptor/node.js";
import { Kind } from "../../values/kinds.js";

const FIELDS_ALONE = /^(?:type|fields|unknown|optional|nullable|defs|name|doc)$/;

/** Adds to a node's fields those of its leading parts that have nothing else, so that one loop serves them all. */
export function foldParts(host: Node, isRefAPart: boolean): { fields: Node["fields"]; folded: Node[] } {
  let { fields } = host;
  const folded: Node[] = [];
  if (!(host.ref || host.allOf) || host.values || host.byKey || (host.ref && (host.refIsType || !isRefAPart)))
    return { fields, folded };
  for (const written of nodesIn(host.ref, host.allOf)) {
    let part = written;
    while (part.ref && part.keywords.length === 1) part = part.ref;
    const isPlain = part.kinds & Kind.Table && !part.ref && (part.unknown ?? "keep") === "keep";
    if (!part.fields || !isPlain || !part.keywords.every((keyword) => FIELDS_ALONE.test(keyword))) break;
    const merged = new Map([...(fields ?? []), ...part.fields]);
    if (merged.size < (fields?.size ?? 0) + part.fields.size) break;
    fields = merged;
    folded.push(written);
  }
  return { fields, folded };
}
