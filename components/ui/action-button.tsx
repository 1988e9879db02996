"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState, useTransition } from "react";
import { problemOf } from "../api";
import { Button, type ButtonProps } from "./button";
import { useHydrated } from "./use-hydrated";

/** Makes one call, then shows the page afresh, or says why it could not. */
export function ActionButton({ call, ...button }: ButtonProps & { call: () => Promise<unknown> }): ReactNode {
  const router = useRouter();
  const hydrated = useHydrated();
  const [busy, start] = useTransition();
  const [problem, setProblem] = useState("");
  const press = (): void =>
    start(async () => {
      try {
        await call();
        setProblem("");
        start(() => router.refresh());
      } catch (error) {
        setProblem(problemOf(error).message);
      }
    });
  return (
    <>
      <Button {...button} disabled={busy || !hydrated} onClick={press} />
      {problem && (
        <span role="alert" className="block text-bad">
          {problem}
        </span>
      )}
    </>
  );
}
