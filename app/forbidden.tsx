import type { ReactNode } from "react";
import { DeadEnd } from "@/components/frame/dead-end";

export default function Forbidden(): ReactNode {
  return (
    <main>
      <DeadEnd kind="forbidden" />
    </main>
  );
}
