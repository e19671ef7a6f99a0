import { find, setRange } from '../dom.ts';
import type { Selection } from '../selection.ts';
import { changeView } from '../view.ts';

const MS_PER_YEAR = 140;

const slider = find<HTMLInputElement>('#year');
const button = find('#play');
let timer: number | undefined;

export function setUpPlayer(): void {
  button.addEventListener('click', () => (timer === undefined ? play() : pause()));
  slider.addEventListener('input', () => {
    pause();
    changeView({ year: slider.valueAsNumber });
  });
}

export function updatePlayer({ main: { facts }, year }: Selection): void {
  setRange(slider, { min: facts.baseYear, max: facts.endYear, value: year });
  find('#year-value').textContent = String(year);
}

function play(): void {
  if (slider.value === slider.max) changeView({ year: Number(slider.min) });
  button.textContent = 'Pause';
  timer = window.setInterval(() => {
    if (slider.value === slider.max) pause();
    else changeView({ year: slider.valueAsNumber + 1 });
  }, MS_PER_YEAR);
}

function pause(): void {
  clearInterval(timer);
  timer = undefined;
  button.textContent = 'Play';
}
