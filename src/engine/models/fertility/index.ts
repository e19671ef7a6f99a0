// The models of fertility.

export { automaticFertility } from './automatic-fertility.ts';
export type { FertilitySampler } from './fertility-noise.ts';
export { fertilityProcess } from './fertility-process.ts';
export {
  describeFertility,
  FERTILITY,
  type FertilityOverrides,
  fertilitySchedule,
  type FertilitySpec,
} from './fertility.ts';
export type { FertilityFit } from './fit-fertility.ts';
