import { element, find } from './dom.ts';
import type { Selection } from './selection.ts';

export function updateHeading({ main: { label, facts }, versus }: Selection): void {
  document.title = `${label} · Kohorte`;
  find('#title').textContent = label;
  find('#about').hidden = false;
  find('#outline').textContent =
    `${facts.baseYear} to ${facts.endYear}${versus ? ` · dashed: ${versus.label}` : ''}`;
  find('#description').textContent = facts.description || 'This scenario has no description.';
}

/** Those of the projection shown, so they follow the sliders. */
export function showWarnings(warnings: readonly { readonly message: string }[]): void {
  const { length } = warnings;
  find('#warning-count').textContent =
    length === 0 ? '' : ` · ${length} ${length === 1 ? 'warning' : 'warnings'}`;
  find('#warnings').replaceChildren(...warnings.map(({ message }) => element('li', message)));
}
