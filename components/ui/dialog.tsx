"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { createContext, type ReactNode, useState } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { Button, type ButtonProps } from "./button";
import { useHydrated } from "./use-hydrated";

/** Lets what is inside a dialog close it. Null outside one. */
export const CloseDialog = createContext<(() => void) | null>(null);

interface DialogProps {
  title: string;
  onClose: () => void;
  /** A click outside closes it. Not for forms, where a slip would lose the typing. */
  light?: boolean;
  /** For a form with three fields to a row. */
  wide?: boolean | undefined;
  children: ReactNode;
}

export function Dialog({ title, onClose, light = false, wide, children }: DialogProps): ReactNode {
  return (
    <ModalOverlay
      isOpen
      isDismissable={light}
      onOpenChange={onClose}
      className="fixed inset-0 z-50 flex items-start justify-center overflow-y-auto bg-[#0b1220]/55 p-3 sm:py-[8vh]"
    >
      <Modal
        className={clsx("w-full rounded-xl border bg-surface shadow-2xl", wide ? "max-w-3xl" : "max-w-xl")}
      >
        <AriaDialog className="outline-none">
          <div className="flex items-center justify-between gap-3 border-b py-2.5 pr-3 pl-5">
            <Heading slot="title" className="text-base font-semibold">
              {title}
            </Heading>
            <Button look="quiet" aria-label="Close" onClick={onClose}>
              <X aria-hidden />
            </Button>
          </div>
          <div className="p-5">
            <CloseDialog value={onClose}>{children}</CloseDialog>
          </div>
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

/** A button that opens its children in a dialog. */
export function DialogButton({
  label,
  title,
  wide,
  opensAs,
  children,
  ...button
}: ButtonProps & {
  label: ReactNode;
  title: string;
  wide?: boolean;
  /** A link opens it by giving this as `open` in the page's address. */
  opensAs?: string;
}): ReactNode {
  const [pressed, setPressed] = useState(false);
  const [hydrated, query] = [useHydrated(), useSearchParams()];
  const asked = hydrated && query.get("open") === opensAs;
  const close = (): void => {
    setPressed(false);
    if (!asked) return;
    const address = new URL(window.location.href);
    address.searchParams.delete("open");
    window.history.replaceState(null, "", address);
  };
  return (
    <>
      <Button {...button} disabled={!hydrated} aria-haspopup="dialog" onClick={() => setPressed(true)}>
        {label}
      </Button>
      {(pressed || asked) && (
        <Dialog title={title} wide={wide} onClose={close}>
          {children}
        </Dialog>
      )}
    </>
  );
}
