import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { formatAwardYear } from "@/rules/values/award-year";
import type { BookMonth } from "@/server/cash";
import { buttonClass } from "../ui/button";
import { hrefTo } from "../ui/link";

export function StatementDownloads({
  name,
  book: { program, awardYear, month },
}: {
  name: string;
  book: BookMonth;
}): ReactNode {
  const query = { program, award_year: formatAwardYear(awardYear), month };
  return (
    <span className="flex">
      {Object.entries({ csv: "CSV", xlsx: "Excel" }).map(([format, label]) => (
        <a
          key={format}
          href={hrefTo({ path: `/api/reports/${name}`, query }, { format })}
          aria-label={`${label}: ${name.replace("-", " ")}`}
          className={buttonClass("quiet")}
        >
          <Download aria-hidden /> {label}
        </a>
      ))}
    </span>
  );
}
