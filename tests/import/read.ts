import { readDataset } from '../../src/import/read-dataset.ts';

/** Text that is indented with the test's code. */
export const text = (strings, ...values) =>
  `${String.raw({ raw: strings }, ...values)
    .trim()
    .replace(/^ +/gm, '')}\n`;

export const file = (content, hints = {}) => ({ name: 'town.csv', bytes: Buffer.from(content), ...hints });

/** Tables by keys such as "POPULATION 2020 MALE North FOREIGN". */
export function summarise({ data, warnings, files }) {
  const keyOf = ({ measure, year, sex, region, nationality }) =>
    [measure, year, sex, region, nationality].filter(Boolean).join(' ');
  const by = (pick) => Object.fromEntries(data.tables.map((table) => [keyOf(table), pick(table)]));
  return {
    data,
    tables: by((table) => table),
    values: by((table) => [...table.values]),
    codes: warnings.map(({ code }) => code),
    messages: warnings.map(({ message }) => message).join('\n'),
    report: files[0],
  };
}

export const read = async (content, hints) => summarise(await readDataset([file(content, hints)]));

export async function refusal(content, hints) {
  const error = await read(content, hints).then(
    ({ values }) => new Error(`It was read as ${JSON.stringify(values)}`),
    (thrown) => thrown,
  );
  if (error.name !== 'UserError') throw error;
  return error;
}

export const reason = async (content, hints) => (await refusal(content, hints)).message;
