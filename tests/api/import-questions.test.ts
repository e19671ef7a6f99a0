import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryDirectory } from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

const POLISH =
  'Ludność\nWiek;Mężczyźni;Kobiety\nOgółem;600;660\n0-14 lat;100;110\n15-64 lat;300;320\n65 lat i więcej;200;230\nŹródło: rejestr';
const MEANINGS = {
  Mężczyźni: 'male',
  Kobiety: 'female',
  '65 lat i więcej': '65+',
  measure: 'POPULATION',
  year: 2024,
};
const INQUIRY = `
  questions { file isRequired column labels answers { hint template choices } }
  previews { format tables { rowCount rows { number role cells } columns { letter role meaning } } }`;

const file = (content, hints = {}) => ({
  name: 'a.csv',
  contentBase64: Buffer.from(content).toString('base64'),
  ...hints,
});
const run = (files) =>
  server.mutate(
    'datasetImport',
    { name: 'Town', files },
    `files { measures { totals { value } } } ${INQUIRY}`,
  );

test('a refusal shows the cells and asks about every file at once', async () => {
  const { questions, previews, userErrors } = await run([file(POLISH), file('%PDF-1.7')]);
  expect(
    questions.map(({ file, column, labels, answers }) => [
      file,
      column,
      labels,
      [...new Set(answers.map(({ hint }) => hint))],
    ]),
  ).toEqual([
    [0, 'Wiek', ['65 lat i więcej'], ['labels', 'columns']],
    [0, null, [], ['measure']],
    [0, null, [], ['year', 'columns']],
    [0, 'heading', ['Mężczyźni', 'Kobiety'], ['labels', 'where', 'headingPattern']],
    [1, null, [], []],
  ]);
  expect(userErrors.map(({ field }) => field.slice(2).join('.'))).toEqual([
    '0',
    '0.measure',
    '0.year',
    '0.columns',
    '1',
  ]);
  const [{ tables }, pdf] = previews;
  expect(tables[0].rows.map(({ role }) => role).join()).toBe(
    'TITLE,HEADING,FIGURES,FIGURES,FIGURES,FIGURES,OTHER',
  );
  expect(tables[0].rows[3]).toEqual({ number: 4, role: 'FIGURES', cells: ['0-14 lat', '100', '110'] });
  expect(tables[0].columns.map(({ role }) => role)).toEqual(['AGE', 'VALUE', 'VALUE']);
  expect(pdf).toEqual({ format: null, tables: [] });
});

test('a page that fills in the first template of each question gets through in one round', async () => {
  const { questions } = await run([file(POLISH)]);
  const hints = { labels: [] };
  for (const [{ hint, template }] of questions.map(({ answers }) => answers)) {
    if (hint === 'labels')
      hints.labels.push(...template.labels.map((one) => ({ ...one, means: MEANINGS[one.label] })));
    else hints[hint] = MEANINGS[hint];
  }
  expect(await run([file(POLISH, hints)])).toMatchObject({
    userErrors: [],
    files: [{ measures: [{ totals: [{ value: 600 }, { value: 660 }] }] }],
    previews: [{ tables: [{ columns: [{}, { letter: 'B', meaning: 'MALE' }, { meaning: 'FEMALE' }] }] }],
  });
});

test("a profile's file is asked about in the same way", async () => {
  const input = { name: 'Care', figures: 'RATES', file: file('age,n\n0-49,0.1\n50-79,0.2\nthe rest,0.3') };
  const { questions } = await server.mutate('ageProfileImport', input, INQUIRY);
  expect(questions).toMatchObject([{ column: 'age', labels: ['the rest'] }]);
});

test.each([
  [{ headingPattern: '{colour}' }, 'headingPattern'],
  [{ headingRows: [0] }, 'headingRows.0'],
  [{ headingRows: [90] }, 'headingRows'],
  [{ delimiter: ';;' }, 'delimiter'],
  [{ columns: [{ column: 'B', age: 'old' }] }, 'columns.0.age'],
  [{ labels: [{ label: 'a', means: 'male', region: 'North' }] }, 'labels.0.means'],
])('the hint %j is refused', async (hints, field) => {
  expect((await run([file(POLISH, hints)])).userErrors).toMatchObject([
    { code: 'INVALID_INPUT', field: `input.files.0.${field}`.split('.') },
  ]);
});

test("the command's questions are answered in a file, which serves for the next edition", async () => {
  const directory = temporaryDirectory();
  const [first, next, hints] = ['town-2024.csv', 'town-2025.csv', 'hints.json'].map((name) =>
    join(directory, name),
  );
  const command = (...args) => runCommand(['import', '--dry-run', ...args], server.database.env);
  try {
    writeFileSync(first, POLISH);
    writeFileSync(next, POLISH.replace('Ogółem;600', 'Ogółem;601').replace('lat;100', 'lat;101'));
    const refused = await command(first, '--year', '2024', '--save-hints', hints);
    expect([refused.code, refused.stderr.trim().split('\n').length]).toEqual([1, 4]);
    expect(refused.stdout).toMatch(/2 heading +Wiek +Mężczyźni[^]*A: AGE +B: VALUE/);

    const { 'town-2024.csv': saved } = JSON.parse(readFileSync(hints, 'utf8'));
    const labels = saved.labels.map((one) => ({ ...one, means: MEANINGS[one.label] }));
    expect(saved).toMatchObject({ year: 2024, measure: null });
    writeFileSync(hints, JSON.stringify({ 'town-*.csv': { ...saved, measure: 'POPULATION', labels } }));
    expect((await command(next, '--hints-file', hints, '--year', '2025')).stdout).toContain(
      'total 1,261 in 2025',
    );
  } finally {
    rmSync(directory, { recursive: true });
  }
});
