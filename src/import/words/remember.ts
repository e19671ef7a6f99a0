import { LRUCache } from 'lru-cache';

const LABELS_KEPT = 5000;
const LONGEST_KEPT = 200;

/** Several steps read the same label, and so do the sheets of a workbook. */
export function remember<Meaning>(read: (label: string) => Meaning): (label: string | number) => Meaning {
  const known = new LRUCache<string, [Meaning]>({ max: LABELS_KEPT });
  return (label) => {
    const text = String(label);
    const found = known.get(text);
    if (found) return found[0];
    // A copy, because a slice would keep the whole of its file in memory.
    const copy = text.length <= LONGEST_KEPT ? structuredClone(text) : undefined;
    const meaning = read(copy ?? text);
    if (copy !== undefined) known.set(copy, [meaning]);
    return meaning;
  };
}
