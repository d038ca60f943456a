// Runs the programs that standard input lists as [{file, folder}], and prints {error, stdout, stderr, lintLog} for each.
// They share this process, since starting Node takes longer than any of them.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const print = process.stdout.write.bind(process.stdout);
const environment = { ...process.env };
const results = [];

for (const { file, folder } of JSON.parse(readFileSync(0, "utf8"))) {
  const result = { error: "", stdout: "", stderr: "", lintLog: `${file}.lint` };
  for (const stream of ["stdout", "stderr"]) {
    process[stream].write = (text) => {
      result[stream] += text;
      return true;
    };
  }
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, environment, { LINT_LOG: result.lintLog });
  process.chdir(folder);
  try {
    await import(pathToFileURL(file));
  } catch (error) {
    result.error = String(error?.stack ?? error);
  }
  // Node writes a warning a tick after it is emitted.
  await setImmediate();
  results.push(result);
}
print(JSON.stringify(results));
