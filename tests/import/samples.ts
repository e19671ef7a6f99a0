import { utils, write } from '@e965/xlsx';
import { text } from './read.ts';

// Invented figures in each publisher's layout.

export const LONG = text`
  year,sex,age,population
  2020,male,0,1200
  2020,male,1,980.5
  2020,male,2+,31000
  2020,female,0,1100
  2020,female,1,990
  2020,female,2+,33000`;

export const LONG_VALUES = {
  'POPULATION 2020 MALE': [1200, 980.5, 31000],
  'POPULATION 2020 FEMALE': [1100, 990, 33000],
};

export const GENESIS = text`
  GENESIS-Tabelle: 99999-0001
  Bevölkerung: Musterland, Stichtag, Altersjahre,;;;;;
  Bevölkerungsstand (1000);;;;;
  ;;Deutsche;;Ausländer;
  ;;männlich;weiblich;männlich;weiblich
  31.12.2031;unter 1 Jahr;10,5;11;2;-
  ;1-Jährige;12;13;3;4
  ;2 Jahre und mehr;500;600;70;80
  ;Insgesamt;522,5;624;75;84
  __________
  "Ab 2031: Ergebnisse; vorläufig

  in 1000"
  Stand: 01.01.2033 / 10:00:00`;

export const GENESIS_FLAT = [
  'statistics_code;statistics_label;time_code;time_label;time;1_variable_code;1_variable_label;1_variable_attribute_code;1_variable_attribute_label;2_variable_code;2_variable_label;2_variable_attribute_code;2_variable_attribute_label;value;value_unit;value_variable_code;value_variable_label',
  ...[
    ['GESM;männlich', 'ALT000;unter 1 Jahr', '7;Anzahl'],
    ['GESM;männlich', 'ALT001UM;1 Jahr und mehr', '90;Anzahl'],
    ['GESM;männlich', 'ALT000;unter 1 Jahr', '7,2;%'],
    ['GESW;weiblich', 'ALT000;unter 1 Jahr', '5;Anzahl'],
    ['GESW;weiblich', 'ALT001UM;1 Jahr und mehr', '95;Anzahl'],
    [';Insgesamt', 'ALT000;unter 1 Jahr', '12;Anzahl'],
  ].map(
    ([sex, age, value]) =>
      `99999;Statistik der Sterbefälle;JAHR;Jahr;2031;GES;Geschlecht;${sex};ALT013;Altersjahre;${age};${value};BEV002;Gestorbene`,
  ),
].join('\n');

export const hmd = (title, rows) =>
  `Atlantis, ${title}\tLast modified: 01 Jan 2033;  Methods Protocol: v6 (2017)\n\n  Year   Age   Female   Male   Total\n${rows.map((row) => `  ${row}\n`).join('')}`;

export const HMD_POPULATION = hmd('Population size (abridged)', [
  '2031-   0     10.00   11.00   21.00',
  '2031-   1+   100.00  110.00  210.00',
  '2031+   0     20.00   21.00   41.00',
  '2031+   1+   200.00  210.00  410.00',
]);

export const HFD = text`
  Atlantis, Period fertility rates by calendar year and age (Lexis squares, age in completed years (ACY))
  Last modified: 19/04/2033
  Year    Age        ASFR
  2031     12-    0.00100
  2031     13     0.00200
  2031     14+    0.00300`;

export const SDMX = [
  'DATAFLOW,LAST UPDATE,freq,unit,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
  ...[
    'Y1,F,ZZ,2031,11,',
    'Y1,F,ZZ,2032,12,p',
    'Y2,F,ZZ,2032,13,',
    'Y_LT1,F,ZZ,2031,9,',
    'Y_LT1,F,ZZ,2032,10,',
    'Y_OPEN,F,ZZ,2031,80,',
    'Y_OPEN,F,ZZ,2032,70,',
    'TOTAL,F,ZZ,2031,100,',
    'UNK,F,ZZ,2031,0,',
  ].map((row) => `ESTAT:DEMO_PJAN(1.0),04/12/33 23:00:00,A,NR,${row}`),
].join('\n');

export const EUROSTAT_TSV = [
  'freq,unit,age,sex,geo\\TIME_PERIOD\t2031 \t2032 ',
  'A,NR,Y_LT1,M,ZZ\t10 b\t11 ',
  'A,NR,Y1,M,ZZ\t: \t12 ep',
  'A,NR,Y_OPEN,M,ZZ\t90 \t80 ',
  'A,NR,Y_LT1,M,YY\t1 \t2 ',
].join('\n');

const dimension = (labels) => ({ category: { index: Object.keys(labels), label: labels } });

export const JSON_STAT = JSON.stringify({
  version: '2.0',
  class: 'dataset',
  label: 'Fertility rates by age',
  source: 'ESTAT',
  id: ['age', 'geo', 'time'],
  size: [5, 2, 1],
  dimension: {
    age: dimension({
      TOTAL: 'Total',
      'Y10-14': 'From 10 to 14 years',
      Y15: '15 years',
      'Y15-16': 'From 15 to 16 years',
      Y16: '16 years',
    }),
    geo: dimension({ YY: 'Lemuria', ZZ: 'Atlantis' }),
    time: dimension({ 2031: '2031' }),
  },
  value: { 0: 9, 1: 0.035, 3: 0.001, 5: 0.01, 7: 0.015, 9: 0.02 },
});

export const WPP = text`
  LocID,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal
  1,"Atlantis, Rep. of",2,Medium,2031,2031.5,0-4,0,5,837.944,690.807,1528.751
  1,"Atlantis, Rep. of",2,Medium,2031,2031.5,5+,5,-1,1.001,2.002,3.003
  2,Lemuria,2,Medium,2031,2031.5,0-4,0,5,1,1,2`;

export const PC_AXIS = text`
  CHARSET="ANSI";
  MATRIX="X1";
  TITLE="Folkmängd efter civilstånd, ålder, "
  "kön och år";
  CONTENTS="Folkmängd";
  UNITS="antal";
  STUB="civilstånd","ålder";
  HEADING="kön","år";
  VALUES("civilstånd")="ogifta","gifta";
  VALUES("ålder")="0-19 år","20+ år";
  VALUES("kön")="män","kvinnor";
  VALUES("år")="2031";
  DATA=
  10 11
  20 ".."
  "-" 1
  40 41;`;

export function workbook(sheets, bookType = 'xlsx') {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType, compression: true });
}

export const lifeTableSheet = (period, q) => [
  ['Life tables, Atlantis'],
  [`Based on data for the years ${period}`],
  [],
  ['Age', 'Males', null, null, null, 'Females'],
  ['x', 'qx', 'lx', 'dx', null, 'qx', 'lx', 'dx'],
  [0, q, 100000, 400, null, 0.003, 100000, 300],
  [1, 0.0002, 99600, 20, null, 0.0001, 99700, 10],
];

export const SWISS = text`
  nat,sex,age,year,scen,spatial_unit,fso_projection_n,birthrate,mor,emi_int,imm_int_n,mig_nat_n
  ch,m,0,2031,high,Seeland,99,0,0.004,0.01,2,-3
  ch,m,1,2031,high,Seeland,99,0,0.1,0.02,5,4
  int,f,0,2031,high,Seeland,99,0,0.003,0.05,20,1
  int,f,1,2031,high,Seeland,99,0.04,0.2,0.06,30,2
  ch,m,0,2031,low,Seeland,99,0,0.005,0.01,1,-3`;

export const TRIANGLES = text`
  birth_year,age,sex,population,deaths_before,deaths_after,net_migration_before,net_migration_after
  1950,60,male,1000,4,6,-8,12
  1950,61,male,990,5,7,0,0`;

export const ZONES = text`
  zone,district,type of area
  Altdorf,1,rural
  Neustadt,1,urban
  Seeheim,2,rural`;
