import { StochasticScenariosDocument } from '../../generated/operations.ts';
import { request } from '../api.ts';
import { find, messageOf } from '../dom.ts';
import type { Facts } from '../facts.ts';

/** Lists the scenarios tagged as stochastic. The function returned adds and picks the one shown, if it is one. */
export function stochasticMenu(): (shown: Facts) => void {
  const menu = find<HTMLSelectElement>('#stochastic');
  const optionFor = ({ id, name }: { id: string; name: string }): HTMLOptionElement =>
    [...menu.options].find(({ value }) => value === id) ?? menu.appendChild(new Option(name, id));
  request(StochasticScenariosDocument, {}).then(
    ({ scenarios }) => scenarios.nodes.forEach(optionFor),
    (error) => menu.append(new Option(messageOf(error), '')),
  );
  let shownId = '';
  return (shown) => {
    if (shown.isStochastic && shown.id !== shownId) optionFor(shown).selected = true;
    shownId = shown.id;
  };
}
