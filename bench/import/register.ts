import { MEGABYTE } from '../../src/import/common/file-limits.ts';

/** An invented register in long form, with as many zones as fill the size. */
export function register(megabytes: number): Buffer {
  const blocks = ['year,region,sex,age,population\n'];
  for (let size = 0, zone = 0; size < megabytes * MEGABYTE; zone++) {
    for (let year = 2011; year <= 2020; year++) {
      for (const sex of ['male', 'female']) {
        const rows = Array.from({ length: 101 }, (_, age) => {
          const people = 1000 + ((zone * 7919 + year * 31 + age * age * (zone + 3)) % 900);
          return `${year},Zone ${String(zone).padStart(3, '0')},${sex},${age === 100 ? '100+' : age},${people}\n`;
        });
        blocks.push(rows.join(''));
        size += blocks[blocks.length - 1].length;
      }
    }
  }
  return Buffer.from(blocks.join(''));
}
