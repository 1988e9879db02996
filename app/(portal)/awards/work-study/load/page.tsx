import type { ReactNode } from "react";
import { TableGuide } from "@/components/files/table-guide";
import { Upload } from "@/components/files/upload";
import { PageHeader } from "@/components/ui/layout";
import { pageContext } from "@/server/web";

export const metadata = { title: "Load work-study earnings" };

export default async function LoadEarningsPage(): Promise<ReactNode> {
  const { settings } = await pageContext("load-files");
  return (
    <div className="max-w-4xl">
      <PageHeader
        title="Load work-study earnings"
        lead="Each row of a spreadsheet gives one student's total for a period, and replaces any total on file. The Department's responses load here too."
        back={{ href: "/awards/work-study", label: "Work-study" }}
      />
      <div className="space-y-4">
        <Upload
          limitBytes={settings.uploadBytes}
          takes="An Excel workbook, a CSV file, or a Campus-Based document or response"
        />
        <TableGuide kind="work-study" />
      </div>
    </div>
  );
}
