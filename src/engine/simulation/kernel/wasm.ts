/**
 * Just enough of the WebAssembly binary format to build one SIMD function at start-up, so that no
 * compiler or binary is needed. "WebAssembly Core Specification", release 2.0, chapter 5.
 */
export type Code = readonly number[];

/** The TypeScript libraries declare WebAssembly for browsers only. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: { run: Kernel } };
};

/** Takes integers, and works on the memory. */
export type Kernel = (...integers: number[]) => void;

const PAGE_BYTES = 65_536;
const [I32, V128, NO_RESULT, END] = [0x7f, 0x7b, 0x40, 0x0b];

/** LEB128, for values that are not negative. A signed one needs room for its sign bit. */
function leb(value: number, limit = 0x80): Code {
  return value < limit ? [value] : [(value & 0x7f) | 0x80, ...leb(value >>> 7, limit)];
}
const simd = (opcode: number): Code => [0xfd, ...leb(opcode)];
const sized = (bytes: Code): Code => [...leb(bytes.length), ...bytes];
const list = (items: readonly Code[]): Code => [...leb(items.length), ...items.flat()];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
/** Alignment is only a hint, so none is claimed. */
const at = (offset: number): Code => [0, ...leb(offset)];
const binary =
  (opcode: Code) =>
  (...operands: Code[]): Code =>
    operands.reduce((left, right) => [...left, ...right, ...opcode]);

/** Operations on 32-bit integers. */
export const int = {
  of: (value: number): Code => [0x41, ...leb(value, 0x40)],
  add: binary([0x6a]),
  below: binary([0x49]),
  half: (value: Code): Code => [...value, 0x41, 1, 0x76],
};

/** Operations on two float64 at once. Addresses and offsets are in bytes. */
export const pair = {
  of: (value: number): Code => [...simd(0x0c), ...new Uint8Array(Float64Array.of(value, value).buffer)],
  load: (address: Code, offset = 0): Code => [...address, ...simd(0x00), ...at(offset)],
  /** One float64 from each address. */
  gather: (first: Code, second: Code, offset = 0): Code => [
    ...second,
    ...first,
    ...simd(0x5d),
    ...at(offset),
    ...simd(0x57),
    ...at(offset),
    1,
  ],
  store: (address: Code, offset: number, value: Code): Code => [
    ...address,
    ...value,
    ...simd(0x0b),
    ...at(offset),
  ],
  add: binary(simd(0xf0)),
  sub: binary(simd(0xf1)),
  mul: binary(simd(0xf2)),
  div: binary(simd(0xf3)),
  min: binary(simd(0xf6)),
  max: binary(simd(0xf7)),
  anyBelow: (left: Code, right: Code): Code => [...left, ...right, ...simd(0x49), ...simd(0x53)],
};

export const when = (condition: Code, ...body: Code[]): Code => [
  ...condition,
  0x04,
  NO_RESULT,
  ...body.flat(),
  END,
];
export const doWhile = (body: Code[], condition: Code): Code => [
  0x03,
  NO_RESULT,
  ...body.flat(),
  ...condition,
  0x0d,
  0,
  END,
];

/** A variable is the code that reads it. */
export const set = (variable: Code, value: Code): Code => [...value, 0x21, ...variable.slice(1)];

/**
 * Compiles a function of integer `parameters`, with variables that hold `pairs` and start at zero.
 * The result gives the function a memory of its own.
 */
export function compile<Name extends string>(
  names: {
    readonly parameters: readonly Name[];
    readonly integers: readonly Name[];
    readonly pairs: readonly Name[];
  },
  body: (variables: Record<Name, Code>) => Code[],
): (bytes: number) => { run: Kernel; heap: Float64Array } {
  const { parameters, integers, pairs } = names;
  const variables = [...parameters, ...integers, ...pairs].map((key, index) => [key, [0x20, ...leb(index)]]);
  const code = body(Object.fromEntries(variables) as Record<Name, Code>).flat();
  const locals = list([
    [...leb(integers.length), I32],
    [...leb(pairs.length), V128],
  ]);
  const section = (id: number, entry: Code): Code => [id, ...sized(list([entry]))];
  const module = new WebAssembly.Module(
    Uint8Array.from([
      ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0], // "\0asm", version 1
      ...section(1, [0x60, ...list(parameters.map(() => [I32])), 0]), // its type
      ...section(2, [...name('host'), ...name('memory'), 0x02, 0, 0]), // the imported memory
      ...section(3, [0]), // the function
      ...section(7, [...name('run'), 0x00, 0]), // its export
      ...section(10, sized([...locals, ...code, END])), // its body
    ]),
  );
  return (bytes) => {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { run } = new WebAssembly.Instance(module, { host: { memory } }).exports;
    return { run, heap: new Float64Array(memory.buffer) };
  };
}
