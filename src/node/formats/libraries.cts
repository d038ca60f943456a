// Loading a parser takes longer than checking a small file does, so each waits for the first file that needs it.
// This file is CommonJS because a plain `require` is lazy, and a bundler can follow it. Its callers give the types,
// since Vitest runs a .cts file as JavaScript.

/** The quick parser of YAML. */
export const loadJsYaml = () => require("js-yaml");

/** The thorough parser of YAML. The build puts a copy in its place (see bundle.config.js). */
export const loadYaml = () => require("yaml");

/** The parser of TOML. */
export const loadToml = () => require("smol-toml");
