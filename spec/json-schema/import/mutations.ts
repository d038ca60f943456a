import fc from "fast-check";

const ODD = [null, true, false, 0, -1, 1.5, 1e6, "", "x", [], [1], ["x", "x"], {}, { x: 1 }];

/** Every `[holder, key]` in a value. */
function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** One of the documents after a few edits. New keys and values come from them and from `source`, to hit its rules. */
export function mutated(documents, source) {
  const places = placesIn([source, documents.slice(0, 30)]);
  const keys = [...new Set(places.map(([, key]) => key))];
  const values = places.map(([holder, key]) => holder[key]);
  const index = fc.noBias(fc.nat());
  const edit = fc.record({ how: fc.nat(4), place: index, key: index, value: index });
  return fc.tuple(index, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([which, edits]) => {
    const pick = (list, at) => list[at % list.length];
    const box = [structuredClone(pick(documents, which))];
    for (const { how, place, ...fresh } of edits) {
      const [holder, key] = pick(placesIn(box), place);
      const value = structuredClone(pick(fresh.key % 2 ? ODD : values, fresh.value));
      if (how < 2 || holder === box) holder[key] = value;
      else if (Array.isArray(holder))
        holder.splice(Number(key), how % 2, ...(how === 2 ? [structuredClone(holder[key])] : []));
      else if (how === 2) delete holder[key];
      else holder[pick(keys, fresh.key)] = how === 3 ? value : structuredClone(holder[key]);
    }
    return box[0];
  });
}
