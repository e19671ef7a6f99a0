import type { SuiteResult } from './run-suite.ts';
import { type Verdict, verdictOf } from './suite.ts';

export interface Summary {
  readonly counts: string;
  readonly failures: readonly string[];
  readonly skips: readonly string[];
}

export function summarise(results: readonly SuiteResult[]): Summary {
  const sections = results.flatMap((result) => result.sections);
  const verdicts = sections.flatMap(({ figures }) => figures.map(verdictOf));
  const count = (wanted: Verdict): number => verdicts.filter((verdict) => verdict === wanted).length;
  return {
    counts: `Within tolerance: ${count('ok')}. Missed: ${count('MISS')}. Only shown: ${count('shown')}.`,
    failures: sections.flatMap(({ section, figures, error }) => [
      ...(error ? [`${section.title}: ${error.split('\n')[0]}`] : []),
      ...figures
        .filter((figure) => verdictOf(figure) === 'MISS')
        .map(({ name }) => `${section.title}: ${name}`),
    ]),
    skips: sections
      .filter(({ absent }) => absent.length > 0)
      .map(({ section, absent }) => `${section.title} (needs ${absent.join(', ')})`),
  };
}
