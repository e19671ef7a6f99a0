import { backtest } from '../../src/engine/analysis/index.ts';
import type { Section } from '../suite.ts';
import { columnTotal, FILES, imported, type Read, type Row, rowsOf, sum, swiss } from './aargau.ts';

const cellKey = ({ year, nat, sex, age }: Row): string => [year, nat, sex, age].join();

const NEEDS = [FILES.start2018, FILES.parameters2019, FILES.observed];

async function againstObserved(read: Read) {
  const data = await imported(read, [FILES.start2018, FILES.parameters2019]);
  const projection = swiss(data, { baseYear: 2018, endYear: 2030 });
  return backtest(projection, await imported(read, [FILES.observed]), { bySex: true, byNationality: true });
}

export const backtest2022: Section = {
  title: 'Back-test of Aargau, 2019-2022',
  evidence: 'INDEPENDENT',
  reason:
    "The observed population, against the reference scenario from 2018. This tests the Office's assumptions more than Kohorte.",
  needs: NEEDS,
  async figures(read) {
    const rows = rowsOf(read(FILES.observed));
    return (await againstObserved(read)).byYear.map(({ year, errors }) => ({
      name: `Population in ${year}`,
      published: columnTotal(rows, 'n', { year }),
      ours: errors.projected,
    }));
  },
};

export const errorMeasures: Section = {
  title: "The error measures of Aargau's back-test",
  evidence: 'SELF_CHECK',
  reason:
    "The published column has the measures of the Office's own result, summed here from the two files. No cell of ours is a person away from the Office's, so the RMSE must agree within 1, and the weighted MAPE within 1 person a cell.",
  note: 'Cells are by year, nationality, sex and single age.',
  needs: NEEDS,
  async figures(read) {
    const { overall } = await againstObserved(read);
    const office = new Map(
      rowsOf(read(FILES.parameters2019)).map((row) => [cellKey(row), Number(row.fso_projection_n)]),
    );
    const rows = rowsOf(read(FILES.observed)).filter(({ year }) => year !== '2018');
    const cells = rows.map((row) => ({
      n: Number(row.n),
      error: (office.get(cellKey(row)) ?? NaN) - Number(row.n),
    }));
    const percentages = cells
      .flatMap(({ n, error }) => (n > 0 ? [(100 * error) / n] : []))
      .sort((a, b) => a - b);
    const observed = sum(cells.map(({ n }) => n));
    return [
      { name: 'Cells', published: cells.length, ours: overall.cells, tolerance: { absolute: 0 }, digits: 0 },
      {
        name: 'Cells observed as zero',
        published: cells.length - percentages.length,
        ours: overall.zeroCells,
        tolerance: { absolute: 0 },
        digits: 0,
      },
      {
        name: 'Mean percentage error',
        published: sum(percentages) / percentages.length,
        ours: overall.meanPercentageError ?? NaN,
        digits: 2,
      },
      {
        name: 'Median percentage error',
        published: percentages[percentages.length >> 1],
        ours: overall.medianPercentageError ?? NaN,
        digits: 2,
      },
      {
        name: 'MAPE',
        published: sum(percentages.map(Math.abs)) / percentages.length,
        ours: overall.mape ?? NaN,
        featured: true,
        digits: 2,
      },
      {
        name: 'Weighted MAPE',
        published: (100 * sum(cells.map(({ error }) => Math.abs(error)))) / observed,
        ours: overall.weightedMape ?? NaN,
        tolerance: { absolute: (100 * cells.length) / observed },
      },
      {
        name: 'RMSE, in persons',
        published: Math.sqrt(sum(cells.map(({ error }) => error ** 2)) / cells.length),
        ours: overall.rmse ?? NaN,
        tolerance: { absolute: 1 },
      },
    ];
  },
};
