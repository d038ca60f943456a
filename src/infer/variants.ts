import type { Summary, Tables } from "./summary.js";

/** The tables by their tags, if the tag explains most of why fields come and go. */
export function taggedVariants(summary: Summary, all: Tables): Tables[] | undefined {
  const variants = [...(summary.variants?.values() ?? [])];
  const field = variants[0]?.tag?.field;
  if (variants.length < 2 || all.entries || variants.some(({ tag }) => !tag || tag.field !== field)) return undefined;
  // Any field seems to follow a tag that is never seen twice.
  if (all.count < 2 * variants.length) return undefined;
  const optional = [...all.fields].filter(([, { count }]) => count < all.count);
  const explained = optional.filter(
    ([name, { count }]) =>
      count > 1 && variants.every(({ fields, count }) => (fields.get(name)?.count ?? count) === count),
  );
  return explained.length >= 2 && explained.length * 2 >= optional.length ? variants : undefined;
}
