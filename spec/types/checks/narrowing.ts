import { type Descriptor, isValid, prepare } from "plainshape";
import { typeOf } from "./same.js";

export function unknownData(data: unknown, loose: Descriptor) {
  if (isValid(data, { id: "number" })) typeOf(data).is<{ id: number }>();
  else typeOf(data).is<unknown>();
  if (isValid(data, { n: ["number", { default: 1, coerce: true }] })) typeOf(data).is<{ n?: number | string }>();
  if (isValid(data, ["number", { coerce: true }], { transform: false })) typeOf(data).is<number>();
  if (isValid(data, ["string", { transform: Number }])) typeOf(data).is<string>();
  if (isValid(data, loose)) typeOf(data).is<unknown>();
  else typeOf(data).is<unknown>();
  if (isValid(data, ["number", { catch: 0 }])) typeOf(data).is<unknown>();
  else typeOf(data).is<unknown>();
}

export function parsedData(text: string) {
  const data = JSON.parse(text);
  if (isValid(data, { id: "number" })) typeOf(data).is<{ id: number }>();
}

export function declaredData(value: string | number, user: { id: number }, letter: "a" | "b" | 1) {
  if (isValid(value, "email")) value satisfies string;
  else typeOf(value).is<string | number>();
  if (isValid(value, "number")) value satisfies number;
  else typeOf(value).is<string | number>();
  if (isValid(value, "string")) typeOf(value).is<string>();
  else typeOf(value).is<number>();
  if (!isValid(user, { id: "integer" })) typeOf(user).is<{ id: number }>();
  if (isValid(letter, ["string", { min: 1 }])) letter satisfies "a" | "b";
  else typeOf(letter).is<"a" | "b" | 1>();
}

export function absentData(value: string | null | undefined) {
  if (isValid(value, "email")) value satisfies string;
  else typeOf(value).is<string | null | undefined>();
  if (isValid(value, ["email", { nullable: true }])) {
    value satisfies string | null;
    // @ts-expect-error: null passes
    value satisfies string;
  } else typeOf(value).is<string | undefined>();
  if (!isValid(value, { _type: "nil", _ne: null })) typeOf(value).is<string | null | undefined>();
}

export function prepared(data: unknown, value: string | number, list: unknown[]) {
  const email = prepare("email");
  if (email.is(data)) typeOf(data).is<string>();
  if (email.is(value)) value satisfies string;
  else typeOf(value).is<string | number>();
  list.filter(email.is) satisfies string[];
}

export function text(data: unknown, query: Record<string, string>) {
  const options = { text: true };
  if (isValid(data, { page: "integer" }, { text: true })) typeOf(data).is<unknown>();
  if (isValid(query, { page: "integer" }, options)) typeOf(query).is<Record<string, string>>();
  const paging = prepare({ page: ["integer", { check: (page) => page > 0 }] }, { text: true });
  if (paging.is(data)) typeOf(data).is<unknown>();
  else typeOf(data).is<unknown>();
  typeOf(paging.parse(query)).is<{ page: number }>();
  if (isValid(data, { a: "null" }, { maxDepth: 1 })) typeOf(data).is<{ a: null }>();
}
