import { resolve } from "node:path";

/** The formats that files are read in. */
export const fileFormats = ["json", "jsonc", "jsonl", "yaml", "toml"] as const;

export type FileFormat = (typeof fileFormats)[number];

export type JsonFormat = Exclude<FileFormat, "yaml" | "toml">;

/** The extensions that name a format, in lower case. */
export const formatByExtension: ReadonlyMap<string, FileFormat> = new Map([
  [".json", "json"],
  [".jsonc", "jsonc"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".toml", "toml"],
]);

/** The extensions that `check` and `infer` look for in a folder. One more would fail folders that pass today. */
export const folderExtensions: readonly string[] = [".json", ".jsonc", ".jsonl", ".ndjson", ".yaml", ".yml"];

/** The ends of the paths whose own tools allow comments in them. */
const WITH_COMMENTS = new RegExp(
  `/(?:${[
    /[jt]sconfig[^/]*\.json/,
    /[^/]*\.(?:tsconfig\.json|code-workspace|code-snippets)/,
    /\.(?:eslintrc|babelrc|jshintrc|swcrc|oxlintrc|devcontainer)(?:\.json)?/,
    /(?:devcontainer|devcontainer-feature|api-extractor|language-configuration|tslint|typedoc|deno|turbo)\.json/,
    /\.vscode\/[^/]+\.json/,
  ]
    .map(({ source }) => source)
    .join("|")})$`,
  "i",
);

/** A name's extension with its dot, in lower case; empty if it has none. */
export function extensionOf(name: string): string {
  return /\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? "";
}

/** The format that a file's name or path stands for, if any. */
export function formatOf(name: string): FileFormat | undefined {
  if (WITH_COMMENTS.test(resolve(name).replaceAll("\\", "/"))) return "jsonc";
  return formatByExtension.get(extensionOf(name));
}
