import { type Lever, SolutionDocument } from '../../generated/operations.ts';
import { COLORS, DASHES } from '../charts/theme.ts';
import { valueIn, yearChart } from '../charts/year-chart.ts';
import { choiceMenu } from '../controls/choice-menu.ts';
import { compact } from '../format.ts';
import type { Selection } from '../selection.ts';
import { Card } from './card.ts';
import { Feed } from './feed.ts';
import type { Panel } from './panel.ts';

const POPULATION = { kind: 'POPULATION', level: 'population', unit: 'Persons' } as const;
const OLD_AGE = {
  kind: 'OLD_AGE_DEPENDENCY',
  level: 'oldAge',
  unit: 'Retired per 100 of working age',
} as const;

interface Goal {
  readonly label: string;
  readonly lever: Lever;
  readonly held: typeof POPULATION | typeof OLD_AGE;
}

const GOALS = new Map<string, Goal>([
  ['migration', { label: 'Keep the population, by migration', lever: 'NET_MIGRATION', held: POPULATION }],
  [
    'fertility',
    { label: 'Keep the population, by fertility', lever: 'TOTAL_FERTILITY_RATE', held: POPULATION },
  ],
  [
    'retirement',
    { label: 'Hold the old-age ratio, by retiring later', lever: 'RETIREMENT_AGE', held: OLD_AGE },
  ],
]);

const LEVER_NAMES: Record<Lever, string> = {
  NET_MIGRATION: 'Net migrants a year',
  TOTAL_FERTILITY_RATE: 'Births per woman',
  RETIREMENT_AGE: 'Retirement age',
};

/** The lever's value that brings an indicator back to its starting level by the last year. */
export function solutionPanel(): Panel {
  const card = new Card('solution');
  const feed = new Feed(card, SolutionDocument);
  const plot = yearChart(card.canvas);
  const chosen = choiceMenu('goal', GOALS);

  function update(selection: Selection): void {
    const { assumptions, facts, label } = selection.main;
    const { lever, held } = chosen(selection);
    const [year, target] = [facts.endYear, facts.first[held.level]];
    card.showUnit(held.unit);
    feed.show(
      [{ assumptions, lever, indicator: { kind: held.kind }, year, target }],
      ([{ solve, project }]) => {
        plot(
          [
            { label: 'Solved', series: solve.series, borderColor: COLORS.green, borderWidth: 2.5 },
            {
              label: 'As assumed',
              series: project.series,
              borderColor: COLORS.grey,
              borderWidth: 1.5,
              borderDash: DASHES,
            },
          ],
          selection.year,
        );
        card.showFigures([
          { name: LEVER_NAMES[lever], value: compact(solve.value), color: COLORS.green },
          {
            name: `In ${year}, as in ${facts.baseYear}`,
            value: compact(target),
            versus: compact(valueIn(project.series, year)),
            color: COLORS.grey,
          },
        ]);
        card.offerCsv([
          ['scenario', 'lever', 'value', 'year', 'solved', 'as assumed'],
          ...solve.series.years.map((each) => [
            label,
            lever,
            solve.value,
            each,
            valueIn(solve.series, each),
            valueIn(project.series, each),
          ]),
        ]);
      },
    );
  }
  return { update, clear: (message) => feed.clear(message) };
}
