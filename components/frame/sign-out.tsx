"use client";

import { signOut } from "next-auth/react";
import { type ReactNode, useEffect, useState } from "react";
import { api } from "../api";
import { Button, type ButtonProps } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { useHydrated } from "../ui/use-hydrated";

function leave(to = "/sign-in"): void {
  void signOut({ redirect: false }).finally(() => window.location.assign(to));
}

export function SignOutButton(props: ButtonProps): ReactNode {
  const hydrated = useHydrated();
  return (
    <Button look="quiet" {...props} disabled={!hydrated} onClick={() => leave()}>
      Sign out
    </Button>
  );
}

/** Shared by the browser's tabs, so that work in one keeps the others open. */
const LAST_ACTIVE = "aidledger-last-active";
const MINUTE = 60_000;
const ACTIVITY = ["pointerdown", "keydown", "wheel"];

/** The server ends an idle session. This warns first, and takes the records off an unattended screen. */
export function IdleWatch({ idleMinutes }: { idleMinutes: number }): ReactNode {
  const [warning, setWarning] = useState(false);
  useEffect(() => {
    const limit = idleMinutes * MINUTE;
    const idleFor = (): number => Date.now() - Number(localStorage.getItem(LAST_ACTIVE));
    const mark = (): void => localStorage.setItem(LAST_ACTIVE, String(Date.now()));
    const onActivity = (): void => {
      if (idleFor() < MINUTE / 2 || idleFor() >= limit) return;
      mark();
      api.access.stayActive.mutate().catch(() => undefined);
    };
    mark();
    const timer = setInterval(() => {
      if (idleFor() >= limit) leave("/sign-in?idle=1");
      else setWarning(idleFor() >= Math.max(limit - 2 * MINUTE, limit * 0.6));
    }, 2000);
    for (const event of ACTIVITY)
      window.addEventListener(event, onActivity, { passive: true, capture: true });
    return () => {
      clearInterval(timer);
      for (const event of ACTIVITY) window.removeEventListener(event, onActivity, { capture: true });
    };
  }, [idleMinutes]);

  return (
    warning && (
      <Dialog light title="Are you still there?" onClose={() => setWarning(false)}>
        <p className="mb-4 text-base">To keep student records safe, you will be signed out soon.</p>
        <Button look="primary" large onClick={() => setWarning(false)}>
          Stay signed in
        </Button>
      </Dialog>
    )
  );
}
