// An invented country in the layout of the UN's package wpp2019. Its populations come from a textbook
// projection in five-year steps, which shares no code with the engine.

const STEP = 5;
const GROUPS = 21;
const LAST_YEAR = 2100;
const steps = (from: number, to: number) =>
  Array.from({ length: (to - from) / STEP + 1 }, (_, index) => from + STEP * index);

/** Per cent of the total fertility rate, from age 15 on. Mothers grow older. */
const sharesIn = (start: number) => {
  const late = (start - 1950) / 15;
  return [12 - late, 28 - late, 28, 18 + late, 9 + late, 4, 1];
};

export function inventedProspects({
  thousands = 400,
  fertility = 3,
  mortality = 1,
  migrants = 40,
  firstYear = 1990,
} = {}) {
  const starts = steps(firstYear, LAST_YEAR - STEP);
  const tfr = (start: number) => 1.8 + (fertility - 1.8) * Math.exp((1990 - start) / 70);
  const sexRatio = (start: number) => 1.04 + (LAST_YEAR - start) / 1000;
  /** In thousands, for the five years. */
  const net = (start: number) => migrants * (1 + Math.sin(start) / 2);
  const force = (age: number, start: number, sex: number) =>
    mortality *
    (sex === 0 ? 1.3 : 1) *
    Math.exp((2000 - start) / 110) *
    (0.0004 + (age < 1 ? 0.02 : 0) + 0.6 / (1 + Math.exp(0.11 * (100 - age))));
  /** Person-years from birth to under `age`, and the survivors then. */
  function lived(age: number, start: number, sex: number) {
    let [years, alive] = [0, 1];
    for (let x = 0; x < age; x++) {
      const m = force(x, start, sex);
      years += (alive * -Math.expm1(-m)) / m;
      alive *= Math.exp(-m);
    }
    return { years, alive };
  }
  const between = (from: number, to: number, start: number, sex: number) => {
    const [a, b] = [lived(from, start, sex), lived(to, start, sex)];
    return { personYears: b.years - a.years, rate: (a.alive - b.alive) / (b.years - a.years) };
  };
  const endOf = (age: number) => (age === 100 ? 130 : age + STEP);

  const MIGRANTS = [0.05, 0.05, 0.05, 0.1, 0.25, 0.25, 0.15, 0.1];
  const ages = steps(0, 100);
  let people = [0, 1].map((sex) =>
    ages.map(
      (age) =>
        (thousands * Math.exp(-age / 70) * between(age, endOf(age), firstYear, sex).personYears) / STEP,
    ),
  );
  const stocks = new Map([[firstYear, people]]);
  for (const start of starts) {
    const opening = people;
    people = opening.map((counts, sex) => {
      const years = ages.map((age) => between(age, endOf(age), start, sex).personYears);
      const next = [
        0,
        ...counts.slice(0, -1).map((count, group) => (count * years[group + 1]) / years[group]),
      ];
      next[GROUPS - 1] =
        ((counts[GROUPS - 2] + counts[GROUPS - 1]) * years[GROUPS - 1]) /
        (years[GROUPS - 2] + years[GROUPS - 1]);
      return next.map((count, group) => count + ((MIGRANTS[group] ?? 0) * net(start)) / 2);
    });
    const births = sharesIn(start).reduce(
      (sum, share, at) => sum + ((tfr(start) * share) / 100) * ((opening[1][at + 3] + people[1][at + 3]) / 2),
      0,
    );
    [sexRatio(start), 1].forEach((part, sex) => {
      people[sex][0] +=
        (((births * part) / (1 + sexRatio(start))) * between(0, STEP, start, sex).personYears) / STEP;
    });
    stocks.set(start + STEP, people);
  }

  /** Persons in each five-year group, as the files give them. */
  const population = (year: number, sex: number) =>
    stocks.get(year)![sex].map((count) => Math.round(1000 * count));
  const periods = starts.map((start) => `${start}-${start + STEP}`);
  const table = (name: string, head: unknown[], rows: unknown[][]) => ({
    name: `${name}.txt`,
    bytes: Buffer.from(
      [['country_code', 'name', ...head], ...rows.map((row) => [9, 'Atlantis', ...row])]
        .map((row) => row.join('\t'))
        .join('\n'),
    ),
  });
  const label = (age: number) => (age === 100 ? '100+' : `${age}-${age + STEP - 1}`);
  const years = [...stocks.keys()];
  const abridged = [0, 1, ...ages.slice(1)];
  const files = [
    ...['M', 'F'].flatMap((letter, sex) => [
      table(
        `pop${letter}`,
        ['age', ...years],
        ages.map((age, group) => [label(age), ...years.map((year) => population(year, sex)[group] / 1000)]),
      ),
      table(
        `mx${letter}`,
        ['age', ...periods],
        abridged.map((age, at) => [
          age,
          ...starts.map((start) => between(age, abridged[at + 1] ?? endOf(age), start, sex).rate.toFixed(8)),
        ]),
      ),
    ]),
    table(
      'percentASFR',
      ['age', ...periods],
      steps(15, 45).map((age, at) => [label(age), ...starts.map((start) => sharesIn(start)[at].toFixed(6))]),
    ),
    ...Object.entries({ tfr, sexRatio, migration: net }).map(([name, valueIn]) =>
      table(name, periods, [starts.map((start) => valueIn(start).toFixed(6))]),
    ),
  ];
  return {
    files,
    population,
    total: (year: number) =>
      [0, 1].flatMap((sex) => population(year, sex)).reduce((sum, count) => sum + count),
    /** Each of these takes the year in whose middle a period starts. */
    tfr,
    sexRatio,
    netMigrants: (start: number) => 1000 * net(start),
    lifeExpectancy: (start: number, sex: number) => lived(130, start, sex).years,
  };
}

/** Imports the files, which must succeed, and returns the dataset's id. */
export async function importFiles(
  client,
  name: string,
  files: { name: string; bytes: Buffer }[],
): Promise<string> {
  const encoded = files.map((file) => ({ name: file.name, contentBase64: file.bytes.toString('base64') }));
  const { dataset, userErrors } = await client.mutate(
    'datasetImport',
    { name, files: encoded },
    'dataset { id }',
  );
  if (!dataset) throw new Error(`Not imported: ${JSON.stringify(userErrors)}`);
  return dataset.id;
}
