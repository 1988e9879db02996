"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { buttonClass } from "../ui/button";
import { Notice } from "../ui/status";

interface Written {
  fileId: number | null;
  said: string;
  notes: string[];
}

const takeFocus = (element: HTMLElement | null): void => element?.focus();

/** What a form that writes a file shows once it has: the file to download, and any notes on it. */
export function useWritten(): [ReactNode, (written: Written) => void] {
  const [router, [written, setWritten]] = [useRouter(), useState<Written | null>(null)];
  const result = written && (
    // It replaces the button that had the focus, without which Escape would not close the dialog.
    <div ref={takeFocus} tabIndex={-1} role="status" className="space-y-3 outline-none">
      <Notice tone={written.fileId === null ? "plain" : "good"} title={written.said} />
      {written.notes.map((note) => (
        <Notice key={note} tone="warn">
          {note}
        </Notice>
      ))}
      {written.fileId !== null && (
        <a href={`/api/files/${written.fileId}/content`} className={buttonClass("primary", true)}>
          Download the file
        </a>
      )}
    </div>
  );
  return [
    result,
    (next) => {
      setWritten(next);
      router.refresh();
    },
  ];
}
