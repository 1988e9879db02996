import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

const LOOKS = {
  primary: "border-action bg-action text-on-action hover:border-action-hover hover:bg-action-hover",
  plain: "border-edge/50 bg-surface text-ink hover:bg-wash",
  quiet: "border-transparent text-action hover:bg-action-wash",
};

export type Look = keyof typeof LOOKS;

/** For links that look like buttons, too. */
export function buttonClass(look: Look = "plain", large = false): string {
  return clsx(
    "inline-flex items-center justify-center gap-1.5 rounded-md border font-medium disabled:opacity-60 print:hidden [&>svg]:size-4 [&>svg]:shrink-0",
    large ? "min-h-11 px-4 text-base" : "min-h-8 px-2.5 text-sm whitespace-nowrap",
    LOOKS[look],
  );
}

export type ButtonProps = ComponentProps<"button"> & { look?: Look; large?: boolean };

export function Button({ look, large, className, ...rest }: ButtonProps): ReactNode {
  return <button type="button" className={clsx(buttonClass(look, large), className)} {...rest} />;
}
