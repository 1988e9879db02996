import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False until the page's scripts are running. A button that needs them is disabled until then, not dead. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
