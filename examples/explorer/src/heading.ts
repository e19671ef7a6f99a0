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
export function showWarnings(
  warnings: readonly { readonly severity: string; readonly message: string }[],
): void {
  const { length } = warnings;
  // The list is folded away at first, so its summary has to tell of a serious one.
  const serious = warnings.filter(({ severity }) => severity === 'SERIOUS').length;
  find('#warning-count').textContent =
    length === 0
      ? ''
      : ` · ${length} ${length === 1 ? 'warning' : 'warnings'}${serious > 0 ? `, ${serious} serious` : ''}`;
  find('#warnings').replaceChildren(
    ...warnings.map(({ severity, message }) => element('li', element('strong', severity), ` ${message}`)),
  );
}
