import type { ObservedData } from '../../src/engine/data/index.ts';
import { chanceOfSurviving, type CohortBasis, cohortLifeTable } from '../../src/engine/indicators/index.ts';
import { resolveRates } from '../../src/engine/methods/index.ts';
import { changeSpec, MORTALITY, type MortalitySpec } from '../../src/engine/models/index.ts';
import { builtInAssumptions, readCatalogue } from '../../src/store/built-in/catalogue.ts';
import { FIRST_GERMAN_YEAR, GERMAN_HISTORY, germanHistory } from '../data/german-history.ts';
import type { Read } from '../data/imported.ts';
import { largestGap } from '../data/largest-gap.ts';
import { ROUNDING, slopePairs } from '../data/trends.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { CENTENARIANS, COMPONENT_IDS, JUMP_OFF_YEAR, LIFE_EXPECTANCY, TRENDS } from './paper.ts';

const AGES = [0, 65] as const;
const FIRST_BUILT_IN_TABLE = 2010;
const toleranceFor = (birthYear: number) => ({ absolute: birthYear >= 1950 ? 0.6 : 1.5 });

export const fromRawTables: Section = {
  title: 'Cohort life expectancy from the raw tables',
  evidence: 'INDEPENDENT',
  reason:
    "Tables 1a and 1b of Destatis's report on cohort life tables, in both variants. Women born in 2017, in variant 2, pass by a hair, and only with the slopes ending at age 94, as the report's do.",
  note: 'Ours come from the general life tables, West Germany in the Human Mortality Database, and the German life tables from 1991/93 to 2013/15. These lack East Germany before 1991. They also lack the war years, hence a tolerance of 1.5 years for those born before 1950.',
  needs: GERMAN_HISTORY,
  async figures(read) {
    const data = await historyToJumpOff(read);
    const variants = COMPONENT_IDS.map((id, index) =>
      basisOf(
        changeSpec(MORTALITY, specOf(id), { ...TRENDS[index], jumpOffYear: JUMP_OFF_YEAR }),
        data,
        JUMP_OFF_YEAR,
      ),
    );
    return lifeExpectancies(variants, 0);
  },
};

export const storedSlopes: Section = {
  title: 'The slopes of `de2017`, fitted again',
  evidence: 'SELF_CHECK',
  reason: "The built-in components store Kohorte's own fit to these same tables, in percent a year.",
  needs: GERMAN_HISTORY,
  async figures(read) {
    const data = await historyToJumpOff(read);
    return COMPONENT_IDS.map((id, index) =>
      largestGap(`\`${id}\``, slopePairs(id, TRENDS[index], data), 100 * ROUNDING),
    );
  },
};

export const builtInVariants: Section = {
  title: 'Cohort life tables of the built-in `de2017-V1` and `de2017-V2`',
  evidence: 'NOT_MET',
  reason:
    'In variant 2, women born in 2017 miss the tolerance that the raw tables meet, and too few of either sex reach 100. The components start from the life table 2015/17, not from 2014 as the report does.',
  note: "Tables 1a and 1b of Destatis's report, as far as the dataset `de` reaches, and the shares of centenarians from its section 2.2.",
  figures() {
    const { data, baseYear } = builtInAssumptions('de14-G2-L2-W2');
    const variants = COMPONENT_IDS.map((id) => basisOf(specOf(id), data, baseYear));
    return [
      ...lifeExpectancies(variants, FIRST_BUILT_IN_TABLE),
      ...SEX_NAMES.flatMap(([sex, people]) =>
        variants.map((basis, index) => ({
          name: `Born 2017, ${people}, percent who reach 100, variant ${index + 1}`,
          published: CENTENARIANS[sex][index],
          ours: 100 * (chanceOfSurviving(cohortLifeTable(basis, 2017, sex), 0, 100) ?? NaN),
          featured: index === 1,
          digits: 1,
        })),
      ),
    ];
  },
};

async function historyToJumpOff(read: Read): Promise<ObservedData> {
  const { tables } = await germanHistory(read, FIRST_GERMAN_YEAR);
  return { tables: tables.filter(({ year }) => year <= JUMP_OFF_YEAR) };
}

/** The paper's figures for the ages reached from `firstYear` on. */
function lifeExpectancies(variants: readonly CohortBasis[], firstYear: number): Figure[] {
  return LIFE_EXPECTANCY.flatMap(({ birthYear, ...bySex }) =>
    SEX_NAMES.flatMap(([sex, people]) =>
      AGES.filter((age) => birthYear + age >= firstYear).flatMap((age) =>
        bySex[sex][age].map((published, index, { length }) => ({
          name: `Born ${birthYear}, ${people}, at age ${age}${length > 1 ? `, variant ${index + 1}` : ''}`,
          published,
          ours: cohortLifeTable(variants[index], birthYear, sex, age).ex[0] ?? NaN,
          tolerance: toleranceFor(birthYear),
        })),
      ),
    ),
  );
}

function specOf(componentId: string): MortalitySpec {
  return readCatalogue().components.find(({ id }) => id === componentId)!.spec as MortalitySpec;
}

/** A cohort needs mortality alone, so the other rates may be any scenario's. */
function basisOf(spec: MortalitySpec, data: ObservedData, baseYear: number): CohortBasis {
  const mortality = { spec, data };
  const { at, warnings } = resolveRates({ ...builtInAssumptions('de14-G2-L2-W2'), mortality, baseYear });
  return { data, mortality, projection: { baseYear, rates: at, warnings } };
}
