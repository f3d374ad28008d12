/**
 * The source of a module hook that gives a plugin the running kdd, whether or not it has a copy of its own,
 * and kdd's zod if it has none.
 */
const HOOKS = `
let entry;
export function initialize(data) { entry = data.entry; }
export async function resolve(specifier, context, next) {
  if (specifier === 'kdd') return { url: entry, shortCircuit: true };
  try {
    return await next(specifier, context);
  } catch (error) {
    if (specifier.split('/')[0] !== 'zod') throw error;
    return next(specifier, { ...context, parentURL: entry });
  }
}`;

let registered = false;

/** Starting the hook's thread costs 80 ms, so this waits until a plugin is loaded. */
export async function registerPluginHooks(): Promise<void> {
  if (registered) return;
  registered = true;
  const { register } = await import('node:module');
  // The build puts the library's entry beside every chunk.
  const entry = new URL('./index.js', import.meta.url).href;
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, { data: { entry } });
}
