import { readdirSync, readFileSync } from 'node:fs';
import { useServer } from '../support/server.ts';

// One invented file for each kind of fault that was met in statistical offices' real files.

const server = useServer();
const FOLDER = new URL('../import/cases/', import.meta.url);

const REPORT = `
  files { measures { measure stockDate ageDefinition totals { sex value } } }
  warnings { code message }
  questions { isRequired message answers { hint } }`;

function run(number, hints, selection = '') {
  const name = readdirSync(FOLDER).find((one) => one.startsWith(number));
  const contentBase64 = readFileSync(new URL(name, FOLDER), 'base64');
  const input = { name, dryRun: true, files: [{ name, contentBase64, ...hints }] };
  return server.mutate('datasetImport', input, REPORT + selection);
}

const role = (column, role) => ({ column, role });
const means = (column, pairs) => Object.entries(pairs).map(([label, means]) => ({ column, label, means }));
const POPULATION = { measure: 'POPULATION' };

test.each([
  ['01', 'DEATH_PROBABILITY 2021 MALE 0', 0.005],
  [
    '02',
    'BIRTHS 2021 FEMALE 25',
    2392,
    { measure: 'BIRTHS', where: [{ column: 'C', value: 'Total[Person]' }] },
  ],
  ['03', 'DEATHS 2022 MALE 0', 41],
  ['07', 'POPULATION 2023 MALE 30', 665, { ...POPULATION, stockDate: 'MID_YEAR', lastAgeIsOpen: true }],
  ['08', 'POPULATION 2021 MALE 4', 1750],
  ['09', 'DEATHS 2022 MALE 0', 6],
  ['10', 'POPULATION 2021 MALE 65', 200, { year: 2021 }],
  [
    '11',
    'POPULATION 2020 MALE 65',
    200,
    {
      ...POPULATION,
      columns: [
        role('A', 'AGE'),
        role('B', 'YEAR'),
        { column: 'C', sex: 'MALE' },
        { column: 'D', sex: 'FEMALE' },
      ],
      labels: means('A', { '65歳以上': '65+' }),
    },
  ],
  [
    '12',
    'POPULATION 2021 MALE 0',
    500,
    {
      columns: [role('ID', 'IGNORE'), role('Periods', 'YEAR')],
      labels: [
        ...means('Sex', { 3000: 'men', 4000: 'women' }),
        ...means('Age', { 10010: '0', 10100: '1', 10200: '2' }),
      ],
    },
  ],
  ['13', 'POPULATION 2021 MALE 20', 510, POPULATION],
  ['14', 'BIRTHS 2021 FEMALE 15', 820],
  ['15', 'POPULATION 2021 MALE 20', 510, POPULATION],
  ['16', 'POPULATION 2021 FEMALE 1', 315],
  ['17', 'POPULATION 2021 FEMALE 1', 315],
  ['18', 'POPULATION 2021 FEMALE 1', 301],
  ['19', 'POPULATION 2021 MALE 20', 510, POPULATION],
  ['20', 'POPULATION 2023 MALE 20', 5430],
  ['21', 'DEATH_PROBABILITY 2021 MALE 0', 0.005],
  ['22', 'DEATH_PROBABILITY 2021 MALE 0', 0.005],
  ['23', 'DEATH_PROBABILITY 2021 FEMALE 0', 0.004],
  ['24', 'DEATH_PROBABILITY 2021 FEMALE 0', 0.004],
  ['25', 'POPULATION 2022 MALE 20', 580],
  ['26', 'POPULATION 2022 MALE 1', 110],
  ['27', 'POPULATION 2022 MALE 20 Südland', 680],
  ['28', 'DEATH_PROBABILITY 2021 MALE 0', 0.005],
  ['29', 'POPULATION 2021 MALE 0', 1510],
  ['30', 'EMIGRATION_RATE 2022 MALE 7  FOREIGN', 0.05],
  ['32', 'POPULATION 2023 MALE 10', 1000],
  ['35', 'POPULATION 2023 MALE 80', 12],
  ['36', 'POPULATION 2022 FEMALE 0', 123_000],
])('case %s: %s is %d', async (...[number, cell, expected, hints]) => {
  const [measure, year, sex, age, region, nationality = null] = cell.split(' ');
  const table = `measure: ${measure}, year: ${year}, sex: ${sex}, region: ${JSON.stringify(region || null)}, nationality: ${nationality}`;
  const { dataset, files, userErrors } = await run(
    number,
    hints,
    ` dataset { values(${table}) { ages values } }`,
  );
  expect(userErrors).toEqual([]);
  expect(dataset.values.values[dataset.values.ages.indexOf(Number(age))]).toBe(expected);
  expect(files[0].measures.map((one) => one.measure)).toEqual([measure]);
});

test.each([
  [
    '04',
    { ageDefinition: 'REACHED' },
    { measure: 'DEATH_PROBABILITY', sex: 'MALE', columns: [role('A', 'AGE')] },
  ],
  ['06', { stockDate: 'MID_YEAR' }],
  ['31', { totals: [{ sex: 'MALE', value: 101_000 }, { sex: 'FEMALE' }] }],
  ['34', { stockDate: 'MID_YEAR' }, { stockDate: 'MID_YEAR' }],
])('case %s reports %j', async (...[number, expected, hints]) => {
  expect((await run(number, hints)).files[0].measures).toMatchObject([expected]);
});

test.each([
  ['05', /not per woman/],
  ['33', /by the age reached/, { measure: 'DEATHS' }],
])('case %s is refused for its reason', async (...[number, cause, hints]) => {
  expect((await run(number, hints)).userErrors).toMatchObject([{ message: expect.stringMatching(cause) }]);
});

test("case 34: the UN's day is said to be assumed, until a hint settles it", async () => {
  expect((await run('34')).questions).toEqual([
    {
      isRequired: false,
      message: expect.stringMatching(/assumed to be those of 1 January/),
      answers: [{ hint: 'stockDate' }],
    },
  ]);
  expect((await run('34', { stockDate: 'MID_YEAR' })).questions).toEqual([]);
});
