import { invalidInput, type Warning } from '../core/index.ts';
import type { MethodDefinition } from './common/index.ts';
import { DESTATIS } from './destatis.ts';
import { LESLIE } from './leslie.ts';
import { nationalMethod, type NationalStep } from './national/index.ts';
import { checkRegionalSettings, idleRegionalSettings, type RegionalSettings } from './regions/index.ts';
import { SWISS } from './swiss/index.ts';
import { zonedMethod } from './zones/index.ts';

/** A method as it projects without `byZone`, and with it. */
type Forms = Readonly<Record<'plain' | 'byZone', MethodDefinition<MethodSettings>>>;

const formsOf = (step: NationalStep): Forms => ({ plain: nationalMethod(step), byZone: zonedMethod(step) });

const METHODS = {
  DESTATIS: formsOf(DESTATIS),
  LESLIE: formsOf(LESLIE),
  SWISS: { plain: SWISS, byZone: SWISS },
};

export type Method = keyof typeof METHODS;

/** The settings that only some method reads. */
export type MethodSettings = RegionalSettings;

type Chosen = MethodSettings & { readonly method: Method };

export function methodOf({ method, byZone }: Chosen): MethodDefinition<MethodSettings> {
  if (Object.hasOwn(METHODS, method)) return METHODS[method][byZone ? 'byZone' : 'plain'];
  const known = Object.keys(METHODS).join(', ');
  throw invalidInput(['method'], `There is no method ${JSON.stringify(method)}. The methods are: ${known}.`);
}

/** Checks other methods' settings too, because they are stored and take effect if the method is changed. */
export function checkMethod(settings: Chosen): void {
  methodOf(settings);
  checkRegionalSettings(settings);
}

export function idleSettings(settings: Chosen): Warning[] {
  return idleRegionalSettings(settings, methodOf(settings).zones);
}
