const ODD = [null, true, 0, -1, 1.5, 70000, "", "x", [], ["x", "x"], {}, { x: 1 }];

/** Every `[holder, key]` in a value. */
function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Copies of the documents with one edit each. The same arguments always give the same copies. */
export function mutations(documents, count) {
  let state = 1;
  const pick = (list) => {
    state = (state * 48271) % 2147483647;
    return list[state % list.length];
  };
  return Array.from({ length: count }, () => {
    const box = [structuredClone(pick(documents))];
    const [holder, key] = pick(placesIn(box));
    const edit = holder === box ? "replace" : pick(["replace", "replace", "remove", "add"]);
    if (edit === "replace") holder[key] = structuredClone(pick(ODD));
    else if (Array.isArray(holder)) edit === "add" ? holder.push(holder[key]) : holder.splice(Number(key), 1);
    else if (edit === "add") holder[`${key}x`] = holder[key];
    else delete holder[key];
    return box[0];
  });
}
