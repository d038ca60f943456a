/** The formats that files are read in. */
export const fileFormats = ["json", "jsonc", "jsonl", "yaml"] as const;

export type FileFormat = (typeof fileFormats)[number];

export type JsonFormat = Exclude<FileFormat, "yaml">;

/** The extensions that name a format, in lower case. */
export const formatByExtension: ReadonlyMap<string, FileFormat> = new Map([
  [".json", "json"],
  [".jsonc", "jsonc"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
]);

/** The format that a file's name stands for, if any. */
export function formatOf(name: string): FileFormat | undefined {
  return formatByExtension.get(name.slice(name.lastIndexOf(".")).toLowerCase());
}
