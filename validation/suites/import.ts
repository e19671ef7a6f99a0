import { basename } from 'node:path';
import { UserError } from '../../src/engine/core/index.ts';
import { tablesInYear } from '../../src/engine/data/index.ts';
import { readDataset } from '../../src/import/read-dataset.ts';
import {
  type Case,
  DESTATIS,
  GERMAN_REGIONS,
  HUMAN_DATABASES,
  OTHER_OFFICES,
  REFUSED,
  SWISS,
  UN_PACKAGES,
} from '../import/spots.ts';
import type { Figure, Section, Suite } from '../suite.ts';

const EXACT = { absolute: 0 };

function spotValues(title: string, cases: readonly Case[], note?: string): Section {
  return {
    title: `Importing: ${title}`,
    evidence: 'SELF_CHECK',
    reason: 'Spot checks: single cells of each file must come out exactly.',
    note,
    needs: [...new Set(cases.flatMap(([path]) => path))],
    async figures(read) {
      const figures: Figure[] = [];
      for (const [paths, spots, hints] of cases) {
        const [path, ...others] = [paths].flat();
        const { data } = await readDataset(
          [path, ...others].map((name) => ({ name, bytes: read(name), ...hints })),
        );
        const hinted = hints ? ` (${hints.measure ? 'measure' : `where ${hints.where?.[0].value}`})` : '';
        for (const [measure, year, sex, age, published, nationality, region] of spots) {
          const table = tablesInYear(data, measure, year).find(
            (one) => one.sex === sex && one.nationality === nationality && one.region === region,
          );
          figures.push({
            name: `\`${path}\`${others.map((name) => ` + \`${basename(name)}\``).join('')}${hinted}: ${[measure, year, region, nationality, sex].filter(Boolean).join(' ')} ${age}`,
            published,
            ours: table?.values[table.ages.indexOf(age)] ?? NaN,
            tolerance: EXACT,
            digits: Math.min(8, String(published).split('.')[1]?.length ?? 0),
          });
        }
      }
      return figures;
    },
  };
}

const refusals: Section = {
  title: 'Importing: files that must be refused',
  evidence: 'SELF_CHECK',
  reason: 'These hold no measure by age and sex, so the importer must refuse them.',
  note: '1 means refused, for the reason named.',
  needs: REFUSED.map(([path]) => path),
  figures: (read) =>
    Promise.all(
      REFUSED.map(async ([path, reason]) => {
        const outcome = await readDataset([{ name: path, bytes: read(path) }]).catch(
          (error: unknown) => error,
        );
        const ours = Number(outcome instanceof UserError && outcome.message.includes(reason));
        return { name: `\`${path}\`: "${reason}"`, published: 1, ours, tolerance: EXACT, digits: 0 };
      }),
    ),
};

export default {
  title: 'Importing real files',
  order: 9,
  sections: [
    spotValues(
      'Statistisches Bundesamt',
      DESTATIS,
      'A cell is named by measure, year, group and age, and shown in persons or per person; a population of 1 January stands under the year before, and a period under its middle year. A hint, where one is needed, is in brackets.',
    ),
    spotValues("Germany's states and districts", GERMAN_REGIONS),
    spotValues(
      "the UN's R packages",
      UN_PACKAGES,
      "Fertility is the age's share times the total rate, and migrants are halved between the sexes.",
    ),
    spotValues('Human Mortality and Fertility Databases', HUMAN_DATABASES),
    spotValues('Eurostat, United Nations, Greenland, Sweden and the United Kingdom', OTHER_OFFICES),
    spotValues('Swiss Federal Statistical Office and Statistik Aargau', SWISS),
    refusals,
  ],
} satisfies Suite;
