import { readDataset } from '../../src/import/read-dataset.ts';
import { file, read } from '../import/read.ts';
import { eurostatCsv } from './world.ts';

test("Eurostat's TSV takes its measure from its name, also where its counts look like years", async () => {
  const rows = [
    'freq,unit,sex,age,geo\\TIME_PERIOD\t2019 \t2020 \t2021 \t2022 \t2023 ',
    'A,NR,F,TOTAL,LU\t1990 \t2001 \t2010 b\t1987 \t2044 p',
    'A,NR,M,TOTAL,LU\t1995 \t2020 \t2030 b\t1999 \t2050 p',
    'A,NR,F,Y_GE1,LU\t1980 \t1991 \t2000 b\t1977 \t2034 p',
    'A,NR,F,Y_LT1,LU\t10 \t10 \t10 b\t10 \t10 p',
  ];
  const { values } = await read(rows.join('\n'), { name: 'estat_demo_magec.tsv' });
  expect(values['DEATHS 2023 FEMALE']).toEqual([10, 2034]);
});

test('only a file that shows its publisher is credited to one', async () => {
  const where = [{ column: 'geo', value: 'NO' }];
  const creditsOf = async (text: string) =>
    (await readDataset([file(text, { where, measure: 'DEATHS' })])).credits;
  const text = eurostatCsv('demo_magec');
  expect(await creditsOf(text)).toEqual([expect.stringMatching(/^Eurostat/)]);
  expect(await creditsOf(text.replace(/^[^,]*,/gm, ''))).toEqual([]);
});
