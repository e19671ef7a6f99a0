import type { Sex } from '../../src/engine/core/index.ts';
import type { Measure, Nationality } from '../../src/engine/data/index.ts';
import type { Hints } from '../../src/import/common/file-input.ts';

/** One cell of a file, looked up in its text, in persons or per person and under the year that Kohorte files it. */
export type Spot = readonly [Measure, number, Sex, age: number, value: number, Nationality?, region?: string];

/** Several paths are imported together. */
export type Case = readonly [path: string | readonly string[], spots: readonly Spot[], hints?: Hints];

const where = (column: string, value: string): Hints => ({ where: [{ column, value }] });

export const DESTATIS: readonly Case[] = [
  ['destatis/12411-0006_1970-2021.csv', [['POPULATION', 1990, 'MALE', 40, 571412]]],
  ['destatis/12411-0006_2014-2019_latin1.csv', [['POPULATION', 2017, 'FEMALE', 85, 1546976]]],
  ['destatis/12411-0006_2014.xls', [['POPULATION', 2014, 'FEMALE', 4, 340751]]],
  ['destatis/12411-0007_1980-2019.csv', [['POPULATION', 2000, 'MALE', 30, 96590, 'FOREIGN']]],
  [
    'destatis/12421-0002_14th_2021_2050_2060.csv',
    [['POPULATION', 2050, 'FEMALE', 67, 503000]],
    where('A', 'BEV-VARIANTE-02'),
  ],
  [
    'destatis/12612-0008_1972-2024.csv',
    [['FERTILITY_RATE', 2024, 'FEMALE', 30, 0.0945]],
    { measure: 'FERTILITY_RATE' },
  ],
  [
    'destatis/12613-0004_deaths.csv',
    [
      ['DEATHS', 2019, 'MALE', 80, 18674],
      ['DEATHS', 2019, 'FEMALE', 80, 387, 'FOREIGN'],
    ],
  ],
  ['destatis/12621-0001_full_2022-2024.csv', [['DEATH_PROBABILITY', 2023, 'FEMALE', 65, 0.00829459]]],
  ['destatis/12621-0001_qx_1991-2024.csv', [['DEATH_PROBABILITY', 2001, 'FEMALE', 40, 0.0009556]]],
  [
    'destatis/12711-0006_2000-2021.csv',
    [
      ['IMMIGRATION', 2015, 'MALE', 20, 47284],
      ['EMIGRATION', 2015, 'FEMALE', 20, 8114, 'FOREIGN'],
      ['NET_MIGRATION', 2000, 'MALE', 3, -347, 'FOREIGN'],
    ],
  ],
  ['destatis/Germany_Census_BRD.csv', [['DEATH_PROBABILITY', 1971, 'FEMALE', 60, 0.00988]]],
  ['destatis/Germany_Census_DeutschesReich.csv', [['DEATH_PROBABILITY', 1895, 'MALE', 60, 0.03394]]],
  ['destatis/tafel-15-17.xlsx', [['DEATH_PROBABILITY', 2016, 'FEMALE', 65, 0.007978109115576004]]],
  [
    'destatis/tafel-15-17.xlsx',
    [['DEATH_PROBABILITY', 2016, 'MALE', 65, 0.017679298202399413]],
    where('sheet', 'Neue Länder'),
  ],
];

export const GERMAN_REGIONS: readonly Case[] = [
  [
    'destatis/12411-0013_laender_2015-2021.csv',
    [['POPULATION', 2018, 'FEMALE', 40, 80327, undefined, 'Bayern']],
  ],
  ['destatis/12411-0013_laender_2024.xlsx', [['POPULATION', 2024, 'MALE', 90, 37499, undefined, 'Bayern']]],
  ['destatis/12612-0100_laender_births.csv', [['BIRTHS', 2021, 'FEMALE', 0, 18992, undefined, 'Berlin']]],
  [
    'destatis/kreise_2024.xlsx',
    [
      ['POPULATION', 2024, 'FEMALE', 30, 2078, undefined, 'Kiel, Stadt'],
      ['POPULATION', 2024, 'MALE', 0, 81, 'FOREIGN', 'Flensburg, Stadt'],
      ['POPULATION', 2024, 'MALE', 0, 345711],
    ],
  ],
  ['destatis/tafel-18-20.xlsx', [['DEATH_PROBABILITY', 2019, 'FEMALE', 65, 0.008013694776653896]]],
];

const wpp2019 = (...names: string[]): string[] => names.map((name) => `wpp/2019/${name}.txt`);
const gambia = (...names: string[]): string[] => names.map((name) => `wpp/2024-gambia/${name}.tsv`);
const GERMANY = where('name', 'Germany');

/** Fertility is the age's percentage of the total rate, over the group's years. Migrants are halved between the sexes. */
export const UN_PACKAGES: readonly Case[] = [
  [wpp2019('popM', 'popF'), [['POPULATION', 2020, 'MALE', 30, 2822844]], GERMANY],
  [wpp2019('popMprojMed', 'popFprojMed'), [['POPULATION', 2050, 'FEMALE', 30, 2221948]], GERMANY],
  [wpp2019('mxM', 'mxF'), [['DEATH_RATE', 2018, 'FEMALE', 30, 0.000314449]], GERMANY],
  [
    wpp2019('percentASFR', 'tfr', 'tfrprojMed'),
    [
      ['FERTILITY_RATE', 2018, 'FEMALE', 30, (0.3460593 * 1.586) / 5],
      ['FERTILITY_RATE', 2098, 'FEMALE', 30, (0.3574675 * 1.7402) / 5],
    ],
    GERMANY,
  ],
  [wpp2019('migration'), [['NET_MIGRATION', 2018, 'MALE', 0, 2719112 / 2]], GERMANY],
  [gambia('popM', 'popF'), [['POPULATION', 2023, 'FEMALE', 30, 20755]]],
  [gambia('popMprojMed', 'popFprojMed'), [['POPULATION', 2050, 'MALE', 100, 4]]],
  [gambia('mxM', 'mxF'), [['DEATH_RATE', 2023, 'MALE', 0, 0.0339939]]],
  [
    gambia('percentASFR', 'tfr', 'tfrprojMed'),
    [['FERTILITY_RATE', 2023, 'FEMALE', 25, 0.04963514 * 4.005802]],
  ],
  [gambia('sexRatio'), [['SEX_RATIO_AT_BIRTH', 1951, 'FEMALE', 0, 1.031]]],
  [gambia('migration', 'migrationprojMed'), [['NET_MIGRATION', 2024, 'FEMALE', 0, -2989 / 2]]],
];

export const HUMAN_DATABASES: readonly Case[] = [
  ['hmd/AUS/Deaths_1x1.txt', [['DEATHS', 2000, 'MALE', 70, 1653.32]]],
  ['hmd/AUS/Exposures_1x1.txt', [['EXPOSURE', 2000, 'FEMALE', 70, 68186.68]]],
  ['hmd/AUS/Mx_1x1.txt', [['DEATH_RATE', 2020, 'FEMALE', 110, 1.696875]]],
  ['hmd/AUS/Population.txt', [['POPULATION', 1999, 'MALE', 70, 63543.67]]],
  ['hmd/BEL/Population.txt', [['POPULATION', 2010, 'FEMALE', 40, 77731]]],
  ['hmd/CAN/Deaths_5x1.txt', [['DEATHS', 2000, 'MALE', 70, 15074]]],
  ['hmd/CAN/Mx_5x1.txt', [['DEATH_RATE', 2000, 'FEMALE', 70, 0.018904]]],
  ['hmd/DEU/DEUTNP.Mx_1x1.txt', [['DEATH_RATE', 2000, 'MALE', 70, 0.033044]]],
  ['hmd/DEU/DEUTW.Deaths_1x1.txt', [['DEATHS', 2000, 'FEMALE', 70, 5260.02]], { measure: 'DEATHS' }],
  ['hmd/DEU/DEUTW.Mx_1x1.txt', [['DEATH_RATE', 2000, 'FEMALE', 70, 0.015595]]],
  [
    'hmd/GBR/fltper_1x1.txt',
    [
      ['DEATH_PROBABILITY', 2000, 'FEMALE', 70, 0.01852],
      ['DEATH_RATE', 2000, 'FEMALE', 70, 0.01869],
    ],
  ],
  ['hmd/NOR/Deaths_1x1.txt', [['DEATHS', 2000, 'MALE', 70, 421]]],
  ['hmd/NOR/Mx_1x1.txt', [['DEATH_RATE', 2000, 'MALE', 70, 0.026775]]],
  ['hmd/NOR/Population.txt', [['POPULATION', 1999, 'FEMALE', 70, 17901]]],
  ['hfd/NORasfrRR.txt', [['FERTILITY_RATE', 2000, 'FEMALE', 28, 0.14097]]],
  ['hfd/asfrRR_all_countries.txt', [['FERTILITY_RATE', 1964, 'FEMALE', 25, 0.17635]], where('Code', 'DEUTW')],
  ['reference/input_AUS_1921_2020.csv', [['DEATHS', 1980, 'MALE', 50, 566.32]]],
];

export const OTHER_OFFICES: readonly Case[] = [
  [
    'eurostat/ES_demo_pjan_sdmx.csv',
    [
      ['POPULATION', 2019, 'MALE', 30, 270851],
      ['POPULATION', 1979, 'FEMALE', 85, 169807],
      ['POPULATION', 2023, 'FEMALE', 100, 13083],
    ],
  ],
  ['eurostat/LT_demo_frate.jsonstat.json', [['FERTILITY_RATE', 2019, 'FEMALE', 30, 0.10534]]],
  [
    'wpp/WPP2019_PopulationByAgeSex_Medium.csv',
    [['POPULATION', 2017, 'MALE', 50, 3518557]],
    where('Location', 'Germany'),
  ],
  ['px/GRL_BEXSTA_windows_1252.px', [['POPULATION', 2022, 'FEMALE', 30, 502]]],
  // 616 unmarried and 1,377 married.
  ['px/SWE_BE0101N1.px', [['POPULATION', 2020, 'MALE', 55, 1993, undefined, 'Upplands Väsby']]],
  [
    'ons/GBR_nationallifetables3yearuk.xlsx',
    [
      ['DEATH_PROBABILITY', 1981, 'FEMALE', 65, 0.015561],
      ['DEATH_RATE', 2018, 'MALE', 0, 0.004276],
    ],
  ],
];

export const SWISS: readonly Case[] = [
  ['fso/fso_population_2018.csv', [['POPULATION', 2018, 'MALE', 40, 1877, 'FOREIGN']]],
  [
    'fso/fso_parameters.csv',
    [
      ['FERTILITY_RATE', 2025, 'FEMALE', 30, 0.142437, 'FOREIGN'],
      ['NATURALISATION_RATE', 2025, 'FEMALE', 30, 0.014765, 'FOREIGN'],
    ],
  ],
  ['fso/observed_population_2018_2022.csv', [['POPULATION', 2022, 'FEMALE', 70, 3194, 'NATIONAL']]],
  ['fso/ag_population_subregional.csv', [['POPULATION', 2025, 'FEMALE', 50, 281, 'NATIONAL', '3']]],
  ['fso/ag_migration_subregional.csv', [['INTERNAL_EMIGRATION', 2023, 'MALE', 25, 67, 'FOREIGN', '2']]],
  [
    'fso/2025/fso_parameters.csv',
    [['INTERCANTONAL_IMMIGRATION', 2040, 'FEMALE', 30, 170, 'NATIONAL']],
    where('scen', 'high'),
  ],
  [
    'fso/2025/fso_population_2024_model_start.csv',
    [['POPULATION', 2024, 'MALE', 30, 1856, 'FOREIGN']],
    where('scen', 'low'),
  ],
];

/** Files that hold no measure by age and sex, and words that their refusal must contain. */
export const REFUSED: readonly (readonly [path: string, reason: string])[] = [
  ['destatis/12411-0005_2000-2021_wide.csv', 'not give men and women separately'],
  ['destatis/12411-0005_flat.csv', 'not give men and women separately'],
  ['destatis/12421-0001_14th.csv', 'has no ages'],
  ['destatis/12421-0001_14th.xlsx', 'has no ages'],
  ['destatis/12612-0009_tfr_1972-2024.csv', 'totals only'],
  ['eurostat/demo_pjan__custom_6542521_tabular.tsv', 'totals only'],
  ['px/CHE_px-x-0102020203_110.px', 'about divorces'],
];
