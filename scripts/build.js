// Installs, generates and compiles whatever is missing or out of date. Needs nothing but Node and npm.
import { fileURLToPath } from 'node:url';
import { installMissing } from './build/install.js';
import { filesIn, step } from './build/step.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
installMissing();

const { compile, declareTypes, generatePrismaClient, generateResolverTypes } =
  await import('./build/generate.js');
const schema = filesIn('src/schema');

await Promise.all([
  step('the Prisma client', {
    inputs: ['prisma/schema.prisma'],
    output: 'src/generated/prisma',
    make: generatePrismaClient,
  }),
  step('the resolver types', {
    inputs: [...schema, 'src/resolvers/parents.ts'],
    output: 'src/generated/graphql.ts',
    make: generateResolverTypes,
  }),
]);
await step('the server', { inputs: filesIn('src'), output: 'dist/cli/main.js', make: compile });
await step('the built-in rows', {
  inputs: filesIn('data'),
  output: 'dist/store/prepared-rows.json',
  make: async () => (await import('../dist/store/prepared-rows.js')).prepareRows(),
});
await step('the explorer', {
  inputs: [...schema, ...filesIn('examples').filter((file) => !file.includes('generated'))],
  output: 'dist/explorer',
  make: async () => (await import('../examples/explorer/build.js')).buildExplorer(),
});
await step('GraphiQL', {
  inputs: filesIn('examples/queries'),
  output: 'dist/graphiql.html.gz',
  make: async () => (await import('./build/graphiql.js')).buildGraphiql('dist/graphiql.html.gz'),
});
if (process.argv.includes('--types')) {
  await step('the declarations', { inputs: filesIn('src'), output: 'dist/index.d.ts', make: declareTypes });
}
