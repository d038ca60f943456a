import { createRequire } from "node:module";

// Loading either parser takes longer than checking a small file does, and valid JSON needs neither.
let jsonc: typeof import("jsonc-parser") | undefined;
let yaml: typeof import("yaml") | undefined;

export function jsoncLibrary(): typeof import("jsonc-parser") {
  jsonc ??= createRequire(import.meta.url)("jsonc-parser") as typeof import("jsonc-parser");
  return jsonc;
}

export function yamlLibrary(): typeof import("yaml") {
  yaml ??= createRequire(import.meta.url)("yaml") as typeof import("yaml");
  return yaml;
}

export function tomlLibrary(): typeof import("smol-toml") {
  return createRequire(import.meta.url)("smol-toml") as typeof import("smol-toml");
}
