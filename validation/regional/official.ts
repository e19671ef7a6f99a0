import { netMigration } from '../../src/engine/indicators/index.ts';
import { type Projection, subpopulation } from '../../src/engine/population/index.ts';
import type { Figure, Section } from '../suite.ts';
import { columnTotal, FILES, imported, type Row, rowsOf, swiss, totalOf } from './aargau.ts';

function againstOffice(name: string, projection: Projection, rows: readonly Row[]): Figure[] {
  const [swissPart, foreignPart] = (['NATIONAL', 'FOREIGN'] as const).map((nationality) =>
    subpopulation(projection, { nationality }),
  );
  const cells = rows.map(({ nat, sex, age, year, fso_projection_n: answer }) => {
    const people = (nat === 'ch' ? swissPart : foreignPart).population(Number(year));
    return { published: Number(answer), ours: people[sex === 'm' ? 'MALE' : 'FEMALE'][Number(age)] };
  });
  const gap = ({ published, ours }: (typeof cells)[number]): number => Math.abs(ours - published);
  // Written so that NaN counts as the worst.
  const worst = cells.reduce((a, b) => (Number.isNaN(gap(a)) || gap(a) >= gap(b) ? a : b));
  const year = projection.endYear;
  return [
    { name: `${name}: the worst of ${cells.length} cells`, ...worst, tolerance: { absolute: 1 }, digits: 2 },
    {
      name: `${name}: population in ${year}`,
      published: columnTotal(rows, 'fso_projection_n', { year }),
      ours: totalOf(projection, year),
    },
  ];
}

export const edition2020: Section = {
  title: 'Aargau, 2019-2030',
  evidence: 'INDEPENDENT',
  reason:
    "The Swiss Federal Statistical Office's own result for its reference scenario of 2020, from its own parameters.",
  note: "A cell is a year, nationality, sex and age; the Office publishes whole persons. Net migration is from Statistik Aargau's report, which rounds it.",
  needs: [FILES.start2018, FILES.parameters2019],
  async figures(read) {
    const data = await imported(read, [FILES.start2018, FILES.parameters2019]);
    const [rows, years] = [rowsOf(read(FILES.parameters2019)), { baseYear: 2018, endYear: 2030 }];
    const projection = swiss(data, years);
    return [
      ...againstOffice('Moves to other cantons as rates', projection, rows),
      ...againstOffice('As a net number', swiss(data, { ...years, intercantonalMoves: 'NET' }), rows),
      ...[
        [2019, 6350],
        [2030, 6900],
      ].map(([year, published]) => ({
        name: `Net migration in ${year}`,
        published,
        ours: netMigration().valueAt(projection, year) ?? NaN,
        digits: 0,
      })),
    ];
  },
};

export const edition2025: Section = {
  title: 'Aargau, 2025-2055',
  evidence: 'INDEPENDENT',
  reason: "The Office's own results for the three variants of its next edition.",
  needs: [FILES.start2024, FILES.parameters2025],
  async figures(read) {
    const rows = rowsOf(read(FILES.parameters2025));
    const figures: Figure[] = [];
    for (const variant of ['reference', 'high', 'low']) {
      const data = await imported(read, [FILES.start2024, FILES.parameters2025], variant);
      const own = rows.filter(({ scen }) => scen === variant);
      figures.push(...againstOffice(variant, swiss(data, { baseYear: 2024, endYear: 2055 }), own));
    }
    return figures;
  },
};
