import fc from 'fast-check';
import { read } from './read.ts';
import * as samples from './samples.ts';

/** FUZZ_RUNS=50000 FUZZ_SEED=2 searches further. */
const settings = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 120),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  endOnFailure: true,
};

const where = (column, value) => ({ where: [{ column, value }] });
const SEEDS = {
  csv: [samples.LONG],
  genesis: [samples.GENESIS],
  'genesis flat': [samples.GENESIS_FLAT],
  hmd: [samples.HMD_POPULATION],
  hfd: [samples.HFD],
  sdmx: [samples.SDMX],
  'eurostat tsv': [samples.EUROSTAT_TSV, { measure: 'POPULATION', ...where('geo', 'ZZ') }],
  'json-stat': [samples.JSON_STAT, where('geo', 'ZZ')],
  wpp: [samples.WPP, where('LocID', '1')],
  'pc-axis': [samples.PC_AXIS],
  swiss: [samples.SWISS, where('scen', 'high')],
  triangles: [samples.TRIANGLES],
  zones: [samples.ZONES],
};

const PIECES = [
  ...[
    '',
    '\n',
    '\n\n',
    ',',
    ';',
    '\t',
    ' ',
    '"',
    '=',
    '-',
    '+',
    '.',
    ':',
    '#',
    '\0',
    '\ud800',
    '[]',
    '{}',
    'null',
    '__proto__',
    'constructor',
  ],
  ...[
    '0',
    '1',
    '-1',
    '130',
    '1e308',
    '1.234',
    '1,5',
    '2031',
    '2031-',
    '2029/31',
    '31.12.2031',
    '0-4',
    '5+',
    '0+',
    '125+',
    'Y_OPEN',
    'unknown',
  ],
  ...[
    'total',
    'age',
    'year',
    'sex',
    'region',
    'male',
    'female',
    'foreign',
    'deaths',
    'qx',
    'fertility',
    'per 1000',
    '%',
    '__________',
  ],
];

const edit = fc.record({
  kind: fc.nat(5),
  at: fc.noBias(fc.nat(9999)),
  other: fc.noBias(fc.nat(9999)),
  piece: fc.constantFrom(...PIECES),
});

function applyEdit(content, { kind, at, other, piece }) {
  const parts = kind < 4 ? content.split(/([,;\t\n"]| {2,})/) : content.split(/(?<=\n)/);
  const [here, there] = [at % parts.length, other % parts.length];
  if (kind === 3) return content.slice(0, at % (content.length + 1));
  parts[here] = [piece, parts[here] + piece, parts[there], '', '', parts[here] + parts[there]][kind];
  return parts.join('');
}

async function expectResultOrRefusal(content, hints) {
  const outcome = await read(content, hints).catch((error) => {
    if (error.name !== 'UserError') throw error;
    expect(error.message).not.toMatch(/undefined|\[object|\0/);
  });
  for (const { measure, ages, values, year } of outcome?.data.tables ?? []) {
    expect(Number.isInteger(year) && ages.length > 0 && ages.length === values.length).toBe(true);
    expect(ages.every((age, index) => Number.isInteger(age) && age > (ages[index - 1] ?? -1))).toBe(true);
    expect(
      values.some(
        (value) => Math.abs(value) === Infinity || (value < 0 && !measure.endsWith('NET_MIGRATION')),
      ),
    ).toBe(false);
  }
}

test.each(Object.entries(SEEDS))('damaged %s gives a result or a refusal', (_, [content, hints]) =>
  fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) =>
      expectResultOrRefusal(edits.reduce(applyEdit, content), hints),
    ),
    settings,
  ),
);

test('grids of loose labels give a result or a refusal', () => {
  const grid = fc.array(fc.array(fc.constantFrom(...PIECES.slice(21), '', ''), { maxLength: 5 }), {
    maxLength: 7,
  });
  const hints = fc.record(
    {
      measure: fc.constantFrom('POPULATION', 'FERTILITY_RATE', 'DEATH_RATE'),
      sex: fc.constant('FEMALE'),
      year: fc.constant(2031),
      lastAgeIsOpen: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  return fc.assert(
    fc.asyncProperty(grid, hints, (rows, given) =>
      expectResultOrRefusal(rows.map((row) => row.join(';')).join('\n'), given),
    ),
    settings,
  );
});

test('a damaged workbook gives a result or a refusal', () => {
  const book = samples.workbook({ A: samples.lifeTableSheet('2028-2030', 0.005) });
  const flips = fc.array(fc.tuple(fc.noBias(fc.nat(book.length - 1)), fc.nat(255)), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.assert(
    fc.asyncProperty(flips, (changes) => {
      const bytes = Buffer.from(book);
      for (const [at, byte] of changes) bytes[at] = byte;
      return expectResultOrRefusal(bytes, {});
    }),
    { ...settings, numRuns: Math.ceil(settings.numRuns / 4) },
  );
});
