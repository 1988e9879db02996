"use client";

import type { ReactNode } from "react";
import { DeadEnd } from "@/components/frame/dead-end";
import { Button } from "@/components/ui/button";

export default function Fault(): ReactNode {
  return (
    <main>
      <DeadEnd kind="fault">
        <Button look="primary" onClick={() => window.location.reload()}>
          Try again
        </Button>
      </DeadEnd>
    </main>
  );
}
