import { SEXES, yearsFromTo } from '../../src/engine/core/index.ts';
import { NATIONALITIES, type ObservedData, sumOfNationality, tablesOf } from '../../src/engine/data/index.ts';
import { movesOf } from '../../src/engine/indicators/index.ts';
import { accountsOf } from '../../src/engine/methods/index.ts';
import { breakdown, type Projection, requirePart, subpopulation } from '../../src/engine/population/index.ts';
import type { Figure, Section } from '../suite.ts';
import { columnTotal, FILES, imported, rowsOf, sum, swiss, totalOf } from './aargau.ts';

const YEARS = { baseYear: 2025, endYear: 2055 };
const PROJECTED = yearsFromTo(YEARS.baseYear + 1, YEARS.endYear);
const ROUNDING = { absolute: 1e-6 };

const zero = (name: string, gaps: readonly number[]): Figure => ({
  name,
  published: 0,
  ours: gaps.reduce((largest, gap) => Math.max(largest, Math.abs(gap)), 0),
  tolerance: ROUNDING,
  // One person.
  scale: 1,
});

/** Every year's cells by nationality, sex and age. */
function cellsOf(projection: Projection): number[] {
  return NATIONALITIES.flatMap((nationality) => {
    const { population } = subpopulation(projection, { nationality });
    return PROJECTED.flatMap((year) => SEXES.flatMap((sex) => [...population(year)[sex]]));
  });
}

function gapsToZones(whole: Projection, divided: Projection): number[] {
  const zones = breakdown(divided).map(({ projection }) => cellsOf(projection));
  return cellsOf(whole).map((count, cell) => sum(zones.map((cells) => cells[cell])) - count);
}

function accountGaps(whole: Projection): number[] {
  const parts = breakdown(whole, { levels: ['zone'], byNationality: true });
  return PROJECTED.flatMap((year) =>
    parts.flatMap(({ projection }) =>
      SEXES.flatMap((sex) => {
        const { opening, births, deaths, immigration, emigration, naturalisations, closing } = accountsOf(
          requirePart(projection, []),
          year,
          sex,
        );
        return opening.map(
          (count, age) =>
            count +
            births[age] -
            deaths[age] +
            immigration[age] -
            emigration[age] +
            naturalisations[age] -
            closing[age],
        );
      }),
    ),
  );
}

function undivided(data: ObservedData): ObservedData {
  const people = SEXES.flatMap((sex) =>
    NATIONALITIES.flatMap((nationality) => {
      const table = sumOfNationality(
        tablesOf(data, 'POPULATION').filter((each) => each.sex === sex),
        nationality,
      );
      return table ? [{ ...table, nationality }] : [];
    }),
  );
  return { tables: [...data.tables.filter(({ region }) => !region), ...people] };
}

export const fromToday: Section = {
  title: 'Five subregions of Aargau, 2025-2055',
  evidence: 'SELF_CHECK',
  reason: 'Identities: the parts add up to the whole, the accounts balance, and no cell is negative.',
  note: "Statistik Aargau's subregions under the Office's reference variant, with factors and keys from their births and moves of 2022-2025. The rows of 2055 have no published counterpart: they set each subregion's observed population of 2025 beside its projection.",
  needs: [FILES.parameters2025, FILES.zones, FILES.zoneHistory],
  async figures(read) {
    const data = await imported(read, [FILES.parameters2025, FILES.zones, FILES.zoneHistory]);
    const [rows, whole] = [rowsOf(read(FILES.zones)), swiss(data, YEARS)];
    const [held, canton] = [swiss(data, { ...YEARS, holdToCanton: true }), swiss(undivided(data), YEARS)];
    const zones = breakdown(whole);
    const internal = movesOf(requirePart(whole, []), 'INTERNAL').net;
    return [
      {
        name: 'Population in 2025',
        published: columnTotal(rows, 'n', {}),
        ours: totalOf(whole, 2025),
        tolerance: ROUNDING,
      },
      ...zones.map(({ name, projection }) => ({
        name: `Subregion ${name}: 2025 and 2055`,
        published: columnTotal(rows, 'n', { spatial_unit: name }),
        ours: totalOf(projection, 2055),
      })),
      zero('Sum of the subregions less the whole: worst cell', gapsToZones(whole, whole)),
      zero('Accounts out of balance: worst cell', accountGaps(whole)),
      zero(
        'Net moves within the canton: worst year',
        PROJECTED.map((year) => internal.valueAt(whole, year) ?? NaN),
      ),
      zero(
        'People below zero: worst cell',
        zones.flatMap(({ projection }) => cellsOf(projection).map((count) => Math.min(0, count))),
      ),
      zero(
        "Held to the canton, their sum less the canton's own projection: worst cell",
        gapsToZones(canton, held),
      ),
      {
        name: "Not held: the canton's own projection for 2055, and their sum",
        published: totalOf(canton, 2055),
        ours: totalOf(whole, 2055),
      },
    ];
  },
};

export const inHindsight: Section = {
  title: 'Five subregions of Aargau, projected from 2022 to 2025',
  evidence: 'INDEPENDENT',
  reason: 'The observed population of 2025, which is no input.',
  note: "The population at the end of 2022 is taken from the cohorts of 1 January 2023. The rates are the Office's of 2020, and the factors and keys come from 2022 alone.",
  needs: [FILES.parameters2019, FILES.zones, FILES.zoneHistory],
  async figures(read) {
    const { tables } = await imported(read, [FILES.parameters2019, FILES.zoneHistory]);
    const start = tables
      .filter(({ measure, year }) => measure === 'OPENING_COHORT' && year === 2023)
      .map((table) => ({
        ...table,
        measure: 'POPULATION' as const,
        year: 2022,
        values: table.values.map((_, age) => table.values[age + 1] ?? 0),
      }));
    const whole = swiss({ tables: [...tables, ...start] }, { baseYear: 2022, endYear: 2025 });
    const rows = rowsOf(read(FILES.zones));
    return breakdown(whole).map(({ name, projection }) => ({
      name: `Subregion ${name}`,
      published: columnTotal(rows, 'n', { spatial_unit: name }),
      ours: totalOf(projection, 2025),
    }));
  },
};
