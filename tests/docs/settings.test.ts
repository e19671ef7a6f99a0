import { VARIABLES } from '../../src/server/settings/settings.ts';
import { formatCount, LIMITS } from '../../src/services/limits.ts';
import { readPage } from './blocks.ts';

test('the configuration page lists exactly the settings that there are', () => {
  const listed = [...readPage('docs/configuration.md').matchAll(/^\| `([A-Z_]+)`/gm)].map(([, name]) => name);
  expect(listed.sort()).toEqual(Object.keys(VARIABLES.shape).sort());
});

test.each([
  ['Body size', `${LIMITS.bodyBytes / 2 ** 20} MB`],
  ['Values', LIMITS.jsonValues],
  ['Tokens', LIMITS.tokens],
  ['Depth', LIMITS.depth],
  ['Aliases', LIMITS.aliases],
  ['Fields', LIMITS.fields],
  ['Page size', LIMITS.pageSize],
  ['Cells', LIMITS.cells],
  ['Characters', LIMITS.identifierLength],
  ['Bytes returned', `${LIMITS.answerBytes / 2 ** 20} MB`],
  ['Seconds', LIMITS.seconds],
  ['Memory held', `${LIMITS.heldBytes / 2 ** 20} MB`],
  ['Projections', LIMITS.projections],
  ['Open subscriptions', LIMITS.subscriptions],
])('the operations page states the limit on %s', (name, limit) => {
  const stated = typeof limit === 'number' ? formatCount(limit) : limit;
  expect(readPage('docs/operations.md')).toMatch(new RegExp(`^\\| ${name}[^|]*\\| ${stated}[ ;]`, 'm'));
});
