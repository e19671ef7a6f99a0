import { SaveScenarioDocument } from '../../generated/operations.ts';
import { request, throwUserErrors } from '../api.ts';
import { find, messageOf } from '../dom.ts';
import { select } from '../selection.ts';
import { changeView, currentView } from '../view.ts';
import { loadChoices } from './pickers.ts';
import { NO_CHANGES } from './sliders.ts';

export function setUpSaving(): void {
  const name = find<HTMLInputElement>('#save-name');
  const status = find('#save-status');
  let isSaving = false;
  find('#save').addEventListener('submit', (event) => {
    event.preventDefault();
    if (isSaving) return;
    isSaving = true;
    status.textContent = 'Saving…';
    save(name.value)
      .then(() => {
        status.textContent = `Saved “${name.value}”, now compared with its origin.`;
        name.value = '';
      })
      .catch((error) => (status.textContent = `Not saved. ${messageOf(error)}`))
      .finally(() => (isSaving = false));
  });
}

async function save(name: string): Promise<void> {
  const { main } = await select(currentView());
  const { scenarioCreate } = await request(SaveScenarioDocument, {
    input: { name, assumptions: main.assumptions },
  });
  throwUserErrors(scenarioCreate);
  changeView({ scenario: scenarioCreate.scenario?.id, versus: main.facts.id, ...NO_CHANGES });
  await loadChoices();
}
