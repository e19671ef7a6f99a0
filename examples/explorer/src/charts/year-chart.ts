import type { ChartDataset, Point } from 'chart.js';
import type { LineFragment } from '../../generated/operations.ts';
import { exact, tick } from '../format.ts';
import { Chart, COLORS } from './theme.ts';

const YEAR_STEPS = [1, 2, 5, 10, 20, 50];
const MAX_YEAR_LABELS = 7;

export type LineStyle = Omit<ChartDataset<'line', Point[]>, 'data'>;

export interface StyledLine extends LineStyle {
  readonly series: LineFragment;
}

/** Lines over the years, with a rule and dots at the chosen year. */
export function yearChart(canvas: HTMLCanvasElement): (lines: readonly StyledLine[], year: number) => void {
  let markedYear = 0;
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
    plugins: [
      {
        id: 'yearRule',
        beforeDatasetsDraw({ ctx, chartArea, scales }) {
          if (markedYear < scales.x.min || markedYear > scales.x.max) return;
          ctx.fillStyle = COLORS.rule;
          ctx.fillRect(
            Math.round(scales.x.getPixelForValue(markedYear)) - 1,
            chartArea.top,
            1,
            chartArea.height,
          );
        },
      },
    ],
  });
  return (lines, year) => {
    markedYear = year;
    chart.data.datasets = lines.map(({ series, ...style }) => ({
      ...style,
      pointRadius: series.years.map((each) =>
        each === year && style.borderWidth ? Number(style.borderWidth) + 1.5 : 0,
      ),
      pointBackgroundColor: style.borderDash ? '#fff' : (style.borderColor as string),
      pointBorderWidth: 1,
      clip: false,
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
