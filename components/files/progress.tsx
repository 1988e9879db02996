"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { formatCount } from "@/rules/values/money";
import type { FileView } from "@/server/files";
import { api, problemOf } from "../api";
import { Meter } from "../ui/meter";

/** Asks after a file that the worker has, and shows the page afresh once its state changes. */
function useFileAtWork(
  fileId: number,
  state: FileView["state"],
): { file: FileView | undefined; problem: string | null } {
  const router = useRouter();
  const { data, error } = useQuery({
    queryKey: ["file", fileId, state],
    queryFn: () => api.files.read.query({ fileId }),
    refetchInterval: 400,
  });
  const moved = data !== undefined && (data.state !== state || data.stalled);
  useEffect(() => {
    if (moved) router.refresh();
  }, [moved, router]);
  return { file: data, problem: error && problemOf(error).message };
}

export function FileWatch({ fileId, state }: { fileId: number; state: FileView["state"] }): ReactNode {
  useFileAtWork(fileId, state);
  return null;
}

export function FileProgress({ start }: { start: FileView }): ReactNode {
  const { file = start, problem } = useFileAtWork(start.id, start.state);
  const done = file.accepted + file.unchanged + file.rejected;
  const text =
    file.records === null
      ? "Waiting to check the whole file"
      : `${formatCount(done)} of ${formatCount(file.records)} records`;
  return (
    <div className="space-y-2">
      <Meter role="progressbar" label="Progress" value={done} most={file.records ?? 0} text={text} />
      <p className="text-muted">{problem ?? `${text}. You can leave this page; the work goes on.`}</p>
    </div>
  );
}
