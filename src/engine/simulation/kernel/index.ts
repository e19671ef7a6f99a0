// The WebAssembly accelerator for national paths.

export { COMMON_INDICATORS } from './common-indicators.ts';
export { FastPath, kernelApplies } from './fast-path.ts';
