import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { findCountry } from '../../src/cli/countries/places.ts';
import { download } from '../../src/cli/download/download.ts';
import { EUROSTAT } from '../../src/cli/download/eurostat.ts';
import { UN } from '../../src/cli/download/un.ts';
import { temporaryDirectory } from '../support/database.ts';
import { answerWith, hang, reset, stall, startMirror, type Trouble, truncate } from './mirror.ts';
import { KOSOVO, NORWAY, unFiles } from './world.ts';

const NAME = 'WPP2024_Population1JanuaryBySingleAgeSex_Medium_1950-2023.csv.gz';
const [FILE, REVISED] = [NORWAY, KOSOVO].map((land) => unFiles([land])[NAME]);
const QUEUED = 'ASYNCHRONOUS_RESPONSE. Your request will be treated asynchronously. Please try again later.';

const root = temporaryDirectory();
const mirrors: Awaited<ReturnType<typeof startMirror>>[] = [];
jest.spyOn(console, 'error').mockImplementation(() => {});
afterAll(async () => {
  await Promise.all(mirrors.map(({ close }) => close()));
  rmSync(root, { recursive: true });
});

/** The source's first file, from a mirror with these troubles and into an empty cache. */
async function setUp(troubles: Trouble[], source = UN, country = 'NOR') {
  const files = { [NAME]: FILE };
  const mirror = await startMirror(files);
  mirrors.push(mirror);
  mirror.troubles.push(...troubles);
  const [file] = source.filesOf(findCountry(country)!, mirror.url);
  const cache = mkdtempSync(join(root, 'cache-'));
  const get = async (options = {}) =>
    readFileSync(await download(file, cache, { timeout: 30, retries: 1, ...options }));
  const ranges = () => mirror.requests.map(({ headers }) => headers.range);
  return { files, mirror, cache, get, ranges };
}

test.concurrent('a file is fetched once, and again only when asked', async () => {
  const { get, files, mirror, cache } = await setUp([]);
  expect(await Promise.all([get(), get()])).toEqual([FILE, FILE]);
  files[NAME] = REVISED;
  expect(await get()).toEqual(FILE);
  expect(mirror.requests).toHaveLength(1);
  mirror.troubles.push(answerWith(403));
  await expect(get({ refresh: true })).rejects.toThrow(/answered 403/);
  expect(await get()).toEqual(FILE);
  expect(await get({ refresh: true })).toEqual(REVISED);
  expect(readdirSync(cache)).toEqual([NAME]);
});

test.concurrent(
  'a transfer that breaks or stalls goes on where it was, without using up the retries',
  async () => {
    const { get, ranges } = await setUp([truncate, stall]);
    expect(await get({ retries: 0, timeout: 2 })).toEqual(FILE);
    const first = FILE.length >> 1;
    expect(ranges()).toEqual([
      undefined,
      `bytes=${first}-`,
      `bytes=${first + ((FILE.length - first) >> 1)}-`,
    ]);
  },
);

test.concurrent('half a file is never used, and a later command finishes it', async () => {
  const { get, ranges, cache } = await setUp([truncate, answerWith(503)]);
  await expect(get({ retries: 0 })).rejects.toThrow(/answered 503.*again later/);
  expect(existsSync(join(cache, NAME))).toBe(false);
  expect(await get({ retries: 0 })).toEqual(FILE);
  expect(ranges().at(-1)).toBe(`bytes=${FILE.length >> 1}-`);
});

test.concurrent('the half of an older version is not joined to a newer one', async () => {
  const { get, files } = await setUp([truncate, answerWith(503)]);
  await expect(get({ retries: 0 })).rejects.toThrow();
  files[NAME] = REVISED;
  expect(await get({ retries: 0 })).toEqual(REVISED);
});

const withoutTag: Trouble = (response, answer) => truncate(response, { ...answer, headers: {} });

test.concurrent.each<[string, Trouble[]]>([
  ['resets the connection', [reset]],
  ['is overloaded', [answerWith(503)]],
  ['ends half a file as if it were whole', [answerWith(200, FILE.subarray(0, 3000), { etag: '"a"' })]],
  ['breaks off, and names no version', [withoutTag]],
  ['sends another range', [truncate, answerWith(206, FILE, { 'content-range': `bytes 0-9/${FILE.length}` })]],
  ['refuses the range', [truncate, answerWith(416)]],
])('when the server %s, the whole file is asked for again', async (_, troubles) => {
  const { get, ranges } = await setUp(troubles);
  expect(await get()).toEqual(FILE);
  expect(ranges().slice(troubles.length)).toEqual([undefined]);
});

test.concurrent('Retry-After is kept', async () => {
  const { get } = await setUp([answerWith(429, '', { 'retry-after': 2 })]);
  const start = performance.now();
  await get();
  expect(performance.now() - start).toBeGreaterThanOrEqual(2000);
});

test.concurrent('a server that hangs or is not there is given up', async () => {
  const { get, mirror } = await setUp([hang, hang]);
  await expect(get({ timeout: 0.2 })).rejects.toThrow(/nothing arrived for 0.2 s/);
  await mirror.close();
  await expect(get({ retries: 0 })).rejects.toThrow(/ECONNREFUSED/);
});

const fault = (status: number, label: string) =>
  answerWith(status, JSON.stringify({ error: [{ status, id: status, label }] }));

test.concurrent.each<[string, Trouble[], typeof UN, string, RegExp]>([
  ['a missing file', [answerWith(404)], UN, 'NOR', /answered 404 Not Found/],
  ['a web page in its place', [answerWith(200, '<!doctype html>\n<p>')], UN, 'NOR', /not the UN's table/],
  ['too large a table', [fault(413, 'EXTRACTION_TOO_BIG: 6000000 rows')], EUROSTAT, 'NOR', /413.*TOO_BIG/],
  ['a table without results', [fault(400, 'No results found')], EUROSTAT, 'NOR', /no figures.*Norway/],
  ['a country outside Europe', [], EUROSTAT, 'JPN', /no figures of demo_pjan for Japan/],
])('%s is an error at once, and is not kept', async (_, troubles, source, country, message) => {
  const { get, mirror, cache } = await setUp(troubles, source, country);
  await expect(get()).rejects.toThrow(message);
  expect([mirror.requests.length, readdirSync(cache)]).toEqual([1, []]);
});

test.concurrent.each([
  ['is queued, as documented', answerWith(200, JSON.stringify({ warning: { status: 413, label: QUEUED } }))],
  ['is queued, as clients report it', fault(413, QUEUED)],
  ['is cut short', answerWith(200, '{"version":"2.0","value":{"0":1')],
])('a request to Eurostat that %s is repeated', async (_, trouble) => {
  const { get } = await setUp([trouble], EUROSTAT, 'GRC');
  expect(JSON.parse(String(await get())).dimension.geo.category.index).toEqual({ EL: 0 });
});
