import { useServer } from '../../support/server.ts';
import {
  POPULATION,
  populationFromEngine,
  readForecast,
  readRun,
  startRun,
  waitForRun,
} from './operations.ts';

const server = useServer({ KOHORTE_WORKER_THREADS: '2', KOHORTE_MAX_QUEUED_RUNS: '2' });

const refusal = (field: string[] | null, message: RegExp, code = 'INVALID_INPUT') => ({
  code,
  field,
  message: expect.stringMatching(message),
});
const refusalOf = async (input: object) =>
  (await server.mutate('scenarioSimulate', { scenarioId: 'de16-stochastic', ...input }, '', 'SimulateInput'))
    .userErrors[0];
const relativeGap = (ours: number[], theirs: number[]) =>
  Math.max(...theirs.map((value, index) => Math.abs(ours[index] / value - 1)));
const cancel = (id: string) =>
  server.mutateById('runCancel', id, 'run { status progress forecast { paths } }');

async function eventsOf(id: string, onEvent?: (run) => Promise<void>) {
  const socket = server.socket();
  const query = 'subscription ($id: ID!) { runUpdated(id: $id) { status progress forecast { paths } } }';
  const events = [];
  for await (const { data, errors } of socket.iterate({ query, variables: { id } })) {
    events.push(errors ?? data.runUpdated);
    await onEvent?.(events.at(-1));
  }
  await socket.dispose();
  return events;
}

describe('a run of three chunks', () => {
  const PATHS = 4000;
  let accepted;
  let events;
  const read = (selection: string) => readForecast(server, accepted.id, selection);

  beforeAll(async () => {
    accepted = await startRun(server, { paths: PATHS, seed: 7 });
    events = await eventsOf(accepted.id);
  });

  test('is queued at once, and its subscription follows it to the end', () => {
    expect(accepted).toMatchObject({ status: 'QUEUED', progress: 0, paths: PATHS, seed: 7, pathsReused: 0 });
    const progress = events.map((event) => event.progress);
    expect(progress).toEqual(progress.toSorted());
    expect(events[0].forecast).toBeNull();
    expect(events.at(-1)).toEqual({ status: 'SUCCEEDED', progress: 1, forecast: { paths: PATHS } });
  });

  test('gives exactly what the engine gives on one thread', async () => {
    expect(await read(POPULATION)).toEqual(populationFromEngine(PATHS, 7));
  });

  test('is served from storage when repeated, and its chunks serve a larger run', async () => {
    const again = await startRun(server, { paths: PATHS, seed: 7 });
    expect(again).toMatchObject({ status: 'SUCCEEDED', progress: 1, pathsReused: PATHS });
    expect(await eventsOf(again.id)).toHaveLength(1);
    // A chunk has floor(87,500 / 46) paths.
    const larger = await startRun(server, { paths: PATHS + 1, seed: 7 });
    expect(larger.pathsReused).toBe(2 * 1902);
    expect((await waitForRun(server, larger.id)).status).toBe('SUCCEEDED');
  });

  test('replays the same paths for other indicators, so that each path balances', async () => {
    const paths = (indicator: string) =>
      `distribution(indicator: { ${indicator} }) { samplePaths(count: 2) { values } }`;
    const forecast = await read(`
      population: ${paths('kind: POPULATION')} births: ${paths('kind: BIRTHS')}
      deaths: ${paths('kind: DEATHS')} migrants: ${paths('kind: NET_MIGRATION')}`);
    const [population, births, deaths, migrants] = Object.values(forecast).map(
      ({ samplePaths }) => samplePaths[1].values,
    );
    const balanced = births.map((born, t) => population[t] + born - deaths[t] + migrants[t]);
    expect(relativeGap(balanced, population.slice(1))).toBeLessThan(1e-9);
    expect(forecast.migrants.samplePaths[0]).not.toEqual(forecast.migrants.samplePaths[1]);
  });

  test('computes pension indicators path by path, also of a saved system', async () => {
    const median = (indicator: string) =>
      `distribution(indicator: { ${indicator} }) { quantile(p: 0.9) { values } }`;
    const { rate, ratio, saved } = await read(`
      rate: ${median('kind: CONTRIBUTION_RATE, pension: { monthlyPension: 1000, annualWage: 40000, employmentRate: 0.5 }')}
      ratio: ${median('kind: OLD_AGE_DEPENDENCY')}
      saved: distribution(indicator: { kind: PENSION_COST, pensionSystemId: "de2008-reform" }) {
        quantile(p: 0.5) { at(year: 2040) }
      }`);
    const byHand = ratio.quantile.values.map((per100) => ((per100 / 100) * 12 * 1000) / (40_000 * 0.5));
    expect(relativeGap(rate.quantile.values, byHand)).toBeLessThan(1e-9);
    const { scenario } = await server.query(`{ scenario(id: "de16-stochastic") { projection {
      series(indicator: { kind: PENSION_COST, pensionSystemId: "de2008-reform" }) { at(year: 2040) } } } }`);
    expect(saved.quantile.at / scenario.projection.series.at).toBeCloseTo(1, 2);
  });

  test('has a pyramid whose means add up to the mean population', async () => {
    const { pyramid, distribution } = await read(`
      pyramid(year: 2030, groupWidth: 50) { labels mean { male female } low: quantile(p: 0.05) { male } }
      distribution(indicator: { kind: POPULATION }) { mean { at(year: 2030) } }`);
    expect(pyramid.labels).toEqual(['0-49', '50-99', '100+']);
    const total = [...pyramid.mean.male, ...pyramid.mean.female].reduce((sum, count) => sum + count);
    expect(total).toBeCloseTo(distribution.mean.at, 1);
    expect(pyramid.low.male[0]).toBeLessThan(pyramid.mean.male[0]);
  });

  test('places its own central scenario near the median, and a low variant below it', async () => {
    const { distribution } = await read(`distribution(indicator: { kind: TOTAL_FERTILITY_RATE }) {
      central: quantileOf(scenarioId: "de16-G2-L2-W2") { at(year: 2070) }
      low: quantileOf(scenarioId: "de16-G1-L2-W2") { at(year: 2070) }
      short: quantileOf(scenarioId: "de14-G2-L2-W2") { at(year: 2070) }
      probabilityAbove(threshold: 1.29) { at(year: 2070) }
      histogram(year: 2070) { counts }
    }`);
    // Four standard errors of a share among 4,000 paths.
    expect(Math.abs(distribution.central.at - 0.5)).toBeLessThan(0.032);
    expect(distribution.low.at).toBeCloseTo(1 - distribution.probabilityAbove.at, 9);
    expect(distribution.low.at).toBeLessThan(0.4);
    expect(distribution.short.at).toBeNull();
    expect(distribution.histogram.counts).toHaveLength(30);
    expect(distribution.histogram.counts.reduce((sum, count) => sum + count)).toBe(PATHS);
  });

  test.each([
    ['distribution(indicator: { kind: BIRTHS }) { quantile(p: 95) { values } }', ['p'], /from 0 to 1/],
    ['distribution(indicator: { kind: BIRTHS }) { histogram(year: 2024) { counts } }', ['year'], /from 2025/],
    ['distribution(indicator: { kind: BIRTHS }) { samplePaths(count: 51) { unit } }', ['count'], /1 to 50/],
    ['distribution(indicator: { kind: PENSION_COST }) { mean { unit } }', ['indicator', 'pension'], /needs/],
    [
      'distribution(indicator: { kind: BIRTHS, region: "North" }) { mean { unit } }',
      ['indicator', 'region'],
      /./,
    ],
    ['pyramid(year: 2071) { labels }', ['year'], /2024 to 2070/],
  ])('refuses %s', async (selection, field, message) => {
    expect(await server.error(`{ run(id: "${accepted.id}") { forecast { ${selection} } } }`)).toMatchObject(
      refusal(field, message),
    );
  });

  test('counts each reading against the limit of a request', async () => {
    // 242 groups on 4,000 paths count as ten projections.
    const pyramids = Array.from(
      { length: 101 },
      (_, n) => `p${n}: pyramid(year: 2024, openAge: 120) { year }`,
    );
    expect(
      await server.error(`{ run(id: "${accepted.id}") { forecast { ${pyramids.join(' ')} } } }`),
    ).toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });

  test('cannot be cancelled once it has succeeded', async () => {
    expect((await cancel(accepted.id)).userErrors).toEqual([refusal(['id'], /SUCCEEDED/, 'CONFLICT')]);
  });
});

test('cancelling stops the work, ends the subscription and frees a place in the queue', async () => {
  const large = [];
  for (const seed of [1, 2]) large.push(await startRun(server, { paths: 100_000, seed }));
  expect(await refusalOf({ seed: 3 })).toEqual(refusal(['input'], /limit of 2 queued/, 'LIMIT_EXCEEDED'));
  expect(await server.metric('kohorte_queue_runs')).toBe(2);

  let cancelled;
  await cancel(large[1].id);
  const events = await eventsOf(large[0].id, async ({ progress }) => {
    if (progress > 0) cancelled ??= await cancel(large[0].id);
  });
  expect(events.at(-1)).toEqual(cancelled.run);
  expect(cancelled.run).toMatchObject({ status: 'CANCELLED', forecast: null });
  expect(await server.metric('kohorte_queue_chunks')).toBe(0);

  await waitForRun(server, (await startRun(server, { paths: 10, seed: 3 })).id);
  expect(await cancel(large[0].id)).toEqual(cancelled);
});

test('an idempotency key gives one run, also to concurrent requests', async () => {
  const input = { paths: 10, idempotencyKey: 'once' };
  const [first, second] = await Promise.all([startRun(server, input), startRun(server, input)]);
  expect(second.id).toBe(first.id);
  expect(await refusalOf({ ...input, seed: 2 })).toMatchObject({ code: 'CONFLICT' });
  await waitForRun(server, first.id);
});

test('a run keeps its assumptions when its scenario is changed and deleted', async () => {
  const scenarioId = await server.saveScenario({ basedOn: 'de16-stochastic' });
  const { id } = await startRun(server, { scenarioId, paths: 20, seed: -5 });
  await server.mutate('scenarioUpdate', { id: scenarioId, assumptions: { migration: null } });
  await server.mutateById('scenarioDelete', scenarioId);
  await waitForRun(server, id);
  expect(await readForecast(server, id, POPULATION)).toEqual(populationFromEngine(20, -5));
});

test.each([
  [200_000, false],
  [3_000_000, true],
])('with shocks of %d migrants, a warning of capped paths is %s', async (sigma, isExpected) => {
  const scenarioId = await server.saveScenario({
    basedOn: 'de16-G2-L2-W2',
    migration: { uncertainty: { phi: 0.6, sigma } },
  });
  const { id } = await waitForRun(server, (await startRun(server, { scenarioId, paths: 50 })).id);
  const { warnings } = await readForecast(server, id, 'warnings { code }');
  expect(warnings.some(({ code }) => code === 'EMIGRATION_CAPPED_ON_PATHS')).toBe(isExpected);
});

test("another scenario's pension costs are summed over the forecast's years, or refused", async () => {
  const rankOf = (scenarioId, more = '') => `distribution(indicator: {
    kind: PENSION_COST, basis: CUMULATIVE, pension: { monthlyPension: 1000, annualWage: 40000 ${more} }
  }) { quantileOf(scenarioId: "${scenarioId}") { at(year: 2040) } }`;
  const finished = async (scenarioId) =>
    (await waitForRun(server, (await startRun(server, { scenarioId, paths: 200 })).id)).id;

  const from2024 = await finished('de16-stochastic');
  const aligned = await readForecast(server, from2024, rankOf('de14-G2-L1-W1', 'referenceYear: 2024'));
  expect(aligned.distribution.quantileOf.at).toBeLessThan(1);
  expect(await readForecast(server, from2024, rankOf('de14-G2-L1-W1'))).toEqual(aligned);

  const from2004 = await finished('de2004-stochastic');
  expect(
    await server.error(`{ run(id: "${from2004}") { forecast { ${rankOf('de16-G2-L2-W2')} } } }`),
  ).toMatchObject({
    code: 'INVALID_INPUT',
    field: ['scenarioId'],
    message: expect.stringContaining('referenceYear 2024'),
  });
});

test('a deterministic run has no forecast', async () => {
  const { run } = await server.mutateById('scenarioRun', 'de16-stochastic', 'run { id }');
  expect(await readRun(server, run.id, 'paths forecast { seed }')).toEqual({ paths: null, forecast: null });
});

test('a run fails with the reason if a path leaves all bounds', async () => {
  const scenarioId = await server.saveScenario({
    basedOn: 'de16-stochastic',
    endYear: 2300,
    fertility: {
      totalFertilityRate: [{ year: 2024, value: 0.01 }],
      uncertainty: { upperBound: 15, phi: 1, sigma: 5 },
    },
    adjustments: [
      { target: 'FERTILITY', factor: 1000 },
      { target: 'FERTILITY', factor: 1000 },
      { target: 'FERTILITY', factor: 100 },
    ],
  });
  const run = await waitForRun(server, (await startRun(server, { scenarioId, paths: 50 })).id);
  expect(run).toMatchObject({ status: 'FAILED', error: expect.stringMatching(/beyond all bounds/) });
});

test.each([
  [{ scenarioId: 'de16-G2-L2-W2' }, refusal(['input', 'scenarioId'], /Nothing in this scenario is random/)],
  [
    { scenarioId: 'demo-canton-reference' },
    refusal(['input', 'scenarioId'], /Nothing in this scenario is random/),
  ],
  [{ scenarioId: 'none' }, refusal(['input', 'scenarioId'], /no scenario/, 'NOT_FOUND')],
  [{ paths: 0 }, refusal(['input', 'paths'], /from 1 to 100000/)],
  [{ paths: 100_001 }, refusal(['input', 'paths'], /limit is 100000/, 'LIMIT_EXCEEDED')],
])('simulating %j is refused', async (input, expected) => {
  expect(await refusalOf(input)).toEqual(expected);
});

test('a subscription to an unknown run is NOT_FOUND', async () => {
  expect(await eventsOf('none')).toMatchObject([[{ extensions: { code: 'NOT_FOUND' } }]]);
});

test('the built-in stochastic scenarios say so, and one is centred on the main variant', async () => {
  const projection = 'isStochastic projection { population { values } }';
  const { scenarios, random, fixed } = await server.query(`{
    scenarios(tag: "stochastic") { nodes { id isStochastic } }
    random: scenario(id: "de16-stochastic") { ${projection} }
    fixed: scenario(id: "de16-G2-L2-W2") { ${projection} }
  }`);
  expect(scenarios.nodes).toEqual(
    ['de16-stochastic', 'de2004-stochastic'].map((id) => ({ id, isStochastic: true })),
  );
  expect(fixed).toEqual({ ...random, isStochastic: false });
});
