import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from 'chart.js';

export const COLORS = {
  blue: '#2b7f97',
  orange: '#dd7f42',
  violet: '#7a63a8',
  green: '#4c956c',
  grey: '#8a969c',
  ink: '#1c2b33',
  rule: '#c9ced0',
  grid: '#efede7',
};

export const DASHES = [4, 3];

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.color = '#5a6a72';
Chart.defaults.borderColor = COLORS.grid;
Chart.defaults.font.family = getComputedStyle(document.documentElement).fontFamily;
Chart.defaults.font.size = 11;
Chart.defaults.elements.point.radius = 0;
Chart.defaults.plugins.tooltip.backgroundColor = COLORS.ink;

// A canvas keeps the font that it was drawn with.
document.fonts.addEventListener('loadingdone', () =>
  Object.values(Chart.instances).forEach((chart) => chart.update()),
);

export { Chart };
