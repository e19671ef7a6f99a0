export { startForecasting as start } from '../../services/forecast/forecasting.ts';
