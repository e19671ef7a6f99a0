import type { IncomingMessage } from 'node:http';

/** Such as "/kohorte", or empty. */
export function pathPrefix(publicUrl?: string): string {
  return publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, '') : '';
}

/** A proxy may pass the prefix on, strip it, or leave a slash in its place. A trailing slash goes as well. */
export function removePrefix(request: IncomingMessage, prefix: string): void {
  const [path, query] = split(request);
  const rest = `${path}/`.startsWith(`${prefix}/`) ? path.slice(prefix.length) : path;
  request.url = (rest.replace(/^\/\//, '/').replace(/\/$/, '') || '/') + query;
}

/** The explorer's links are relative, so the browser's address must go on after the prefix with a slash. */
export function explorerRedirect(request: IncomingMessage, prefix: string): string | undefined {
  if (!prefix) return undefined;
  const [path, query] = split(request);
  if (path === prefix) return `${prefix}/${query}`;
  // A proxy that strips the prefix does not tell whether that slash was there.
  return path === '/' ? `${prefix}/index.html${query}` : undefined;
}

function split({ url = '/' }: IncomingMessage): [path: string, query: string] {
  const [path] = url.split('?', 1);
  return [path, url.slice(path.length)];
}
