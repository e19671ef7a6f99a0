const TEXTS = {
  scenario: 'de16-G2-L2-W2',
  versus: 'de16-G1-L3-W1',
  explain: 'population',
  goal: 'migration',
  fan: 'population',
  run: '',
};
const NUMBERS = ['year', 'fertility', 'life', 'migration', 'retirement', 'pension'] as const;

export type NumberKey = (typeof NUMBERS)[number];

/** All that the page shows. It lives in the address, which can therefore be shared. */
export type View = typeof TEXTS & Partial<Record<NumberKey, number>>;

/** Browsers refuse to rewrite the address as often as a slider moves. */
const ADDRESS_DELAY_MS = 200;

let current = fromAddress();
let addressTimer: number | undefined;
const listeners: ((view: View) => void)[] = [];

export function currentView(): View {
  return current;
}

export function onViewChange(listener: (view: View) => void): void {
  listeners.push(listener);
}

export function changeView(changes: Partial<View>): void {
  current = { ...current, ...changes };
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(toAddress, ADDRESS_DELAY_MS);
  for (const listener of listeners) listener(current);
}

function fromAddress(): View {
  const parameters = new URLSearchParams(location.search);
  // The default comparison suits the default scenario alone.
  if (parameters.has('scenario') && !parameters.has('versus')) parameters.set('versus', '');
  const view: View = { ...TEXTS };
  for (const key of Object.keys(TEXTS) as (keyof typeof TEXTS)[])
    view[key] = parameters.get(key) ?? TEXTS[key];
  for (const key of NUMBERS) {
    const value = Number(parameters.get(key) || NaN);
    if (Number.isFinite(value)) view[key] = value;
  }
  return view;
}

function toAddress(): void {
  const defaults: Record<string, unknown> = { ...TEXTS, scenario: null, versus: '' };
  const changed = Object.entries(current).filter(([key, value]) => value !== defaults[key]);
  const address = new URL(location.href);
  address.search = new URLSearchParams(changed.map(([key, value]) => [key, String(value)])).toString();
  history.replaceState(null, '', address);
}
