import { find } from '../dom.ts';

/** On a narrow screen the assumptions open from the bottom, so that a chart stays in sight above the sliders. */
export function setUpDrawer(): void {
  const handle = find('#drawer');
  handle.addEventListener('click', () => (handle.ariaExpanded = String(handle.ariaExpanded !== 'true')));
}
