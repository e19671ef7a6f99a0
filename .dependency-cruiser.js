// Who may import whom in src/. scripts/check-imports.js applies these rules, and adds one on folders.

/** What each folder of src may import from the others. */
const LAYERS = {
  engine: [],
  import: ['engine'],
  store: ['engine', 'generated/prisma'],
  services: ['engine', 'import', 'store'],
  library: ['engine', 'store', 'services'],
  resolvers: ['engine', 'services', 'generated/graphql'],
  server: ['engine', 'import', 'store', 'services', 'resolvers'],
  cli: ['engine', 'import', 'store', 'services', 'resolvers', 'server'],
};

/** The engine's folders. Each may import only those before it. */
const FLOORS = [
  'core',
  'data',
  'models',
  'population',
  'methods',
  'projection',
  'indicators',
  'simulation',
  'analysis',
];

const NUMERICAL_LIBRARIES = ['ml-matrix', 'pure-rand'];
const DATABASE_LIBRARIES = [
  '@prisma',
  'prisma',
  'pg',
  '@types/pg',
  'pg-boss',
  '@electric-sql',
  'pglite-prisma-adapter',
];

const anyOf = (names) => `(?:${names.join('|')})`;
const packages = (names) => `node_modules/${anyOf(names)}/`;
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

const ENGINE = '^src/engine/';
const FLOOR_ENTRY = `${ENGINE}[^/]+/index\\.ts$`;
// $1 and $2 stand for the groups that `from` has matched.
const SUBFOLDER_ENTRY = `${ENGINE}$1/[^/]+/index\\.ts$`;
const ON_A_FLOOR = [`${ENGINE}${anyOf(FLOORS)}/[^/]+$`, `${ENGINE}${anyOf(FLOORS)}/[^/]+/[^/]+$`];

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) =>
  rule(
    `layer-${layer}`,
    `Of src, ${layer} may import only ${['itself', ...allowed].join(', ')}.`,
    { path: `^src/${layer}/` },
    { path: '^src/', pathNot: `^src/${anyOf([layer, ...allowed])}[/.]` },
  ),
);

const floorRules = FLOORS.map((floor, index) =>
  rule(
    `floor-${floor}`,
    `Of the engine, ${floor} may import only ${['itself', ...FLOORS.slice(0, index)].join(', ')}.`,
    { path: `${ENGINE}${floor}/` },
    { path: ENGINE, pathNot: `${ENGINE}${anyOf(FLOORS.slice(0, index + 1))}/` },
  ),
);

export default {
  forbidden: [
    rule('file-circle', 'Files must not import each other in a circle.', {}, { circular: true }),
    rule(
      'unresolved',
      'An import that is not found would escape the other rules.',
      {},
      { couldNotResolve: true },
    ),
    ...layerRules,
    rule(
      'database-in-store',
      'Only the store talks to the database.',
      { pathNot: '^src/store/' },
      { path: [packages(DATABASE_LIBRARIES), '^src/generated/prisma/'] },
    ),
    rule(
      'downloads-by-one-command',
      'Only `kohorte country` goes online.',
      { pathNot: ['^src/cli/download/', '^src/cli/commands/country\\.ts$'] },
      { path: '^src/cli/download/' },
    ),
    rule(
      'pure-engine',
      'The engine imports numerical libraries only.',
      { path: ENGINE },
      { pathNot: ['^src/', packages(NUMERICAL_LIBRARIES)] },
    ),
    ...floorRules,
    rule(
      'engine-layout',
      "The engine's files lie in a floor, or one folder below.",
      {},
      { path: ENGINE, pathNot: ON_A_FLOOR },
    ),
    rule(
      'engine-entry',
      "Enter a folder of the engine through that folder's index.ts.",
      { pathNot: ENGINE },
      { path: ENGINE, pathNot: FLOOR_ENTRY },
    ),
    rule(
      'floor-entry',
      'Enter another floor through its index.ts.',
      { path: `${ENGINE}([^/]+)/` },
      { path: ENGINE, pathNot: [`${ENGINE}$1/`, FLOOR_ENTRY] },
    ),
    rule(
      'subfolder-entry',
      'Enter a subfolder through its index.ts.',
      { path: `${ENGINE}([^/]+)/[^/]+$` },
      { path: `${ENGINE}$1/[^/]+/`, pathNot: SUBFOLDER_ENTRY },
    ),
    rule(
      'subfolder-reach',
      "Within its floor, a subfolder imports only its own files and its siblings' index.ts.",
      { path: `${ENGINE}([^/]+)/([^/]+)/` },
      { path: `${ENGINE}$1/`, pathNot: [`${ENGINE}$1/$2/`, SUBFOLDER_ENTRY] },
    ),
  ],
  options: {
    doNotFollow: { path: ['node_modules', '^src/generated/'] },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
