// Reaches a built package as its users do: through the `exports` and `bin` of its package.json.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of this checkout. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The folder that holds a folder for each recorded release. */
export const recordings = join(root, "spec/cases/release");

/** The parsed content of a JSON file. */
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The package that is built in `folder`. `load` takes a name such as "plainshape/node". */
export function openBuild(folder) {
  return { folder, manifest: readJson(folder, "package.json"), load: createRequire(join(folder, "package.json")) };
}

/** Calls `work` with a temporary project that has these files, and the build as a dependency. */
export async function inProject(build, files, work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "plainshape-release-")));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(build.folder, join(folder, "node_modules/plainshape"), "junction");
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
    }
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs Node to its end, outside any CI or terminal settings of the caller. */
export function runNode(args, cwd, input = "") {
  const { FORCE_COLOR, CI, GITHUB_ACTIONS, ...env } = process.env;
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, { cwd, env }, (_error, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    // A command that ends without reading its input closes the pipe.
    child.stdin.on("error", () => {}).end(input);
  });
}
