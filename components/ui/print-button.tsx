"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./button";

export function PrintButton(props: ButtonProps): ReactNode {
  return (
    <Button {...props} onClick={() => window.print()}>
      <Printer aria-hidden /> Print
    </Button>
  );
}
