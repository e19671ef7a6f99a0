// Runs the blocks of each page in order, against one server. What follows the opening fence says how:
//   graphql           must succeed. $scenarioId, $runId and the like are the last such ids that the page received
//   graphql refused   must give an error or a userError
//   json variables    the variables of the operation before it
//   json result       what the operation before it returns under `data`, or its `errors`
//   csv file=NAME     a file for the commands, and in base64 a variable: $townCsv for town.csv
//   sh run            must exit with 0
//   sh mirrored       would download, so tests/countries/commands.test.ts runs it against a mirror
import { execFile } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { temporaryDirectory } from '../support/database.ts';
import { INHERITED, nodeArguments, ROOT } from '../support/process.ts';
import { useServer } from '../support/server.ts';
import { blocksOf, PAGES, readPage, shown } from './blocks.ts';

const server = useServer();

async function execute(query: string, variables: Record<string, unknown>) {
  if (!/^subscription\b/m.test(query)) return server.send(query, variables);
  const socket = server.socket();
  let last;
  for await (const result of socket.iterate({ query, variables })) last = result;
  await socket.dispose();
  return last;
}

function collect(value: unknown, ids: Record<string, unknown>, refusals: unknown[]) {
  for (const [key, inner] of Object.entries(value ?? {})) {
    if (key === 'userErrors') refusals.push(...inner);
    if (inner?.id) ids[`${key}Id`] = inner.id;
    if (typeof inner === 'object') collect(inner, ids, refusals);
  }
}

function runShell(script: string, cwd: string) {
  const local = script
    .replaceAll(/(http:\/\/)?(localhost|127\.0\.0\.1):4000/g, server.url)
    .replaceAll('npx kohorte', 'kohorte');
  const command = [process.execPath, ...nodeArguments()].map((word) => `"${word}"`).join(' ');
  const preamble = `set -eo pipefail; kohorte() { ${command} "$@"; }; curl() { command curl --fail "$@"; }`;
  return promisify(execFile)('bash', ['-c', `${preamble}\n${local}`], {
    cwd,
    env: { ...INHERITED, ...server.database.env },
  });
}

const withExamples = PAGES.filter((page) => blocksOf(page).some(({ info }) => /^graphql|^sh run/.test(info)));

test.each(withExamples)('the examples of %s work as shown', async (page) => {
  const directory = temporaryDirectory();
  const blocks = blocksOf(page);
  const known: Record<string, unknown> = {};
  let result;
  for (const [index, { info, text }] of blocks.entries()) {
    const file = /file=(\S+)/.exec(info)?.[1];
    if (file) {
      writeFileSync(join(directory, file), text);
      known[file.replace(/\W(\w)/g, (_, letter) => letter.toUpperCase())] =
        Buffer.from(text).toString('base64');
    } else if (info === 'sh run') {
      await runShell(text, directory);
    } else if (info === 'json result') {
      expect(result.errors ? { errors: result.errors } : result.data).toEqual(shown(JSON.parse(text)));
    } else if (info.startsWith('graphql')) {
      const next = blocks[index + 1];
      result = await execute(text, {
        ...known,
        ...(next?.info === 'json variables' && JSON.parse(next.text)),
      });
      const refusals = [...(result.errors ?? [])];
      collect(result.data, known, refusals);
      if (info === 'graphql refused') expect(refusals).not.toEqual([]);
      else
        expect({ text, refusals, isNull: Object.values(result.data ?? {}).includes(null) }).toEqual({
          text,
          refusals: [],
          isNull: false,
        });
    }
  }
  rmSync(directory, { recursive: true });
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...readPage(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
