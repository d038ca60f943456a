export { makeTable, snapshot, type TableOptions, update } from "./make-table.js";
