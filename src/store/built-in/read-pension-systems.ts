import { z } from 'zod';
import type { PensionInput } from '../../engine/indicators/index.ts';
import { readJson } from './data-files.ts';

export interface BuiltInPensionSystem {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly definition: PensionInput;
}

const SYSTEMS = z.array(
  z.strictObject({
    id: z.string(),
    name: z.string(),
    description: z.string(),
    definition: z.looseObject({ monthlyPension: z.number(), annualWage: z.number() }),
  }),
);

export function readPensionSystems(): BuiltInPensionSystem[] {
  return readJson('pension-systems.json', SYSTEMS);
}
