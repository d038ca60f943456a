import { statSync } from "node:fs";
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { registry } from "../descriptor/registry.js";
import { causeOf, isSystemError } from "../node/system.js";
import { Refusal } from "./command.js";

/** Runs each module, and calls its default export with the registry if that is a function. */
export async function loadPlugins(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  // Standard output is for the report, which a plugin's console.log would spoil.
  globalThis.console = new console.Console(process.stderr);
  const urls = paths.map((path) => pathToFileURL(path).href);
  // A command that is installed globally, or run by npx, would otherwise miss what a plugin registers.
  if (urls.some((url) => entrySeenFrom(url) !== entrySeenFrom(import.meta.url))) {
    nodeModule.register("./plugin-hooks.js", import.meta.url);
  }
  for (const [index, path] of paths.entries()) {
    try {
      statSync(path);
      const plugin = await import(urls[index]);
      if (typeof plugin.default === "function") await plugin.default(registry);
    } catch (error) {
      const cause = isSystemError(error) && error.path === path ? causeOf(error) : String(error);
      throw new Refusal(`${path}: cannot load the plugin: ${cause}`);
    }
  }
}

/** The copy of this package that a module would import. */
function entrySeenFrom(url: string): string | undefined {
  try {
    return nodeModule.createRequire(url).resolve("plainshape");
  } catch {
    return undefined;
  }
}
