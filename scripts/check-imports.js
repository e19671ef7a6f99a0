// Holds src/ to the rules of .dependency-cruiser.js, and finds circles between its folders.
import { cruise, format } from 'dependency-cruiser';
import config from '../.dependency-cruiser.js';

/**
 * For each folder, the folders that it imports, each with one import as an example. An import counts where
 * the two paths part: between two siblings with all that is in them, or between a subfolder and the files
 * of its parent. dependency-cruiser's own rule for folders misses circles that pass through subfolders.
 */
function folderImports(modules) {
  const isOurs = (path) => /^src\/(?!generated\/)/.test(path);
  const imports = new Map();
  for (const { source, dependencies } of modules.filter(({ source }) => isOurs(source))) {
    for (const { resolved } of dependencies.filter(({ resolved }) => isOurs(resolved))) {
      const paths = [source, resolved].map((path) => path.split('/').slice(0, -1));
      let depth = 0;
      while (depth < paths[0].length && paths[0][depth] === paths[1][depth]) depth++;
      const [from, to] = paths.map((folders) => folders.slice(0, depth + 1).join('/'));
      if (from !== to) imports.set(from, (imports.get(from) ?? new Map()).set(to, `${source} → ${resolved}`));
    }
  }
  return imports;
}

/** Each circle as the imports that form it. */
function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  const visit = (folder, trail) => {
    const start = trail.findIndex(({ from }) => from === folder);
    if (start >= 0) circles.push(trail.slice(start).map(({ example }) => example));
    if (start >= 0 || done.has(folder)) return;
    for (const [to, example] of imports.get(folder) ?? []) visit(to, [...trail, { from: folder, example }]);
    done.add(folder);
  };
  for (const folder of imports.keys()) visit(folder, []);
  return circles;
}

const { output } = await cruise(['src'], { ...config.options, validate: true, ruleSet: config });
const { error: violations } = output.summary;
if (violations > 0) console.error((await format(output, { outputType: 'err-long' })).output);
const circles = circlesIn(folderImports(output.modules));
for (const circle of circles) console.error(['  error folder-circle:', ...circle].join('\n    '));
if (violations + circles.length > 0) process.exitCode = 1;
