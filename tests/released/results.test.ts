import { CORRECTIONS } from './corrections.ts';
import { assertAsRecorded, assertNone, differences, recordsLike, resultsIn, staleness } from './records.ts';
import { compute, engineVersion } from './results/compute.ts';

describe('the package', () => {
  let results;
  beforeAll(async () => (results = await compute('cases')));

  test.each(recordsLike(/^results-/))('gives %s', (file) => assertAsRecorded(file, results));
});

// Stored steps are found by ENGINE_VERSION and their inputs, so no correction can excuse a change here.
test('no step changes unless ENGINE_VERSION is raised', async () => {
  const version = engineVersion();
  const recorded = recordsLike(/^steps-/).map((file) => Number(/\d+/.exec(file)![0]));
  expect(version).toBeGreaterThanOrEqual(Math.max(...recorded));
  if (!recorded.includes(version))
    throw new Error(`Record the steps of ENGINE_VERSION ${version} with: npm run release -- steps`);
  const file = `steps-${version}.json`;
  assertNone(differences(file, resultsIn(file), await compute('steps'), []), 'Raise ENGINE_VERSION.');
});

describe('corrections', () => {
  test('none is stale', () => {
    // The answer beside a backup is compared as a whole.
    const files = recordsLike(/^(results-.*|(?!backup-).*\.answer)\.json$/);
    const stale = CORRECTIONS.map((entry) => ({
      result: entry.result,
      why: staleness(entry, files.includes(entry.file) ? resultsIn(entry.file) : {}),
    }));
    expect(stale.filter(({ why }) => why)).toEqual([]);
  });

  const recorded = { town: { people: [100, 90], births: 2 } };
  const entry = { file: 'a', result: 'town', reason: 'Miscounted.', values: { people: [100, 95] } };

  test.each([
    ['the corrected value', 'a', { people: [100, 95], births: 2 }, 0],
    ['the released value', 'a', { people: [100, 90], births: 2 }, 1],
    ['a value that is nearly the corrected one', 'a', { people: [100, 95.000001], births: 2 }, 1],
    ['a change to another field', 'a', { people: [100, 95], births: 3 }, 1],
    ['the corrected value in another record', 'b', { people: [100, 95], births: 2 }, 1],
  ])('an entry is held against %s', (_, file, town, count) => {
    expect(differences(file, recorded, { town }, [entry])).toHaveLength(count);
  });

  test.each([
    { reason: '' },
    { result: 'city' },
    { values: {} },
    { values: { deaths: 1 } },
    { values: { births: 2 } },
  ])('an entry with %j is stale', (fault) => {
    expect(staleness(entry, recorded)).toBeUndefined();
    expect(staleness({ ...entry, ...fault }, recorded)).toBeDefined();
  });
});
