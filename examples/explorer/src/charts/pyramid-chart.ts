import type { ChartDataset } from 'chart.js';
import type { PyramidsQuery } from '../../generated/operations.ts';
import { exact, tick } from '../format.ts';
import { Chart, COLORS, DASHES } from './theme.ts';

export type Pyramid = PyramidsQuery['project']['pyramids'][number];

const SIDES = [
  { sex: 'male', label: 'Men', sign: -1, color: COLORS.blue },
  { sex: 'female', label: 'Women', sign: 1, color: COLORS.orange },
] as const;
const LABELLED_AGES = 10;

const WORKING_AGE = 20;

interface Frame {
  /** Fixes the scale, so that the bars and not the axis move through the years. */
  readonly widest: number;
  /** Bars of working age are darker. */
  readonly retirementAge: number;
}

export function pyramidChart(
  canvas: HTMLCanvasElement,
): (bars: Pyramid, outline: Pyramid | undefined, frame: Frame) => void {
  const chart = new Chart<'bar' | 'line', number[], string>(canvas, {
    type: 'bar',
    data: { datasets: [] },
    options: {
      indexAxis: 'y',
      interaction: { mode: 'index', axis: 'y', intersect: false },
      scales: {
        x: {
          ticks: {
            callback: (value) => tick(Math.abs(Number(value))),
            maxTicksLimit: 9,
            maxRotation: 0,
            includeBounds: false,
          },
        },
        y: {
          reverse: true,
          grid: { display: false },
          border: { display: false },
          afterBuildTicks: (axis) =>
            (axis.ticks = axis.ticks.filter(({ value }) => value % LABELLED_AGES === 0)),
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([item]) => `Age ${item.label}`,
            label: ({ dataset, raw }) => `${dataset.label}: ${exact(Math.abs(Number(raw)))}`,
          },
        },
      },
    },
  });
  return (bars, outline, { widest, retirementAge }) => {
    const datasets: ChartDataset<'bar' | 'line', number[]>[] = [];
    for (const { sex, label, sign, color } of SIDES) {
      const side = (pyramid: Pyramid): number[] => pyramid[sex].map((count) => sign * count);
      datasets.push({
        type: 'bar',
        label,
        data: side(bars),
        backgroundColor: bars.labels.map((_, age) =>
          age >= WORKING_AGE && age < retirementAge ? color : `${color}88`,
        ),
        grouped: false,
        barPercentage: 0.9,
        categoryPercentage: 1,
        order: 1,
      });
      if (!outline) continue;
      datasets.push({
        type: 'line',
        label: `${label}, compared`,
        data: side(outline),
        borderColor: COLORS.ink,
        borderWidth: 1.5,
        borderDash: DASHES,
      });
    }
    chart.data = { labels: bars.labels, datasets };
    Object.assign(chart.options.scales?.x ?? {}, { min: -widest, max: widest });
    chart.update();
  };
}
