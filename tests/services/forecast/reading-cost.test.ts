import { checkPaths, DEFAULT_PATHS } from '../../../src/engine/simulation/simulate.ts';
import { readingCost } from '../../../src/services/forecast/read-forecast.ts';
import { LIMITS } from '../../../src/services/limits.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

function readingsInRequest(scenario: string, paths: number): number {
  const assumptions = builtInAssumptions(scenario);
  checkPaths(paths, assumptions);
  const columns = assumptions.endYear - assumptions.baseYear + 1;
  return LIMITS.projections / readingCost({ assumptions, assumptionsKey: '', paths, seed: 1 }, columns);
}

test('the kernel is charged by the values that are read', () => {
  expect(Math.floor(readingsInRequest('de2004-stochastic', 100_000))).toBe(14);
});

test('a request reads a dozen indicators of a default canton, but cannot replay a large one twice', () => {
  expect(readingsInRequest('demo-canton-reference', DEFAULT_PATHS)).toBeGreaterThan(12);
  expect(readingsInRequest('demo-canton-reference', 12_500)).toBeLessThan(9);
});
