import { valueOf } from '../germany/built-in.ts';
import { de14Ages, de14Totals } from '../germany/de14-official.ts';
import { de14Summary } from '../germany/de14-summary.ts';
import { de2010 } from '../germany/de2010.ts';
import type { Section, Suite } from '../suite.ts';

const DE16_TOTALS = { 2030: 82_695_700, 2040: 81_239_500, 2050: 79_244_600, 2070: 74_692_000 };

const de16: Section = {
  title: '`de16`: population of G2-L2-W2',
  note: "Destatis's 16th coordinated projection. The paths of fertility and migration were tuned to these totals, so they guard against a change and validate nothing.",
  figures: () =>
    Object.entries(DE16_TOTALS).map(([year, published]) => ({
      name: year,
      published,
      ours: valueOf('de16-G2-L2-W2', Number(year), { kind: 'POPULATION' }),
      tolerance: { relative: 0.005 },
    })),
};

export default {
  title: 'Deterministic projections of Germany',
  order: 1,
  sections: [de2010, de14Totals, de14Ages, de14Summary, de16],
} satisfies Suite;
