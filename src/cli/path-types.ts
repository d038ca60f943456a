import { Names } from "../descriptor/registry.js";
import { registerPathTypes } from "../node/path-types.js";

const pathTypes = new Names();
registerPathTypes(pathTypes);

/**
 * Registers the path types, except where a plugin has its own meaning for a name such as `link`. Gives the names
 * without them, for formats: a JSON Schema's `"format": "path"` doesn't ask that the path exist here.
 */
export function addPathTypes(names: Names): Names {
  const predicates = new Map(
    [...names.predicates].filter(([name, { fn }]) => fn !== pathTypes.predicates.get(name)?.fn),
  );
  for (const [type, { fn, template }] of pathTypes.predicates) {
    if (!names.has(type)) names.register(type, fn, template);
  }
  return Object.assign(new Names(), names, { predicates });
}
