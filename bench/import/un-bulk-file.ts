import { appendFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iso from 'i18n-iso-countries/index.js';
import { FIRST_YEAR, NORWAY, range, unPopulation } from '../../tests/countries/world.ts';

/** Writes populations by single age in the UN's layout: up to 237 countries, and then groups. Returns the unpacked size. */
export function writeUnBulkFile(path: string, atLeastBytes: number): number {
  const text = unPopulation([NORWAY], range(FIRST_YEAR, 2150));
  const end = text.indexOf('\n') + 1;
  const others = Object.keys(iso.getNumericCodes())
    .map(Number)
    .filter((code) => code !== NORWAY.id);
  const countries = [NORWAY.id, ...others.slice(0, 236)];
  writeFileSync(path, gzipSync(text.slice(0, end)));
  let bytes = 0;
  for (let index = 0; bytes < atLeastBytes; index++) {
    const [id, type] =
      index < countries.length ? [countries[index], '4,Country/Area'] : [1000 + index, '5,Region'];
    const rows = text
      .slice(end)
      .replaceAll('578,,NOR,NO,578,4,Country/Area,924,Norway', `${id},,,,${id},${type},924,Place ${id}`);
    appendFileSync(path, gzipSync(rows, { level: 1 }));
    bytes += rows.length;
  }
  return bytes;
}
