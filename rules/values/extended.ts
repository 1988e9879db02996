/**
 * `{ ...base, ...more }`, for code that runs for each row of a large file. On Node 20, a literal that opens with a
 * spread and goes on to add keys gives every object a hidden class of its own, which slows all the code that later
 * reads it. `Object.assign` does worse past some 20 keys, making a hash table. Opening with the prototype avoids both.
 */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return { __proto__: Object.prototype, ...base, ...more };
}
