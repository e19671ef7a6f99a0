import type { Words } from './concepts.ts';

export const PORTUGUESE: Words = {
  months: 'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  POPULATION: 'população',
  DEATHS: 'óbitos',
  DEATH_PROBABILITY: 'probabilidade(s) de morte',
  DEATH_RATE: 'taxa(s) de mortalidade',
  BIRTHS: 'nascimentos, nascidos|nados vivos',
  FERTILITY_RATE: '(taxa|taxas) (de) fecundidade',
  relative: 'taxa(s)',
  lifeExpectancy: 'esperança|expectativa de vida',
  lifeTable: 'tábua(s) (completa) de mortalidade',
  survivors: 'sobreviventes',
  male: 'homens, masculino',
  female: 'mulheres, feminino',
  unknown: 'ignorado|ignorada',
  yearsOld: 'ano(s)',
  more: 'mais',
  ageColumn: 'idade(s), faixa etária, grupo etário, grupo(s) de idade',
  regionColumn: 'região, município, unidade da federação',
  particle: 'da, das, do, dos',
};
