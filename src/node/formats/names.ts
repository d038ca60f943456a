import { resolve } from "node:path";

/** The formats that files are read in. */
export const fileFormats = ["json", "jsonc", "jsonl", "yaml", "toml"] as const;

export type FileFormat = (typeof fileFormats)[number];

export type JsonFormat = Exclude<FileFormat, "yaml" | "toml">;

/** The extensions that name a format, in lower case. */
const formatByExtension: ReadonlyMap<string, FileFormat> = new Map([
  [".json", "json"],
  [".jsonc", "jsonc"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".toml", "toml"],
]);

/** The extensions that `check` and `infer` look for in a folder. One more could fail a folder that users rely on to pass. */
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

/** Formats that people keep data in and that can't be read here, each with its extensions. */
const UNREADABLE: Record<string, string[]> = {
  XML: [".xml", ".xsd", ".plist", ".csproj"],
  INI: [".ini"],
  JSON5: [".json5"],
  Hjson: [".hjson"],
  CSV: [".csv"],
  TSV: [".tsv"],
  HCL: [".hcl", ".tf", ".tfvars"],
  "A .properties file": [".properties"],
  "A .env file": [".env"],
  Jsonnet: [".jsonnet", ".libsonnet"],
  CUE: [".cue"],
  KDL: [".kdl"],
  Markdown: [".md"],
  JavaScript: [".js", ".mjs", ".cjs"],
  TypeScript: [".ts", ".mts", ".cts"],
  "A spreadsheet": [".xlsx", ".xls", ".ods"],
  Parquet: [".parquet"],
  "A compressed file": [".gz", ".zip", ".zst", ".bz2", ".xz"],
};

/** What to call the format that a file's name stands for, if it is one that can't be read. */
export function unreadableFormatOf(name: string): string | undefined {
  const extension = extensionOf(name);
  return Object.keys(UNREADABLE).find((format) => UNREADABLE[format].includes(extension));
}
