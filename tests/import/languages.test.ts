import { read } from './read.ts';

// The same invented deaths and people, in the words of each language's statistical office.

test.each([
  [
    'English',
    'Deaths by age and sex',
    'Population on 1 January',
    'Year;Age group;Males;Females;Total',
    'Under 1 year;1 to 4 years;5 years and over;All ages',
  ],
  [
    'German',
    'Gestorbene nach Alter',
    'Bevölkerung am 1. Januar',
    'Jahr;Altersgruppen;männlich;weiblich;Insgesamt',
    'unter 1 Jahr;1 bis unter 5 Jahre;5 Jahre und älter;Insgesamt',
  ],
  [
    'French',
    "Décès selon l'âge",
    'Population au 1er janvier',
    "Année;Groupe d'âges;Hommes;Femmes;Ensemble",
    "Moins d'un an;1 à 4 ans;5 ans ou plus;Tous âges",
  ],
  [
    'Spanish',
    'Defunciones por edad',
    'Población a 1 de enero',
    'Periodo;Edad;Hombres;Mujeres;Ambos sexos',
    'Menores de 1 año;De 1 a 4 años;5 y más años;Todas las edades',
  ],
  [
    'Portuguese',
    'Óbitos por idade',
    'População em 1º de janeiro',
    'Ano;Faixa etária;Masculino;Feminino;Total',
    'Menor 1 ano;1 a 4 anos;5 anos e mais;Total',
  ],
  [
    'Italian',
    'Decessi per età',
    'Popolazione residente al 1° gennaio',
    'Anno;Classe di età;Maschi;Femmine;Totale',
    '0 anni;1-4 anni;5 anni e più;Totale',
  ],
  [
    'Dutch',
    'Overledenen naar leeftijd',
    'Bevolking op 1 januari',
    'Perioden;Leeftijd;Mannen;Vrouwen;Totaal',
    'Jonger dan 1 jaar;1 tot 5 jaar;5 jaar of ouder;Totaal leeftijd',
  ],
  [
    'Swedish',
    'Döda efter ålder',
    'Folkmängden den 1 januari',
    'år;ålder;män;kvinnor;totalt',
    '0 år;1-4 år;5+ år;totalt ålder',
  ],
  [
    'Danish',
    'Døde efter alder',
    'Folketal 1. januar',
    'tid;alder;Mænd;Kvinder;I alt',
    '0 år;1-4 år;5 år og derover;Alder i alt',
  ],
  [
    'Norwegian',
    'Døde, etter alder',
    'Befolkning per 1.1.',
    'år;alder;Menn;Kvinner;Begge kjønn',
    '0 år;1-4 år;5 år eller eldre;I alt',
  ],
  ['Finnish', 'Kuolleet', 'Väestö 1.1.', 'Vuosi;Ikä;Miehet;Naiset;Yhteensä', 'alle 1;1 - 4;5 -;Yhteensä'],
  [
    'Icelandic',
    'Dánir eftir aldri',
    'Mannfjöldi 1. janúar',
    'Ár;Aldur;Karlar;Konur;Alls',
    'Á 1. ári;1-4 ára;5 ára og eldri;Alls',
  ],
])('%s', async (_, deaths, population, headings, ages) => {
  const figures = ['10;11;21', '20;21;41', '300;330;630', '330;362;692'];
  const rows = ages.split(';').map((age, index) => `2020;${age};${figures[index]}`);
  for (const [title, subject] of [
    [deaths, 'DEATHS 2020'],
    [population, 'POPULATION 2019'],
  ]) {
    const { values, data, report } = await read([title, headings, ...rows].join('\n'));
    expect(values).toEqual({ [`${subject} MALE`]: [10, 20, 300], [`${subject} FEMALE`]: [11, 21, 330] });
    expect(data.tables[0]).toMatchObject({ ages: [0, 1, 5], lastIsOpen: true });
    expect(report.totalsChecked).toBe(6);
  }
});

test('M is a woman beside H', async () => {
  expect((await read('año,sexo,edad,defunciones\n2020,H,0,1\n2020,M,0,2')).values).toEqual({
    'DEATHS 2020 MALE': [1],
    'DEATHS 2020 FEMALE': [2],
  });
});
