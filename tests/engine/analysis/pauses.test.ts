import { attributing } from '../../../src/engine/analysis/attribute.ts';
import { rankingEffects } from '../../../src/engine/analysis/sensitivity.ts';
import { solving } from '../../../src/engine/analysis/solve.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

const [main, other] = ['de16-G2-L2-W2', 'de16-G1-L3-W1'].map(builtInAssumptions);
const question = { indicator: { kind: 'OLD_AGE_DEPENDENCY' }, year: 2050 };

test.each([
  ['a solve', (projector) => solving(main, { ...question, lever: 'NET_MIGRATION', target: 40 }, projector)],
  ['a sensitivity', (projector) => rankingEffects(main, question, projector)],
  ['an attribution', (projector) => attributing(main, other, question, projector)],
])('%s can be paused after two projections at most', (_, start) => {
  const stretches = [0];
  const work = start((assumptions) => {
    stretches[stretches.length - 1]++;
    return project(assumptions);
  });
  while (!work.next().done) stretches.push(0);
  expect(stretches.reduce((sum, count) => sum + count)).toBeGreaterThan(4);
  expect(Math.max(...stretches)).toBeLessThanOrEqual(2);
});
