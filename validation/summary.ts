import { EVIDENCE, KINDS } from './evidence.ts';
import type { SectionResult, SuiteResult } from './run-suite.ts';
import { type Verdict, verdictOf } from './verdict.ts';

export interface Summary {
  /** The titles of the sections that ran, under their kind of evidence. */
  readonly byEvidence: string;
  readonly failures: readonly string[];
  readonly skips: readonly string[];
  /** Rows within their tolerance, other than those of a section that is not met. */
  readonly passed: number;
}

export function summarise(results: readonly SuiteResult[]): Summary {
  const sections = results.flatMap((result) => result.sections);
  const rowsThatAre = (verdict: Verdict, { section, figures }: SectionResult): string[] =>
    figures
      .filter((figure) => verdictOf(figure, section.evidence) === verdict)
      .map(({ name }) => `${section.title}: ${name}`);
  return {
    byEvidence: KINDS.flatMap((kind) => {
      const titles = sections
        .filter(({ section, figures }) => section.evidence === kind && figures.length > 0)
        .map(({ section }) => `- ${section.title}`);
      return titles.length > 0 ? [[`${EVIDENCE[kind].label}:`, ...titles].join('\n')] : [];
    }).join('\n\n'),
    failures: sections.flatMap((result) => [
      ...(result.error ? [`${result.section.title}: ${result.error.split('\n')[0]}`] : []),
      ...rowsThatAre('MISS', result),
    ]),
    skips: sections
      .filter(({ absent }) => absent.length > 0)
      .map(({ section, absent }) => `${section.title} (needs ${absent.join(', ')})`),
    passed: sections
      .filter(({ section }) => section.evidence !== 'NOT_MET')
      .flatMap((result) => rowsThatAre('ok', result)).length,
  };
}
