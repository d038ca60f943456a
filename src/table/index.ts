export { snapshot, subscribe, update, view } from "./calls.js";
export { makeTable, type TableOptions } from "./make-table.js";
export type { TableChange } from "./watch/changes.js";
export type { View } from "./watch/view.js";
