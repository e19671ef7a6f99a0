import { find } from '../dom.ts';
import type { Selection } from '../selection.ts';
import { changeView } from '../view.ts';

/** Fills the menu with this id, and returns the way to read the view's choice. An unknown one is the first. */
export function choiceMenu<Choice extends { readonly label: string }>(
  key: 'explain' | 'goal' | 'fan',
  choices: ReadonlyMap<string, Choice>,
): (selection: Selection) => Choice {
  const menu = find<HTMLSelectElement>(`#${key}`);
  menu.append(...[...choices].map(([value, { label }]) => new Option(label, value)));
  menu.addEventListener('change', () => changeView({ [key]: menu.value }));
  return ({ view }) => {
    menu.selectedIndex = Math.max(0, [...choices.keys()].indexOf(view[key]));
    return [...choices.values()][menu.selectedIndex];
  };
}
