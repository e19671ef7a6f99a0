import { client } from './client.ts';
import {
  PopulationDocument,
  ProgressDocument,
  ScenariosDocument,
  type ScenariosQuery,
  SimulateDocument,
} from './generated/operations.ts';

// A query. The variables and the answer are typed, and a series is two arrays.
const { data } = await client.query({ query: PopulationDocument, variables: { id: 'de16-G2-L2-W2' } });
const population = data?.scenario?.projection?.population;
console.log(`${population?.years.at(-1)}: ${population?.values.at(-1)?.toFixed(0)} people`);

// Paging: follow endCursor.
const names: string[] = [];
let page: ScenariosQuery['scenarios'] | undefined;
do {
  const variables = { tag: 'de16', after: page?.pageInfo.endCursor };
  page = (await client.query({ query: ScenariosDocument, variables })).data?.scenarios;
  names.push(...(page?.nodes.map(({ name }) => name) ?? []));
} while (page?.pageInfo.hasNextPage);
console.log(`${names.length} scenarios`);

// A mutation reports mistakes as userErrors and does not throw. The first call here makes one.
for (const paths of [0, 1000]) {
  const input = { scenarioId: 'de16-stochastic', paths };
  const result = await client.mutate({ mutation: SimulateDocument, variables: { input } });
  const { run, userErrors = [] } = result.data?.scenarioSimulate ?? {};
  for (const { code, field, message } of userErrors)
    console.log(`${code} at ${field?.join('.')}: ${message}`);
  if (!run) continue;

  // A subscription. It ends with the run.
  await client
    .subscribe({ query: ProgressDocument, variables: { id: run.id } })
    .forEach(({ data }) => console.log(data?.runUpdated.status, data?.runUpdated.progress));
}
