import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { blocksOf } from '../docs/blocks.ts';
import { INHERITED, ROOT, runCommand } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const KEY = 'a-key-for-the-examples-tests-only';
const MAIN = 'de16-G2-L2-W2';
const server = useServer({ KOHORTE_API_KEYS: `${KEY}:planning:editor` });
const settings = () => ({ KOHORTE_URL: `${server.url}/graphql`, KOHORTE_TOKEN: KEY });
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

async function served(assumptions) {
  const { project } = await server
    .as(KEY)
    .query(
      `{ project(assumptions: { basedOn: "${MAIN}" ${assumptions ?? ''} }) { population { at(year: 2070) } } }`,
    );
  return project.population.at;
}

describe('the examples', () => {
  async function run(file) {
    const options = { cwd: ROOT, env: { ...INHERITED, ...settings() } };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--import', 'tsx', `examples/${file}`],
      options,
    );
    return stdout.trim().split('\n');
  }

  test('are shown in the docs as they stand in their files', () => {
    const quoted = blocksOf('docs/integrating.md').filter(({ info }) => /^[jt]s\b/.test(info));
    expect(quoted.length).toBeGreaterThan(0);
    for (const { info, text } of quoted) expect(text).toBe(read(info.split(' ')[1]));
  });

  test('Apollo Client queries, pages, reads userErrors and follows a run', async () => {
    const lines = await run('apollo-client/main.ts');
    expect(lines.slice(0, 3)).toEqual([
      `2070: ${Math.round(await served())} people`,
      '30 scenarios',
      expect.stringMatching(/^INVALID_INPUT at input\.paths: /),
    ]);
    expect(lines.at(-1)).toBe('SUCCEEDED 1');
  });

  test('fetch gets the population', async () => {
    expect(await run('fetch.js')).toEqual([String(await served())]);
  });

  test("the package's engine gives the server's numbers", async () => {
    const [last, solved] = await run('engine.ts');
    const fertility = 'fertility: { totalFertilityRate: [{ year: 2025, value: 1.6 }] }';
    expect(last).toBe(`2070 ${await served(fertility)}`);
    const migration = `migration: { net: [{ year: 2025, value: ${solved.split(' ').at(-1)} }] }`;
    expect(await served(`${fertility} ${migration}`)).toBeCloseTo(83e6, 0);
  });
});

describe('kohorte project', () => {
  const project = (...args) => runCommand(['project', ...args], settings());

  test('prints a rounded table, with warnings apart', async () => {
    const { code, stdout, stderr } = await project(MAIN);
    const lines = stdout.trimEnd().split('\n');
    expect(code).toBe(0);
    expect(lines).toHaveLength(3 + 47);
    expect(lines[2]).toMatch(/^year +population +births/);
    expect(lines[3]).toMatch(/^2024 +83,577,\d{3} +- /);
    expect(stderr).toMatch(/^warning: \[INFO\] .*aged 100/m);
  });

  test('prints chosen indicators unrounded, as CSV or JSON', async () => {
    const columns = ['-i', 'population', '-i', '{"kind": "BIRTHS", "sex": "MALE"}'];
    const [csv, json] = await Promise.all(
      ['csv', 'json'].map((format) => project(MAIN, ...columns, '-f', format)),
    );
    const { series } = JSON.parse(json.stdout);
    const rows = parse(csv.stdout, { columns: true, cast: true });
    expect(rows[0]['births sex=MALE']).toBe('');
    expect(rows[1]['births sex=MALE']).toBe(series['births sex=MALE'].values[0]);
    expect([rows.at(-1).population, series.population.values.at(-1)]).toEqual(Array(2).fill(await served()));
  });

  test("puts a pension column's warning before the routine ones, and keeps it out of the series", async () => {
    const pension = { basedOn: 'de2008-present', wageGrowth: 0.01 };
    const { stdout, stderr } = await project(
      MAIN,
      '-i',
      JSON.stringify({ kind: 'PENSION_COST', pension }),
      '-f',
      'json',
    );
    const { warnings, series } = JSON.parse(stdout);
    expect(stderr).toMatch(/^warning: \[CAUTION\] Wages grow by 1% a year/);
    expect(warnings[0]).toMatchObject({ code: 'PENSIONS_LAG_WAGES', severity: 'CAUTION' });
    expect(Object.keys(Object.values(series)[0])).toEqual(['unit', 'years', 'values']);
  });

  test.each([
    [['absent'], 'There is no scenario with the id "absent"'],
    [[MAIN, '-i', '{kind'], 'It is not JSON'],
    [[MAIN, '-i', 'PENSION_COST'], 'PENSION_COST needs pension'],
  ])('refuses %j', async (args, message) => {
    expect(await project(...args)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
  });
});
