import { read as readWorkbook, utils } from '@e965/xlsx';
import type { Sex } from '../../src/engine/core/index.ts';
import { type ObservedData, observedLifeTable } from '../../src/engine/data/index.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { imported } from './imported.ts';
import { largestGap } from './largest-gap.ts';

const HMD = 'hmd/GBR/fltper_1x1.txt';
const ONS = 'ons/GBR_nationallifetables3yearuk.xlsx';
const AGES = [0, 65, 85];
const TOLERANCE_IN_YEARS = 0.05;

/** One cell of a publisher's column ex, which is read here without the importer. */
interface Published {
  readonly label: string;
  readonly year: number;
  readonly sex: Sex;
  readonly age: number;
  readonly ex: number;
}

export const britishLifeExpectancy: Section = {
  title: 'Life expectancy in the United Kingdom',
  evidence: 'INDEPENDENT',
  reason:
    'The publishers computed their column ex with their own programs. This tests the life table, not a projection.',
  note: 'Women in each year of 1922-2018 (Human Mortality Database), and both sexes in each period from 1980-1982 to 2017-2019 (Office for National Statistics, whose tables end at age 100).',
  needs: [HMD, ONS],
  figures: async (read) => [
    ...compare('HMD', hmdColumn(read(HMD)), await imported(read, [HMD])),
    ...compare('ONS', onsColumns(read(ONS)), await imported(read, [ONS])),
  ],
};

function compare(publisher: string, cells: readonly Published[], data: ObservedData): Figure[] {
  return AGES.map((wanted) => {
    const pairs = cells
      .filter(({ age }) => age === wanted)
      .map(({ label, year, sex, age, ex }) => ({
        where: label,
        published: ex,
        ours: observedLifeTable(data, year, sex).ex[age] ?? NaN,
      }));
    return largestGap(`${publisher}, at age ${wanted}`, pairs, TOLERANCE_IN_YEARS);
  });
}

function hmdColumn(file: Buffer): Published[] {
  return [...file.toString().matchAll(/^ +(\d{4}) +(\d+) .* ([\d.]+)\r?$/gm)].map(([, year, age, ex]) => ({
    label: `women in ${year}`,
    year: Number(year),
    sex: 'FEMALE',
    age: Number(age),
    ex: Number(ex),
  }));
}

const ONS_COLUMNS = { MALE: 5, FEMALE: 11 };

function onsColumns(file: Buffer): Published[] {
  const periods = Object.entries(readWorkbook(file).Sheets).filter(([name]) => /^\d{4}-\d{4}$/.test(name));
  return periods.flatMap(([period, sheet]) =>
    utils.sheet_to_json<number[]>(sheet, { header: 1 }).flatMap((row) =>
      SEX_NAMES.map(([sex, people]) => ({
        label: `${people} in ${period}`,
        year: parseInt(period) + 1,
        sex,
        age: row[0],
        ex: row[ONS_COLUMNS[sex]],
      })),
    ),
  );
}
