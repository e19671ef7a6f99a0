// What a release is asked over HTTP. Each record keeps its own copy of the query, so these are free to change.
import type { Client } from '../support/client.ts';
import { AGES, tables } from './results/invented.ts';

const RESULTS = `population { values } births { values } deaths { values } netMigration(sex: MALE) { values }`;
const pyramid = (year: number) => `pyramid(year: ${year}, groupWidth: 20) { male female }`;

const germany = (changes: string) =>
  `project(assumptions: { basedOn: "de16-G2-L2-W2", endYear: 2030, ${changes} })`;
const blend = (id: string, weight: number) => `blend: { componentId: "${id}", weight: ${weight} }`;

/** What the package's entry cannot be asked. */
export const SERVED = `{
  mortalityBlend: ${germany(`mortality: { ${blend('de16-L3', 0.3)} }`)} { ${RESULTS} ${pyramid(2030)} }
  fertilityBlend: ${germany(`fertility: { ${blend('de16-G1', 0.6)} }`)} { ${RESULTS} ${pyramid(2030)} }
  migrationBlend: ${germany(`migration: { ${blend('de16-W3', 0.5)} }`)} { ${RESULTS} ${pyramid(2030)} }
  changedAndBlended: ${germany(
    `migration: { componentId: "de16-W1", net: [{ year: 2025, value: 100000 }], ${blend('de16-W3', 0.25)} }`,
  )} { ${RESULTS} }
  blendOfModels: project(assumptions: {
    basedOn: "de2004-stochastic", baseYear: 2024, endYear: 2030, mortality: { ${blend('de16-L2', 0.5)} }
    fertility: { ${blend('de16-G2', 0.5)} }
  }) { ${RESULTS} }
  swissBlend: project(assumptions: {
    basedOn: "demo-canton-reference", endYear: 2030, mortality: { ${blend('demo-canton-L3', 0.5)} }
    fertility: { ${blend('demo-canton-G1', 0.5)} } migration: { ${blend('demo-canton-W3', 0.5)} }
  }) { ${RESULTS} breakdown { name projection { population { at(year: 2030) } } } }
  savedPensions: project(assumptions: { basedOn: "de2004-stochastic", endYear: 2012 }) {
    savedPension(systemId: "de2008-reform") {
      totalCost { values } contributionRate { values }
      comparedWith(baselineSystemId: "de2008-present") { publicSaving { at(year: 2012) } }
    }
  }
  cohorts: ${germany('')} {
    cohortLifeExpectancy(sex: FEMALE, age: 65, fromBirthYear: 1950, toBirthYear: 1955) { values }
    cohortLifeTable(birthYear: 1990, sex: MALE, fromAge: 35) { lifeExpectancy survivalProbability(toAge: 90) }
  }
}`;

/** A scenario of invented data, with blends and with the coefficients that built-in components carry. */
export function inventedScenario() {
  const data = [
    ...tables('POPULATION', [2020]),
    ...tables('DEATH_PROBABILITY', [2020]),
    ...tables('FERTILITY_RATE', [2020]),
  ].map((table) => ({ ...table, values: Array.from(table.values, (value) => Number(value.toPrecision(4))) }));
  const bySex = (value: (age: number) => number) => ({ MALE: AGES.map(value), FEMALE: AGES.map(value) });
  const shares = (first: number) => bySex((age) => (age >= first && age < first + 25 ? 0.02 : 0));
  const blended = (name: string, blendWeight: number, first: object, second: object) => [
    { name: `First ${name}`, dataset: null, spec: first, blendWeight },
    { name: `Second ${name}`, dataset: 'country', spec: second },
  ];
  const from = (value: number) => [{ year: 2021, value }];
  return {
    format: 'kohorte-scenario',
    version: 1,
    name: 'An invented country',
    description: 'Two\nlines',
    tags: ['invented'],
    settings: {
      baseYear: 2020,
      endYear: 2030,
      method: 'LESLIE',
      adjustments: [{ target: 'MORTALITY', factor: 1.2, fromYear: 2025, sex: 'MALE' }],
    },
    dataset: 'country',
    mortality: blended(
      'mortality',
      0.25,
      { jumpOffYear: 2020, trendSlopes: { source: 'Invented', slopes: bySex((age) => (age - 150) / 5000) } },
      { lifeExpectancy: [{ year: 2030, male: 82, female: 86 }] },
    ),
    fertility: blended('fertility', 0.5, { patternYear: 2020 }, { totalFertilityRate: from(1.9) }),
    migration: blended(
      'migration',
      0.4,
      {
        baseFlow: 3000,
        net: from(1500),
        shares: { source: 'Invented', immigration: shares(15), emigration: shares(25) },
      },
      { baseFlow: 2000, net: from(-500) },
    ),
    datasets: [{ key: 'country', name: 'An invented country', source: 'Invented', data: { tables: data } }],
  };
}

export const IMPORTED = `query ($id: ID!) { scenario(id: $id) {
  name description tags dataset { name source } mortality { name blend { weight } }
  projection { ${RESULTS} lifeExpectancy(sex: MALE) { values } ${pyramid(2030)} }
} }`;

/** Returns the new scenario's id. */
export async function importScenario(client: Client, json: string): Promise<string> {
  const { scenario, userErrors } = await client.mutate('scenarioImport', { json }, 'scenario { id }');
  if (!scenario) throw new Error(`Not imported: ${JSON.stringify(userErrors)}`);
  return scenario.id;
}

export const exportScenario = async (client: Client, id: string) =>
  (await client.request(`/export/scenario.json?scenario=${id}`)).text();

/** Stores steps of every method, and returns a mutation that runs them again and so reads those steps. */
export async function storeSteps(client: Client): Promise<string> {
  const runs = [];
  for (const method of ['DESTATIS', 'LESLIE', 'SWISS']) {
    const id = await client.saveScenario({ basedOn: 'demo-canton-high', endYear: 2026, method });
    runs.push(`${method}: scenarioRun(id: "${id}") { run { projection { ${RESULTS} ${pyramid(2026)} } } }`);
  }
  const mutation = `mutation { ${runs.join(' ')} }`;
  await client.query(mutation);
  return mutation;
}

export const STORED_FORECAST = `{ forecasts: scenarios(builtIn: false, search: "Shared") { nodes { runs { nodes {
  paths seed forecast {
    common: distribution(indicator: { kind: BIRTHS }) { mean { values } samplePaths(count: 2) { values } }
    uncommon: distribution(indicator: { kind: MEDIAN_AGE }) { quantile(p: 0.1) { values } }
    pyramid(year: 2030, groupWidth: 20) { quantile(p: 0.9) { male female } }
  }
} } } } }`;

/** The fields of all answers together. The queries are sent in turn. */
export async function ask(client: Client, queries: string[], variables?: object) {
  const answers = {};
  for (const query of queries) Object.assign(answers, await client.query(query, variables));
  return answers;
}
