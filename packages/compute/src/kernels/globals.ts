import type { NumberArray } from '@kdd/core';

/** A variable that a kernel exports. */
export interface KernelGlobal {
  value: number;
}

/** Sets a kernel's exported variables by name. An array stands for its address. */
export function setGlobals(exported: object, values: Readonly<Record<string, number | NumberArray>>): void {
  for (const [name, value] of Object.entries(values)) {
    (exported as Record<string, KernelGlobal>)[name].value = typeof value === 'number' ? value : value.byteOffset;
  }
}
