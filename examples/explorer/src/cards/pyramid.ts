import { PyramidsDocument } from '../../generated/operations.ts';
import { type Pyramid, pyramidChart } from '../charts/pyramid-chart.ts';
import { COLORS } from '../charts/theme.ts';
import { compact } from '../format.ts';
import { showWarnings } from '../heading.ts';
import type { Selection } from '../selection.ts';
import { Card } from './card.ts';
import { Feed } from './feed.ts';
import type { Panel } from './panel.ts';

const MARGIN = 1.03;

/** Fetches every year at once, so that playing needs no request. */
export function pyramidPanel(): Panel {
  const card = new Card('pyramid');
  const feed = new Feed(card, PyramidsDocument);
  const plot = pyramidChart(card.canvas);

  function update({ main, versus, year, retirementAge }: Selection): void {
    const shown = versus ? [main, versus] : [main];
    feed.show(
      shown.map(({ assumptions }) => ({ assumptions })),
      (answers) => {
        showWarnings(answers[0].project.warnings);
        const all = answers.map(({ project }) => project.pyramids);
        const inYear = all.map((pyramids) => pyramids.find((pyramid) => pyramid.year === year));
        const [bars, outline] = inYear;
        if (!bars) return card.showMessage(`The scenario does not cover ${year}.`);
        const widest = Math.max(1, ...all.flat().map(({ male, female }) => Math.max(...male, ...female)));
        plot(bars, outline, { widest: widest * MARGIN, retirementAge });

        const total = (sex: 'male' | 'female', pyramid?: Pyramid): string =>
          compact(pyramid?.[sex].reduce((sum, count) => sum + count));
        card.showFigures([
          {
            name: `Men, ${year}`,
            color: COLORS.blue,
            value: total('male', bars),
            versus: versus ? total('male', outline) : undefined,
          },
          {
            name: `Women, ${year}`,
            color: COLORS.orange,
            value: total('female', bars),
            versus: versus ? total('female', outline) : undefined,
          },
        ]);
        const rows = inYear.flatMap(
          (pyramid, index) =>
            pyramid?.labels.map((age, at) => [
              shown[index].label,
              year,
              age,
              pyramid.male[at],
              pyramid.female[at],
            ]) ?? [],
        );
        card.offerCsv([['scenario', 'year', 'age', 'male', 'female'], ...rows]);
      },
    );
  }
  return { update, clear: (message) => feed.clear(message) };
}
