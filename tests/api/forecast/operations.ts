import { simulate } from '../../../src/engine/simulation/simulate.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';
import type { Client } from '../../support/client.ts';

export const STATE = 'id status progress error paths seed pathsReused endedAt';

/** Starts a run, which must be accepted. */
export async function startRun(client: Client, input: object = {}) {
  const { run, userErrors } = await client.mutate(
    'scenarioSimulate',
    { scenarioId: 'de16-stochastic', ...input },
    `run { ${STATE} }`,
    'SimulateInput',
  );
  if (!run) throw new Error(`Not accepted: ${JSON.stringify(userErrors)}`);
  return run;
}

export async function readRun(client: Client, id: string, selection = STATE) {
  return (await client.query(`query ($id: ID!) { run(id: $id) { ${selection} } }`, { id })).run;
}

/** Waits until the run has ended, or until its state is the wanted one. */
export async function waitForRun(client: Client, id: string, isWanted = (run) => run.endedAt) {
  const socket = client.socket();
  try {
    const query = `subscription ($id: ID!) { runUpdated(id: $id) { ${STATE} } }`;
    for await (const { data, errors } of socket.iterate({ query, variables: { id } })) {
      if (errors) throw new Error(`GraphQL errors: ${JSON.stringify(errors)}`);
      if (isWanted(data.runUpdated)) break;
    }
  } finally {
    await socket.dispose();
  }
  return readRun(client, id);
}

export async function readForecast(client: Client, id: string, selection: string) {
  return (await readRun(client, id, `forecast { ${selection} }`)).forecast;
}

/** Every digit of these depends on every chunk. */
export const POPULATION = `distribution(indicator: { kind: POPULATION }) {
  mean { values } quantile(p: 0.9) { values }
}`;

/** The same from the engine, on one thread and without a queue. */
export function populationFromEngine(paths: number, seed: number) {
  const [population] = simulate(builtInAssumptions('de16-stochastic'), { paths, seed }, [
    { kind: 'POPULATION' },
  ]);
  return {
    distribution: {
      mean: { values: population.mean().values },
      quantile: { values: population.quantile(0.9).values },
    },
  };
}
