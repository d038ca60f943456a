// Runs command lines for support.ts, one after another, in a thread that has loaded the built command once.
import { parentPort, workerData } from "node:worker_threads";

const { port, signal } = workerData;
const modules = ["cli/commands/all.js", "cli/run.js", "descriptor/registry.js"];
const loading = Promise.all(modules.map((name) => import(`../../dist/${name}`)));

async function answer(words) {
  const [{ commands }, { execute }, { registry, createRegistry }] = await loading;
  // What an earlier run's plugins registered is forgotten.
  Object.assign(registry, createRegistry());
  const written = { stdout: "", stderr: "" };
  for (const name of Object.keys(written)) {
    process[name].write = (text, done) => {
      written[name] += text;
      done?.();
      return true;
    };
  }
  return { status: await execute(words, commands), ...written };
}

parentPort.on("message", async (words) => {
  port.postMessage(await answer(words).catch((error) => ({ error })));
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});
