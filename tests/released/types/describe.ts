// Prints the types that src/index.ts exports as JSON, in the form that compare.ts reads.
import ts from 'typescript';
import type { Shape, Types } from './compare.ts';

const ENTRY = 'src/index.ts';
/** Reachable from the exports, but no part of the promise. */
const INTERNAL = ['Part.results'];

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const program = ts.createProgram([ENTRY], { ...options, types: [] });
const checker = program.getTypeChecker();

const names = new Map<ts.Type, string>();

const isOwn = (symbol?: ts.Symbol) =>
  !symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));

function isLeaf(type: ts.Type) {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return true;
  // Such as Float64Array, but not Pick or Record, whose fields are ours.
  const isInterface = (type.symbol?.flags ?? 0) & ts.SymbolFlags.Interface;
  return Boolean(isInterface) && !isOwn(type.symbol) && !checker.isArrayType(type);
}

/** A shape is named after the shortest path to it. */
function refer(type: ts.Type, path: string, isOptional = false): string {
  const alternatives = (type.isUnion() ? type.types : [type]).map((one, index) => {
    // By its own name, because an alias is free to change.
    if (isLeaf(one) && one.flags & ts.TypeFlags.Object) return one.symbol.name;
    if (isLeaf(one)) return checker.typeToString(one).replaceAll('"', "'");
    if (!names.has(one)) names.set(one, [...names.values()].includes(path) ? `${path}#${index}` : path);
    return `@${names.get(one)}`;
  });
  return [...alternatives, ...(isOptional ? ['absent'] : [])].sort().join(' | ');
}

function shapeOf(type: ts.Type, path: string): Shape {
  if (checker.isArrayType(type)) {
    const [item] = checker.getTypeArguments(type as ts.TypeReference);
    return { item: refer(item, `${path}[]`), isMutable: type.symbol.name === 'Array' };
  }
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  if (signatures.length > 0) {
    const calls = signatures.map((signature) => ({
      parameters: signature.parameters.map((parameter, index) =>
        refer(
          checker.getTypeOfSymbol(parameter),
          `${path}(${index})`,
          checker.isOptionalParameter(parameter.valueDeclaration as ts.ParameterDeclaration),
        ),
      ),
      returns: refer(signature.getReturnType(), `${path}()`),
    }));
    return { calls };
  }
  const isPublic = ({ name, valueDeclaration: node }: ts.Symbol) =>
    !INTERNAL.includes(`${type.symbol?.name}.${name}`) &&
    !name.startsWith('#') &&
    !(node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const fields = type
    .getProperties()
    .filter(isPublic)
    .map((field) => [
      field.name,
      refer(
        checker.getTypeOfSymbol(field),
        `${path}.${field.name}`,
        Boolean(field.flags & ts.SymbolFlags.Optional),
      ),
    ]);
  return { fields: Object.fromEntries(fields) };
}

const types: Types = { exports: {}, shapes: {} };
const entry = checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!;
const values = new Set(checker.getTypeOfSymbol(entry).getProperties());
for (const exported of checker.getExportsOfModule(entry)) {
  const { name } = exported;
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const isType = symbol.flags & ts.SymbolFlags.Type;
  if (isType) types.exports[`type ${name}`] = refer(checker.getDeclaredTypeOfSymbol(symbol), name);
  if (values.has(exported) && !exported.declarations?.some(ts.isTypeOnlyExportDeclaration))
    types.exports[name] = refer(checker.getTypeOfSymbol(symbol), isType ? `new ${name}` : name);
}
// The map grows as shapes refer to further ones.
for (const [type, name] of names) types.shapes[name] = shapeOf(type, name);
console.log(JSON.stringify(types));
