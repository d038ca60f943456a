import { Console } from "node:console";
import { statSync } from "node:fs";
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { registry } from "../descriptor/registry.js";
import { causeOf, isSystemError } from "../node/system.js";
import { Refusal } from "./command.js";
import { resolve } from "./plugin-hooks.js";

const NOT_SHARED =
  "in this runtime it can't import the copy of plainshape that is running; export a default function, which is given the registry";

/** Runs each module, and calls its default export with the registry if that is a function. */
export async function loadPlugins(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  // Standard output is for the report, which a plugin's console.log would spoil.
  globalThis.console = new Console(process.stderr);
  const urls = paths.map((path) => pathToFileURL(path).href);
  // A command that is installed globally, or run by npx, would otherwise miss what a plugin registers.
  const strays = urls.filter((url) => entrySeenFrom(url) !== entrySeenFrom(import.meta.url));
  const isShared = strays.length === 0 || shareThisCopy();
  for (const [index, path] of paths.entries()) {
    try {
      statSync(path);
      const setUp = defaultExportOf(await import(urls[index]));
      if (typeof setUp === "function") await setUp(registry);
      else if (!isShared && strays.includes(urls[index])) throw new Refusal(NOT_SHARED);
    } catch (error) {
      const isMissing = isSystemError(error) && error.path === path;
      const cause = error instanceof Refusal ? error.message : isMissing ? causeOf(error) : String(error);
      throw new Refusal(`${path}: cannot load the plugin: ${cause}`);
    }
  }
}

/** A module that was compiled to CommonJS has its default export one level down, in `exports.default`. */
function defaultExportOf(plugin: { default?: unknown }): unknown {
  const exported = plugin.default as { default?: unknown } | null | undefined;
  return typeof exported === "function" ? exported : exported?.default;
}

/** Makes imports of this package reach the copy that is running, if the runtime has a way. */
function shareThisCopy(): boolean {
  const { registerHooks, register } = nodeModule as typeof nodeModule & { registerHooks?: (hooks: object) => void };
  // Node 26 warns of `register`, and Node 20 has nothing else. Some versions of Deno have neither that works.
  if (registerHooks) registerHooks({ resolve });
  else if (register && !("Deno" in globalThis)) register("./plugin-hooks.js", import.meta.url);
  else return false;
  return true;
}

/** The copy of this package that a module would import. */
function entrySeenFrom(url: string): string | undefined {
  try {
    return nodeModule.createRequire(url).resolve("plainshape");
  } catch {
    return undefined;
  }
}
