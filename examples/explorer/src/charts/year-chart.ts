import type { ChartDataset, Point } from 'chart.js';
import type { LineFragment } from '../../generated/operations.ts';
import { exact, tick } from '../format.ts';
import { Chart } from './theme.ts';
import { yearMarker } from './year-marker.ts';

const YEAR_STEPS = [1, 2, 5, 10, 20, 50];
const MAX_YEAR_LABELS = 7;

export type LineStyle = Omit<ChartDataset<'line', Point[]>, 'data'>;

export interface StyledLine extends LineStyle {
  readonly series: LineFragment;
}

/** Lines over the years, with the chosen year marked. */
export function yearChart(canvas: HTMLCanvasElement): (lines: readonly StyledLine[], year: number) => void {
  let markedYear = 0;
  let plotted: readonly StyledLine[] = [];
  const chart = new Chart<'line', Point[]>(canvas, {
    type: 'line',
    data: { datasets: [] },
    options: {
      layout: { padding: { right: 4 } },
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: {
          type: 'linear',
          bounds: 'data',
          grid: { display: false },
          ticks: { callback: String, maxRotation: 0, autoSkipPadding: 12 },
          afterBuildTicks: (axis) =>
            (axis.ticks = roundYears(axis.min, axis.max).map((value) => ({ value }))),
        },
        y: { border: { display: false }, ticks: { callback: tick, maxTicksLimit: 6 } },
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([item]) => String(item.parsed.x),
            label: ({ dataset, parsed }) => `${dataset.label}: ${exact(parsed.y ?? NaN)}`,
          },
        },
      },
    },
    plugins: [yearMarker(() => markedYear)],
  });
  return (lines, year) => {
    markedYear = year;
    const isSame =
      lines.length === plotted.length && lines.every(({ series }, index) => series === plotted[index].series);
    // While the years play, only the marker moves.
    if (isSame) return chart.draw();
    plotted = lines;
    chart.data.datasets = lines.map(({ series, ...style }) => ({
      ...style,
      data: series.years.map((x, index) => ({ x, y: series.values[index] ?? NaN })),
    }));
    chart.update();
  };
}

function roundYears(first: number, last: number): number[] {
  const step = YEAR_STEPS.find((each) => (last - first) / each <= MAX_YEAR_LABELS) ?? 100;
  const years = [];
  for (let year = step * Math.ceil(first / step); year <= last; year += step) years.push(year);
  return years;
}

export function valueIn({ years, values }: LineFragment, year: number): number | null {
  return values[years.indexOf(year)] ?? null;
}
