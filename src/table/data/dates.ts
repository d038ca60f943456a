// A Date can be changed in place. A proxy for one would fail wherever a real Date is needed, so the Dates that a table
// keeps are real ones with setters of their own.

const SETTERS = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith("set")) as "setTime"[];

/** Properties that send each of a Date's setters to `onSet`, with the time that it would set. */
function settersCalling(onSet: (date: Date, time: number) => void): PropertyDescriptorMap {
  const properties = SETTERS.map((name) => {
    function setter(this: Date, ...args: [number]): number {
      onSet(this, new Date(this)[name](...args));
      return this.getTime();
    }
    return [name, { value: setter }];
  });
  return Object.fromEntries(properties);
}

/** What a watched Date is stored in. */
export interface DateHolder {
  editDate(date: Date, time: number): void;
}

interface Watch {
  /** None while it is in no table. */
  holder: DateHolder | undefined;
  /** Shared with its copies until one is set, so that a copy of a function's output is known to be one. */
  identity: object;
}

const watches = new WeakMap<object, Watch>();

/** Sets a Date's time with no check. */
export function setTime(date: Date, time: number, identity = {}): void {
  Date.prototype.setTime.call(date, time);
  (watches.get(date) as Watch).identity = identity;
}

const WATCHING = /* @__PURE__ */ settersCalling((date, time) => {
  const holder = watches.get(date)?.holder;
  if (holder) holder.editDate(date, time);
  else setTime(date, time);
});

const REFUSING = /* @__PURE__ */ settersCalling(() => {
  throw new TypeError("a Date in a view can't be changed");
});

/** Whether a value came from `watchedCopy`. */
export const isWatchedDate = (value: unknown): value is Date => watches.has(value as object);

/** What stands for a value when it is to be known again: itself, unless it is a watched Date. */
export const identityOf = (value: unknown): unknown => watches.get(value as object)?.identity ?? value;

/** A copy of a Date whose setters are edits of the table that holds it. */
export function watchedCopy(date: Date): Date {
  const copy = Object.defineProperties(new Date(date), WATCHING);
  watches.set(copy, { holder: undefined, identity: watches.get(date)?.identity ?? {} });
  return copy;
}

/** Tells a value where it is stored, if it is a watched Date. */
export function setHolder(value: unknown, holder: DateHolder | undefined): void {
  const watch = watches.get(value as object);
  if (watch) watch.holder = holder;
}

/** A copy of a Date whose setters throw. */
export const frozenDate = (date: Date): Date => Object.freeze(Object.defineProperties(new Date(date), REFUSING));
