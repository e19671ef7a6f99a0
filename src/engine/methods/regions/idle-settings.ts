import { type Warning, warning } from '../../core/index.ts';
import type { MethodDefinition } from '../common/index.ts';
import type { RegionalSettings } from './regional-settings.ts';

type Way = MethodDefinition['zones'];

const READERS = {
  either: 'a projection with byZone or by the method SWISS',
  SWISS: 'the method SWISS',
  byZone: 'DESTATIS or LESLIE with byZone',
};

/** The settings that were given although this way of projecting does not read them. A default asks for nothing. */
export function idleRegionalSettings(settings: RegionalSettings, way: Way): Warning[] {
  const { regionalFactors = [], regionalKeys = [] } = settings;
  const idle = (
    reader: keyof typeof READERS,
    setting: keyof RegionalSettings,
    given: unknown,
    which = '',
  ): Warning[] => {
    if (!given || reader === way || (reader === 'either' && way)) return [];
    const message = `Only ${READERS[reader]} reads ${setting}${which}, so it changes nothing.`;
    return [
      warning('SETTING_WITHOUT_EFFECT', message, {
        setting,
        method: reader === 'byZone' ? 'DESTATIS' : 'SWISS',
      }),
    ];
  };
  const ofKind = (
    reader: 'SWISS' | 'byZone',
    setting: 'regionalFactors' | 'regionalKeys',
    kind: string,
  ): Warning[] =>
    idle(reader, setting, way && settings[setting]?.some((one) => one.kind === kind), ` of the kind ${kind}`);
  return [
    ...idle('either', 'regionalHistory', settings.regionalHistory),
    ...idle('either', 'regionalFactors', regionalFactors.length),
    ...idle('either', 'regionalKeys', regionalKeys.length),
    ...idle('either', 'internalMoves', settings.internalMoves),
    // With byZone the zones are always held.
    ...idle('SWISS', 'holdToCanton', !way && settings.holdToCanton),
    ...idle('SWISS', 'intercantonalMoves', settings.intercantonalMoves === 'NET'),
    ...ofKind('SWISS', 'regionalFactors', 'INTERCANTONAL_EMIGRATION'),
    ...ofKind('SWISS', 'regionalKeys', 'INTERCANTONAL'),
    ...ofKind('byZone', 'regionalFactors', 'MORTALITY'),
    ...idle('byZone', 'zoneMoves', settings.zoneMoves?.length),
    ...idle('byZone', 'zonePlans', settings.zonePlans?.length),
  ];
}

/** For a projection in which nobody moves between the zones. `lacking` is what their history would need. */
export function idleInternalSettings(
  { internalMoves, regionalFactors = [], regionalKeys = [] }: RegionalSettings,
  lacking: string,
): Warning[] {
  const isOverridden = [...regionalFactors, ...regionalKeys].some(({ kind }) => kind.startsWith('INTERNAL'));
  if (!isOverridden && internalMoves !== true) return [];
  const cause =
    internalMoves === false ? 'internalMoves is false' : `The zones have no history of ${lacking}`;
  return [
    warning('SETTING_WITHOUT_EFFECT', `${cause}, so nobody moves between the zones.`, {
      setting: 'internalMoves',
      internalMoves: internalMoves ?? null,
    }),
  ];
}
