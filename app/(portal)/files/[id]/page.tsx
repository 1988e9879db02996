import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { FileResult } from "@/components/files/file-result";
import { FileState, kindName } from "@/components/files/files-table";
import { KeptFiles } from "@/components/files/kept-files";
import { PageHeader } from "@/components/ui/layout";
import { DESKS } from "@/rules/values/desks";
import { formatMoment } from "@/rules/values/moment";
import { formatCount } from "@/rules/values/money";
import { listDifferences, listFindings, readFile } from "@/server/files";
import { keptFile } from "@/server/outgoing";
import { may } from "@/server/platform";
import { forPage, oneOf, pageContext, pageIn, type PageProps, queryOf } from "@/server/web";

export const metadata = { title: "File" };

export default async function FilePage({
  params,
  searchParams,
}: PageProps<{ id: string }>): Promise<ReactNode> {
  const [context, query, fileId] = [
    await pageContext(),
    await queryOf(searchParams),
    Number((await params).id),
  ];
  const file = await forPage(readFile(context, { fileId }));
  const desk = DESKS[file.desk];
  const back = desk.page;
  if (file.direction === "out") {
    const kept = await keptFile(context, fileId);
    if (!kept) notFound();
    return (
      <>
        <PageHeader
          title={file.name}
          lead={`${kindName(file.kind)} · Written ${formatMoment(file.createdAt)}`}
          back={back}
        />
        <KeptFiles title="As it was written" files={[kept]} />
      </>
    );
  }
  const findings = await forPage(
    listFindings(context, {
      fileId,
      severity: oneOf(query.only, ["error", "warning"] as const),
      page: pageIn(query),
    }),
  );
  const changed = await forPage(listDifferences(context, { fileId, page: pageIn(query) }));
  // An upload is compared with the roster even where it changes nobody.
  const compared = file.desk === "enrollment" ? !file.direct : changed.total > 0;
  const facts = [
    file.kind && kindName(file.kind),
    `${formatCount(Math.ceil(file.bytes / 1024))} KB`,
    `Sent in ${formatMoment(file.createdAt)}`,
  ];
  return (
    <>
      <PageHeader title={file.name} lead={facts.filter(Boolean).join(" · ")} back={back}>
        <FileState file={file} large />
      </PageHeader>
      <FileResult
        file={file}
        findings={findings}
        differences={compared ? changed : null}
        address={{ path: `/files/${fileId}`, query }}
        mayLoad={may(context, desk.load)}
      />
    </>
  );
}
