// Rates are read from tables as they stand, so that these numbers follow the steps and not the models of rates.
import {
  type AssumptionChanges,
  type Assumptions,
  builtInAssumptions,
  changeAssumptions,
  project,
} from '../../../dist/index.js';
import { history, ownRates } from './invented.ts';
import { brief, regional } from './summaries.ts';

const country = {
  ...ownRates(history('POPULATION', 'DEATH_PROBABILITY', 'FERTILITY_RATE', 'IMMIGRATION', 'EMIGRATION')),
  baseYear: 2010,
  endYear: 2013,
};
const canton: Assumptions = {
  ...ownRates(builtInAssumptions('demo-canton-reference').data),
  method: 'SWISS',
  baseYear: 2024,
  endYear: 2027,
};
const CAPPED: AssumptionChanges = {
  adjustments: [{ target: 'EMIGRATION', factor: 300, fromAge: 25, toAge: 35 }],
};

const national = (changes: AssumptionChanges) => () => brief(project(changeAssumptions(country, changes)));
const swiss = (changes: AssumptionChanges) => () => regional(project(changeAssumptions(canton, changes)));

export const CASES = {
  DESTATIS: national({}),
  'DESTATIS, capped': national(CAPPED),
  LESLIE: national({ method: 'LESLIE' }),
  'LESLIE, capped': national({ method: 'LESLIE', ...CAPPED }),
  SWISS: swiss({}),
  'SWISS, capped': swiss(CAPPED),
  'SWISS, held to the canton': swiss({ holdToCanton: true }),
  'SWISS, net intercantonal moves': swiss({ intercantonalMoves: 'NET', internalMoves: false }),
};
