// A project of its own, since what it declares holds for every file that is compiled with it.
import { fieldsOf, nullable, partial, pick, required, shape } from "plainshape";
import { input, output } from "../checks/same.js";

const seat = { row: "even", next: "seat?" } as const;
const port = ["integer", { default: 80, coerce: true }] as const;

declare module "plainshape" {
  interface RegisteredTypes {
    seat: typeof seat;
    port: typeof port;
    even: (value: unknown) => value is number;
    odd: (value: number) => boolean;
    duration: { seconds: "number" };
    Date: "date?";
    email: "number";
  }
  interface RegisteredTransforms {
    length: (text: string) => number;
    split: (text: string) => Set<string>;
  }
}

interface Seat {
  row: number;
  next?: Seat;
}
output("seat").is<Seat>();
output({ _ref: "seat" }).is<Seat>();
output({ a: ["seat?", { nullable: true }] }).is<{ a?: Seat | null }>();
output({ _type: ["seat", "null", "even"] }).is<Seat | null | number>();
output({ _type: ["seat", "Undeclared"] }).is<unknown>();
output({ a: "odd" }).is<{ a: unknown }>();
output({ _check: "even" }).is<number>();
output({ a: "port", b: "port?" }).is<{ a: number; b?: number }>();
input({ a: "port" }).is<{ a?: number | string }>();
output(["port", { enum: [80, 443] }]).is<80 | 443>();
input({ a: ["port", { enum: [80], ge: 1 }] }).is<{ a?: number | string }>();
output({ _type: "table", _mixins: ["duration"], _fields: { a: "null" } }).is<{ a: null; seconds: number }>();

// A local definition hides a name from `_ref`, and not from `_type`.
output({ _defs: { even: "null" }, _type: "array", _tuple: [{ _ref: "even" }, "even"] }).is<[null, number]>();

// The later built-in names yield, and the first ones don't.
output("duration").is<{ seconds: number }>();
output({ a: "Date" }).is<{ a?: string }>();
output("email").is<string>();
output({ _ref: "email" }).is<number>();

output({ _type: "string", _transform: ["trim", "length"] }).is<number>();
output({ _type: "string", _transform: "split" }).is<Set<string>>();
input({ _type: "userdata", _prepare: "split" }).is<unknown>();

output(pick("seat", ["row"])).is<{ row: number }>();
output(partial("duration")).is<{ seconds?: number }>();
output(required({ a: "Date" })).is<{ a: string }>();
output(fieldsOf("duration")).is<{ seconds: number }>();
// @ts-expect-error: no such field
pick("seat", ["rwo"]);

// A shape may name itself, and the declared names count inside it.
const folder = shape({ inside: ["array", "folder", { default: [] }], size: ["even", { transform: "length" }] });
declare module "plainshape" {
  interface RegisteredTypes {
    folder: typeof folder;
  }
}
interface Folder {
  inside: Folder[];
  size: number;
}
output(folder).is<Folder>();
shape(["duration", { unknown: "strip" }]);
output(nullable("seat?")).is<Seat | null | undefined>();
