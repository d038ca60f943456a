import { tagOf } from "./kinds.js";

/** Whether a value is a Date that holds a time, from this realm or another. */
export function isValidDate(value: unknown): value is Date {
  try {
    return tagOf(value) === "Date" && !Number.isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}

const DAY = /^(\d{4})(?:-(\d\d)(?:-(\d\d)[T ]?)?)?/i;
const CLOCK = /^(?:(\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?$/i;

function sortable(milliseconds: number, fraction: string): string {
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  // The offset gives every Date's seconds the same number of digits.
  return Math.floor(milliseconds / 1000) + 2e13 + fraction.slice(0, end);
}

/**
 * Text that sorts as instants do, for a Date or for ISO text of a day, a time or both. It keeps digits that a Date would
 * drop. A time with no offset is in UTC, so that no verdict depends on the machine.
 */
export function instantOf(value: unknown): string | undefined {
  if (isValidDate(value)) return sortable(+value, String((+value % 1000) + 2000).slice(1));
  if (typeof value !== "string" || value === "") return undefined;
  const [date = "", year = "1970", month = "01", day = "01"] = DAY.exec(value) ?? [];
  const clock = CLOCK.exec(value.slice(date.length));
  const midnight = `${year}-${month}-${day}`;
  if (!clock || new Date(midnight).getUTCDate() !== Number(day)) return undefined;
  const [, minute = "00:00", second = "00", fraction = "", offset = "Z"] = clock;
  const isLeap = second === "60";
  const time = Date.parse(`${midnight}T${minute}:${isLeap ? "59" : second}${offset.toUpperCase()}`);
  // A leap second sorts after every fraction of the second before it.
  return Number.isNaN(time) ? undefined : sortable(time, (isLeap ? "a" : "") + fraction);
}
