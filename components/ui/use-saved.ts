import { useRouter } from "next/navigation";
import { use } from "react";
import { CloseDialog } from "./dialog";

/** What follows a save: the page is shown afresh, and the dialog, if any, closes. */
export function useSaved(): () => void {
  const [router, close] = [useRouter(), use(CloseDialog)];
  return () => {
    // Closing may change the address, which would drop a refresh begun before it.
    close?.();
    router.refresh();
  };
}
