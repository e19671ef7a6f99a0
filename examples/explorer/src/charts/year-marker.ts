import type { Plugin, Point } from 'chart.js';
import { COLORS } from './theme.ts';

/** A rule at the year, and a dot on each line: hollow on a dashed one. */
export function yearMarker(markedYear: () => number): Plugin<'line'> {
  return {
    id: 'yearMarker',
    beforeDatasetsDraw({ ctx, chartArea, scales: { x } }) {
      if (markedYear() < x.min || markedYear() > x.max) return;
      ctx.fillStyle = COLORS.rule;
      ctx.fillRect(x.getPixelForValue(markedYear()) - 0.5, chartArea.top, 1, chartArea.height);
    },
    afterDatasetsDraw({ ctx, data, scales: { x, y } }) {
      for (const { data: points, borderColor, borderDash, borderWidth } of data.datasets) {
        const value = (points as Point[]).find((point) => point.x === markedYear())?.y ?? NaN;
        if (!borderWidth || Number.isNaN(value)) continue;
        ctx.save();
        ctx.strokeStyle = String(borderColor);
        ctx.fillStyle = borderDash ? '#fff' : ctx.strokeStyle;
        ctx.beginPath();
        ctx.arc(
          x.getPixelForValue(markedYear()),
          y.getPixelForValue(value),
          borderDash ? 3 : 3.5,
          0,
          2 * Math.PI,
        );
        ctx.fill();
        ctx.stroke();
        ctx.restore();
      }
    },
  };
}
