// V8 tunes a loop to all that it has seen, and two processes can settle differently. So these rows come from several
// processes, each of which has first worked on the real sets, with Ajv beside it.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parsers } from "./peers.js";
import { median, printTable, race, sink } from "./race.js";
import { loadRealSets } from "./real-sets.js";
import { plainOrder, records, samples } from "./workloads.js";

const PROCESSES = Number(process.env.BENCH_PROCESSES ?? 10);
const self = fileURLToPath(import.meta.url);

/** Orders that any client could send, with strange keys at the top and further in. */
function oddOrders([order]) {
  const many = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`key${index}`, index]));
  return [{ 0: 1, 7: 2 }, many].flatMap((extra) =>
    [
      { ...order, ...extra },
      { ...order, customer: { ...order.customer, ...extra } },
      { ...order, lines: [{ ...order.lines[0], ...extra }] },
    ].map((odd) => JSON.parse(JSON.stringify(odd))),
  );
}

function measure(folder) {
  const callsFor = (descriptor) => Object.entries(parsers(descriptor)).map(([name, { call }]) => [name, call]);
  for (const { calls, documents } of loadRealSets(folder)) {
    for (let round = 0; round < 30; round++)
      for (const data of documents) sink.last = calls.isValid(data) && calls.Ajv(data);
  }
  for (const descriptor of Object.values(records)) {
    const data = samples(descriptor);
    for (const [, call] of callsFor(descriptor))
      for (let round = 0; round < 30; round++) data.forEach((one) => void call(one));
  }
  const calls = Object.fromEntries(callsFor(plainOrder).filter(([name]) => name !== "Valibot"));
  const orders = samples(plainOrder);
  const busy = race(calls, orders);
  for (const call of Object.values(calls))
    for (let round = 0; round < 20; round++) oddOrders(orders).forEach((odd) => void call(odd));
  return { "in a busy process": busy, "after objects with integer keys, or hundreds of keys": race(calls, orders) };
}

export function benchBusy(folder) {
  const runs = Array.from({ length: PROCESSES }, () =>
    JSON.parse(execFileSync(process.execPath, [...process.execArgv, self, folder])),
  );
  const rows = Object.keys(runs[0]).map((work) => {
    const row = { work, "ns, median": median(runs.map((run) => run[work].validateTable)) };
    for (const peer of ["Valita", "Zod"]) {
      const ratios = runs.map((run) => run[work][peer] / run[work].validateTable);
      Object.assign(row, { [`× ${peer}, median`]: median(ratios), [`× ${peer}, worst`]: Math.min(...ratios) });
    }
    return row;
  });
  printTable(`Nested orders of plain types, in ${PROCESSES} processes`, rows);
}

if (process.argv[1] === self) console.log(JSON.stringify(measure(process.argv[2])));
