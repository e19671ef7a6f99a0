import { exact, signed, tick } from '../format.ts';
import { Chart, COLORS } from './theme.ts';

/** One bar for each cause of a gap, with its size in the label. */
export function gapChart(canvas: HTMLCanvasElement): (parts: readonly (readonly [string, number])[]) => void {
  const chart = new Chart<'bar', number[], string>(canvas, {
    type: 'bar',
    data: { datasets: [] },
    options: {
      indexAxis: 'y',
      scales: {
        x: {
          ticks: { callback: tick, maxTicksLimit: 5, maxRotation: 0 },
          grid: { color: (line) => (line.tick?.value === 0 ? COLORS.grey : COLORS.grid) },
        },
        y: { grid: { display: false }, border: { display: false }, ticks: { autoSkip: false } },
      },
      plugins: { tooltip: { callbacks: { label: ({ raw }) => exact(Number(raw)) } } },
    },
  });
  return (parts) => {
    const data = parts.map(([, size]) => size);
    const backgroundColor = data.map((size) => (size < 0 ? COLORS.orange : COLORS.blue));
    chart.data = {
      labels: parts.map(([cause, size]) => `${cause} ${signed(size)}`),
      datasets: [{ data, backgroundColor, borderRadius: 3 }],
    };
    chart.update();
  };
}
