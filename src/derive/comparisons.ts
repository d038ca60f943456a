// `_compare` names fields, so it has to follow when they are removed or replaced.

import type { Comparison } from "../descriptor/node.js";
import { display } from "../issues/display.js";
import type { Derivation } from "./derivation.js";
import type { Layer } from "./layers.js";

/** Takes out of a layer the comparisons that name one of these fields. Malformed ones are left for the reader. */
function takeOut({ keywords }: Layer, names: Set<string>): Comparison[] {
  if (!Array.isArray(keywords.compare)) return [];
  const taken = keywords.compare.filter((rule) => Array.isArray(rule) && (names.has(rule[0]) || names.has(rule[2])));
  const kept = keywords.compare.filter((rule) => !taken.includes(rule));
  keywords.compare = kept.length > 0 ? kept : undefined;
  return taken;
}

/** A comparison goes with its two fields. Throws if one of them stays, which would then be checked less. */
export function dropComparisons(table: Derivation, dropped: Set<string>): void {
  for (const layer of table.layers) {
    const split = takeOut(layer, dropped).find(([field, , other]) => dropped.has(field) !== dropped.has(other));
    // A mixin's comparisons never counted.
    if (!split || layer.isMixin) continue;
    const [field, operator, other] = split;
    const rule = `"_compare" rule ${display(field)} ${operator} ${display(other)}`;
    throw table.refusal(layer, `${rule}, which needs ${display(dropped.has(field) ? field : other)}`);
  }
}

/** A field that is replaced moves to the root, and its comparisons with it. */
export function raiseComparisons({ root, layers }: Derivation, replaced: Set<string>): void {
  for (const layer of layers.filter((one) => one !== root)) {
    const taken = takeOut(layer, replaced);
    if (taken.length === 0 || layer.isMixin) continue;
    root.keywords.compare = [root.keywords.compare ?? [], taken].flat();
  }
}
