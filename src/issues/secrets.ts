// A secret is a place in the data: whichever descriptor finds fault there, its value is not shown.

import { allNodes, nodesUnder, withAllParts } from "../descriptor/inside.js";
import type { Node } from "../descriptor/node.js";
import type { Path } from "./issue.js";

/** Stands for what may not be shown. */
export const HIDDEN = "***";

const known = /* @__PURE__ */ new WeakMap<Node, boolean>();

/** Whether a schema has a `_secret` anywhere. */
export function hasSecrets(root: Node): boolean {
  let has = known.get(root);
  if (has === undefined) {
    has = allNodes(root).some((node) => node.secret);
    known.set(root, has);
  }
  return has;
}

/** If a path leads to a secret or into one: that path, with the keys hidden that are the secret's and not the schema's. */
export function secretPath(root: Node, path: Path): Path | undefined {
  let parts = withAllParts([root]);
  let isSecret = parts.some((part) => part.secret);
  const shown = path.map((key) => {
    const isData = typeof key === "string" && !parts.some((part) => part.fields?.has(key));
    isSecret ||= isData && parts.some((part) => part.keys && hasSecrets(part.keys));
    const isHidden = isSecret && isData;
    parts = nodesUnder(parts, key);
    isSecret ||= parts.some((part) => part.secret);
    return isHidden ? HIDDEN : key;
  });
  return isSecret ? shown : undefined;
}
