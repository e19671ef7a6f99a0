import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const plugins = ['typescript-operations', 'typed-document-node'];
const config = { useTypeImports: true, scalars: { DateTime: 'string', ID: 'string' } };

/** For GraphQL Code Generator. In your own project, `schema` is schema.graphql or the server's address. */
export default {
  schema: here('../src/schema/**/*.graphql'),
  generates: {
    [here('apollo-client/generated/operations.ts')]: {
      documents: here('apollo-client/operations.graphql'),
      plugins,
      config,
    },
    [here('explorer/generated/operations.ts')]: {
      documents: here('explorer/operations/*.graphql'),
      plugins,
      // Plain strings, so that the page needs no GraphQL library.
      config: { ...config, documentMode: 'string' },
    },
  },
};
