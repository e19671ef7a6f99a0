import { means, mentions, without, words } from '../words/lexicon.ts';

const TOTAL = words('total');
/** "Total", "All ages", "Zivilstand - Total", and SDMX's T. */
const TOTAL_LABEL = new RegExp(`^(t|(.+ - |[^ ]+,? )?${TOTAL}|${TOTAL},? [^ \\d]+)$`);

export function isTotal(folded: string): boolean {
  if (!mentions(folded, 'total')) return folded === 't';
  const bare = folded.replace(/ ?[([][^()[\]]*[)\]]$/, '');
  const rest = without(bare.replace(/[,:-]/g, ' '), 'total', 'particle');
  return TOTAL_LABEL.test(bare) || means(rest, 'ageColumn', 'sexColumn');
}

export function isUnknown(folded: string): boolean {
  return mentions(folded, 'unknown');
}
