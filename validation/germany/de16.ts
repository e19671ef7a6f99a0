import type { Section } from '../suite.ts';
import { valueOf } from './built-in.ts';

const TOTALS = { 2030: 82_695_700, 2040: 81_239_500, 2050: 79_244_600, 2070: 74_692_000 };

export const de16: Section = {
  title: '`de16`: population of G2-L2-W2',
  evidence: 'TUNED',
  reason:
    "The paths of fertility and migration were tuned to these totals of Destatis's 16th coordinated projection.",
  note: "The total hides an error by sex: in 2070 there are about 1.0% too many men and 1.1% too few women, because the migrants' profile of 2018 and the base flow set the sex ratio. Those two figures are quoted from an earlier comparison of this reconstruction with the official result. The command cannot compute them, since its files hold no official figures by sex for this projection. The other variants of `de16` are compared with nothing.",
  figures: () =>
    Object.entries(TOTALS).map(([year, published]) => ({
      name: year,
      published,
      ours: valueOf('de16-G2-L2-W2', Number(year), { kind: 'POPULATION' }),
      tolerance: { relative: 0.005 },
    })),
};
