import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { manifest, root } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const command = join(root, manifest.bin.plainshape);
const env = { PATH: process.env.PATH, TERM: "xterm" };
const wordsOf = (line) => (Array.isArray(line) ? line : line.split(" ").filter(Boolean));

let thread: ReturnType<typeof startThread> | undefined;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, signal }, transferList: [port2], env, execArgv: [] };
  const worker = new Worker(new URL("worker.js", import.meta.url), options);
  worker.unref();
  return { worker, port: port1, signal };
}

/** Starting a process costs far more than most command lines do. A thread lets the test wait without `await`. */
function runInThread(words, cwd) {
  thread ??= startThread();
  const { worker, port, signal } = thread;
  const before = process.cwd();
  process.chdir(cwd);
  Atomics.store(signal, 0, 0);
  worker.postMessage(words);
  Atomics.wait(signal, 0, 0, 50_000);
  process.chdir(before);
  const result = receiveMessageOnPort(port)?.message ?? { error: new Error("the command did not end") };
  if (!result.error) return result;
  worker.terminate();
  thread = undefined;
  throw result.error;
}

/** The built command, in a folder with these files. */
export function project(files = {}) {
  const cwd = scratch(files);
  /** Runs the installed executable. `options` are those of `spawnSync`. */
  function exec(line, options = {}) {
    const all = { cwd, env, encoding: "utf8", ...options };
    const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...wordsOf(line)], all);
    return { status, stdout, stderr };
  }
  return {
    cwd,
    exec,
    /** Like `exec`, but without a process of its own unless options or standard input need one. */
    run(line, { cwd: folder = cwd, ...options } = {}) {
      const words = wordsOf(line);
      const isPlain = Object.keys(options).length === 0 && !words.includes("-");
      return isPlain ? runInThread(words, folder) : exec(line, { cwd: folder, ...options });
    },
    start: (line) => spawn(process.execPath, [command, ...wordsOf(line)], { cwd, env }),
    /** What a terminal of 60 columns is sent. `before` is shell text that stands before the command. */
    onTerminal(line, before = "") {
      const shell = `stty cols 60; ${before} "${process.execPath}" "${command}" ${line}`;
      return spawnSync("script", ["-qec", shell, "/dev/null"], { cwd, env, encoding: "utf8" }).stdout.replaceAll(
        "\r\n",
        "\n",
      );
    },
  };
}

/** Whether util-linux's `script` is there to provide a terminal. */
export const hasTerminal = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");
