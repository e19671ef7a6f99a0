import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isAbstractType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import type { Client } from '../support/client.ts';
import { importTown, saveComponent } from '../support/saved-parts.ts';
import { useServer } from '../support/server.ts';

const BASE = 'de16-G2-L2-W2';
const server = useServer({
  KOHORTE_API_KEYS: 'north:north:editor,south:south:editor,east:east:editor',
});
const [north, south, east] = ['north', 'south', 'east'].map(server.as);
const REVEALS = 'reveals { id }';

let schema: GraphQLSchema;
/** The types from which some path of fields leads to an object with an id. */
const leadsToNode = new Set<GraphQLNamedType>();
const variantsOf = (type) => (isAbstractType(type) ? schema.getPossibleTypes(type) : [type]);
const waysOn = (type) =>
  Object.values(isObjectType(type) ? type.getFields() : {}).filter(
    (field) => field.name !== 'reveals' && leadsToNode.has(getNamedType(field.type)),
  );

beforeAll(async () => {
  schema = buildClientSchema(await north.query(getIntrospectionQuery()));
  for (const type of variantsOf(schema.getType('Node'))) leadsToNode.add(type);
  for (let size = 0; size < leadsToNode.size;) {
    size = leadsToNode.size;
    for (const type of Object.values(schema.getTypeMap())) {
      if (variantsOf(type).some((one) => leadsToNode.has(one) || waysOn(one).length > 0))
        leadsToNode.add(type);
    }
  }
});

/**
 * The outside truth: the ids that a team finds by following, from one object, every field of the schema that can
 * lead to another, less those that it can look up. It knows nothing of how objects refer to each other.
 */
async function reachedOnlyThrough(client: Client, id: string) {
  const seen = new Set<string>();
  const paths = [
    { type: schema.getType('Node')!, wrap: (inner: string) => `{ step: node(id: "${id}") ${inner} }` },
  ];
  const stepsIn = (value) =>
    value && 'step' in value ? [value.step].flat().flatMap(stepsIn) : [value ?? []].flat();
  for (const { type, wrap } of paths) {
    const hasId = variantsOf(type).every((one) => 'id' in one.getFields());
    const found = stepsIn(await client.query(wrap(`{ __typename ${hasId ? 'id' : ''} }`))).filter(
      (one) => one.__typename && !seen.has(one.id),
    );
    for (const one of found) if (hasId) seen.add(one.id);
    for (const name of new Set<string>(found.map((one) => one.__typename))) {
      for (const field of waysOn(schema.getType(name))) {
        expect(field.args.filter(isRequiredArgument)).toEqual([]);
        paths.push({
          type: getNamedType(field.type),
          wrap: (inner) => wrap(`{ ... on ${name} { step: ${field.name} ${inner} } }`),
        });
      }
    }
  }
  const ids = [...seen];
  const found = await client.query(
    `{ ${ids.map((one, at) => `n${at}: node(id: "${one}") { id }`).join(' ')} }`,
  );
  return ids.filter((_, at) => !found[`n${at}`]).sort();
}

const idsOf = (nodes: { id: string }[]) => nodes.map(({ id }) => id).sort();

async function askBefore(client: Client, id: string) {
  const each = ['Scenario', 'Run', 'Component', 'Dataset'].map((type) => `... on ${type} { ${REVEALS} }`);
  return idsOf((await client.query(`{ node(id: "${id}") { ${each.join(' ')} } }`)).node.reveals);
}

/** Holds the answer of a mutation to what another team then reaches, and to what that team is told. */
async function expectTrue({ id, reveals }, stranger = south) {
  const truth = await reachedOnlyThrough(stranger, id);
  expect(idsOf(reveals)).toEqual(truth);
  expect(await askBefore(stranger, id)).toEqual(truth);
  return truth;
}

async function share(id: string) {
  const before = await askBefore(north, id);
  const { reveals } = await north.mutateById('nodeShare', id, REVEALS);
  expect(idsOf(reveals)).toEqual(before);
  return expectTrue({ id, reveals });
}

/** A private component, blended through a shared one with a private one that reads a private dataset. */
async function saveChain() {
  const dataset = await importTown(north);
  const inner = await saveComponent(north, { datasetId: dataset });
  const middle = await saveComponent(north, { shared: true }, inner);
  return { dataset, inner, outer: await saveComponent(north, {}, middle) };
}

/** Its first version reads a dataset that has since been deleted, and its second a chain of blends. */
async function saveWithHistory() {
  const [earlier, chain] = [await importTown(north, { shared: true }), await saveChain()];
  const id = await north.saveScenario({ basedOn: BASE, datasetId: earlier, migration: { baseFlow: 1 } });
  const { run } = await north.mutateById('scenarioRun', id, 'run { id }');
  const assumptions = { basedOn: BASE, fertility: { componentId: chain.outer } };
  await north.mutate('scenarioUpdate', { id, assumptions });
  expect((await north.mutateById('datasetDelete', earlier)).userErrors).toEqual([]);
  return { id, earlier, run: run.id, ...chain };
}

test('a component reveals its blends and their datasets, and a dataset nothing', async () => {
  const { dataset, inner, outer } = await saveChain();
  expect(await share(outer)).toEqual([dataset, inner].sort());
  expect(await share(dataset)).toEqual([]);
  expect(await askBefore(north, outer)).toEqual([inner]);
});

test('a scenario reveals the parts of all its versions, even deleted ones, until it is unshared', async () => {
  const { id, earlier, dataset, inner, outer, run } = await saveWithHistory();
  const revealed = await share(id);
  expect(revealed).toEqual(expect.arrayContaining([earlier, dataset, inner, outer]));
  expect(await share(run)).toEqual(revealed);
  const { nodeShare } = await north.query(
    `mutation { nodeShare(id: "${id}", shared: false) { ${REVEALS} } }`,
  );
  expect(nodeShare.reveals).toEqual([]);
});

test('a run that is shared alone reveals, and tells of, only what it was started with', async () => {
  const { earlier, dataset, run } = await saveWithHistory();
  const revealed = await share(run);
  expect([revealed.includes(earlier), revealed.includes(dataset)]).toEqual([true, false]);
});

test('a refused request to share tells nothing', async () => {
  const { outer } = await saveChain();
  expect(await south.mutateById('nodeShare', outer, REVEALS)).toMatchObject({
    reveals: [],
    userErrors: [{ code: 'NOT_FOUND' }],
  });
});

test('every mutation that shares, or adds to something shared, can answer with what that reveals', async () => {
  const { dataset, outer } = await saveChain();
  const [labels, selection] = [{ name: 'Open', shared: true }, `{ id ${REVEALS} }`];
  const fertility = { componentId: 'de16-G1', blend: { componentId: outer, weight: 0.5 } };
  const save = async (name: string, input: object, field = 'scenario') =>
    [(await north.mutate(name, input, `${field} ${selection}`))[field]].flat()[0];

  const plain = await save('scenarioCreate', { ...labels, assumptions: { basedOn: BASE } });
  expect(await expectTrue(plain)).toEqual([]);
  for (const saved of [
    await save('scenarioUpdate', { id: plain.id, assumptions: { fertility } }),
    await save('scenarioCreate', { ...labels, assumptions: { basedOn: BASE, fertility } }),
    await save('componentCreate', { ...labels, fertility }, 'component'),
    await save(
      'scenarioCompose',
      { ...labels, assumptions: { basedOn: BASE }, fertilityIds: [outer] },
      'scenarios',
    ),
  ]) {
    expect(await expectTrue(saved)).toEqual(expect.arrayContaining([dataset, outer]));
  }
  // An import reuses the team's equal dataset, and so reveals it.
  const { scenario } = await north.query(`{ scenario(id: "${plain.id}") { exportJson } }`);
  const imported = await save('scenarioImport', { ...labels, json: scenario.exportJson });
  expect(await expectTrue(imported)).toContain(dataset);
});

test("what a team has derived passes on another team's parts", async () => {
  const datasetId = await importTown(north);
  const lent = await north.saveScenario({ basedOn: BASE, datasetId }, { shared: true });
  const id = await south.saveScenario({ basedOn: lent });
  const { reveals } = await south.mutateById('nodeShare', id, REVEALS);
  expect(await expectTrue({ id, reveals }, east)).toContain(datasetId);
});
