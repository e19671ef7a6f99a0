// What the automatic models of mortality, fertility and migration share.

export {
  aroundOwnPath,
  automaticField,
  type AutomaticFit,
  automaticFitter,
  type AutomaticOptions,
  expectedErrors,
  type Findings,
  leaningWarnings,
  offCentre,
  onlyValue,
  type Past,
  QUANTILES,
  type Subject,
} from './automatic-fit.ts';
