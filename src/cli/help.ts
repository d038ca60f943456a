import { HELP } from "./arguments.js";
import type { Command } from "./command.js";

const STATUSES = `Exit status:
  0  done, and all data is valid
  1  some data is invalid or malformed
  2  could not check: usage, a bad schema, an unreadable file, no file found
`;

const SCAN = `
A PATH is a file, a folder or a quoted pattern (default: the current folder).
A file's schema comes from plainshape.json, such as
  {"files": {"config/*.yaml": "config.schema.json"}, "schemas": ["schemas"]}
or else from its "$schema" key, its "# yaml-language-server: $schema=" line or
its "#:schema" line. A URL is looked for under "schemas"; nothing is fetched.`;

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => (left.length > 30 ? 0 : left.length)));
  const pad = (left: string): string => (left.length > width ? `${left}\n  ${" ".repeat(width)}` : left.padEnd(width));
  return rows.map(([left, right]) => `  ${pad(left)}  ${right}\n`).join("");
}

export function generalHelp(commands: ReadonlyMap<string, Command>): string {
  const rows = Array.from(commands, ([name, { operands, summary }]) => [[name, ...operands].join(" "), summary]);
  return `Usage: plainshape COMMAND [options]

Checks JSON, JSONC, JSON Lines, YAML and TOML files against a schema.

Commands:
${columns(rows)}
Options:
${columns([
  ["-h, --help", "show this help; after a command, its options"],
  ["-v, --version", "show the version"],
])}
To start:
  plainshape infer config.yaml > schema.json
  plainshape check schema.json config.yaml

${STATUSES}`;
}

export function commandHelp(name: string, { operands, summary, options }: Command): string {
  const rows = Object.entries({ ...options, help: HELP }).map(([option, { takes = [], short, help }]) => [
    `${short ? `-${short}, ` : ""}--${option} ${[takes].flat().join("|")}`.trimEnd(),
    help,
  ]);
  const files = operands.includes("FILE…")
    ? "\nA FILE may be a folder, a quoted pattern, or - for standard input."
    : "";
  const paths = name === "scan" ? SCAN : "";
  return `Usage: plainshape ${name} ${operands.join(" ")} [options]

${summary[0].toUpperCase()}${summary.slice(1)}.${files}${paths}

Options:
${columns(rows)}
${STATUSES}`;
}
