import { builtInAssumptions, changeAssumptions, chooseIndicator, project, seriesOf, solve } from 'kohorte';

const assumptions = changeAssumptions(builtInAssumptions('de16-G2-L2-W2'), {
  fertility: { totalFertilityRate: [{ year: 2025, value: 1.6 }] },
});
const indicator = { kind: 'POPULATION' } as const;

const { years, values } = seriesOf(project(assumptions), chooseIndicator(indicator));
console.log(years.at(-1), values.at(-1));

const { value } = solve(assumptions, { lever: 'NET_MIGRATION', indicator, year: 2070, target: 83e6 });
console.log('Net migration that keeps 83 million:', value);
