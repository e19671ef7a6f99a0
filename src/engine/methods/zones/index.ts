// Zones under a method for one population.

export { zonedMethod } from './zoned-method.ts';
