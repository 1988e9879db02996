/**
 * `{ ...base, ...more }`, for code that runs for each row of a large file. On Node 20, a spread that goes on
 * to add keys gives every object a hidden class of its own, which slows all the code that later reads it.
 */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
