import { invalidInput, type Warning, warning } from '../core/index.ts';
import type { MethodDefinition } from './common/index.ts';
import { DESTATIS } from './destatis.ts';
import { LESLIE } from './leslie.ts';
import { type RegionalSettings, SWISS } from './swiss/index.ts';

const METHODS = { DESTATIS, LESLIE, SWISS };

export type Method = keyof typeof METHODS;

/** The settings that only some method reads. */
export type MethodSettings = RegionalSettings;

export function methodOf({ method }: { readonly method: Method }): MethodDefinition<MethodSettings> {
  if (Object.hasOwn(METHODS, method)) return METHODS[method];
  const known = Object.keys(METHODS).join(', ');
  throw invalidInput(['method'], `There is no method ${JSON.stringify(method)}. The methods are: ${known}.`);
}

/** Checks other methods' settings too, because they are stored and take effect if the method is changed. */
export function checkMethod(settings: MethodSettings & { readonly method: Method }): void {
  methodOf(settings);
  for (const method of Object.values<MethodDefinition<MethodSettings>>(METHODS))
    method.settings?.check(settings);
}

export function idleSettings(settings: MethodSettings & { readonly method: Method }): Warning[] {
  return Object.entries<MethodDefinition<MethodSettings>>(METHODS)
    .filter(([name]) => name !== settings.method)
    .flatMap(([name, method]) =>
      (method.settings?.given(settings) ?? []).map((setting) =>
        warning(
          'SETTING_WITHOUT_EFFECT',
          `Only the method ${name} reads ${setting}, so it changes nothing.`,
          { setting, method: name },
        ),
      ),
    );
}
