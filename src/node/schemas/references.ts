import { previewEntries } from "../../descriptor/forms.js";
import type { Argument } from "../../descriptor/keywords.js";
import { keywords } from "../../descriptor/keywords.js";
import { Place } from "../../descriptor/place.js";
import type { Names } from "../../descriptor/registry.js";
import { typeCheck } from "../../descriptor/types.js";
import type { Path } from "../../issues/issue.js";
import { isTable } from "../../values/kinds.js";

/** A `_ref` keyword or a `ref` option that no `_defs` below the root of its file answers. */
export interface Reference {
  name: string;
  /** Of its argument, inside the file. */
  path: Path;
}

/** The names that one file's descriptor uses and defines. */
export interface Survey {
  references: Reference[];
  /** The names in the `_defs` below the root. */
  innerNames: Set<string>;
  /** Where the root's own definitions stand, if it has any. */
  definitionsPath: Path | undefined;
}

const defines = (scopes: object[], name: string): boolean => scopes.some((defs) => Object.hasOwn(defs, name));

/** Follows the language's own forms, so that a field named `_ref`, or data under `_default`, is never mistaken. */
export function survey(descriptor: unknown, names: Names): Survey {
  const found: Survey = { references: [], innerNames: new Set(), definitionsPath: undefined };
  const root = new Place();
  const queue: [descriptor: unknown, place: Place, scopes: object[]][] = [[descriptor, root, []]];
  let rootDefinitions: object = {};
  for (const [current, at, outer] of queue) {
    const checkType = typeCheck(names, (name) => defines([rootDefinitions, ...outer], name));
    const entries = previewEntries(current, at, checkType);
    const definitions = entries.find(({ keyword }) => keyword === "defs");
    let scopes = outer;
    if (definitions && isTable(definitions.argument)) {
      if (at === root) {
        found.definitionsPath = definitions.place.path();
        rootDefinitions = definitions.argument;
      } else {
        scopes = [...outer, definitions.argument];
        for (const name of Object.keys(definitions.argument)) found.innerNames.add(name);
      }
    }
    for (const { keyword, argument, place } of entries) {
      if (keyword === "ref" && typeof argument === "string" && !defines(scopes, argument)) {
        found.references.push({ name: argument, path: place.path() });
      }
      for (const [child, childPlace] of descriptorsIn(keywords[keyword], argument, place)) {
        queue.push([child, childPlace, scopes]);
      }
    }
  }
  return found;
}

/** An argument of the wrong shape has none here; the reader reports it later. */
function descriptorsIn(kind: Argument, argument: unknown, place: Place): [unknown, Place][] {
  if (kind === "descriptor") return [[argument, place]];
  if (kind === "fields" || kind === "definitions") {
    return isTable(argument) ? Object.entries(argument).map(([name, child]) => [child, place.at(name)]) : [];
  }
  if (!Array.isArray(argument)) return [];
  if (kind === "pairs") return argument.flatMap((pair, index) => descriptorsIn("descriptors", pair, place.at(index)));
  return kind === "descriptors" || kind === "members" ? argument.map((child, index) => [child, place.at(index)]) : [];
}
