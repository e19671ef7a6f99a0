import { read, reason } from './read.ts';

describe('the sex ratio at birth', () => {
  test.each([
    ['year,SRB\n2020,105.1', ['UNIT_INFERRED']],
    ['Year,Sex Ratio at Birth (males per 100 female births)\n2020,105.1', []],
    ['Year,Sex ratio at birth (male births per female births)\n2020,1.051', []],
    ['Sex ratio at birth (males per 100 females)\nYear,value\n2020,105.1', []],
    ['measure,year,value\nSEX_RATIO_AT_BIRTH,2020,1.051', []],
  ])('is kept as boys for each girl: %j', async (content, codes) => {
    const result = await read(content);
    expect(result.values).toEqual({ 'SEX_RATIO_AT_BIRTH 2020 FEMALE': [1.051] });
    expect(result.codes).toEqual(codes);
  });

  test("is read from the UN's R packages, by period", async () => {
    const content = 'country_code\tname\t2015-2020\t2020-2025\n9\tAtlantis\t1.06\t1.05';
    const { tables } = await read(content, { name: 'sexRatio.txt' });
    expect(tables['SEX_RATIO_AT_BIRTH 2023 FEMALE']).toMatchObject({
      period: { fromYear: 2021, toYear: 2025 },
      values: Float64Array.of(1.05),
    });
  });

  test.each([
    ['Year,Sex ratio at birth (females per 1000 males)\n2020,929', /girls for each boy/],
    ['Sex ratio at birth (females per 1000 males)\nYear,value\n2020,929', /girls for each boy/],
    ['Year,Sex ratio at birth\n2020,929', /929 would be 9.29 boys for each girl/],
    ['Year,Sex ratio at birth\n2020,0.513', /must be from 0.7 to 1.5/],
    ['year,age,SRB\n2020,20-24,1.05\n2020,25-29,1.06', /given by age/],
  ])('is refused where it would be misread: %j', async (content, message) => {
    expect(await reason(content)).toMatch(message);
  });
});
