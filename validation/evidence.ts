/** What agreement with a section's figures shows, in the order of the page. */
export const EVIDENCE = {
  INDEPENDENT: {
    label: 'Independent',
    meaning: "Someone else's result, or an observation, that no input of ours was fitted to.",
  },
  NOT_MET: {
    label: 'Not met',
    meaning: 'A known disagreement. It is reported, and does not fail the command.',
  },
  TUNED: {
    label: 'Tuned',
    meaning:
      'An input was chosen to fit these figures, or others of the same source. Agreement guards against a change, and is no independent check.',
  },
  SELF_CHECK: {
    label: 'Self-check',
    meaning:
      'An identity, a circular comparison or a spot check of the importer. It can find a bug, and says nothing of accuracy.',
  },
} as const;

export type Evidence = keyof typeof EVIDENCE;

export const KINDS = Object.keys(EVIDENCE) as Evidence[];
