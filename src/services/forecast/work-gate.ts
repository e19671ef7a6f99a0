export type Gate = <T>(work: () => Promise<T>, places?: number) => Promise<T>;

/** Lets work run while there are places for it, in the order of arrival. Work that needs more takes them all. */
export function gate(width: number): Gate {
  const waiting: { readonly places: number; readonly admit: () => void }[] = [];
  let free = width;
  const admitNext = (): void => {
    while (waiting.length > 0 && waiting[0].places <= free) {
      free -= waiting[0].places;
      waiting.shift()?.admit();
    }
  };
  return async (work, wanted = 1) => {
    const places = Math.min(wanted, width);
    await new Promise<void>((admit) => {
      waiting.push({ places, admit });
      admitNext();
    });
    try {
      return await work();
    } finally {
      free += places;
      admitNext();
    }
  };
}
