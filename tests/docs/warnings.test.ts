import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WARNING_CODES } from '../../src/engine/core/warning-codes.ts';
import { ROOT } from '../support/process.ts';
import { readPage } from './blocks.ts';

test('the warnings page lists each code once, with its severity', () => {
  const rows = [...readPage('docs/warnings.md').matchAll(/^\| `(\w+)` +\| (\w+) +\| \w/gm)];
  expect(rows.map(([, code, severity]) => [code, severity]).sort()).toEqual(
    Object.entries(WARNING_CODES).sort(),
  );
});

test('every code is used', () => {
  const source = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !/^generated|warning-codes/.test(path))
    .map((path) => readFileSync(join(ROOT, 'src', path), 'utf8'))
    .join('\n');
  expect(Object.keys(WARNING_CODES).filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
