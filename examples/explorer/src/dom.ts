export function find<Found extends HTMLElement = HTMLElement>(
  selector: string,
  root: ParentNode = document,
): Found {
  const found = root.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** Strings become text nodes, so a scenario's name is never read as markup. */
export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Also tells the style sheet how much of the track to fill. */
export function setRange(
  input: HTMLInputElement,
  range: { min: number; max: number; value: number; step?: number; ariaValueText?: string },
): void {
  Object.assign(input, range);
  input.style.setProperty(
    '--filled',
    `${(100 * (input.valueAsNumber - range.min)) / (range.max - range.min)}%`,
  );
}
