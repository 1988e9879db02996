import type { ReactNode } from "react";
import { DeadEnd } from "@/components/frame/dead-end";

export default function NotFound(): ReactNode {
  return <DeadEnd kind="missing" />;
}
