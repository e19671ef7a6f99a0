import fc from 'fast-check';
import { read, refusal, text } from './read.ts';
import { workbook } from './samples.ts';

const PEOPLE = { 'POPULATION 2020 MALE': [10, 20, 300], 'POPULATION 2020 FEMALE': [11, 21, 330] };
const KNOWN = { measure: 'POPULATION', year: 2020 };
const means = (pairs, column?) => Object.entries(pairs).map(([label, means]) => ({ label, means, column }));
const BODY = '0,10,11\n1,20,21\n2+,300,330';

test.each([
  ['headings in any language', `वय,पुरुष,स्त्री\n${BODY}`, { labels: means({ पुरुष: 'male', स्त्री: 'female' }) }],
  [
    'ages in words across the top',
    'sex,nula,jedna,více\nm,10,20,300\nf,11,21,330',
    { labels: means({ nula: '0', jedna: '1', více: '2+' }, 'heading') },
  ],
  [
    'sections in any language',
    'age,n\nMuži\n0,10\n1,20\n2+,300\nŽeny\n0,11\n1,21\n2+,330',
    { labels: means({ muzi: 'men', zeny: 'women' }) },
  ],
  [
    'sections that hold their totals',
    'age,n\nMuži,330\n0,10\n1,20\n2+,300\nŽeny,362\n0,11\n1,21\n2+,330',
    { labels: means({ Muži: 'men', Ženy: 'women' }, 'age') },
  ],
  [
    'a column whose labels show what it is',
    'age,pohlaví,n\n0,M,10\n1,M,20\n2+,M,300\n0,Ž,11\n1,Ž,21\n2+,Ž,330',
    { labels: means({ Ž: 'female' }) },
  ],
  [
    'a star for any text',
    `age,men,women\n${BODY.replace('2+', '2 a více')}`,
    { labels: means({ '* a více': '*+' }) },
  ],
  [
    'a code that is also a figure',
    'age,men,women\n10,10,11\n20,20,21\n300,300,330',
    { labels: means({ 10: '0', 20: '1', 300: '2+' }, 'A') },
  ],
  [
    'a sign for a figure',
    `age,men,women\n${BODY.replace('11', 'eleven')}`,
    { labels: means({ eleven: '11' }) },
  ],
  [
    'a row to skip by its label',
    `age,men,women\n${BODY}\nof which pupils,7,8`,
    { labels: [{ label: 'of which*', skip: true }] },
  ],
  [
    'a column to skip',
    'age,men,women,men (old)\n0,10,11,1\n1,20,21,1\n2+,300,330,1',
    { labels: [{ label: 'men (old)', skip: true }] },
  ],
  ['rows to skip by number', `age,men,women\nNo. Obs,52,52\n${BODY}`, { skipRows: [2] }],
  [
    'the rows of headings',
    `Count,3,3\nage,men,women\nsee notes,a,b\n${BODY}`,
    { headingRows: [2], skipRows: [3] },
  ],
  [
    'no headings at all',
    BODY,
    {
      headingRows: [],
      columns: [
        { column: 'A', role: 'AGE' },
        { column: 'B', sex: 'MALE' },
        { column: 'C', sex: 'FEMALE' },
      ],
    },
  ],
  ['the end by its text', `age,men,women\n${BODY}\nMean,41.5,43.2\nMode,1,1`, { endsBefore: 'mean' }],
  ['the end by its number', `age,men,women\n${BODY}\n\nMean,41.5,43.2`, { lastRow: 4 }],
  [
    'a pattern for headings',
    'id,QA_0,QA_1,QA_2x,QB_0,QB_1,QB_2x\nx,10,20,300,11,21,330',
    { headingPattern: 'Q{sex}_{age}', labels: means({ A: 'male', B: 'female', '2x': '2+' }, 'heading') },
  ],
  [
    'a pattern for labels',
    'key,n\nm0,10\nm1,20\nm2+,300\nk0,11\nk1,21\nk2+,330',
    { columns: [{ column: 'key', pattern: '{sex}{age}' }] },
  ],
  [
    'ages of columns',
    'sex,a,b,c\nm,10,20,300\nf,11,21,330',
    { columns: ['0', '1', '2+'].map((age, at) => ({ column: 'abc'[at], age })) },
  ],
  [
    'titles of tables, below the same headings',
    'Muži\nage,n\n0,10\n1,20\n2+,300\nŽeny\nage,n\n0,11\n1,21\n2+,330',
    { headingRows: [2], labels: means({ Muži: 'men', Ženy: 'women' }) },
  ],
  ['a delimiter', `age,men,women\n${BODY}`.replaceAll(',', '~'), { delimiter: '~' }],
  [
    'names of sheets',
    workbook({
      Muži: [
        ['age', 'n'],
        [0, 10],
        [1, 20],
        ['2+', 300],
      ],
      Ženy: [
        ['age', 'n'],
        [0, 11],
        [1, 21],
        ['2+', 330],
      ],
    }),
    { labels: means({ Muži: 'men', Ženy: 'women' }, 'sheet') },
  ],
])('hints give %s', async (_, content, hints) => {
  const { values, data } = await read(content, { ...KNOWN, ...hints });
  expect(values).toEqual(PEOPLE);
  expect(data.tables.map(({ ages, lastIsOpen }) => [ages, lastIsOpen])).toEqual(
    Array(2).fill([[0, 1, 2], true]),
  );
});

test.each([
  ['among the ages', 'age,women\nN,30\n0,10\n1+,20\nS,70\n0,30\n1+,40'],
  ['across the top', 'age,N,S\n0,10,30\n1+,20,40'],
  ['in a column', 'x1,age,women\nN,0,10\nN,1+,20\nS,0,30\nS,1+,40'],
])('labels name regions %s', async (_, content) => {
  const labels = [
    { label: 'N', region: 'North' },
    { label: 'S', region: 'South' },
  ];
  expect((await read(content, { ...KNOWN, sex: 'FEMALE', labels })).values).toEqual({
    'POPULATION 2020 FEMALE North': [10, 20],
    'POPULATION 2020 FEMALE South': [30, 40],
  });
});

test('quarters become dates, or are left out', async () => {
  const content = 'time,age,women\n2021K1,0,1\n2021K1,1+,2\n2021K2,0,3\n2021K2,1+,4';
  const labels = [
    { label: '*K1', means: '1.1.*' },
    { label: '*K2', skip: true },
  ];
  expect((await read(content, { measure: 'POPULATION', labels })).values).toEqual({
    'POPULATION 2020 FEMALE': [1, 2],
  });
});

test("last year's lastRow does not cut a longer edition short in silence", async () => {
  expect((await read(`age,men,women\n${BODY}`, { ...KNOWN, lastRow: 3 })).messages).toMatch(
    /goes on below lastRow.*row 4/,
  );
});

test('every label that is not understood is asked about, in every column', async () => {
  const { inquiry } = await refusal(text`
    year,sex,age,deaths
    2020,male,young,1
    2020,?!,5,many
    last year,male,old,7`);
  expect(inquiry.questions.map(({ column, labels }) => [column, labels])).toEqual([
    ['year', ['last year']],
    ['sex', ['?!']],
    ['age', ['young', 'old']],
  ]);
});

test('any rectangular table in made-up words can be read with labels alone', () => {
  const words = fc.uniqueArray(fc.stringMatching(/^[ж-я]{3,6}$/), {
    minLength: 12,
    maxLength: 12,
    selector: (word) => word.replaceAll('й', 'и'),
  });
  const PARTS = [
    ['0', '1', '2+'],
    ['male', 'female'],
    ['2020', '2021'],
  ];
  const figureOf = ([age, sex, year]) => 10 + 100 * age + 10 * sex + year;
  const cellsOf = (parts) =>
    parts.reduce(
      (all, part) => all.flatMap((cell) => PARTS[part].map((_, at) => ({ ...cell, [part]: at }))),
      [{}],
    );
  return fc.assert(
    fc.asyncProperty(
      words,
      fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      fc.integer({ min: 1, max: 3 }),
      async (names, order, downCount) => {
        const [down, across] = [order.slice(0, downCount), order.slice(downCount)];
        const wordOf = (part, at) => names[3 * part + at];
        const headings = across.map((part) => [
          ...down.map(() => ''),
          ...cellsOf(across).map((cell) => wordOf(part, cell[part])),
        ]);
        const rows = cellsOf(down).map((cell) => [
          ...down.map((part) => wordOf(part, cell[part])),
          ...cellsOf(across).map((other) => figureOf(Object.assign([], cell, other))),
        ]);
        const top = across.length > 0 ? headings : [[names[5], names[8], names[9], names[10]]];
        const labels = PARTS.flatMap((meanings, part) =>
          meanings.map((means, at) => ({ label: wordOf(part, at), means })),
        );
        const { values } = await read([[names[11]], ...top, ...rows].map((row) => row.join(';')).join('\n'), {
          measure: 'DEATHS',
          labels,
        });
        expect(values).toEqual({
          'DEATHS 2020 MALE': [10, 110, 210],
          'DEATHS 2021 MALE': [11, 111, 211],
          'DEATHS 2020 FEMALE': [20, 120, 220],
          'DEATHS 2021 FEMALE': [21, 121, 221],
        });
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test('each way to answer a question gets through', async () => {
  const [content, given] = ['age,Leeds,York\n0,1,2\n1+,3,4', { ...KNOWN, sex: 'MALE' }];
  const [{ answers }] = (await refusal(content, given)).inquiry.questions;
  const [, regions, skipped, picked] = answers.map(({ template }) => template);
  const valuesWith = async (hints) => Object.values((await read(content, { ...given, ...hints })).values);
  expect(await valuesWith({ labels: regions.labels.map((one) => ({ ...one, region: one.label })) })).toEqual([
    [1, 3],
    [2, 4],
  ]);
  expect(
    await valuesWith({ labels: skipped.labels.map((one) => ({ ...one, skip: one.label === 'York' })) }),
  ).toEqual([[1, 3]]);
  expect(await valuesWith({ where: [{ ...picked.where[0], value: answers[3].choices[1] }] })).toEqual([
    [2, 4],
  ]);
});

test('two age groups show which column has the ages, and its other labels are asked about', async () => {
  const content = 'Věk;men\nCelkem;600\n0–14;100\n15–64;300\n65 a více;200\nPrůměr;42,8';
  expect((await refusal(content, KNOWN)).inquiry.questions).toMatchObject([
    { column: 'Věk', labels: ['Celkem', '65 a více', 'Průměr'] },
  ]);
});

test('regions may be named like age groups', async () => {
  const { values } = await read('ward,age,men\n1-2,0,1\n1-2,1+,2\n3-4,0,3\n3-4,1+,4', KNOWN);
  expect(values).toEqual({ 'POPULATION 2020 MALE 1-2': [1, 2], 'POPULATION 2020 MALE 3-4': [3, 4] });
});
