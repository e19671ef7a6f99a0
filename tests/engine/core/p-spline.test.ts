import { smoothRates, smoothValues } from '../../../src/engine/core/p-spline.ts';
import { range, sum } from '../data/toy-data.ts';

const largestGap = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));

test('a straight line costs no penalty, and comes back as it is', () => {
  const line = range(0, 40).map((x) => 3 - x / 7);
  expect(largestGap(smoothValues(line), line)).toBeLessThan(1e-6);
});

test('a zigzag is removed and the wave beneath it is kept', () => {
  const wave = range(0, 99).map((x) => Math.sin(x / 10));
  const smooth = smoothValues(wave.map((y, x) => y + (x % 2 ? 0.2 : -0.2)));
  const errorVariance = sum(smooth.map((y, x) => (y - wave[x]) ** 2)) / wave.length;
  // A fit with about 8 parameters to 100 points would leave that share of random noise.
  expect(errorVariance).toBeLessThan(0.08 * 0.2 ** 2);
});

test('sparse counts give positive rates that keep the total and find the true level', () => {
  const exposures = range(0, 59).map(() => 100);
  const counts = range(0, 59).map((x) => (x % 4 === 1 ? 1 : 0));
  const rates = smoothRates(counts, exposures);
  expect(sum(rates) * 100).toBeCloseTo(15, 2);
  expect(
    largestGap(
      rates,
      rates.map(() => 0.0025),
    ),
  ).toBeLessThan(0.0003);
});
