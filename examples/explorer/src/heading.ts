import { element, find } from './dom.ts';
import type { Selection } from './selection.ts';

export function updateHeading({ main: { label, facts }, versus }: Selection): void {
  const { description, warnings, baseYear, endYear } = facts;
  const summary = [`${baseYear} to ${endYear}`];
  if (versus) summary.push(`dashed: ${versus.label}`);
  if (warnings.length > 0)
    summary.push(`${warnings.length} ${warnings.length === 1 ? 'warning' : 'warnings'}`);
  document.title = `${label} · Kohorte`;
  find('#title').textContent = label;
  find('#about').hidden = false;
  find('#about summary').textContent = summary.join(' · ');
  find('#description').textContent = description || 'This scenario has no description.';
  find('#warnings').replaceChildren(...warnings.map((warning) => element('li', warning)));
}
