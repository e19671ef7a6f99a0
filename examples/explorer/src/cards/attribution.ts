import { AttributionDocument } from '../../generated/operations.ts';
import { gapChart } from '../charts/gap-chart.ts';
import { COLORS } from '../charts/theme.ts';
import { choiceMenu } from '../controls/choice-menu.ts';
import { signed } from '../format.ts';
import { INDICATORS } from '../indicators.ts';
import type { Selection } from '../selection.ts';
import { Card } from './card.ts';
import { Feed } from './feed.ts';
import type { Panel } from './panel.ts';

export function attributionPanel(): Panel {
  const card = new Card('attribution');
  const feed = new Feed(card, AttributionDocument);
  const plot = gapChart(card.canvas);
  const chosen = choiceMenu('explain', INDICATORS);

  function update(selection: Selection): void {
    const { main } = selection;
    const versus = selection.versus ?? selection.origin;
    const { input, unit } = chosen(selection);
    card.showUnit(versus && !selection.versus ? `${unit}, against the unchanged scenario` : unit);
    if (!versus) return feed.clear('Choose a scenario to compare with, or move a slider.');
    const year = Math.max(versus.facts.baseYear, Math.min(versus.facts.endYear, selection.year));
    const question = {
      baseline: versus.assumptions,
      assumptions: main.assumptions,
      indicator: input(selection),
      year,
    };
    feed.show([{ input: question }], ([{ gap }]) => {
      const { total, fertility, mortality, migration, other, reason } = gap;
      if (reason !== null || total === null) return card.showMessage(reason ?? '');
      const causes = { Fertility: fertility, Mortality: mortality, Migration: migration, Other: other };
      const parts = Object.entries(causes).map(([cause, size]) => [cause, size ?? 0] as const);
      plot(parts);
      card.showFigures([{ name: `Gap in ${year}`, value: signed(total), color: COLORS.ink }]);
      card.offerCsv([
        ['scenario', 'baseline', 'year', 'cause', 'value'],
        ...[...parts, ['Total', total]].map((part) => [main.label, versus.label, year, ...part]),
      ]);
    });
  }
  return { update, clear: (message) => feed.clear(message) };
}
