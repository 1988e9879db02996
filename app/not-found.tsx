import type { ReactNode } from "react";
import { DeadEnd } from "@/components/frame/dead-end";

export default function NotFound(): ReactNode {
  return (
    <main>
      <DeadEnd kind="missing" />
    </main>
  );
}
