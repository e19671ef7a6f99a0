import type { Hints } from '../common/file-input.ts';
import type { Notes } from '../common/notes.ts';
import { describeAge } from '../labels/age.ts';
import type { Arranged } from './arrange-ages.ts';
import { type Group, seriesCase } from '../interpret/series.ts';

/** From here on each age has fewer people than the one before, bar accidents. */
const OLD_AGE = 65;
const SUSPICIOUS_RISE = 1.5;

/**
 * Gives the series of one measure and year a group for every age that any of them reaches, so that a
 * row left out shows as a missing cell.
 */
export function completeAges(peers: readonly Arranged[], hints: Hints, notes: Notes): Arranged[] {
  const longest = peers.reduce((most, peer) => (peer.groups.length > most.groups.length ? peer : most));
  const first = peers.reduce((lowest, { groups }) => Math.min(lowest, groups[0].from), Infinity);
  const last = peers.reduce((highest, { groups }) => Math.max(highest, groups[groups.length - 1].to), 0);
  const value = hints.absentIsZero ? 0 : NaN;

  function gap(from: number, to: number): Group[] {
    if (from > to || from === Infinity) return [];
    const like = longest.groups.find((group) => group.from === from && group.to <= to);
    const isSingle = to < Infinity && longest.groups.filter((group) => group.from === group.to).length > 1;
    const end = like?.to ?? (isSingle ? from : to);
    return [{ from, to: end, value }, ...gap(end + 1, to)];
  }

  return peers.map((peer) => {
    const groups: Group[] = [];
    let next = first;
    for (const group of peer.groups) {
      if (group.from > next) groups.push(...gap(next, group.from - 1));
      groups.push(
        hints.absentIsZero && group.source?.column.at(group.row ?? 0) === '' ? { ...group, value } : group,
      );
      next = group.to + 1;
    }
    groups.push(...gap(next, last));
    const top = groups[groups.length - 1];
    if (peer.identity.lastAgeIsOpen) groups[groups.length - 1] = { ...top, to: Infinity };
    else if (peer.identity.lastAgeIsOpen === undefined && looksOpen(peer, groups)) {
      const text =
        'The last age has many more people than the one before. If it stands for all older ones too, give lastAgeIsOpen';
      notes.addCase(
        'LAST_AGE_MAY_BE_OPEN',
        text,
        seriesCase(peer.identity, (series) => `age ${describeAge(top)} of ${series}`, {
          ageGroup: describeAge(top),
        }),
      );
    }
    return { ...peer, groups };
  });
}

function looksOpen({ identity }: Arranged, groups: readonly Group[]): boolean {
  const [before, top] = groups.slice(-2);
  if (identity.isRate || !top || top.to === Infinity || top.from < OLD_AGE) return false;
  return top.value > SUSPICIOUS_RISE * before.value + 5;
}
