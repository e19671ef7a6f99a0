// The lock's library knows Alpine by this file, and then looks for a build that it does not ship.
const fs = process.getBuiltinModule('node:fs');
const { existsSync } = fs;
fs.existsSync = (path) => path === '/etc/alpine-release' || existsSync(path);
