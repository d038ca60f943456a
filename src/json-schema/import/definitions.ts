// A schema that has nothing but definitions is a collection of types, so its descriptor keeps them all.

import { display } from "../../issues/display.js";
import { SchemaError } from "../../issues/errors.js";
import { withinStack } from "../../issues/within-stack.js";
import { getEntry, presentKeys } from "../../values/entries.js";
import { isTable, Kind } from "../../values/kinds.js";
import { keywordFacts } from "./dialects.js";
import type { Library } from "./library.js";
import { type Site, siteBelow } from "./resources.js";
import { type Settings, Translator } from "./translate.js";
import { type ImportWarning, warningAt } from "./warnings.js";

const isRule = (keyword: string): boolean => (keywordFacts.get(keyword)?.kinds ?? Kind.None) !== Kind.None;

/** The definitions to keep although nothing uses them. No verdict depends on them, so a broken one is a warning. */
export function keptDefinitions(library: Library, settings: Settings, warnings: ImportWarning[] | undefined): Site[] {
  const { root } = library;
  const { schema } = root;
  if (!isTable(schema) || Object.keys(schema).some(isRule)) return [];
  const all = ["$defs", "definitions"].flatMap((keyword) => {
    const map = getEntry(schema, keyword);
    if (!isTable(map)) return [];
    const holder = siteBelow(root, keyword, map);
    return presentKeys(map).map((name) => siteBelow(holder, name, map[name]));
  });
  // Halving finds the few broken ones among many without reading all the rest for each.
  const sound = (sites: Site[]): Site[] => {
    try {
      withinStack("it is nested too deep", () => new Translator(library, settings).translate(sites));
      return sites;
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const half = sites.length >> 1;
      if (half > 0) return sound(sites.slice(0, half)).concat(sound(sites.slice(half)));
      const [{ spot }] = sites;
      warnings?.push(warningAt(spot, "broken_definition", `${display(spot.key)} is left out: ${error.message}`));
      return [];
    }
  };
  return sound(all);
}
