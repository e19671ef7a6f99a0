import { referenceMatched, referencePoisson, referenceSvd } from './forecast/reference.ts';
import { de14AgeErrors, de14Ages, de14Sexes, de14Totals } from './germany/de14-official.ts';
import { edition2020, edition2025 } from './regional/official.ts';
import type { SuiteResult } from './run-suite.ts';
import type { Figure, Section } from './suite.ts';
import { gapOf, NOISE } from './verdict.ts';

interface Claim {
  readonly sections: readonly Section[];
  /** Takes each section's figures. */
  readonly text: (...figures: (readonly Figure[])[]) => string;
}

const largest = (figures: readonly Figure[]): number => Math.max(...figures.map(gapOf));
const largestRelative = (figures: readonly Figure[]): number =>
  Math.max(...figures.map((figure) => gapOf(figure) / Math.abs(figure.published)));
const percent = (figures: readonly Figure[]): string => `${(100 * largestRelative(figures)).toFixed(2)}%`;
const powerOfTenAbove = (gap: number): string => `1e${Math.ceil(Math.log10(Math.max(gap, NOISE)))}`;

const CLAIMS: readonly Claim[] = [
  {
    sections: [edition2020, edition2025],
    text: (...editions) =>
      `**The Swiss Federal Statistical Office.** From its own parameters, its projections of Aargau for 2019-2030 and 2025-2055 are met within ${largest(editions.flat().filter(({ tolerance }) => tolerance)).toFixed(2)} persons in every cell of year, nationality, sex and age.`,
  },
  {
    sections: [referenceSvd, referencePoisson, referenceMatched],
    text: (svd, poisson, matched) =>
      `**The R packages demography and StMoMo.** On Australia's mortality, Lee-Carter by SVD agrees within ${powerOfTenAbove(largest(svd))}, the Poisson fit's deviance and drift within a relative ${powerOfTenAbove(largestRelative(poisson))}, and life expectancy 50 years ahead within ${largest(matched.filter(({ published }) => published !== 0)).toFixed(3)} years.`,
  },
  {
    sections: [de14Totals, de14Ages, de14Sexes, de14AgeErrors],
    text: (totals, ages, sexes, errors) =>
      `**Destatis's 14th coordinated projection.** Over the 27 combinations of its main assumptions, Germany's population in 2060 is off by at most ${percent(totals)}, either sex by ${percent(sexes)} and a broad age group by ${percent(ages)}. Summed over single ages and sexes, the error is at most ${largest(errors).toFixed(2)}% of the population.`,
  },
];

/** The main independent comparisons as a Markdown list, without those whose sections did not run. */
export function headline(results: readonly SuiteResult[]): string {
  const ran = new Map(results.flatMap(({ sections }) => sections.map((one) => [one.section, one.figures])));
  return CLAIMS.flatMap(({ sections, text }) => {
    const figures = sections.map((section) => ran.get(section) ?? []);
    return figures.every(({ length }) => length > 0) ? [`- ${text(...figures)}`] : [];
  }).join('\n');
}
