import { Unauthorized } from './api.ts';
import { attributionPanel } from './cards/attribution.ts';
import { forecastPanel } from './cards/forecast.ts';
import { linePanels } from './cards/lines.ts';
import { pyramidPanel } from './cards/pyramid.ts';
import { solutionPanel } from './cards/solution.ts';
import { setUpDrawer } from './controls/drawer.ts';
import { loadChoices, setUpPickers, updatePickers } from './controls/pickers.ts';
import { setUpPlayer, updatePlayer } from './controls/player.ts';
import { setUpSaving } from './controls/save.ts';
import { setUpSliders, updateSliders } from './controls/sliders.ts';
import { askForToken, setUpToken } from './controls/token.ts';
import { find, messageOf } from './dom.ts';
import { updateHeading } from './heading.ts';
import { select } from './selection.ts';
import { currentView, onViewChange, type View } from './view.ts';

const panels = [pyramidPanel(), ...linePanels(), attributionPanel(), solutionPanel(), forecastPanel()];
const problem = find('#problem');

async function render(view: View): Promise<void> {
  try {
    const selection = await select(view);
    if (view !== currentView()) return;
    problem.hidden = true;
    for (const update of [updateHeading, updatePickers, updateSliders, updatePlayer]) update(selection);
    for (const panel of panels) panel.update(selection);
  } catch (error) {
    if (view !== currentView()) return;
    problem.hidden = false;
    find('span', problem).textContent = messageOf(error);
    for (const panel of panels) panel.clear('Nothing to show.');
    if (error instanceof Unauthorized) askForToken();
  }
}

for (const setUp of [setUpDrawer, setUpPickers, setUpSliders, setUpPlayer, setUpSaving, setUpToken]) setUp();
find('button', problem).addEventListener('click', () => location.reload());
onViewChange((view) => void render(view));
void loadChoices();
void render(currentView());
