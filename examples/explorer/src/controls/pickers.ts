import { ScenarioChoicesDocument, type ScenarioChoicesQuery } from '../../generated/operations.ts';
import { request } from '../api.ts';
import { find, messageOf } from '../dom.ts';
import { factsOf } from '../facts.ts';
import type { Selection } from '../selection.ts';
import { changeView, currentView } from '../view.ts';
import { NO_CHANGES } from './sliders.ts';

const TYPING_PAUSE_MS = 200;

const search = find<HTMLInputElement>('#search');
const status = find('#search-status');
const menus = { scenario: find<HTMLSelectElement>('#scenario'), versus: find<HTMLSelectElement>('#versus') };
const names = new Map<string, string>();

export function setUpPickers(): void {
  menus.scenario.addEventListener('change', () => void show(menus.scenario.value));
  menus.versus.addEventListener('change', () => changeView({ versus: menus.versus.value }));
  let timer: number | undefined;
  search.addEventListener('input', () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => void loadChoices(), TYPING_PAUSE_MS);
  });
}

export async function loadChoices(): Promise<void> {
  const wanted = search.value;
  try {
    const choices = await request(ScenarioChoicesDocument, { search: wanted });
    if (wanted === search.value) fillMenus(choices);
  } catch (error) {
    status.textContent = messageOf(error);
  }
}

export function updatePickers({ main, versus }: Selection): void {
  for (const { facts } of versus ? [main, versus] : [main]) names.set(facts.id, facts.name);
  selectCurrent();
}

/** A town beside a country would flatten every chart, so a comparison across datasets is not carried over. */
async function show(scenario: string): Promise<void> {
  const { versus } = currentView();
  const [own, other] = await Promise.all(
    [scenario, versus].map((id) =>
      id
        ? factsOf(id).then(
            ({ dataset }) => dataset.id,
            () => null,
          )
        : null,
    ),
  );
  if (menus.scenario.value === scenario)
    changeView({ scenario, versus: own === other ? versus : '', ...NO_CHANGES });
}

/** A narrow menu cuts off the end of a name, which is where built-in variants differ. */
function variantFirst({ id, name }: { id: string; name: string }): { id: string; name: string } {
  return { id, name: name.replace(/^(.*), (\w+-\w+-.*)$/, '$2 · $1') };
}

function fillMenus({ saved, builtIn }: ScenarioChoicesQuery): void {
  const groups = (): HTMLElement[] => [
    ...group('Saved', saved.nodes),
    ...group('Built in', builtIn.nodes.map(variantFirst)),
  ];
  menus.scenario.replaceChildren(...groups());
  menus.versus.replaceChildren(new Option('Nothing', ''), ...groups());
  const [listed, found] = [saved.nodes.length + builtIn.nodes.length, saved.totalCount + builtIn.totalCount];
  status.textContent = search.value || listed < found ? `The menus list ${listed} of ${found} found.` : '';
  selectCurrent();
}

function group(label: string, scenarios: readonly { id: string; name: string }[]): HTMLElement[] {
  const created = Object.assign(document.createElement('optgroup'), { label });
  created.append(...scenarios.map(({ id, name }) => new Option(name, id)));
  return scenarios.length > 0 ? [created] : [];
}

/** What is shown stays in its menu, whatever the search finds. */
function selectCurrent(): void {
  for (const key of ['scenario', 'versus'] as const) {
    const [menu, id] = [menus[key], currentView()[key]];
    const option =
      [...menu.options].find(({ value }) => value === id) ?? menu.appendChild(new Option(id, id));
    if (option.text === id) option.text = names.get(id) ?? id;
    option.selected = true;
  }
}
