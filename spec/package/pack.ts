import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, root, run } from "../support/commands.js";

/** Packs the built package into `folder`, and gives the archive's path. */
export function pack(folder: string) {
  // Packed from a copy without scripts: `prepare` would rebuild dist/ under the other tests.
  const source = join(folder, "source");
  for (const name of ["dist", "docs", "LICENSE", "README.md"])
    cpSync(join(root, name), join(source, name), { recursive: true });
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  return join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder], source).stdout.trim());
}
