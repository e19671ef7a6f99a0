import type { Selection } from '../selection.ts';

/** A card with its chart and its data. */
export interface Panel {
  readonly update: (selection: Selection) => void;
  readonly clear: (message: string) => void;
}
