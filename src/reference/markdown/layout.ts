// What is said in a line, what gets a section of its own, and what that section is called.

import { formatPath } from "../../issues/display.js";
import type { Description, Notes } from "../describe-tree.js";
import { notesText } from "./rules.js";

/** The most choices or field names that stand for a type. */
export const MAX_INLINE = 4;

const MAX_PATH = 120;

const hasNotes = (notes: Notes): boolean => notesText(notes).length > 0;

export const hasFields = (subject: Description): boolean => !!subject.fields?.length;

/** The union whose members say too much to share a line, if there is one. */
export function listedVariants(subject: Description): Description[] | undefined {
  const isCrowded = (member: Description): boolean =>
    !hasFields(member) && (hasNotes(member) || !!(member.anyOf ?? member.oneOf ?? member.allOf ?? member.if));
  return [subject.anyOf, subject.oneOf].find((members) => members?.some(isCrowded));
}

/** Whether a description is too big for a cell. */
export function needsSection(subject: Description): boolean {
  return hasFields(subject) || !!subject.if || !!listedVariants(subject);
}

/** Whether a table is short enough for a sentence, as conditions mostly are. */
export function isSmallTable(subject: Description): boolean {
  const { fields = [], name, mixins } = subject;
  if (name !== undefined || mixins || subject.if || hasNotes(subject) || listedVariants(subject)) return false;
  return (
    fields.length > 0 && fields.length <= 3 && fields.every(({ value }) => !hasNotes(value) && !needsSection(value))
  );
}

/** The words of a link to a section that has no name. */
export function labelOf(subject: Description): string {
  if (hasFields(subject)) return "table";
  const types = subject.type ?? listedVariants(subject)?.flatMap((member) => member.type ?? member.ref ?? "");
  if (!types) return "cases";
  return types.includes("") ? "variants" : [...new Set(types)].join(" or ");
}

/** The path of a field. A path is empty at the root. */
export function fieldPath(path: string, name: string): string {
  const step = formatPath([name]);
  return path === "" || step.startsWith("[") ? path + step : `${path}.${step}`;
}

/** The path of the values under undeclared keys. */
export const anyKeyPath = (path: string): string => (path === "" ? "<key>" : `${path}.<key>`);

/** The path of another description of the same value. */
export const aspectPath = (path: string, role: string): string => (path === "" ? role : `${path}, ${role}`);

/** A path without its start, if it would be too long for a heading. */
export function shorten(path: string): string {
  return path.length > MAX_PATH ? `…${path.slice(1 - MAX_PATH).replace(/^[\udc00-\udfff]/, "")}` : path;
}

/** The heading for a path. */
export function titleOf(path: string): string {
  if (path === "[]") return "Each item";
  if (path === "<key>") return "Each value";
  return path === "" ? "Value" : path.replace(/\[\]$/, ", each item").replace(/\.<key>$/, ", each value");
}
